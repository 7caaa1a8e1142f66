package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;

/**
 * Turns a file's restrictions into banned paths.
 *
 * <p>A mandatory manoeuvre bans every way of leaving it, even when it leads into a service road that the network does
 * not hold. Several from one approach are read as a choice, since together they would allow nothing.
 */
final class TurnBans {
    private final RoadWays roads;
    private final RoadNodes nodes;
    private final NodePaths arcs;
    private final FindingLog findings;
    private final Set<List<Arc>> banned = new LinkedHashSet<>();
    private final Map<Approach, Set<LongList>> mandatory = new LinkedHashMap<>();

    /** The mandatory manoeuvres that are alternatives. A part-time or longer one never loosens a plain one. */
    private record Approach(long before, long via, boolean throughWays, boolean partTime) {}

    TurnBans(RoadWays roads, RoadNodes nodes, NodePaths arcs, FindingLog findings) {
        this.roads = roads;
        this.nodes = nodes;
        this.arcs = arcs;
        this.findings = findings;
    }

    List<List<Arc>> paths() {
        roads.restrictions().forEach(this::add);
        mandatory.values().forEach(this::banAllBut);
        return List.copyOf(banned);
    }

    private void add(TurnRestriction restriction) {
        List<TurnRestriction.RestrictionValue> rules = restriction.rules();
        List<LongList> manoeuvres = rules.isEmpty() ? List.of() : manoeuvres(restriction);
        if (manoeuvres.isEmpty()) {
            return;
        }
        for (TurnRestriction.RestrictionValue rule : rules) {
            if (!rule.understood()) {
                report(
                        Finding.Type.MALFORMED_RESTRICTION,
                        restriction,
                        rule.value().isEmpty() ? "no restriction tag" : "unknown kind " + rule.value());
                continue;
            }
            if (rule.partTime()) {
                report(Finding.Type.PART_TIME_RESTRICTION, restriction, rule.value());
            }
            for (LongList path : manoeuvres) {
                if (rule.mandatory()) {
                    require(path, rule, restriction);
                } else {
                    ban(path);
                }
            }
        }
    }

    /** None, and a finding, when the members make no sense. None and no finding when they are not roads. */
    private List<LongList> manoeuvres(TurnRestriction restriction) {
        List<Long> viaIds = restriction.ways("via");
        List<OsmWay> from = drivable(restriction.ways("from"));
        List<OsmWay> vias = drivable(viaIds);
        List<OsmWay> to = drivable(restriction.ways("to"));
        String shapeProblem = restriction.shapeProblem();
        if (shapeProblem != null) {
            report(Finding.Type.MALFORMED_RESTRICTION, restriction, shapeProblem);
            return List.of();
        }
        if (from.isEmpty() || to.isEmpty() || vias.size() < viaIds.size()) {
            wayIds(restriction)
                    .filter(id -> roads.drivable(id) == null && !roads.isPath(id))
                    .findFirst()
                    .ifPresent(id -> report(Finding.Type.INCOMPLETE_RESTRICTION, restriction, "way " + id));
            return List.of();
        }
        List<LongList> found = new ArrayList<>();
        for (OsmWay start : from) {
            for (OsmWay end : to) {
                if (vias.isEmpty()) {
                    restriction
                            .viaNodes()
                            .forEach(via -> found.addAll(RestrictionPaths.throughNode(start, nodes.merged(via), end)));
                } else {
                    found.addAll(RestrictionPaths.throughWays(start, vias, end));
                }
            }
        }
        if (found.isEmpty()) {
            report(Finding.Type.MALFORMED_RESTRICTION, restriction, "its members do not meet end to end");
        }
        return found;
    }

    private void ban(LongList path) {
        arcs.follow(path, drive -> {
            if (drive.complete()) {
                banned.add(drive.arcs());
            }
        });
    }

    private void require(LongList path, TurnRestriction.RestrictionValue rule, TurnRestriction restriction) {
        var approach = new Approach(path.getLong(0), path.getLong(1), path.size() > 3, rule.partTime());
        Set<LongList> choices = mandatory.computeIfAbsent(approach, unused -> new LinkedHashSet<>());
        if (choices.add(path) && choices.size() > 1) {
            report(Finding.Type.CONFLICTING_RESTRICTIONS, restriction, rule.value());
        }
    }

    private void banAllBut(Set<LongList> choices) {
        for (LongList path : choices) {
            arcs.follow(path, drive -> {
                if (drive.complete()) {
                    return;
                }
                for (Arc exit : arcs.exits(drive)) {
                    var taken = new LongArrayList(path.subList(0, drive.nodesDone()));
                    taken.add(arcs.node(exit, 1));
                    if (choices.stream().noneMatch(choice -> agree(choice, taken))) {
                        banned.add(NodePaths.extended(drive, exit));
                    }
                }
            });
        }
    }

    private static boolean agree(LongList one, LongList other) {
        int length = Math.min(one.size(), other.size());
        return one.subList(0, length).equals(other.subList(0, length));
    }

    private List<OsmWay> drivable(List<Long> ids) {
        return ids.stream()
                .map(id -> roads.drivable(id))
                .filter(Objects::nonNull)
                .toList();
    }

    private static Stream<Long> wayIds(TurnRestriction restriction) {
        return Stream.of("via", "from", "to").flatMap(role -> restriction.ways(role).stream());
    }

    private void report(Finding.Type type, TurnRestriction restriction, String detail) {
        LonLat at = Stream.concat(
                        restriction.viaNodes().stream().map(nodes::place),
                        drivable(wayIds(restriction).toList()).stream().map(nodes::placeOf))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        findings.add(type, "relation/" + restriction.id(), at, detail);
    }
}
