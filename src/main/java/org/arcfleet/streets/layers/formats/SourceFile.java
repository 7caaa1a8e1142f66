package org.arcfleet.streets.layers.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** One file while it is read: its name and options, what has been taken for granted, and how near it is to the limits. */
final class SourceFile {
    static final int MAX_BYTES = 256 << 20;
    static final int MAX_DEPTH = 32;
    static final int MAX_FIELDS = 1000;
    static final GeometryFactory GEOMETRY = new GeometryFactory();

    private static final int MAX_ROWS = 1_000_000;
    private static final int MAX_POINTS = 5_000_000;
    private static final int MAX_VALUES = 30_000_000;
    private static final int MAX_ELEMENTS = 8_000_000;

    final String name;
    final ReadOptions options;
    final List<String> notes = new ArrayList<>();

    /** Whether a file of several layers is to give the one with lines. */
    final boolean wantsLines;

    private long rows;
    private long points;
    private long values;
    private long elements;

    /** What a reader gives. Its geometry is still in the file's coordinates, which are unknown if {@code crs} is null. */
    record Content(
            String format,
            @Nullable CoordinateSystem crs,
            List<String> fields,
            List<String> geometryFields,
            List<LayerRow> rows) {
        Content(String format, @Nullable CoordinateSystem crs, List<String> fields, List<LayerRow> rows) {
            this(format, crs, fields, List.of(), rows);
        }
    }

    SourceFile(String name, ReadOptions options, boolean wantsLines) {
        this.name = name;
        this.options = options;
        this.wantsLines = wantsLines;
    }

    BadInputException refusal(String problem) {
        return new BadInputException(name + " " + problem + ".");
    }

    BadInputException refusal(String place, String problem) {
        return new BadInputException(name + ", " + place + ": " + problem + ".");
    }

    void countRow(int cells) {
        values += cells;
        if (++rows > MAX_ROWS || values > MAX_VALUES || cells > MAX_FIELDS) {
            throw refusal(String.format(
                    Locale.ROOT,
                    "is over a limit: %,d rows, %,d fields, or %,d values",
                    MAX_ROWS,
                    MAX_FIELDS,
                    MAX_VALUES));
        }
    }

    void countElement() {
        if (++elements > MAX_ELEMENTS) {
            throw refusal(String.format(Locale.ROOT, "is over the limit of %,d XML elements", MAX_ELEMENTS));
        }
    }

    void countPoints(long more) {
        points += more;
        if (points > MAX_POINTS) {
            throw refusal(String.format(Locale.ROOT, "is over the limit of %,d points", MAX_POINTS));
        }
    }

    /** The coordinate system that the user has named, or else the file's own. That one is not looked at otherwise. */
    @Nullable
    CoordinateSystem crs(Supplier<@Nullable CoordinateSystem> own) {
        Optional<String> named = options.get("crs");
        return named.isPresent() ? CoordinateSystem.named(named.get()) : own.get();
    }

    /** One of a file's layers: the named one, the only one, or the only one that {@code hasLines} if lines are wanted. */
    String choose(List<String> layers, Predicate<String> hasLines) {
        Optional<String> named = options.get("layer");
        List<String> fitting = named.isPresent()
                ? layers.stream().filter(named.get()::equalsIgnoreCase).toList()
                : layers.size() > 1 && wantsLines
                        ? layers.stream().filter(hasLines).toList()
                        : layers;
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        throw refusal(
                layers.isEmpty()
                        ? "holds no layer"
                        : "holds the layers " + MessageWords.some(layers, 20)
                                + ". Name one of them with the option layer");
    }

    /** The first ring is the outline, and the others are its holes. */
    static Polygon polygon(List<LinearRing> rings) {
        return rings.isEmpty() || rings.get(0).isEmpty()
                ? GEOMETRY.createPolygon()
                : GEOMETRY.createPolygon(
                        rings.get(0),
                        rings.stream().skip(1).filter(hole -> !hole.isEmpty()).toArray(LinearRing[]::new));
    }

    /** A line, of which a broken export may have left a single point. */
    static LineString line(Coordinate[] points) {
        return GEOMETRY.createLineString(points.length == 1 ? new Coordinate[] {points[0], points[0].copy()} : points);
    }

    /** A ring is closed if the file has not closed it. With under three corners it is empty. */
    static LinearRing ring(Coordinate[] points) {
        var ring = new CoordinateList(points);
        ring.closeRing();
        return GEOMETRY.createLinearRing(ring.size() < 4 ? new Coordinate[0] : ring.toCoordinateArray());
    }
}
