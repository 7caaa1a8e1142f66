package org.arcfleet.solver.model;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;

/**
 * Where vehicles can drive, and how long it takes.
 *
 * @param graphs over the same nodes: the first has every link, and the others what some vehicles may use
 * @param junctionOf the place of each node, numbered from 0 and below the node count. Where turns matter, one junction
 *     has a node for each way in and out.
 * @param linkHours by link label, for the few links that are not always open or are slow at times
 * @param slowLinks by link label, for those that are slow at times
 */
public record RoadGraphs(
        List<Graph> graphs,
        IntUnaryOperator junctionOf,
        Map<Integer, TimeWindows> linkHours,
        Map<Integer, SlowHours> slowLinks,
        TrafficProfile traffic) {

    /** Roads whose nodes are junctions, the same for all vehicles and at all times. */
    public static RoadGraphs of(Graph graph) {
        return new RoadGraphs(List.of(graph), IntUnaryOperator.identity(), Map.of(), Map.of(), TrafficProfile.STEADY);
    }

    public Graph graph() {
        return graphs.get(0);
    }

    /** One more than the highest number of a junction. */
    public int junctionCount() {
        return 1 + IntStream.range(0, graph().nodeCount()).map(junctionOf).max().orElse(0);
    }

    public int junction(int node) {
        return junctionOf.applyAsInt(node);
    }

    public RoadGraphs withHours(Map<Integer, TimeWindows> otherLinkHours, TrafficProfile otherTraffic) {
        return new RoadGraphs(graphs, junctionOf, otherLinkHours, slowLinks, otherTraffic);
    }

    public SlowHours slowHoursOf(int label) {
        return slowLinks.getOrDefault(label, SlowHours.NONE);
    }
}
