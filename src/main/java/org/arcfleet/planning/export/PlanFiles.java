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
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.sheets.PrintTerms;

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
    private static final String SHEET = "-sheet.html";
    private static final ObjectMapper JSON = new ObjectMapper();

    private PlanFiles() {}

    public static List<String> names(Plan plan) {
        return Stream.concat(
                        Stream.of(FIGURES, ROUTES, UNSERVED, REPORT, TABLE, PACKAGE, KML),
                        plan.routes().stream().flatMap(route -> namesFor(route.vehicle())))
                .toList();
    }

    /** The media type of one of the {@link #names}. */
    public static String contentType(String name) {
        return switch (name.endsWith(SHEET) ? REPORT : name) {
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
    public static void write(Plan metric, String name, PrintTerms terms, OutputStream stream) throws IOException {
        Plan plan = metric.in(terms.units());
        write(plan, () -> PlanFigures.of(plan), name, terms, stream);
    }

    private static void write(
            Plan plan, Supplier<PlanFigures> figures, String name, PrintTerms terms, OutputStream stream)
            throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        switch (name) {
            case FIGURES -> out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsString(figures.get()) + "\n");
            case ROUTES -> GeoJsonFiles.writeRoutes(plan, out);
            case UNSERVED -> GeoJsonFiles.writeUnserved(plan, out);
            case REPORT -> new PlanReport(plan, figures.get(), terms, out).write();
            case PACKAGE -> GeoPackageFile.write(plan, stream);
            case KML -> KmlFile.write(plan, out);
            case TABLE -> CsvFile.write(plan, terms.units(), out);
            default -> {
                int index = routeOf(plan, name);
                if (name.endsWith(GPX)) {
                    new GpxFile(out).write(plan.routes().get(index));
                } else {
                    new DriverSheet(plan, index, terms, out)
                            .writeAlone(figures.get().routes().get(index));
                }
            }
        }
        out.flush();
    }

    /**
     * Writes every file into the folder, which is made if need be, and gives the figures that they state. No file is ever seen half written.
     *
     * <p>The GPX files and sheets of the plan that was there before are removed, so that no driver picks up yesterday's route.
     */
    public static PlanFigures writeAll(Plan metric, PrintTerms terms, Path folder) throws IOException {
        Files.createDirectories(folder);
        removeEarlierRoutes(folder);
        Plan plan = metric.in(terms.units());
        // The long jobs come first, so that the threads end together.
        List<String> names = Stream.concat(Stream.of(PACKAGE, REPORT), names(plan).stream())
                .distinct()
                .toList();
        try (var threads = new WorkThreads(Runtime.getRuntime().availableProcessors())) {
            Supplier<PlanFigures> figures = threads.start(() -> PlanFigures.of(plan));
            threads.share(names.size(), index -> {
                String name = names.get(index);
                return replace(folder.resolve(name), out -> write(plan, figures, name, terms, out));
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

    /** A file is ours if the earlier figures name its vehicle and, if it is GPX, it still begins as we wrote it. */
    private static void removeEarlierRoutes(Path folder) throws IOException {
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
        Set<String> names = vehicles.stream().flatMap(PlanFiles::namesFor).collect(Collectors.toSet());
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                folder, file -> names.contains(file.getFileName().toString()))) {
            for (Path file : files) {
                if (file.toString().endsWith(SHEET) || GpxFile.isOurs(file)) {
                    Files.delete(file);
                }
            }
        }
    }

    private static Stream<String> namesFor(String vehicle) {
        return Stream.of(vehicle + GPX, vehicle + SHEET);
    }

    private static int routeOf(Plan plan, String fileName) {
        return IntStream.range(0, plan.routes().size())
                .filter(index -> namesFor(plan.routes().get(index).vehicle()).anyMatch(fileName::equals))
                .findFirst()
                .orElseThrow(() -> noSuchFile(fileName));
    }

    private static IllegalArgumentException noSuchFile(String name) {
        return new IllegalArgumentException("the plan has no file called " + name);
    }
}
