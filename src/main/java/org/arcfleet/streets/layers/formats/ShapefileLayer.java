package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads a Shapefile out of a zip archive. Heights and measures are left aside. */
final class ShapefileLayer {
    private static final int HEADER_BYTES = 100;
    private static final int FILE_CODE = 9994;
    private static final int LENGTH_AT = 24;
    private static final int TYPE_AT = 32;
    private static final int BOX_BYTES = 32;
    private static final int RECORD_HEADER_BYTES = 8;

    // The last digit of a shape's type. The tens say whether it has heights or measures.
    private static final int POINT = 1;
    private static final int LINES = 3;
    private static final int POLYGONS = 5;
    private static final int POINTS = 8;
    private static final int MULTIPATCH = 31;

    private final SourceFile source;

    private ShapefileLayer(SourceFile source) {
        this.source = source;
    }

    static Content read(ZipArchive archive, SourceFile source) {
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
        CoordinateSystem crs = source.crs(() -> CoordinateSystem.ofWkt(
                new String(
                        archive.find(stem + ".prj")
                                .orElseThrow(
                                        () -> source.refusal(
                                                "has no " + layer
                                                        + ".prj, so its coordinate system is not known. Add that file, or name the system with the option crs, such as EPSG:2246")),
                        UTF_8),
                source.name,
                source.options.rules()));
        byte[] table = archive.find(stem + ".dbf")
                .orElseThrow(
                        () -> source.refusal("has no " + layer + ".dbf, which holds the names and all other fields"));
        List<Optional<Geometry>> shapes = new ShapefileLayer(source)
                .shapes(archive.find(stem + ".shp").orElseThrow(), archive.find(stem + ".shx"));
        return new DbaseTable(table, archive.find(stem + ".cpg"), source).with(shapes, crs);
    }

    private List<Optional<Geometry>> shapes(byte[] bytes, Optional<byte[]> index) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES || file.getInt(0) != FILE_CODE || 2L * file.getInt(LENGTH_AT) > bytes.length) {
            throw source.refusal("has a .shp file that is cut short or damaged");
        }
        List<Optional<Geometry>> shapes = new ArrayList<>();
        try {
            for (int start : index.flatMap(given -> indexedStarts(given, bytes.length))
                    .orElseGet(() -> consecutiveStarts(file))) {

                shapes.add(Optional.ofNullable(shape(file.slice(start + RECORD_HEADER_BYTES, contentBytes(file, start))
                        .order(ByteOrder.LITTLE_ENDIAN))));
            }
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException problem) {
            throw source.refusal("feature " + (shapes.size() + 1), "its shape is damaged");
        }
        return shapes;
    }

    /** An editor leaves gaps and moved records in the .shp file, and only the index says where each is. Empty if that is damaged. */
    private static Optional<int[]> indexedStarts(byte[] bytes, int shapeBytes) {
        ByteBuffer index = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES
                || index.getInt(0) != FILE_CODE
                || 2L * index.getInt(LENGTH_AT) != bytes.length) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, (bytes.length - HEADER_BYTES) / RECORD_HEADER_BYTES)
                        .map(entry -> 2 * index.getInt(HEADER_BYTES + RECORD_HEADER_BYTES * entry))
                        .toArray())
                .filter(starts -> IntStream.of(starts).allMatch(start -> start >= HEADER_BYTES && start < shapeBytes));
    }

    /** A record whose length is damaged is the last. */
    private static int[] consecutiveStarts(ByteBuffer file) {
        IntStream.Builder starts = IntStream.builder();
        for (long start = HEADER_BYTES; start < 2L * file.getInt(LENGTH_AT); ) {
            starts.add((int) start);
            start += start + RECORD_HEADER_BYTES > file.limit()
                    ? file.limit()
                    : RECORD_HEADER_BYTES + 2 * Integer.toUnsignedLong(file.getInt((int) start + Integer.BYTES));
        }
        return starts.build().toArray();
    }

    private static int contentBytes(ByteBuffer file, int start) {
        return Math.multiplyExact(2, file.getInt(start + Integer.BYTES));
    }

    private @Nullable Geometry shape(ByteBuffer record) {
        int type = record.getInt();
        if (type == 0) {
            return null;
        }
        if (type == MULTIPATCH) {
            throw source.refusal("holds 3D surfaces (multipatches). Export the layer with plain lines or polygons");
        }
        if (type % 10 == POINT) {
            var point = new Coordinate(record.getDouble(), record.getDouble());
            // Esri writes the lowest number there is for a point that has no place.
            return point.isValid() && point.x > -Float.MAX_VALUE ? SourceFile.GEOMETRY.createPoint(point) : null;
        }
        record.position(record.position() + BOX_BYTES);
        return switch (type % 10) {
            case POINTS -> SourceFile.GEOMETRY.createMultiPointFromCoords(points(record, record.getInt()));
            case LINES ->
                SourceFile.GEOMETRY.buildGeometry(
                        parts(record).stream().map(SourceFile::line).toList());
            case POLYGONS ->
                EsriRings.polygons(parts(record).stream().map(SourceFile::ring).toList());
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
}
