package org.arcfleet.solver.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.arcfleet.solver.graph.Distances;
import org.arcfleet.solver.graph.Graph;

/** How long it takes to get from the end of one visit to the start of another, at the usual speed. */
public final class Deadheads {
    private final Tables tables;
    private final Distances anyVehicle;
    private final Distances[] byVehicle;
    private final Distances[] alwaysOpenByVehicle;
    private final List<Graph> alwaysOpenGraphs;

    public Deadheads(Tables tables) {
        this.tables = tables;
        Instance instance = tables.instance();
        Roads roads = instance.roads();
        Set<Integer> sites = new HashSet<>();
        for (int visit = tables.firstReload(); visit < tables.visitCount(); visit++) {
            sites.add(tables.entry(visit));
            sites.add(tables.exit(visit));
        }
        sites.remove(Visit.ANYWHERE);
        List<Distances> all = prepare(roads.graphs(), sites);
        boolean steady = roads.linkHours().isEmpty();
        alwaysOpenGraphs = steady
                ? roads.graphs()
                : roads.graphs().stream()
                        .map(graph -> graph.without(roads.linkHours()::containsKey))
                        .toList();
        anyVehicle = all.get(0);
        byVehicle = forVehicles(instance, all);
        alwaysOpenByVehicle = steady ? byVehicle : forVehicles(instance, prepare(alwaysOpenGraphs, sites));
    }

    private static List<Distances> prepare(List<Graph> graphs, Set<Integer> sites) {
        return graphs.stream().map(graph -> Distances.of(graph, sites)).toList();
    }

    private static Distances[] forVehicles(Instance instance, List<Distances> byGraph) {
        return instance.vehicles().stream()
                .map(vehicle -> byGraph.get(vehicle.graph()))
                .toArray(Distances[]::new);
    }

    /** For a vehicle that may use every link; {@link Distances#NO_PATH} if there is no way. */
    public int between(int fromVisit, int toVisit) {
        return lookUp(anyVehicle, fromVisit, toVisit);
    }

    /** For this vehicle, as if every link were open; {@link Distances#NO_PATH} if there is no way. */
    public int between(int vehicle, int fromVisit, int toVisit) {
        return lookUp(byVehicle[vehicle], fromVisit, toVisit);
    }

    /** Between two nodes for this vehicle, keeping off every link that closes at some time. */
    public int avoidingClosures(int vehicle, int fromNode, int toNode) {
        return alwaysOpenByVehicle[vehicle].between(fromNode, toNode);
    }

    /** One of the instance's graphs, without the links that close at some time. */
    public Graph alwaysOpenGraph(int graph) {
        return alwaysOpenGraphs.get(graph);
    }

    private int lookUp(Distances distances, int fromVisit, int toVisit) {
        int target = tables.entry(toVisit);
        return target == Visit.ANYWHERE ? 0 : distances.between(tables.exit(fromVisit), target);
    }
}
