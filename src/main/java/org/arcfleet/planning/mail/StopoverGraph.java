package org.arcfleet.planning.mail;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * The driving graph, with the places at which loops begin.
 *
 * <p>A park place has a node for each way to arrive. The link into it takes the time for parking, so loops from one place pay
 * for that once, and the vehicle keeps its heading. For relay boxes there is a layer of footways, which a carrier enters from
 * the streets and leaves onto a copy of them that leads only home.
 */
public final class StopoverGraph {
    /** The label of a link that parks. */
    public static final int PARK = -2;

    /** The labels from here down are those of arcs that are walked. */
    private static final int FIRST_WALK = -3;

    private final Map<Integer, List<Integer>> nodesOfPlace = new TreeMap<>();
    private final IntArrayList junctions;
    private final List<Graph> graphs;

    public StopoverGraph(Network network, Program program, FleetReach territory, LoopPlanner walks) {
        DrivingGraph driving = territory.driving();
        junctions = new IntArrayList(driving.junctions());
        Map<Integer, List<Integer>> arrivals = new TreeMap<>();
        for (WalkingLoop loop : walks.loops()) {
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
                ? withFootways(program, territory, walks.footways(), arrivals)
                : withParking(territory, arrivals, (int) Horizon.ticks(mail.parking()));
    }

    private List<Graph> withParking(FleetReach territory, Map<Integer, List<Integer>> arrivals, int ticks) {
        List<Graph.GraphBuilder> builders =
                territory.graphs().stream().map(Graph::toBuilder).toList();
        arrivals.forEach((place, nodes) -> nodes.forEach(arrival -> {
            int parked = junctions.size();
            junctions.add((int) place);
            nodesOfPlace.computeIfAbsent(place, unused -> new ArrayList<>()).add(parked);
            for (Graph.GraphBuilder links : builders) {
                links.link(arrival, parked, ticks, PARK);
                links.link(parked, arrival, 0, DrivingGraph.TURN);
            }
        }));
        return builders.stream().map(links -> links.build(junctions.size())).toList();
    }

    private List<Graph> withFootways(
            Program program, FleetReach territory, Graph footways, Map<Integer, List<Integer>> arrivals) {
        int homeward = junctions.size();
        int onFoot = 2 * homeward;
        junctions.addAll(junctions.clone());
        IntStream.range(0, footways.nodeCount()).forEach(junctions::add);
        arrivals.keySet().forEach(place -> nodesOfPlace.put(place, List.of(onFoot + place)));
        return territory.graphs().stream()
                .map(streets -> {
                    Graph.GraphBuilder links = streets.toBuilder();
                    for (int link = 0; link < streets.linkCount(); link++) {
                        links.link(
                                homeward + streets.tail(link),
                                homeward + streets.head(link),
                                streets.cost(link),
                                streets.label(link));
                    }
                    for (int link = 0; link < footways.linkCount(); link++) {
                        links.link(
                                onFoot + footways.tail(link),
                                onFoot + footways.head(link),
                                footways.cost(link),
                                FIRST_WALK - footways.label(link));
                    }
                    arrivals.forEach((place, nodes) -> nodes.forEach(arrival -> {
                        links.link(arrival, onFoot + place, 0, DrivingGraph.TURN);
                        links.link(onFoot + place, homeward + arrival, 0, DrivingGraph.TURN);
                    }));
                    program.sites().stream()
                            .map(territory.driving()::home)
                            .forEach(home -> links.link(homeward + home, home, 0, DrivingGraph.TURN));
                    return links.build(junctions.size());
                })
                .toList();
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

    /** The arc of a link between relay boxes; null for any other label. */
    public static @Nullable Arc walked(int label) {
        return label <= FIRST_WALK ? Arc.ofIndex(FIRST_WALK - label) : null;
    }
}
