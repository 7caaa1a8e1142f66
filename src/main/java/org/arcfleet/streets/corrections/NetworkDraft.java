package org.arcfleet.streets.corrections;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.MapPlaces;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** A network while it is being changed. Segments keep their indices until it is built. */
final class NetworkDraft {
    /** A link's end joins a street within this distance. */
    private static final double REACH_METRES = 20;

    /** It joins a junction unless a street passes this much nearer. */
    private static final double JUNCTION_PULL_METRES = 5;

    private static final double SAME_PLACE_METRES = 0.5;

    /** A little too many, to rule most segments out with no trigonometry. */
    private static final double DEGREES_PER_METRE = 1.0 / 110_000;

    final List<Segment> segments;
    final BitSet removed = new BitSet();
    final Set<List<Arc>> bans;
    final Map<LonLat, Boolean> turning;

    private final Network base;
    private final Map<String, List<String>> formerIds;
    private int junctionCount;

    /** A place on a segment, and the index of the point of its line that follows. */
    private record LinkEnd(int segment, int next, LonLat at, double metres) {}

    NetworkDraft(Network base) {
        this.base = base;
        segments = new ArrayList<>(base.segments());
        bans = new LinkedHashSet<>(base.bannedPaths());
        turning = new HashMap<>(base.places().turning());
        formerIds = new HashMap<>(base.formerIds());
        junctionCount = base.junctionCount();
    }

    /** Adds a street along a line. If its ends are at one place, their junctions become one. It is false if neither end is near a street. */
    boolean link(List<LonLat> line, Function<Polyline, Segment> street) {
        LinkEnd start = nearest(line.get(0), -1);
        int from = start == null ? -1 : junctionAt(start);
        LinkEnd end = nearest(line.get(line.size() - 1), from);
        if (start == null && end == null) {
            return false;
        }
        int to = end == null ? junctionCount++ : junctionAt(end);
        List<LonLat> points = new ArrayList<>(line);
        points.set(0, start == null ? line.get(0) : start.at);
        points.set(line.size() - 1, end == null ? line.get(line.size() - 1) : end.at);
        Polyline shape = Polyline.of(points);
        if (shape.metres() < SAME_PLACE_METRES) {
            if (start == null || end == null) {
                return false;
            }
            segments.replaceAll(each -> each.from() != to && each.to() != to
                    ? each
                    : each.along(
                            each.id(),
                            each.from() == to ? from : each.from(),
                            each.to() == to ? from : each.to(),
                            movedEnds(each, to, start.at)));
        } else {
            Segment link = street.apply(shape);
            segments.add(link.along(link.id(), start == null ? junctionCount++ : from, to, shape));
        }
        return true;
    }

    private static Polyline movedEnds(Segment segment, int junction, LonLat place) {
        List<LonLat> points = new ArrayList<>(segment.line().points());
        points.set(0, segment.from() == junction ? place : points.get(0));
        points.set(points.size() - 1, segment.to() == junction ? place : points.get(points.size() - 1));
        return Polyline.of(points);
    }

    /** The nearest place on a street, other than at a junction that the link has already. */
    private @Nullable LinkEnd nearest(LonLat place, int taken) {
        LinkEnd best = null;
        for (int index = 0; index < segments.size(); index++) {
            Segment segment = segments.get(index);
            if (Math.abs(segment.line().first().lat() - place.lat())
                    > (segment.metres() + REACH_METRES) * DEGREES_PER_METRE) {
                continue;
            }
            for (LinkEnd end : endsOn(index, place, taken)) {
                best = end.metres <= REACH_METRES && (best == null || rank(end) < rank(best)) ? end : best;
            }
        }
        return best;
    }

    private double rank(LinkEnd end) {
        Segment segment = segments.get(end.segment);
        return end.metres
                + (end.next > 0 && end.next < segment.line().size() ? JUNCTION_PULL_METRES : 0)
                + (segment.isFootway() ? JUNCTION_PULL_METRES : 0);
    }

    private List<LinkEnd> endsOn(int index, LonLat place, int taken) {
        Segment segment = segments.get(index);
        Polyline line = segment.line();
        List<LinkEnd> ends = new ArrayList<>();
        if (segment.from() != taken) {
            ends.add(new LinkEnd(index, 0, line.first(), line.first().metresTo(place)));
        }
        if (segment.to() != taken) {
            ends.add(new LinkEnd(index, line.size(), line.last(), line.last().metresTo(place)));
        }
        for (int next = 1; ends.size() >= 2 && next < line.size(); next++) {
            LonLat at = place.nearestOn(line.point(next - 1), line.point(next));
            if (at.metresTo(line.first()) > SAME_PLACE_METRES && at.metresTo(line.last()) > SAME_PLACE_METRES) {
                ends.add(new LinkEnd(index, next, Polyline.of(List.of(at)).first(), at.metresTo(place)));
            }
        }
        return ends;
    }

    /** Cuts the segment if need be. Its id then stands for both pieces. */
    private int junctionAt(LinkEnd end) {
        Segment whole = segments.get(end.segment);
        List<LonLat> points = whole.line().points();
        if (end.next == 0 || end.next == points.size()) {
            return end.next == 0 ? whole.from() : whole.to();
        }
        int junction = junctionCount++;
        int second = segments.size();
        List<String> ids = List.of(whole.id() + "_a", whole.id() + "_b");
        segments.set(
                end.segment,
                whole.along(ids.get(0), whole.from(), junction, joined(points.subList(0, end.next), List.of(end.at))));
        segments.add(whole.along(
                ids.get(1), junction, whole.to(), joined(List.of(end.at), points.subList(end.next, points.size()))));
        formerIds.replaceAll((id, heirs) -> heirs.stream()
                .flatMap(heir -> heir.equals(whole.id()) ? ids.stream() : Stream.of(heir))
                .toList());
        formerIds.put(whole.id(), ids);
        List<List<Arc>> earlier = List.copyOf(bans);
        bans.clear();
        earlier.forEach(ban -> bans.add(throughPieces(ban, end.segment, second)));
        return junction;
    }

    private static Polyline joined(List<LonLat> first, List<LonLat> second) {
        boolean repeats = first.get(first.size() - 1).equals(second.get(0));
        return Polyline.of(Stream.concat(first.stream(), second.stream().skip(repeats ? 1 : 0))
                .toList());
    }

    /** A ban begins with the last piece of its first arc, and ends with the first piece of its last. */
    private static List<Arc> throughPieces(List<Arc> ban, int first, int second) {
        List<Arc> path = new ArrayList<>();
        for (int place = 0; place < ban.size(); place++) {
            Arc arc = ban.get(place);
            if (arc.segment() != first) {
                path.add(arc);
                continue;
            }
            if (place > 0) {
                path.add(new Arc(arc.forward() ? first : second, arc.forward()));
            }
            if (place < ban.size() - 1) {
                path.add(new Arc(arc.forward() ? second : first, arc.forward()));
            }
        }
        return path;
    }

    Network build() {
        int[] indices = new int[segments.size()];
        Map<Integer, Integer> numbers = new HashMap<>();
        List<Segment> kept = new ArrayList<>();
        for (int index = removed.nextClearBit(0); index < segments.size(); index = removed.nextClearBit(index + 1)) {
            Segment segment = segments.get(index);
            indices[index] = kept.size();
            int from = numbers.computeIfAbsent(segment.from(), unused -> numbers.size());
            kept.add(segment.along(
                    segment.id(),
                    from,
                    numbers.computeIfAbsent(segment.to(), unused -> numbers.size()),
                    segment.line()));
        }
        if (kept.isEmpty()) {
            throw new BadInputException("the corrections remove every street.");
        }
        List<List<Arc>> paths = bans.stream()
                .filter(ban -> ban.stream()
                        .allMatch(arc -> !removed.get(arc.segment())
                                && segments.get(arc.segment()).allows(arc.forward())))
                .map(ban -> ban.stream()
                        .map(arc -> new Arc(indices[arc.segment()], arc.forward()))
                        .toList())
                .toList();
        return new Network(
                kept,
                paths,
                base.drivingSide(),
                formerIds,
                base.warnings(),
                new MapPlaces(
                        Map.copyOf(turning),
                        base.places().houses(),
                        base.places().openStreetMap()));
    }
}
