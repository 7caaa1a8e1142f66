package org.arcfleet.streets.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.Country;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.MapPlaces;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.gis.NodedLine.LinePiece;
import org.arcfleet.streets.gis.OneWayField.Flow;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;

/** A layer of street centerlines, read as a network. */
public final class CenterlineReader {
    /** The options that it takes beside those of any file. */
    public static final List<String> OPTIONS = List.of(
            "id",
            "name",
            "oneWay",
            "oneWayValues",
            "class",
            "classValues",
            "speed",
            "speedUnit",
            "lanes",
            "fromLevel",
            "toLevel",
            "level",
            "tolerance",
            "crossings",
            "drivingSide",
            "include");

    /** Above the slips of digitising, and below the width of any median. */
    private static final double USUAL_TOLERANCE_METRES = 1.5;

    private static final double MAX_TOLERANCE_METRES = 25;
    private static final double SAME_POINT_METRES = 0.001;

    /** A made id rests on places to about a metre, so that another export of the same line has the same. */
    private static final double ID_UNITS_PER_DEGREE = 1e5;

    private final FindingLog findings;
    private final FieldRoles roles;
    private final LocalPlane plane;
    private final IdAndNameFields labels;
    private final OneWayField oneWays;
    private final ClassField classes;
    private final SpeedAndLaneFields limits;
    private final LevelFields levels;
    private final Optional<Country> country;

    public CenterlineReader(Layer layer, FindingLog findings) {
        this.findings = findings;
        roles = new FieldRoles(layer);
        plane = new LocalPlane(placeOfLines(layer));
        labels = new IdAndNameFields(roles);
        oneWays = new OneWayField(roles, findings);
        classes = new ClassField(roles);
        country = Country.of(layer.rows().stream()
                .flatMap(row -> Stream.ofNullable(
                        row.geometry() == null ? null : row.geometry().getCoordinate()))
                .map(point -> new LonLat(point.x, point.y))
                .toList());
        limits = new SpeedAndLaneFields(roles, country);
        levels = new LevelFields(roles);
    }

    /** What each field was taken for. It is complete once the network is made. */
    public List<FieldUse> uses() {
        return List.copyOf(roles.uses);
    }

    /** The fields that play no role. A program's rules can still choose streets by them. */
    public List<String> unusedFields() {
        return roles.unused();
    }

    public Network network() {
        double tolerance = tolerance();
        var repeated = new RepeatedLines(this::log);
        List<StreetLine> lines = roles.layer.rows().stream()
                .flatMap(this::linesOf)
                .filter(repeated::isNew)
                .toList();
        var overlaps = new RepeatedLines(this::log);
        List<LinePiece> pieces = new LineJoiner(levels, tolerance, this::log)
                        .join(
                                lines.stream().map(repeated::withRepeats).toList(),
                                roles.options.choice("crossings", "join", "apart"),
                                roles)
                        .stream()
                        .filter(piece -> overlaps.isNew(piece.line()))
                        .toList();
        if (pieces.isEmpty()) {
            throw new BadInputException(roles.layer.name()
                    + " holds no street: each of its lines has no length, or is of a kind that is left out.");
        }
        DrivingSide side = drivingSide();
        List<LinePiece> whole = pieces.stream()
                .map(piece -> new LinePiece(overlaps.withRepeats(piece.line()), piece.from(), piece.to()))
                .toList();
        List<Segment> segments = segments(whole);
        return new Network(segments, List.of(), side, madeIds(whole, segments), warnings(), MapPlaces.NONE);
    }

    private DrivingSide drivingSide() {
        Optional<DrivingSide> said = roles.options.drivingSide();
        DrivingSide side = said.or(() -> country.map(Country::drivingSide)).orElse(DrivingSide.RIGHT);
        roles.note(
                "drivingSide",
                null,
                "Traffic keeps " + side.word()
                        + country.filter(unused -> said.isEmpty())
                                .map(known -> ", as in its country, " + known.name())
                                .orElse("")
                        + ".");
        return side;
    }

    private List<String> warnings() {
        return Stream.concat(roles.layer.notes().stream(), roles.warnings.stream())
                .map(warning -> "The map: " + warning)
                .toList();
    }

    /** The id that each segment would have with no id field. A program that was written before its field was known names those. */
    private Map<String, List<String>> madeIds(List<LinePiece> pieces, List<Segment> segments) {
        Map<String, List<String>> ids = new HashMap<>();
        for (int index = 0; index < pieces.size(); index++) {
            StreetLine line = pieces.get(index).line();
            if (!labels.lastingId(line.row()).isEmpty()) {
                ids.putIfAbsent("g" + digest(line), List.of(segments.get(index).id()));
            }
        }
        return ids;
    }

    /** The middle of the lines. A layer that is mostly something else is refused. */
    private static LonLat placeOfLines(Layer layer) {
        Map<Integer, List<Geometry>> byDimension = layer.rows().stream()
                .map(LayerRow::geometry)
                .filter(shape -> shape != null && !shape.isEmpty())
                .collect(Collectors.groupingBy(Geometry::getDimension));
        int commonest = byDimension.entrySet().stream()
                .max(Comparator.comparingInt(kind -> kind.getValue().size()))
                .map(Map.Entry::getKey)
                .orElse(-1);
        if (commonest != 1) {
            throw new BadInputException(layer.name()
                    + switch (commonest) {
                        case 0 ->
                            " holds points, and a network is made of lines. Bins and addresses go into a program, under points.";
                        case 2 ->
                            " holds polygons, and a network is made of lines. Districts go into a program's rules, under layer.";
                        default ->
                            " is not in a known map format, or holds no geometry. A map is an OpenStreetMap file, GeoJSON, Esri JSON, a zipped Shapefile, a GeoPackage, KML, or a table with a column of WKT.";
                    });
        }
        List<Geometry> lines = requireNonNull(byDimension.get(1));
        Function<Integer, Double> median = axis -> lines.stream()
                .mapToDouble(line -> line.getCoordinate().getOrdinate(axis))
                .sorted()
                .toArray()[lines.size() / 2];
        return new LonLat(median.apply(0), median.apply(1));
    }

    private double tolerance() {
        Double metres = NumberReader.ifPlain(roles.options
                .get("tolerance")
                .orElse(Double.toString(USUAL_TOLERANCE_METRES))
                .replaceFirst(" ?m$", ""));
        if (metres == null || metres < 0 || metres > MAX_TOLERANCE_METRES) {
            throw new BadInputException(
                    "the option tolerance must be a number of metres from 0 to " + (int) MAX_TOLERANCE_METRES + ".");
        }
        roles.note(
                "tolerance",
                null,
                "Ends within "
                        + MessageWords.brief(
                                BigDecimal.valueOf(metres).stripTrailingZeros().toPlainString()) + " m are joined.");
        return metres;
    }

    private Stream<StreetLine> linesOf(LayerRow row) {
        List<StreetLine> lines = new ArrayList<>();
        List<LineString> parts = new ArrayList<>();
        if (row.geometry() != null) {
            LineStringExtracter.getLines(row.geometry(), parts);
            parts.removeIf(Geometry::isEmpty);
        }
        if (parts.isEmpty()) {
            findings.add(Finding.Type.NO_GEOMETRY, row.place(), null, labels.name(row));
        }
        Optional<RoadClass> roadClass = classes.of(row);
        for (LineString part : parts) {
            Coordinate[] points = points(part);
            Flow flow = oneWays.of(row, plane.place(points[0]).bearingTo(plane.place(points[points.length - 1])));
            var line = new StreetLine(
                    row,
                    points,
                    requireNonNullElse(flow, Flow.BOTH),
                    roadClass.orElse(RoadClass.RESIDENTIAL),
                    List.of());
            Coordinate middle = points[points.length / 2];
            if (points.length < 2) {
                log(Finding.Type.ZERO_LENGTH, line, middle, "the line is a single point");
            } else if (roadClass.isEmpty() || flow == Flow.CLOSED) {
                log(
                        Finding.Type.NO_ACCESS,
                        line,
                        middle,
                        roadClass.isEmpty() ? classes.describe(row) : oneWays.describe(row));
            } else {
                if (flow == null) {
                    log(Finding.Type.UNKNOWN_DIRECTION, line, middle, oneWays.describe(row));
                }
                if (parts.size() > 1 && lines.isEmpty()) {
                    log(Finding.Type.MULTI_PART, line, middle, parts.size() + " parts");
                }
                limits.unclear(row).ifPresent(speed -> log(Finding.Type.UNCLEAR_SPEED, line, middle, speed));
                lines.add(line);
            }
        }
        return lines.stream();
    }

    private Coordinate[] points(LineString part) {
        List<Coordinate> points = new ArrayList<>();
        for (Coordinate lonLat : part.getCoordinates()) {
            Coordinate point = plane.of(lonLat);
            if (points.isEmpty() || point.distance(points.get(points.size() - 1)) > SAME_POINT_METRES) {
                points.add(point);
            }
        }
        return points.toArray(Coordinate[]::new);
    }

    private void log(Finding.Type type, StreetLine line, Coordinate at, String detail) {
        String street = labels.name(line.row());
        findings.add(
                type,
                line.row().place(),
                Polyline.of(List.of(plane.place(at))).first(),
                street.isEmpty() ? detail : street + ": " + detail);
    }

    /** A feature that is one segment gives it its own id. Any other segment's id has its place in it. */
    private List<Segment> segments(List<LinePiece> pieces) {
        Map<String, Long> shares = pieces.stream()
                .collect(Collectors.groupingBy(
                        piece -> labels.lastingId(piece.line().row()), Collectors.counting()));
        Map<LineNode, Integer> junctions = new HashMap<>();
        Set<String> ids = new HashSet<>();
        List<Segment> segments = new ArrayList<>();
        for (LinePiece piece : pieces) {
            StreetLine line = piece.line();
            LayerRow row = line.row();
            Polyline shape =
                    Polyline.of(Stream.of(line.points()).map(plane::place).toList());
            String own = labels.lastingId(row);
            String id = own.isEmpty()
                    ? "g" + digest(line)
                    : shares.getOrDefault(own, 0L) == 1
                            ? own
                            : own + "_" + digest(line).substring(0, 6);
            while (!ids.add(id)) {
                id += "_" + ids.size();
            }
            Segment.Form form = classes.isRamp(row) ? Segment.Form.RAMP : Segment.Form.STREET;
            int kmh = form.limited(line.roadClass().kmh(limits.kmh(row)));
            int from = junctions.computeIfAbsent(piece.from(), unused -> junctions.size());
            int to = junctions.computeIfAbsent(piece.to(), unused -> junctions.size());
            segments.add(new Segment(
                    id,
                    labels.sourceId(row),
                    from,
                    to,
                    shape,
                    shape.metres(),
                    labels.name(row),
                    line.roadClass(),
                    line.flow() == Flow.BACKWARD ? 0 : kmh,
                    line.flow() == Flow.FORWARD ? 0 : kmh,
                    form,
                    false,
                    classes.withUse(row, limits.attributes(row)),
                    line.repeats().stream()
                            .map(other -> new Segment.SourceRow(
                                    labels.sourceId(other), labels.name(other), limits.attributes(other)))
                            .toList()));
        }
        return segments;
    }

    private String digest(StreetLine line) {
        String places = Stream.of(line.end(true), line.points()[line.points().length / 2], line.end(false))
                .map(plane::place)
                .map(place -> Math.round(place.lon() * ID_UNITS_PER_DEGREE) + ","
                        + Math.round(place.lat() * ID_UNITS_PER_DEGREE))
                .collect(Collectors.joining(" "));
        return UUID.nameUUIDFromBytes(places.getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 12);
    }

    /** For each segment that a layer has without its extra ways, and that those have cut, the ids of its pieces in the whole network. */
    public static Map<String, List<String>> piecesOf(Layer withoutExtras, Network whole) {
        Map<String, List<Segment>> bySource =
                whole.segments().stream().collect(Collectors.groupingBy(Segment::sourceId));
        Map<String, List<String>> pieces = new HashMap<>();
        try {
            for (Segment usual : new CenterlineReader(withoutExtras, new FindingLog())
                    .network()
                    .segments()) {
                if (whole.indexOf(usual.id()) < 0) {
                    pieces.put(
                            usual.id(),
                            bySource.getOrDefault(usual.sourceId(), List.of()).stream()
                                    .filter(piece ->
                                            usual.line().metresFrom(piece.line().middle()) <= USUAL_TOLERANCE_METRES)
                                    .map(Segment::id)
                                    .toList());
                }
            }
        } catch (BadInputException onlyFootways) {
            return Map.of();
        }
        return pieces;
    }
}
