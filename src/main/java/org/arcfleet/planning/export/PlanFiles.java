package org.arcfleet.planning.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;

/** The files of a plan, by name. Each is streamed, and text is UTF-8. */
public final class PlanFiles {
    private static final String FIGURES = "plan.json";
    private static final String ROUTES = "routes.geojson";
    public static final String UNSERVED = "unserved.geojson";
    private static final String REPORT = "report.html";
    private static final String TABLE = "routes.csv";
    private static final String PACKAGE = "routes.gpkg";
    private static final String KML = "routes.kml";
    private static final String GPX = ".gpx";
    private static final ObjectMapper JSON = new ObjectMapper();

    private PlanFiles() {}

    public static List<String> names(Plan plan) {
        return Stream.concat(
                        Stream.of(FIGURES, ROUTES, UNSERVED, REPORT, TABLE, PACKAGE, KML),
                        plan.routes().stream().map(route -> route.vehicle() + GPX))
                .toList();
    }

    /** The media type of one of the {@link #names}. */
    public static String contentType(String name) {
        return switch (name) {
            case FIGURES -> "application/json";
            case ROUTES, UNSERVED -> "application/geo+json";
            case REPORT -> "text/html; charset=utf-8";
            case PACKAGE -> "application/geopackage+sqlite3";
            case KML -> "application/vnd.google-earth.kml+xml";
            case TABLE -> "text/csv; charset=utf-8";
            default -> {
                if (!name.endsWith(GPX)) {
                    throw noSuchFile(name);
                }
                yield "application/gpx+xml";
            }
        };
    }

    /** Loads the libraries that writing needs, which takes some tenths of a second. A caller may do that while it plans. */
    public static boolean prepare() {
        return JSON.writerFor(PlanFigures.class).hasPrefetchedSerializer() && GeoPackageFile.prepare();
    }

    /** Writes one of the {@link #names}, and leaves the stream open. */
    public static void write(Plan metric, String name, DistanceUnits units, OutputStream stream) throws IOException {
        Plan plan = metric.in(units);
        write(plan, () -> PlanFigures.of(plan), name, units, stream);
    }

    private static void write(
            Plan plan, Supplier<PlanFigures> figures, String name, DistanceUnits units, OutputStream stream)
            throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        switch (name) {
            case FIGURES -> out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsString(figures.get()) + "\n");
            case ROUTES -> GeoJsonFiles.writeRoutes(plan, out);
            case UNSERVED -> GeoJsonFiles.writeUnserved(plan, out);
            case REPORT -> new PlanReport(plan, figures.get(), units, out).write();
            case PACKAGE -> GeoPackageFile.write(plan, stream);
            case KML -> KmlFile.write(plan, out);
            case TABLE -> CsvFile.write(plan, units, out);
            default -> new GpxFile(out).write(route(plan, name));
        }
        out.flush();
    }

    /**
     * Writes every file into the folder, which is made if need be, and gives the figures that they state. No file is ever seen half written.
     *
     * <p>The GPX files of the plan that was there before are removed, so that no driver picks up yesterday's route.
     */
    public static PlanFigures writeAll(Plan metric, DistanceUnits units, Path folder) throws IOException {
        Files.createDirectories(folder);
        removeEarlierGpx(folder);
        Plan plan = metric.in(units);
        // The long jobs come first, so that the threads end together.
        List<String> names = Stream.concat(Stream.of(PACKAGE, REPORT), names(plan).stream())
                .distinct()
                .toList();
        try (var threads = new WorkThreads(Runtime.getRuntime().availableProcessors())) {
            Supplier<PlanFigures> figures = threads.start(() -> PlanFigures.of(plan));
            threads.share(names.size(), index -> {
                String name = names.get(index);
                return replace(folder.resolve(name), out -> write(plan, figures, name, units, out));
            });
            return figures.get();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static Path replace(Path file, WholeFile.FileContent content) {
        try {
            WholeFile.replace(file, content);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file is ours if the earlier figures name its vehicle and it still begins as we wrote it. */
    private static void removeEarlierGpx(Path folder) throws IOException {
        if (!Files.isRegularFile(folder.resolve(FIGURES))) {
            return;
        }
        List<String> vehicles;
        try {
            vehicles = JSON.readTree(folder.resolve(FIGURES).toFile())
                    .path("routes")
                    .findValuesAsText("vehicle");
        } catch (JsonProcessingException e) {
            // Not a plan of ours, so none of the folder's files is.
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + GPX)) {
            for (Path file : files) {
                String name = file.getFileName().toString();
                if (vehicles.contains(name.substring(0, name.length() - GPX.length())) && GpxFile.isOurs(file)) {
                    Files.delete(file);
                }
            }
        }
    }

    private static Route route(Plan plan, String fileName) {
        return plan.routes().stream()
                .filter(route -> fileName.equals(route.vehicle() + GPX))
                .findFirst()
                .orElseThrow(() -> noSuchFile(fileName));
    }

    private static IllegalArgumentException noSuchFile(String name) {
        return new IllegalArgumentException("the plan has no file called " + name);
    }
}
