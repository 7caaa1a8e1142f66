package org.arcfleet.planning.mail;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/**
 * The driving graph, with the places at which loops begin.
 *
 * <p>A park place has a node for each way to arrive. The link into it takes the time for parking, so loops from one place pay
 * for that once, and the vehicle keeps its heading. A relay carrier is set down at one box, walks to others near it, and is picked up at the first again.
 * So each box has a node for every box that could be the first. From those, a copy of the streets leads only home.
 */
public final class StopoverGraph {
    /** The label of a link that parks. */
    public static final int PARK = -2;

    /** The label of a link on which a relay carrier waits for a lift to other boxes. */
    public static final int LIFT = -3;

    /** The labels from here down are those of walks between relay boxes. */
    private static final int FIRST_WALK = -4;

    /** So many of the nearest boxes are walked to from the one at which a carrier is set down. */
    private static final int BOXES_ON_FOOT = 12;

    private static final Duration WAIT_FOR_A_LIFT = Duration.ofMinutes(30);

    private final List<List<WalkingLoop.WalkedLeg>> walks = new ArrayList<>();
    private final Map<Integer, Integer> arrivalAtBox = new TreeMap<>();

    private final Map<Integer, List<Integer>> nodesOfPlace = new TreeMap<>();
    private final IntArrayList junctions;
    private final List<Graph> graphs;

    public StopoverGraph(Network network, Program program, FleetReach territory, LoopPlanner planned) {
        DrivingGraph driving = territory.driving();
        junctions = new IntArrayList(driving.junctions());
        Map<Integer, List<Integer>> arrivals = new TreeMap<>();
        for (WalkingLoop loop : planned.loops()) {
            arrivals.computeIfAbsent(
                    loop.place(),
                    place -> network.arms(place).stream()
                            .map(Arc::reversed)
                            .filter(network::allows)
                            .flatMap(arc -> territory.reachableStates(arc).stream())
                            .map(driving::past)
                            .toList());
        }
        MailSettings mail = MailSettings.of(program);
        graphs = mail.isRelay()
                ? withFootways(program, territory, planned.footways(), arrivals)
                : withParking(territory, arrivals, (int) Horizon.ticks(mail.parking()));
    }

    private List<Graph> withParking(FleetReach territory, Map<Integer, List<Integer>> arrivals, int ticks) {
        List<Graph.GraphBuilder> builders =
                territory.graphs().stream().map(Graph::toBuilder).toList();
        arrivals.forEach((place, nodes) -> nodes.forEach(arrival -> {
            int parked = nodeAt(place);
            for (Graph.GraphBuilder links : builders) {
                links.link(arrival, parked, ticks, PARK);
                links.link(parked, arrival, 0, DrivingGraph.TURN);
            }
        }));
        return builders.stream().map(links -> links.build(junctions.size())).toList();
    }

    private List<Graph> withFootways(
            Program program, FleetReach territory, WalkingGraph footways, Map<Integer, List<Integer>> arrivals) {
        int homeward = junctions.size();
        junctions.addAll(junctions.clone());
        chooseArrivals(program, territory, arrivals);
        List<Graph.GraphBuilder> builders = territory.graphs().stream()
                .map(streets -> withCopy(streets, homeward))
                .toList();
        var search = new PathSearch(footways.graph);
        Map<Integer, Map<Integer, Integer>> walksFrom = new TreeMap<>();
        arrivalAtBox.keySet().forEach(box -> walksFrom.put(box, walksToNearest(box, footways, search)));
        Map<Integer, Integer> setDown = new HashMap<>();
        arrivalAtBox.keySet().forEach(box -> setDown.put(box, nodeAt(box)));
        walksFrom.forEach((first, near) -> {
            int node = requireNonNull(setDown.get(first));
            int arrival = arrivalAt(first);
            Map<Integer, Integer> nodeOf = new LinkedHashMap<>(Map.of(first, node));
            near.keySet().forEach(box -> nodeOf.put(box, nodeAt(box)));
            for (Graph.GraphBuilder links : builders) {
                links.link(arrival, node, 0, DrivingGraph.TURN);
                links.link(node, homeward + arrival, 0, DrivingGraph.TURN);
                links.link(node, arrival, (int) Horizon.ticks(WAIT_FOR_A_LIFT), LIFT);
                nodeOf.forEach((box, from) -> requireNonNull(walksFrom.get(box)).forEach((other, walk) -> {
                    Integer to = nodeOf.get(other);
                    if (to != null) {
                        int ticks = walks.get(walk).stream()
                                .mapToInt(WalkingLoop.WalkedLeg::ticks)
                                .sum();
                        links.link(from, to, ticks, FIRST_WALK - walk);
                        links.link(to, from, ticks, FIRST_WALK - (walk + 1));
                    }
                }));
            }
        });
        program.sites().stream()
                .map(territory.driving()::home)
                .forEach(home -> builders.forEach(links -> links.link(homeward + home, home, 0, DrivingGraph.TURN)));
        return builders.stream().map(links -> links.build(junctions.size())).toList();
    }

    /** A vehicle comes to a box from the side that is nearest to a depot, there and back. */
    private void chooseArrivals(Program program, FleetReach territory, Map<Integer, List<Integer>> arrivals) {
        Graph streets = territory.graphs().get(0);
        List<Site> depots =
                program.vehicles().stream().map(Vehicle::depot).distinct().toList();
        var outward = new PathSearch(streets);
        var back = new PathSearch(streets.reversed());
        depots.forEach(depot -> outward.addSource(territory.driving().departure(depot)));
        depots.forEach(depot -> back.addSource(territory.driving().home(depot)));
        for (PathSearch search : List.of(outward, back)) {
            while (search.next() != PathSearch.DONE) {
                // Only the distances are wanted.
            }
        }
        arrivals.forEach((box, nodes) -> arrivalAtBox.put(
                box,
                Collections.min(
                        nodes, Comparator.comparingInt(node -> outward.distanceTo(node) + back.distanceTo(node)))));
    }

    private static Graph.GraphBuilder withCopy(Graph streets, int offset) {
        Graph.GraphBuilder links = streets.toBuilder();
        for (int link = 0; link < streets.linkCount(); link++) {
            links.link(
                    offset + streets.tail(link), offset + streets.head(link), streets.cost(link), streets.label(link));
        }
        return links;
    }

    /** By each of the nearest boxes, the number of the walk there. The next number is that of the walk back. */
    private Map<Integer, Integer> walksToNearest(int box, WalkingGraph footways, PathSearch search) {
        List<Integer> nearest = new ArrayList<>();
        search.reset();
        search.addSource(box);
        for (int junction = search.next();
                junction != PathSearch.DONE && nearest.size() < BOXES_ON_FOOT;
                junction = search.next()) {
            if (junction != box && arrivalAtBox.containsKey(junction)) {
                nearest.add(junction);
            }
        }
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        for (int other : nearest) {
            List<Arc> arcs = Arrays.stream(search.path(box, other))
                    .mapToObj(link -> Arc.ofIndex(footways.graph.label(link)))
                    .collect(Collectors.toCollection(ArrayList::new));
            numbers.put(other, walks.size());
            walks.add(arcs.stream().map(footways::walk).toList());
            Collections.reverse(arcs);
            walks.add(arcs.stream().map(Arc::reversed).map(footways::walk).toList());
        }
        return numbers;
    }

    private int nodeAt(int place) {
        nodesOfPlace.computeIfAbsent(place, unused -> new ArrayList<>()).add(junctions.size());
        junctions.add(place);
        return junctions.size() - 1;
    }

    /** The node at which a vehicle stops for a relay box. */
    int arrivalAt(int box) {
        return requireNonNull(arrivalAtBox.get(box));
    }

    /** In the order of the territory's. */
    public List<Graph> graphs() {
        return graphs;
    }

    /** Each node's junction. */
    public int[] junctions() {
        return junctions.toIntArray();
    }

    /** The nodes at which a loop from this place can be walked. */
    public List<Integer> nodesAt(int place) {
        return requireNonNull(nodesOfPlace.get(place));
    }

    /** The walk of a link between relay boxes; none for any other label. */
    public List<WalkingLoop.WalkedLeg> walked(int label) {
        return label <= FIRST_WALK ? walks.get(FIRST_WALK - label) : List.of();
    }
}
