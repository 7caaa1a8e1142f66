package org.arcfleet.streets.gis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.gis.NodedLine.LinePiece;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Joins lines into a network, and reports each repair.
 *
 * <p>Ends that nearly meet are joined, and a line is split where another ends on it. Lines that cross are joined if they share a
 * vertex. If they do not, the rest of the layer tells: where junctions are usually drawn as such, this is a bridge.
 */
final class LineJoiner {
    /** Two exports of one point differ by less. */
    private static final double SAME_METRES = 0.03;

    /** A place where lines already meet is joined to one that passes only if it lies right on it. */
    private static final double ON_LINE_METRES = 0.3;

    private static final double NEAR_MISS_METRES = 5;

    /** Keeps a scribble, in which every line crosses every other, from taking for ever. Cities have about 10 for each point. */
    private static final long COMPARISONS_A_POINT = 200;

    private static final long COMPARISONS_ALWAYS_ALLOWED = 2_000_000;

    private final LevelFields levels;
    private final double tolerance;
    private final Log log;
    private final List<NodedLine> strands = new ArrayList<>();
    private final Map<LineNode, NodedLine> ends = new LinkedHashMap<>();
    private final STRtree edges = new STRtree();
    private long comparisonsLeft = COMPARISONS_ALWAYS_ALLOWED;

    /** Hears of each repair. */
    interface Log {
        void add(Finding.Type type, StreetLine line, Coordinate at, String detail);
    }

    /** A straight part of a line, which begins so many metres along it. */
    private record Edge(int number, NodedLine strand, double along, LineSegment line) {
        double along(Coordinate point) {
            return along + line.p0.distance(point);
        }

        boolean hasVertexAt(Coordinate point) {
            return Math.min(line.p0.distance(point), line.p1.distance(point)) < SAME_METRES;
        }
    }

    private record Crossing(Edge one, Edge other, Coordinate at) {
        boolean sharesVertex() {
            return one.hasVertexAt(at) && other.hasVertexAt(at);
        }
    }

    LineJoiner(LevelFields levels, double tolerance, Log log) {
        this.levels = levels;
        this.tolerance = Math.max(tolerance, SAME_METRES);
        this.log = log;
    }

    /** {@code crossings} is join or apart, or empty to go by the layer. What holds for them is noted in the roles. */
    List<LinePiece> join(List<StreetLine> lines, Optional<String> crossings, FieldRoles roles) {
        comparisonsLeft += COMPARISONS_A_POINT
                * lines.stream().mapToLong(line -> line.points().length).sum();
        joinEnds(lines);
        long drawnJunctions = roots().stream().filter(node -> node.arms > 2).count();
        List<Edge> all = indexEdges();
        long splits = roots().stream().filter(this::joinToPassingLines).count();
        List<Crossing> found = all.stream().flatMap(this::crossingsOf).toList();
        long atVertices = found.stream()
                .filter(Crossing::sharesVertex)
                .map(crossing -> List.of(Math.round(crossing.at.x), Math.round(crossing.at.y)))
                .distinct()
                .count();
        long elsewhere =
                found.stream().filter(crossing -> !crossing.sharesVertex()).count();
        boolean joinAll = crossings.map("join"::equals).orElse(drawnJunctions <= splits && atVertices < elsewhere);
        roles.note(
                "crossings",
                null,
                joinAll
                        ? "Lines that cross are joined"
                                + (crossings.isPresent()
                                        ? "."
                                        : ", since this layer does not split its lines at junctions.")
                        : "Lines that cross with no common point are bridges.");
        Set<List<Object>> reported = new HashSet<>();
        found.forEach(crossing -> settle(crossing, joinAll, reported));
        roots().stream().filter(node -> node.arms == 1).forEach(this::reportNearMiss);
        return strands.stream()
                .flatMap(strand -> strand.pieces().stream())
                .filter(this::hasLength)
                .toList();
    }

    private List<LineNode> roots() {
        return ends.keySet().stream().filter(node -> node.root() == node).toList();
    }

    private void joinEnds(List<StreetLine> lines) {
        var index = new STRtree();
        for (StreetLine line : lines) {
            var strand = new NodedLine(
                    line,
                    new LineNode(line.end(true), levels.ofEnd(line.row(), true)),
                    new LineNode(line.end(false), levels.ofEnd(line.row(), false)));
            strands.add(strand);
            for (LineNode end : strand.nodes.values()) {
                ends.put(end, strand);
                index.insert(new Envelope(end.at), end);
            }
        }
        // Those that meet exactly come first, so that a stray end moves to them, and not they to it.
        for (double reach : new double[] {SAME_METRES, tolerance}) {
            ends.forEach((end, strand) -> near(index, LineNode.class, end.at, reach).stream()
                    .filter(other -> other.at.distance(end.at) <= reach
                            && other.root() != end.root()
                            && other.level.equals(end.level))
                    .filter(other -> reach == SAME_METRES || !isBetweenJunctions(strand, end, other))
                    .forEach(end::merge));
        }
        ends.forEach((end, strand) -> {
            if (end.at.distance(end.root().at) > SAME_METRES) {
                log.add(Finding.Type.JOINED_END, strand.line, end.at, moved(end.at, end.root().at));
            }
        });
    }

    /** A short line between two places where others meet is meant as it is drawn. */
    private boolean isBetweenJunctions(NodedLine strand, LineNode end, LineNode other) {
        LineNode far = strand.nodes.firstEntry().getValue() == end
                ? strand.nodes.lastEntry().getValue()
                : strand.nodes.firstEntry().getValue();
        return far.root() == other.root() && end.root().arms > 2 && other.root().arms > 2;
    }

    private List<Edge> indexEdges() {
        List<Edge> all = new ArrayList<>();
        for (NodedLine strand : strands) {
            Coordinate[] points = strand.line.points();
            double along = 0;
            for (int index = 1; index < points.length; index++) {
                var edge = new Edge(all.size(), strand, along, new LineSegment(points[index - 1], points[index]));
                all.add(edge);
                edges.insert(new Envelope(edge.line.p0, edge.line.p1), edge);
                along += edge.line.getLength();
            }
        }
        return all;
    }

    /** The parts of lines within reach of a node, nearest first, but for those that are on their way to it. */
    private List<Edge> passing(LineNode node, double reach) {
        return near(edges, Edge.class, node.at, reach).stream()
                .filter(edge -> edge.line.distance(node.at) <= reach)
                .filter(edge -> edge.strand
                        .nodesNear(edge.along(edge.line.closestPoint(node.at)), 3 * Math.max(reach, tolerance))
                        .noneMatch(node::equals))
                .sorted(Comparator.<Edge>comparingDouble(edge -> edge.line.distance(node.at))
                        .thenComparingInt(Edge::number))
                .toList();
    }

    private boolean joinToPassingLines(LineNode node) {
        boolean loose = node.arms == 1;
        for (Edge edge : node.root() == node
                ? passing(node, loose ? tolerance : Math.min(tolerance, ON_LINE_METRES))
                : List.<Edge>of()) {
            StreetLine line = edge.strand.line;
            Coordinate point = edge.line.closestPoint(node.at);
            StreetLine arriving = requireNonNull(ends.get(node)).line;
            boolean beneath =
                    !loose && (line.roadClass() == RoadClass.MOTORWAY || levels.differ(line.row(), arriving.row()));
            boolean atOtherLevel = edge.strand
                    .nodesNear(edge.along(point), tolerance)
                    .anyMatch(other -> !other.level.isEmpty() && !other.level.equals(node.level));
            if (levels.reaches(line.row(), node.level) && !beneath && !atOtherLevel) {
                log.add(
                        Finding.Type.SPLIT_LINE,
                        line,
                        point,
                        arriving.row().place() + " ends on it"
                                + (point.distance(node.at) > SAME_METRES ? ", and was " + moved(node.at, point) : ""));
                node.at = point;
                edge.strand.cut(edge.along(point), node);
                return true;
            }
        }
        return false;
    }

    private Stream<Crossing> crossingsOf(Edge edge) {
        var box = new Envelope(edge.line.p0, edge.line.p1);
        List<Crossing> found = new ArrayList<>();
        for (Edge other : within(edges, Edge.class, box)) {
            Coordinate at = other.number > edge.number + (other.strand == edge.strand ? 1 : 0)
                    ? edge.line.intersection(other.line)
                    : null;
            if (at != null && !isJoined(new Crossing(edge, other, at))) {
                found.add(new Crossing(edge, other, at));
            }
        }
        found.sort(Comparator.comparingInt(crossing -> crossing.other.number));
        return found.stream();
    }

    /** Lines that fork at a small angle may cross again just beyond their node. */
    private boolean isJoined(Crossing crossing) {
        double reach = 3 * tolerance;
        List<LineNode> own = crossing.one
                .strand
                .nodesNear(crossing.one.along(crossing.at), reach)
                .toList();
        return crossing.other
                .strand
                .nodesNear(crossing.other.along(crossing.at), reach)
                .anyMatch(own::contains);
    }

    private void settle(Crossing crossing, boolean joinAll, Set<List<Object>> reported) {
        StreetLine one = crossing.one.strand.line;
        StreetLine other = crossing.other.strand.line;
        if (isJoined(crossing)
                || !reported.add(List.of(
                        crossing.one.strand,
                        crossing.other.strand,
                        Math.round(crossing.at.x),
                        Math.round(crossing.at.y)))) {
            return;
        }
        List<String> endLevels = Stream.of(crossing.one, crossing.other)
                .flatMap(edge -> edge.strand.nodesNear(edge.along(crossing.at), tolerance))
                .map(node -> node.level)
                .filter(level -> !level.isEmpty())
                .toList();
        boolean apart = levels.differ(one.row(), other.row())
                || endLevels.stream().distinct().count() > 1
                || (one.roadClass() == RoadClass.MOTORWAY) != (other.roadClass() == RoadClass.MOTORWAY)
                || !(joinAll || crossing.sharesVertex());
        // Where both streets are cut at a bridge, four pairs of lines meet there.
        if (!apart || reported.add(List.of(Math.round(crossing.at.x), Math.round(crossing.at.y)))) {
            log.add(
                    apart ? Finding.Type.BRIDGE : Finding.Type.SPLIT_LINE,
                    one,
                    crossing.at,
                    "crosses " + other.row().place());
        }
        if (!apart) {
            var node = new LineNode(crossing.at, "");
            crossing.one.strand.cut(crossing.one.along(crossing.at), node);
            crossing.other.strand.cut(crossing.other.along(crossing.at), node);
        }
    }

    private void reportNearMiss(LineNode end) {
        passing(end, Math.max(NEAR_MISS_METRES, 2 * tolerance)).stream()
                .findFirst()
                .ifPresent(edge -> log.add(
                        Finding.Type.NEAR_MISS,
                        requireNonNull(ends.get(end)).line,
                        end.at,
                        String.format(
                                Locale.ROOT,
                                "ends %.1f m from %s",
                                edge.line.distance(end.at),
                                edge.strand.line.row().place())));
    }

    private boolean hasLength(LinePiece piece) {
        boolean has = piece.line().shape().getLength() > (piece.from() == piece.to() ? 4 * tolerance : SAME_METRES);
        if (!has) {
            log.add(Finding.Type.ZERO_LENGTH, piece.line(), piece.from().at, "its ends are joined to one another");
        }
        return has;
    }

    private <T> List<T> near(STRtree index, Class<T> type, Coordinate point, double reach) {
        var box = new Envelope(point);
        box.expandBy(reach);
        return within(index, type, box);
    }

    private <T> List<T> within(STRtree index, Class<T> type, Envelope box) {
        List<T> found = new ArrayList<>();
        index.query(box, item -> found.add(type.cast(item)));
        comparisonsLeft -= found.size();
        if (comparisonsLeft < 0) {
            throw new BadInputException(
                    "the layer's lines cross or pile up far more than streets do. Check its coordinate system and the option tolerance.");
        }
        return found;
    }

    private static String moved(Coordinate from, Coordinate to) {
        return String.format(Locale.ROOT, "moved by %.2f m", from.distance(to));
    }
}
