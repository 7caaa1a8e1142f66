package org.arcfleet.streets.layers.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Reads a layer or a table. The format is told from the content, never from the name. */
public final class LayerReader {
    public static final int MAX_BYTES = SourceFile.MAX_BYTES;

    public static final String GEODATABASE =
            "is an Esri file geodatabase, which Arcfleet cannot read. Export the layer as a GeoPackage or a zipped Shapefile: in ArcGIS Pro with Data, Export Features; in QGIS with Export, Save Features As; or with 'ogr2ogr streets.gpkg city.gdb LAYER'";
    private static final int SNIFFED_BYTES = 512;

    /** No town lies nearer to a pole, so a layer that does has its coordinates the other way round. */
    private static final double SOUTHMOST = -60;

    private static final double NORTHMOST = 82;

    private LayerReader() {}

    /** Reads a file. Of several layers in it, {@code wantsLines} chooses the one with lines. */
    public static Layer read(Path file, String name, ReadOptions options, boolean wantsLines) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(
                    in.readNBytes(Files.size(file) > MAX_BYTES ? 0 : MAX_BYTES + 1),
                    Files.size(file),
                    new SourceFile(name, options, wantsLines));
        } catch (NoSuchFileException problem) {
            throw new BadInputException("the file " + name + " does not exist.", problem);
        } catch (IOException problem) {
            throw new BadInputException(name + " cannot be read: " + problem.getMessage(), problem);
        }
    }

    public static Layer read(byte[] bytes, String name, ReadOptions options) {
        return read(bytes, bytes.length, new SourceFile(name, options, false));
    }

    private static Layer read(byte[] bytes, long size, SourceFile source) {
        if (Math.max(size, bytes.length) > MAX_BYTES) {
            throw source.refusal("is over the limit of " + (MAX_BYTES >> 20) + " MiB for a layer or table");
        }
        Content content = content(bytes, source, true);
        String crs = toLonLat(content, source);
        return new Layer(
                source.name,
                content.format(),
                crs,
                source.options,
                content.fields(),
                content.geometryFields(),
                content.rows(),
                List.copyOf(source.notes));
    }

    private static Content content(byte[] bytes, SourceFile source, boolean mayBePacked) {
        String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4") && mayBePacked) {
            return unpacked(bytes, source);
        }
        if (start.startsWith("SQLite format 3")) {
            return GeoPackageLayer.read(bytes, source);
        }
        OtherFormats.refuseByStart(start, source);
        String text = TextDecoding.decode(bytes, source);
        if (text.isBlank()) {
            throw source.refusal("is empty");
        }
        if (Pattern.compile("[\\s\\x1e]*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])")
                .matcher(text)
                .lookingAt()) {
            return JsonLayer.read(text, source);
        }
        if (Pattern.compile("\\s*<[?!A-Za-z]").matcher(text).lookingAt()) {
            return KmlLayer.read(text, source);
        }
        if (Pattern.compile("(?i)\\s*BEGIN:VCALENDAR").matcher(text).lookingAt()) {
            return ICalendarLayer.read(text, source);
        }
        return TableLayer.of("csv", CsvSplitter.lines(text, source), source);
    }

    private static Content unpacked(byte[] bytes, SourceFile source) {
        var archive = new ZipArchive(bytes, source);
        if (archive.names().contains("[Content_Types].xml")
                && archive.endingIn("workbook.bin").isEmpty()
                && !archive.names().contains("word/document.xml")) {
            return TableLayer.of("xlsx", ExcelWorkbook.lines(archive, source), source);
        }
        if (!archive.endingIn(".shp").isEmpty()) {
            return ShapefileLayer.read(archive, source);
        }
        List<String> others = Stream.of(".geojson", ".json", ".gpkg", ".csv", ".kml")
                .flatMap(ending -> archive.endingIn(ending).stream())
                .toList();
        if (others.contains("doc.kml") && source.options.get("layer").isEmpty()) {
            return content(archive.read("doc.kml"), source, false);
        }
        if (others.isEmpty()) {
            OtherFormats.refuseByEntries(archive, source);
            throw source.refusal("is a zip archive with no Shapefile, GeoJSON, GeoPackage, KML or CSV in it. It holds "
                    + MessageWords.some(archive.names(), 5));
        }
        return content(
                archive.read(others.size() == 1 ? others.get(0) : source.choose(others, name -> true)), source, false);
    }

    /** Changes the geometry in place, and gives the name of the coordinate system that it had. */
    private static String toLonLat(Content content, SourceFile source) {
        List<LayerRow> placed = content.rows().stream()
                .filter(row -> row.geometry() != null && !row.geometry().isEmpty())
                .toList();
        if (placed.isEmpty()) {
            return "";
        }
        CoordinateSystem crs = content.crs();
        boolean swap = source.options
                .choice("axes", "lonlat", "latlon")
                .map("latlon"::equals)
                .orElseGet(() -> (crs == null || crs.isGeographic()) && seemSwapped(placed, source));
        UnaryOperator<Coordinate> convert = crs == null ? point -> point : crs.toLonLat();
        for (LayerRow row : placed) {
            Geometry geometry = requireNonNull(row.geometry());
            geometry.apply((CoordinateFilter) point -> {
                var given = new Coordinate(swap ? point.y : point.x, swap ? point.x : point.y);
                Coordinate place = convert.apply(given);
                // One row may have them the other way round. Only a network can tell.
                if (!new LonLat(place.x, place.y).onEarth()
                        && !(geometry instanceof Point && new LonLat(place.y, place.x).onEarth())) {
                    throw source.refusal(
                            row.place(),
                            String.format(
                                    Locale.ROOT,
                                    "the coordinates %.2f, %.2f are %s. Name the coordinate system with the option crs, such as EPSG:2249",
                                    point.x,
                                    point.y,
                                    crs == null ? "not longitude and latitude" : "outside " + crs.name()));
                }
                point.setCoordinate(place);
            });
            geometry.geometryChanged();
        }
        Optional.ofNullable(crs).flatMap(CoordinateSystem::doubt).ifPresent(source.notes::add);
        return crs == null ? "WGS 84" : crs.name();
    }

    private static boolean seemSwapped(List<LayerRow> rows, SourceFile source) {
        DoublePredicate inhabited = lat -> lat > SOUTHMOST && lat < NORTHMOST;
        boolean swapped = rows.stream()
                .map(row -> requireNonNull(row.geometry()).getCoordinate())
                .allMatch(point -> !inhabited.test(point.y) && Math.abs(point.y) <= 180 && inhabited.test(point.x));
        if (swapped) {
            source.notes.add("Its longitudes and latitudes are swapped, and were read the other way round.");
        }
        return swapped;
    }
}
