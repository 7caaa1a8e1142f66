package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;

/** Cuts the ways of a file into segments, and joins them into a network. */
final class NetworkAssembly {
    private final String name;
    private final RoadWays roads;
    private final RoadNodes nodes;
    private final ReadingRules rules;
    private final FindingLog findings;
    private final List<Segment> segments = new ArrayList<>();
    private final List<long[]> segmentNodes = new ArrayList<>();

    NetworkAssembly(String name, RoadWays roads, RoadNodes nodes, ReadingRules rules, FindingLog findings) {
        this.rules = rules;
        this.name = name;
        this.roads = roads;
        this.nodes = nodes;
        this.findings = findings;
    }

    Network network(Optional<DrivingSide> givenSide) {
        roads.streets().forEach(way -> nodes.mergeRepeats(way, findings));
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
        DrivingSide side = givenSide.orElseGet(() -> roads.sideVote().winner(segments));
        List<String> warnings = findings.counts().containsKey(Finding.Type.NO_RELATIONS)
                ? List.of(
                        "The map has no relations, so no turn restriction is known. Keep the relations when you cut an extract.")
                : List.of();
        var network = new Network(segments, bans, side, Map.of(), warnings);
        reportUnjoinedEnds(streets, junctions);
        reportOverlaps(network);
        return network;
    }

    private List<OpenStreet> openStreets() {
        List<OpenStreet> streets = new ArrayList<>();
        for (OsmWay way : roads.streets()) {
            OpenStreet street = OpenStreet.of(way, rules, (type, tag) -> report(type, way, tag));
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
        return streets;
    }

    private void cut(OpenStreet street, JunctionNumbers junctions) {
        long[] ids = street.way().nodes();
        Map<String, Integer> idUses = new HashMap<>();
        int start = 0;
        for (int i = 0; i < ids.length; i++) {
            if (!nodes.has(ids[i])) {
                start = i + 1;
            } else if (i > start
                    && (i == ids.length - 1 || !nodes.has(ids[i + 1]) || junctions.cuts(street.way(), ids[i]))) {
                // The id depends on nothing but the segment itself, so edits elsewhere leave it alone.
                String id = "w" + street.way().id() + "_" + ids[start] + "_" + ids[i];
                int use = idUses.merge(id, 1, Integer::sum);
                add(use == 1 ? id : id + "_" + use, street, Arrays.copyOfRange(ids, start, i + 1), junctions);
                start = i;
            }
        }
    }

    private void add(String id, OpenStreet street, long[] ids, JunctionNumbers junctions) {
        OsmWay way = street.way();
        Polyline line = nodes.line(ids);
        segmentNodes.add(ids);
        segments.add(new Segment(
                id,
                Long.toString(way.id()),
                junctions.numberAt(way, ids[0]),
                junctions.numberAt(way, ids[ids.length - 1]),
                line,
                line.metres(),
                street.name(),
                street.roadClass(),
                street.forwardKmh(),
                street.backwardKmh(),
                street.form(),
                way.tags(),
                List.of()));
    }

    private void voteOnSide(OpenStreet street) {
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
