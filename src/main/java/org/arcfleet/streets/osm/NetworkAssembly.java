package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.ExtraWays;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.MapPlaces;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.SignedLimits;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.layers.ReadOptions;

/** Cuts the ways of a file into segments, and joins them into a network. */
final class NetworkAssembly {
    private final String name;
    private final RoadWays roads;
    private final RoadNodes nodes;
    private final ReadOptions options;
    private final FindingLog findings;
    private final List<Segment> segments = new ArrayList<>();
    private final List<long[]> segmentNodes = new ArrayList<>();
    private final Set<Long> reportedLimits = new HashSet<>();
    private final Map<String, List<String>> formerIds = new HashMap<>();

    NetworkAssembly(String name, RoadWays roads, RoadNodes nodes, ReadOptions options, FindingLog findings) {
        this.options = options;
        this.name = name;
        this.roads = roads;
        this.nodes = nodes;
        this.findings = findings;
    }

    Network network() {
        roads.streets().stream()
                .sorted(Comparator.comparing(way -> !StreetTags.isUsual(way.tags())))
                .forEach(way -> nodes.mergeRepeats(way, findings));
        roads.replaceAll(nodes::merged);
        List<OpenStreet> streets = openStreets();
        var junctions = new JunctionNumbers(streets, roads.drivable(), nodes, findings);
        for (OpenStreet street : streets) {
            cut(street, junctions);
            voteOnSide(street);
        }
        if (segments.isEmpty()) {
            throw new BadInputException(
                    streets.isEmpty()
                            ? name + " has no street that is open to the fleet: all are private or closed."
                            : name + " has streets but not their nodes. It may be truncated, or exported without"
                                    + " nodes. Download or export it again.");
        }
        List<List<Arc>> bans = new TurnBans(roads, nodes, new NodePaths(segments, segmentNodes), findings).paths();
        DrivingSide side =
                options.drivingSide().orElseGet(() -> roads.sideVote().winner(segments));
        List<String> warnings = findings.counts().containsKey(Finding.Type.NO_RELATIONS)
                ? List.of(
                        "The map has no relations, so no turn restriction is known. Keep the relations when you cut an extract.")
                : List.of();
        var network = new Network(
                segments,
                bans,
                side,
                formerIds,
                warnings,
                new MapPlaces(turningCircles(), nodes.houses(), !nodes.isMadeUp()));
        reportUnjoinedEnds(streets, junctions);
        reportOverlaps(network);
        return network;
    }

    private List<OpenStreet> openStreets() {
        List<OpenStreet> streets = new ArrayList<>();
        boolean withPrivate = options.extras().contains(ExtraWays.PRIVATE);
        for (OsmWay way : roads.streets()) {
            OpenStreet street = OpenStreet.of(way, options.rules(), withPrivate, (type, tag) -> report(type, way, tag));
            if (street != null) {
                streets.add(street);
                long missing = Arrays.stream(way.nodes())
                        .filter(node -> !nodes.has(node))
                        .count();
                if (missing > 0) {
                    report(Finding.Type.MISSING_NODES, way, missing + " of " + way.nodes().length + " nodes");
                }
            }
        }
        // The usual streets come first, so that an extra way finds their ends at a barrier.
        streets.sort(Comparator.comparing(OpenStreet::isExtra));
        return streets;
    }

    /** Those at dead ends. */
    private Map<LonLat, Boolean> turningCircles() {
        Map<LonLat, Boolean> places = new HashMap<>();
        var streetEnds = new Long2IntOpenHashMap();
        for (int index = 0; index < segments.size(); index++) {
            long[] ids = segmentNodes.get(index);
            int weight = segments.get(index).roadClass().isStreet() ? 1 : 0;
            streetEnds.addTo(ids[0], weight);
            streetEnds.addTo(ids[ids.length - 1], weight);
        }
        streetEnds.forEach((node, count) -> {
            if (count <= 1 && nodes.isTurningCircle(node)) {
                places.put(Objects.requireNonNull(nodes.place(node)), true);
            }
        });
        return places;
    }

    /** A stretch that an extra way meets is cut again. Its id then stands for its pieces, and is given to none of them. */
    private void cut(OpenStreet street, JunctionNumbers junctions) {
        Map<String, Integer> idUses = new HashMap<>();
        List<long[]> stretches = pieces(street.way().nodes(), node -> junctions.usuallyCuts(street, node));
        List<String> ids = stretches.stream()
                .map(stretch -> nextId(street, stretch, idUses))
                .toList();
        for (int index = 0; index < stretches.size(); index++) {
            List<long[]> pieces = pieces(stretches.get(index), node -> junctions.cuts(street, node));
            for (long[] piece : pieces) {
                String id = pieces.size() == 1 ? ids.get(index) : nextId(street, piece, idUses);
                add(id, street, piece, junctions);
                if (pieces.size() > 1) {
                    formerIds
                            .computeIfAbsent(ids.get(index), unused -> new ArrayList<>())
                            .add(id);
                }
            }
        }
    }

    private List<long[]> pieces(long[] ids, LongPredicate cuts) {
        List<long[]> pieces = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < ids.length; i++) {
            if (!nodes.has(ids[i])) {
                start = i + 1;
            } else if (i > start && (i == ids.length - 1 || !nodes.has(ids[i + 1]) || cuts.test(ids[i]))) {
                pieces.add(Arrays.copyOfRange(ids, start, i + 1));
                start = i;
            }
        }
        return pieces;
    }

    /** The id depends on nothing but the segment itself, so edits elsewhere leave it alone. */
    private static String nextId(OpenStreet street, long[] ids, Map<String, Integer> uses) {
        String id = "w" + street.way().id() + "_" + ids[0] + "_" + ids[ids.length - 1];
        int use = uses.merge(id, 1, Integer::sum);
        return use == 1 ? id : id + "_" + use;
    }

    private void add(String id, OpenStreet street, long[] ids, JunctionNumbers junctions) {
        Polyline line = nodes.line(ids);
        segmentNodes.add(ids);
        segments.add(new Segment(
                id,
                Long.toString(street.way().id()),
                junctions.numberAt(street, ids[0]),
                junctions.numberAt(street, ids[ids.length - 1]),
                line,
                line.metres(),
                street.name(),
                street.roadClass(),
                street.forwardKmh(),
                street.backwardKmh(),
                street.form(),
                street.isPrivate(),
                withLimits(street, ids, junctions),
                List.of()));
    }

    /** The way's tags, and the limits on these of its nodes. */
    private Map<String, String> withLimits(OpenStreet street, long[] ids, JunctionNumbers junctions) {
        Map<String, String> tags = street.way().tags();
        for (long node : ids) {
            Map<String, String> limits = nodes.limits().get(node);
            if (limits != null && junctions.isLimitFor(street, node)) {
                Map<String, String> more = new HashMap<>(tags);
                limits.forEach((key, limit) -> more.merge(
                        key, limit, (one, other) -> Double.parseDouble(one) < Double.parseDouble(other) ? one : other));
                tags = Map.copyOf(more);
                if (reportedLimits.add(node)) {
                    findings.add(
                            Finding.Type.TRUCK_LIMIT,
                            "node/" + node,
                            nodes.place(node),
                            (street.name().isEmpty() ? "" : street.name() + ": ")
                                    + limits.entrySet()
                                            .iterator()
                                            .next()
                                            .toString()
                                            .replace(SignedLimits.AT_A_POINT, ""));
                }
            }
        }
        return tags;
    }

    private void voteOnSide(OpenStreet street) {
        if (street.isExtra()) {
            return;
        }
        roads.sideVote().addWay(street.way().tags());
        if (street.form() == Segment.Form.ROUNDABOUT && (street.forwardKmh() == 0 || street.backwardKmh() == 0)) {
            Polyline line = nodes.line(street.way().nodes());
            roads.sideVote().addRoundabout(street.forwardKmh() > 0 ? line : line.reversed());
        }
    }

    /** Nodes at one place are not joined, since that is also how a bridge over a street is often drawn. */
    private void reportUnjoinedEnds(List<OpenStreet> streets, JunctionNumbers junctions) {
        var deadEndAt = new Long2LongOpenHashMap();
        for (OpenStreet street : streets) {
            for (long end : new long[] {street.way().first(), street.way().last()}) {
                if (nodes.has(end) && !junctions.isShared(end)) {
                    deadEndAt.put(nodes.placeKey(end), end);
                }
            }
        }
        for (OpenStreet street : streets) {
            for (long node : street.way().nodes()) {
                if (deadEndAt.getOrDefault(nodes.placeKey(node), node) != node) {
                    findings.add(
                            Finding.Type.UNJOINED_END,
                            "node/" + deadEndAt.remove(nodes.placeKey(node)),
                            nodes.place(node),
                            "on node " + node + " of way " + street.way().id());
                }
            }
        }
    }

    private void reportOverlaps(Network network) {
        for (int index = 0; index < segments.size(); index++) {
            Segment segment = segments.get(index);
            for (Arc arm : network.arms(segment.from())) {
                if (arm.segment() < index
                        && network.head(arm) == segment.to()
                        && network.line(arm).equals(segment.line())) {
                    findings.add(
                            Finding.Type.OVERLAPPING_WAYS,
                            "way/" + segment.sourceId(),
                            segment.line().middle(),
                            "on top of way " + network.segment(arm).sourceId());
                    break;
                }
            }
        }
    }

    private void report(Finding.Type type, OsmWay way, String detail) {
        String street = StreetTags.name(way.tags());
        findings.add(type, way.source(), nodes.placeOf(way), street.isEmpty() ? detail : street + ": " + detail);
    }
}
