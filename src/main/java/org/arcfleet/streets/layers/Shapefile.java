package org.arcfleet.streets.layers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.layers.Source.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads a Shapefile out of a zip archive. Heights and measures are left aside. */
final class Shapefile {
    private static final int HEADER_BYTES = 100;
    private static final int FILE_CODE = 9994;
    private static final int LENGTH_AT = 24;
    private static final int TYPE_AT = 32;
    private static final int BOX_BYTES = 32;

    // The last digit of a shape's type. The tens say whether it has heights or measures.
    private static final int POINT = 1;
    private static final int LINES = 3;
    private static final int POLYGONS = 5;
    private static final int POINTS = 8;
    private static final int MULTIPATCH = 31;

    private final Source source;

    private Shapefile(Source source) {
        this.source = source;
    }

    static Content read(Archive archive, Source source) {
        Map<String, String> stems = new LinkedHashMap<>();
        for (String file : archive.endingIn(".shp")) {
            String stem = file.substring(0, file.length() - ".shp".length());
            String brief = stem.substring(Math.max(stem.lastIndexOf('/'), stem.lastIndexOf('\\')) + 1);
            stems.put(stems.containsKey(brief) ? stem : brief, stem);
        }
        String layer = source.choose(
                List.copyOf(stems.keySet()),
                name -> archive.find(stems.get(name) + ".shp")
                        .filter(bytes -> bytes.length > TYPE_AT && bytes[TYPE_AT] % 10 == LINES)
                        .isPresent());
        String stem = stems.get(layer);
        Crs crs = source.crs(() -> Crs.ofWkt(
                new String(
                        archive.find(stem + ".prj")
                                .orElseThrow(
                                        () -> source.refusal(
                                                "has no " + layer
                                                        + ".prj, so its coordinate system is not known. Add that file, or name the system with the option crs, such as EPSG:2246")),
                        UTF_8),
                source.name));
        byte[] table = archive.find(stem + ".dbf")
                .orElseThrow(
                        () -> source.refusal("has no " + layer + ".dbf, which holds the names and all other fields"));
        Optional<Charset> charset = Text.named(source)
                .or(() -> archive.find(stem + ".cpg").flatMap(name -> Text.charset(new String(name, UTF_8))));
        var file = new Shapefile(source);
        return file.joined(file.shapes(archive.find(stem + ".shp").orElseThrow()), table, charset, crs);
    }

    private Content joined(
            List<Optional<Geometry>> shapes, byte[] table, Optional<Charset> charset, @Nullable Crs crs) {
        // Latin-1 hands the bytes over as they are.
        UnaryOperator<String> decode = raw -> {
            byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
            return charset.map(known -> new String(bytes, known)).orElseGet(() -> Text.unmarked(bytes, source));
        };
        List<Row> rows = new ArrayList<>();
        try (var reader = new DBFReader(new ByteArrayInputStream(table), StandardCharsets.ISO_8859_1, true)) {
            if (reader.getRecordCount() != shapes.size()) {
                throw source.refusal("has " + shapes.size() + " shapes, but " + reader.getRecordCount()
                        + " rows in its .dbf file. The files do not belong together");
            }
            // The first column says whether the row is deleted.
            List<String> fields = IntStream.range(1, reader.getFieldCount())
                    .mapToObj(index -> decode.apply(reader.getField(index).getName()))
                    .toList();
            for (int index = 0; index < shapes.size(); index++) {
                source.countRow(fields.size());
                Object[] cells = requireNonNull(reader.nextRecord());
                Map<String, String> values = new LinkedHashMap<>();
                for (int column = 1; column < cells.length; column++) {
                    Text.put(
                            values,
                            fields.get(column - 1),
                            cells[column] instanceof String text ? decode.apply(text) : text(cells[column]));
                }
                if (!Boolean.TRUE.equals(cells[0])) {
                    rows.add(Row.feature(index + 1, values, shapes.get(index).orElse(null)));
                }
            }
            return new Content("shapefile", crs, fields, rows);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (RuntimeException problem) {
            throw new BadInputException(
                    source.name + " has a .dbf file that is cut short or damaged, at feature " + (rows.size() + 1)
                            + ".",
                    problem);
        }
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Date date) {
            return LocalDate.ofInstant(date.toInstant(), ZoneId.systemDefault()).toString();
        }
        return cell instanceof BigDecimal number
                ? Text.of(number)
                : cell == null || cell instanceof byte[] ? "" : cell.toString();
    }

    private List<Optional<Geometry>> shapes(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES || file.getInt(0) != FILE_CODE || 2L * file.getInt(LENGTH_AT) > bytes.length) {
            throw source.refusal("has a .shp file that is cut short or damaged");
        }
        List<Optional<Geometry>> shapes = new ArrayList<>();
        try {
            for (int start = HEADER_BYTES; start < 2L * file.getInt(LENGTH_AT); ) {
                int length = Math.multiplyExact(2, file.getInt(start + 4));
                shapes.add(
                        Optional.ofNullable(shape(file.slice(start + 8, length).order(ByteOrder.LITTLE_ENDIAN))));
                start += 8 + length;
            }
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException problem) {
            throw source.refusal("feature " + (shapes.size() + 1), "its shape is damaged");
        }
        return shapes;
    }

    private @Nullable Geometry shape(ByteBuffer record) {
        int type = record.getInt();
        if (type == 0) {
            return null;
        }
        if (type % 10 == POINT && type != MULTIPATCH) {
            var point = new Coordinate(record.getDouble(), record.getDouble());
            // Esri writes the lowest number there is for a point that has no place.
            return point.isValid() && point.x > -Float.MAX_VALUE ? Source.GEOMETRY.createPoint(point) : null;
        }
        record.position(record.position() + BOX_BYTES);
        return switch (type % 10) {
            case POINTS -> Source.GEOMETRY.createMultiPointFromCoords(points(record, record.getInt()));
            case LINES ->
                Source.GEOMETRY.buildGeometry(
                        parts(record).stream().map(Source::line).toList());
            case POLYGONS ->
                polygons(parts(record).stream()
                        .map(Source::ring)
                        .filter(ring -> !ring.isEmpty())
                        .toList());
            default -> throw new IllegalArgumentException("type " + type);
        };
    }

    private List<Coordinate[]> parts(ByteBuffer record) {
        int count = Objects.checkIndex(record.getInt(), record.remaining());
        int total = record.getInt();
        int[] starts = IntStream.concat(IntStream.range(0, count).map(part -> record.getInt()), IntStream.of(total))
                .toArray();
        return IntStream.range(0, count)
                .mapToObj(part -> points(record, starts[part + 1] - starts[part]))
                .toList();
    }

    private Coordinate[] points(ByteBuffer record, int count) {
        Coordinate[] points = new Coordinate[Objects.checkIndex(count, record.remaining() / 16 + 1)];
        source.countPoints(count);
        Arrays.setAll(points, index -> new Coordinate(record.getDouble(), record.getDouble()));
        return points;
    }

    /** A ring that runs clockwise is an outline. Any other is a hole in the outline around it, if there is one. */
    private static Geometry polygons(List<LinearRing> rings) {
        Map<Polygon, List<LinearRing>> holes = new LinkedHashMap<>();
        rings.stream()
                .filter(ring -> !Orientation.isCCW(ring.getCoordinates()))
                .forEach(ring -> holes.put(Source.GEOMETRY.createPolygon(ring), new ArrayList<>()));
        for (LinearRing ring : rings.stream()
                .filter(each -> Orientation.isCCW(each.getCoordinates()))
                .toList()) {
            holes.keySet().stream()
                    .filter(outline -> outline.getEnvelopeInternal().covers(ring.getEnvelopeInternal())
                            && org.locationtech.jts.algorithm.PointLocation.isInRing(
                                    ring.getCoordinate(), outline.getCoordinates()))
                    .min(Comparator.comparingDouble(Polygon::getArea))
                    .ifPresentOrElse(
                            outline -> requireNonNull(holes.get(outline)).add(ring),
                            () -> holes.put(Source.GEOMETRY.createPolygon(ring), new ArrayList<>()));
        }
        return Source.GEOMETRY.buildGeometry(holes.entrySet().stream()
                .map(part -> Source.GEOMETRY.createPolygon(
                        part.getKey().getExteriorRing(), part.getValue().toArray(LinearRing[]::new)))
                .toList());
    }
}
