package org.arcfleet.streets.layers.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Finds a table's geometry: a column of WKT, GeoJSON, Esri's JSON or hexadecimal WKB, or else the coordinates of points. */
final class TableGeometry {
    private static final int SAMPLED_ROWS = 30;
    private static final Pattern JSON = Pattern.compile(
            "\\[\\s*\\[\\s*\\[|\\{\\s*(\"type\"\\s*:\\s*\"\\w+\"\\s*,\\s*)?\"(coordinates|paths|rings)\"");
    private static final Pattern WKB = Pattern.compile("(?i)(010[1-7]0000|00[02468ace]000000[1-7])\\p{XDigit}{32}");
    private static final Pattern WKT = Pattern.compile(
            "(?is)(?:SRID=(\\d{1,6});)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE)|GEOMETRYCOLLECTION|COMPOUNDCURVE)(?= ?(?:Z|M|ZM)? *(?:\\(|EMPTY))");
    private static final Pattern PAIR = Pattern.compile("\\(?(-?\\d{1,3}\\.\\d+) *[,; ] *(-?\\d{1,3}\\.\\d+)\\)?");
    private static final Pattern HEMISPHERE = Pattern.compile("(?i)\\s*°?\\s*([NSEW]?)$");

    private static final String[] EAST = {
        "lon",
        "longitude",
        "lng",
        "long",
        "längengrad",
        "longitud",
        "x",
        "pointx",
        "xcoord",
        "xcoordinate",
        "easting",
        "rechtswert"
    };
    private static final String[] NORTH = {
        "lat", "latitude", "breitengrad", "latitud", "y", "pointy", "ycoord", "ycoordinate", "northing", "hochwert"
    };

    private final SourceFile source;
    private final Layer layer;
    private @Nullable String srid;

    private TableGeometry(SourceFile source, Layer layer) {
        this.source = source;
        this.layer = layer;
    }

    static Content added(String format, List<String> fields, List<LayerRow> rows, SourceFile source) {
        return new TableGeometry(
                        source, new Layer(source.name, format, "", source.options, fields, List.of(), rows, List.of()))
                .withGeometry();
    }

    static boolean isGeometry(String cell) {
        return Stream.of(WKT, JSON, WKB).anyMatch(form -> form.matcher(cell).lookingAt());
    }

    private Optional<String> column(Predicate<String> holds) {
        return layer.fields().stream()
                .filter(field -> layer.values(field).limit(SAMPLED_ROWS).anyMatch(holds))
                .findFirst();
    }

    private Content withGeometry() {
        Optional<String> shapes =
                column(value -> WKT.matcher(value).lookingAt()).or(() -> column(TableGeometry::isGeometry));
        Optional<String> east = layer.field(EAST);
        Optional<String> north = layer.field(NORTH);
        Optional<String> pair = layer.field("latlon", "latlong", "latlng", "coordinates", "location", "gps", "position")
                .filter(field -> layer.rows().stream()
                        .anyMatch(row -> PAIR.matcher(row.value(field)).matches()));
        var numbers = new NumberReader(layer);
        Function<LayerRow, @Nullable Geometry> geometry = shapes.isPresent()
                ? row -> parsed(row, row.value(shapes.get()))
                : east.isPresent() && north.isPresent()
                        ? row -> point(row, east.get(), north.get(), numbers)
                        : row -> latLon(row.value(pair.orElse(null)));
        List<LayerRow> rows = layer.rows().stream()
                .map(row -> new LayerRow(row.kind(), row.number(), row.values(), geometry.apply(row)))
                .toList();
        shapes.ifPresent(field -> rows.forEach(row -> row.values().remove(field)));
        return new Content(
                layer.format(),
                source.crs(() -> srid == null ? null : CoordinateSystem.named(srid)),
                layer.fields().stream()
                        .filter(field -> !field.equals(shapes.orElse(null)))
                        .toList(),
                shapes.map(List::of)
                        .or(() -> east.flatMap(x -> north.map(y -> List.of(x, y))))
                        .orElse(pair.stream().toList()),
                rows);
    }

    private @Nullable Geometry parsed(LayerRow row, String text) {
        if (text.isEmpty()) {
            return null;
        }
        try {
            if (WKB.matcher(text).lookingAt()) {
                var binary = new WkbGeometry(ByteBuffer.wrap(HexFormat.of().parseHex(text)), source, row.place());
                binary.srid().ifPresent(code -> srid = code.toString());
                return binary.read(0);
            }
            if (text.startsWith("{") || text.startsWith("[")) {
                JsonNode json = JsonLayer.JSON.readTree(text);
                var reader = new JsonGeometry(source, row.place());
                return json.isArray() ? reader.lines(json) : reader.read(json);
            }
        } catch (JsonProcessingException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException problem) {
            throw source.refusal(
                    row.place(), "the geometry \"" + MessageWords.brief(text) + "\" is cut short or damaged");
        }
        return wellKnownText(row, text);
    }

    private Geometry wellKnownText(LayerRow row, String text) {
        Matcher start = WKT.matcher(text);
        boolean known = start.lookingAt();
        if (known && start.group(1) != null) {
            srid = start.group(1);
        }
        int depth = 0;
        for (int index = 0; index < text.length(); index++) {
            depth += text.charAt(index) == '(' ? 1 : text.charAt(index) == ')' ? -1 : 0;
            if (depth > SourceFile.MAX_DEPTH) {
                throw source.refusal(
                        row.place(),
                        "the geometry is over the limit of " + SourceFile.MAX_DEPTH + " levels of nesting");
            }
        }
        try {
            var reader = new WKTReader(SourceFile.GEOMETRY);
            reader.setFixStructure(true);
            Geometry geometry = reader.read(known ? text.substring(start.start(2)) : text);
            source.countPoints(geometry.getNumPoints());
            return geometry;
        } catch (ParseException | IllegalArgumentException | IndexOutOfBoundsException problem) {
            throw source.refusal(
                    row.place(),
                    "\"" + MessageWords.brief(text) + "\" is not valid WKT"
                            + (depth > 0
                                    ? ". It is cut short, as Excel does at 32,767 characters"
                                    : ": " + problem.getMessage()));
        }
    }

    private @Nullable Geometry point(LayerRow row, String east, String north, NumberReader numbers) {
        if (row.value(east).isEmpty() || row.value(north).isEmpty()) {
            return null;
        }
        return SourceFile.GEOMETRY.createPoint(
                new Coordinate(coordinate(row, east, numbers), coordinate(row, north, numbers)));
    }

    /** A number, perhaps with a degree sign and a hemisphere. Three decimals in it are never thousands. */
    private double coordinate(LayerRow row, String field, NumberReader numbers) {
        String value = MessageWords.brief(row.value(field));
        Matcher end = HEMISPHERE.matcher(value);
        boolean negative = end.find() && end.group(1).matches("[SWsw]");
        String digits = end.replaceFirst("").replaceFirst("^([-+]?\\d{1,3}[.,]\\d{3})$", "$10");
        return (negative ? -1 : 1) * numbers.parse(row, field, digits);
    }

    /** As people copy them from a web map: the latitude first. */
    private static @Nullable Geometry latLon(String value) {
        Matcher pair = PAIR.matcher(value);
        return pair.matches()
                ? SourceFile.GEOMETRY.createPoint(
                        new Coordinate(Double.parseDouble(pair.group(2)), Double.parseDouble(pair.group(1))))
                : null;
    }
}
