package org.arcfleet.streets.layers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.layers.Source.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Makes a layer of a sheet's lines: finds the header beneath any title, and the geometry among the columns. */
final class Table {
    private static final int HEADER_WITHIN_LINES = 30;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt):?");
    private static final Pattern NUMERIC = Pattern.compile("[-+\\d.,/:\\s]+");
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

    private final Source source;
    private final Layer layer;
    private @Nullable String srid;

    private Table(Source source, Layer layer) {
        this.source = source;
        this.layer = layer;
    }

    static Content of(String format, List<List<String>> lines, Source source) {
        List<List<String>> cleaned = lines.stream()
                .map(line -> line.stream().map(Text::clean).toList())
                .toList();
        int header = headerOf(cleaned, source);
        List<String> fields = fieldsOf(cleaned.get(header));
        List<Row> rows = new ArrayList<>();
        for (int index = header + 1; index < cleaned.size(); index++) {
            List<String> cells = cleaned.get(index);
            Map<String, String> values = new LinkedHashMap<>();
            for (int column = 0; column < cells.size(); column++) {
                if (column >= fields.size()
                        && format.equals("csv")
                        && !cells.get(column).isEmpty()) {
                    throw source.refusal(
                            "row " + (index + 1),
                            "it has " + cells.size() + " cells, and the header " + fields.size()
                                    + ". A value with the separator in it needs quotation marks");
                }
                if (column < fields.size() && !cells.get(column).isEmpty()) {
                    values.put(fields.get(column), cells.get(column));
                }
            }
            if (!values.isEmpty() && !cells.equals(cleaned.get(header))) {
                rows.add(new Row("row", index + 1, values, null));
            }
        }
        if (rows.size() > 1 && isTotal(rows.get(rows.size() - 1))) {
            source.notes.add("Row " + rows.remove(rows.size() - 1).number() + " is a total, and was left out.");
        }
        return new Table(source, new Layer(source.name, format, "", source.options, fields, rows, List.of()))
                .withGeometry();
    }

    /** The first line that is about as full as any near the top, and holds only words. A title is shorter. */
    private static int headerOf(List<List<String>> lines, Source source) {
        int[] top = IntStream.range(0, lines.size())
                .filter(index -> filled(lines.get(index)).findAny().isPresent())
                .limit(HEADER_WITHIN_LINES)
                .toArray();
        long fullest = IntStream.of(top)
                .mapToLong(index -> filled(lines.get(index)).count())
                .max()
                .orElseThrow(() -> source.refusal("is empty"));
        // Some programs leave the first column without a name.
        for (long needed : new long[] {fullest, Math.max(2, fullest - 1), Math.max(2, fullest / 2)}) {
            for (int index : top) {
                long count = filled(lines.get(index)).count();
                boolean words = 2
                                * filled(lines.get(index))
                                        .filter(cell -> NUMERIC.matcher(cell).matches()
                                                || WKT.matcher(cell).lookingAt())
                                        .count()
                        < Math.min(count, 1 + count / 4);
                if (count >= needed && words) {
                    return index;
                }
                if (count >= needed) {
                    break;
                }
            }
        }
        throw source.refusal("has no header: a row that names the columns, above the values");
    }

    private static boolean isTotal(Row row) {
        return TOTAL.matcher(row.values().values().iterator().next()).matches();
    }

    private static Stream<String> filled(List<String> line) {
        return line.stream().filter(cell -> !cell.isEmpty());
    }

    /** A column with no name, or with that of an earlier one, is named by its number. */
    private static List<String> fieldsOf(List<String> header) {
        Set<String> fields = new LinkedHashSet<>();
        for (String cell : header) {
            String name = cell.replaceAll("[\\s\\p{Z}]+", " ");
            for (String other = name.isEmpty() ? "column " + (fields.size() + 1) : name; !fields.add(other); ) {
                other += " " + (fields.size() + 1);
            }
        }
        return List.copyOf(fields);
    }

    private Content withGeometry() {
        Optional<String> wkt = layer.fields().stream()
                .filter(field -> layer.rows().stream()
                        .map(row -> row.value(field))
                        .filter(value -> !value.isEmpty())
                        .limit(HEADER_WITHIN_LINES)
                        .anyMatch(value -> WKT.matcher(value).lookingAt()))
                .findFirst();
        Optional<String> east = layer.field(EAST);
        Optional<String> north = layer.field(NORTH);
        Optional<String> pair = layer.field("latlon", "latlong", "latlng", "coordinates", "location", "gps", "position")
                .filter(field -> layer.rows().stream()
                        .anyMatch(row -> PAIR.matcher(row.value(field)).matches()));
        var numbers = new Numbers(layer);
        Function<Row, @Nullable Geometry> geometry = wkt.isPresent()
                ? row -> parsed(row, row.value(wkt.get()))
                : east.isPresent() && north.isPresent()
                        ? row -> point(row, east.get(), north.get(), numbers)
                        : row -> latLon(row.value(pair.orElse(null)));
        List<Row> rows = layer.rows().stream()
                .map(row -> new Row(row.kind(), row.number(), row.values(), geometry.apply(row)))
                .toList();
        wkt.ifPresent(field -> rows.forEach(row -> row.values().remove(field)));
        return new Content(
                layer.format(),
                source.crs(() -> srid == null ? null : Crs.named(srid)),
                layer.fields().stream()
                        .filter(field -> !field.equals(wkt.orElse(null)))
                        .toList(),
                rows);
    }

    private @Nullable Geometry parsed(Row row, String text) {
        if (text.isEmpty()) {
            return null;
        }
        Matcher start = WKT.matcher(text);
        boolean known = start.lookingAt();
        if (known && start.group(1) != null) {
            srid = start.group(1);
        }
        int depth = 0;
        for (int index = 0; index < text.length(); index++) {
            depth += text.charAt(index) == '(' ? 1 : text.charAt(index) == ')' ? -1 : 0;
            if (depth > Source.MAX_DEPTH) {
                throw source.refusal(
                        row.place(), "the geometry is over the limit of " + Source.MAX_DEPTH + " levels of nesting");
            }
        }
        try {
            var reader = new WKTReader(Source.GEOMETRY);
            reader.setFixStructure(true);
            Geometry geometry = reader.read(known ? text.substring(start.start(2)) : text);
            source.countPoints(geometry.getNumPoints());
            return geometry;
        } catch (ParseException | IllegalArgumentException | IndexOutOfBoundsException problem) {
            throw source.refusal(
                    row.place(),
                    "\"" + Words.brief(text) + "\" is not valid WKT"
                            + (depth > 0
                                    ? ". It is cut short, as Excel does at 32,767 characters"
                                    : ": " + problem.getMessage()));
        }
    }

    private @Nullable Geometry point(Row row, String east, String north, Numbers numbers) {
        if (row.value(east).isEmpty() || row.value(north).isEmpty()) {
            return null;
        }
        return Source.GEOMETRY.createPoint(
                new Coordinate(coordinate(row, east, numbers), coordinate(row, north, numbers)));
    }

    /** A number, perhaps with a degree sign and a hemisphere. Three decimals in it are never thousands. */
    private double coordinate(Row row, String field, Numbers numbers) {
        String value = Words.brief(row.value(field));
        Matcher end = HEMISPHERE.matcher(value);
        boolean negative = end.find() && end.group(1).matches("[SWsw]");
        String digits = end.replaceFirst("").replaceFirst("^([-+]?\\d{1,3}[.,]\\d{3})$", "$10");
        return (negative ? -1 : 1) * numbers.parse(row, field, digits);
    }

    /** As people copy them from a web map: the latitude first. */
    private static @Nullable Geometry latLon(String value) {
        Matcher pair = PAIR.matcher(value);
        return pair.matches()
                ? Source.GEOMETRY.createPoint(
                        new Coordinate(Double.parseDouble(pair.group(2)), Double.parseDouble(pair.group(1))))
                : null;
    }
}
