package org.arcfleet.solver.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.DistanceMatrix;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.LocalityOrder;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.graph.SearchedDistances;
import org.jspecify.annotations.Nullable;

/**
 * How long it takes to get from the end of one visit to the start of another, at the usual speed.
 *
 * <p>The search spends most of its time here, waiting for memory. So the distances are kept under numbers of their own: first
 * the nodes where tasks end, then those where they begin, each in the order of their locality.
 */
public final class DeadheadTimes {
    private static final int EXIT = 0;
    private static final int ENTRY = 1;
    private static final int OTHER = 2;

    private final Instance instance;
    private final int[] numberOf;
    private final int[] exit;
    private final int[] entry;
    private final Distances anyVehicle;
    private final Distances[] byVehicle;
    private final Distances[] alwaysOpenByVehicle;
    private final boolean oneGraph;
    private final boolean onDemand;
    private final IdentityHashMap<Graph, PathSearch> pathSearches = new IdentityHashMap<>();
    private final List<Graph> alwaysOpenGraphs;

    /** Prepared for a search, which may ask anything, from any thread. */
    public DeadheadTimes(InstanceArrays tables, JunctionGraph junctions) {
        this(tables, numbering(tables, LocalityOrder.positions(junctions.undirected())), false);
    }

    /** With nothing prepared, for one thread that asks little. */
    public static DeadheadTimes onDemand(InstanceArrays tables) {
        return new DeadheadTimes(
                tables,
                IntStream.range(0, tables.instance().roads().graph().nodeCount())
                        .toArray(),
                true);
    }

    private DeadheadTimes(InstanceArrays tables, int[] numberOf, boolean onDemand) {
        this.numberOf = numberOf;
        this.onDemand = onDemand;
        instance = tables.instance();
        RoadGraphs roads = instance.roads();
        exit = numbers(tables, tables::exit);
        entry = numbers(tables, tables::entry);
        List<Distances> all = prepare(roads.graphs(), tables.firstReload());
        boolean steady = roads.linkHours().isEmpty();
        alwaysOpenGraphs = steady
                ? roads.graphs()
                : roads.graphs().stream()
                        .map(graph -> graph.without(roads.linkHours()::containsKey))
                        .toList();
        oneGraph = all.size() == 1;
        anyVehicle = all.get(0);
        byVehicle = forVehicles(instance, all);
        alwaysOpenByVehicle =
                steady ? byVehicle : forVehicles(instance, prepare(alwaysOpenGraphs, tables.firstReload()));
    }

    private static int[] numbering(InstanceArrays tables, int[] locality) {
        RoadGraphs roads = tables.instance().roads();
        int[] role = new int[roads.graph().nodeCount()];
        Arrays.fill(role, OTHER);
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            role[tables.entry(visit)] = Math.min(role[tables.entry(visit)], ENTRY);
            role[tables.exit(visit)] = EXIT;
        }
        int[] key = new int[role.length];
        Arrays.setAll(key, node -> role[node] * locality.length + locality[roads.junction(node)]);
        int[] nodes = IntStream.range(0, role.length).toArray();
        IntArrays.radixSortIndirect(nodes, key, true);
        int[] numberOf = new int[nodes.length];
        for (int number = 0; number < nodes.length; number++) {
            numberOf[nodes[number]] = number;
        }
        return numberOf;
    }

    private int[] numbers(InstanceArrays tables, IntUnaryOperator nodeOfVisit) {
        return IntStream.range(0, tables.visitCount())
                .map(nodeOfVisit)
                .map(node -> node == Visit.ANYWHERE ? node : numberOf[node])
                .toArray();
    }

    private List<Distances> prepare(List<Graph> graphs, int taskVisits) {
        Set<Integer> sites = new HashSet<>();
        for (int visit = taskVisits; visit < entry.length; visit++) {
            sites.add(entry[visit]);
            sites.add(exit[visit]);
        }
        sites.remove(Visit.ANYWHERE);
        int busyNodes = 1 + Arrays.stream(exit, 0, taskVisits).max().orElse(0);
        return graphs.stream()
                .map(graph -> onDemand
                        ? new SearchedDistances(graph, sites)
                        : Distances.of(graph.renumbered(numberOf), sites, busyNodes))
                .toList();
    }

    private static Distances[] forVehicles(Instance instance, List<Distances> byGraph) {
        return instance.vehicles().stream()
                .map(vehicle -> byGraph.get(vehicle.graph()))
                .toArray(Distances[]::new);
    }

    public boolean areOnDemand() {
        return onDemand;
    }

    /** Tells distances that are found on demand that these visits are about to be tried in many places. */
    public void focusOn(int firstVisit, int end) {
        Set<Integer> exits = Arrays.stream(exit, firstVisit, end).boxed().collect(Collectors.toSet());
        Set<Integer> entries = Arrays.stream(entry, firstVisit, end).boxed().collect(Collectors.toSet());
        Stream.concat(Stream.of(anyVehicle), Arrays.stream(byVehicle)).forEach(distances -> {
            if (distances instanceof SearchedDistances searched) {
                searched.focus(exits, entries);
            }
        });
    }

    /** See {@link Distances#warm}. */
    public int warm(int fromVisit) {
        return anyVehicle.warm(exit[fromVisit]);
    }

    /** The table behind {@link #between(int, int)}, if the roads are few and every route ends at a node. */
    public @Nullable DistanceMatrix matrix() {
        return anyVehicle instanceof DistanceMatrix matrix
                        && Arrays.stream(entry).noneMatch(node -> node == Visit.ANYWHERE)
                ? matrix
                : null;
    }

    /** The number in the {@link #matrix} of the node where a visit begins. */
    public int entry(int visit) {
        return entry[visit];
    }

    public int exit(int visit) {
        return exit[visit];
    }

    /** For a vehicle that may use every link; {@link Distances#NO_PATH} if there is no way. */
    public int between(int fromVisit, int toVisit) {
        return lookUp(anyVehicle, fromVisit, toVisit);
    }

    /** For this vehicle, as if every link were open; {@link Distances#NO_PATH} if there is no way. */
    public int between(int vehicle, int fromVisit, int toVisit) {
        return lookUp(oneGraph ? anyVehicle : byVehicle[vehicle], fromVisit, toVisit);
    }

    /** From where a task's visit begins to where it ends, without serving, for a vehicle that may use every link. */
    public int past(int visit) {
        return anyVehicle.between(entry[visit], exit[visit]);
    }

    /** Between two nodes for this vehicle, keeping off every link that closes at some time. */
    public int avoidingClosures(int vehicle, int fromNode, int toNode) {
        return alwaysOpenByVehicle[vehicle].between(numberOf[fromNode], numberOf[toNode]);
    }

    /** The links of the vehicle's quickest path between two nodes when all links are open. There must be one. */
    public int[] path(int vehicle, int fromNode, int toNode) {
        return path(vehicle, byVehicle[vehicle], fromNode, toNode, false);
    }

    /** As {@link #path}, keeping off every link that closes at some time. */
    public int[] pathAvoidingClosures(int vehicle, int fromNode, int toNode) {
        return path(vehicle, alwaysOpenByVehicle[vehicle], fromNode, toNode, true);
    }

    /** Follows the links that lose no time, and steps back only out of a circle of free links. */
    private int[] path(int vehicle, Distances distances, int from, int to, boolean avoidsClosures) {
        RoadGraphs roads = instance.roads();
        Graph graph = roads.graphs().get(instance.vehicles().get(vehicle).graph());
        if (onDemand) {
            Graph searched = avoidsClosures
                    ? alwaysOpenGraphs.get(instance.vehicles().get(vehicle).graph())
                    : graph;
            int[] found =
                    pathSearches.computeIfAbsent(searched, PathSearch::new).path(from, to);
            return Arrays.stream(found)
                    .map(link -> graph.twinOf(searched, link))
                    .toArray();
        }
        var links = new IntArrayList();
        var seen = IntOpenHashSet.of(from);
        int left = distances.between(numberOf[from], numberOf[to]);
        int node = from;
        int link = graph.firstLink(node);
        while (node != to) {
            if (link == graph.firstLink(node + 1)) {
                link = links.popInt();
                left += graph.cost(link);
                node = graph.tail(link++);
            } else if (graph.cost(link) <= left
                    && (graph.head(link) == to
                            || graph.firstLink(graph.head(link)) < graph.firstLink(graph.head(link) + 1))
                    && !(avoidsClosures && roads.linkHours().containsKey(graph.label(link)))
                    && graph.cost(link) + distances.between(numberOf[graph.head(link)], numberOf[to]) == left
                    && seen.add(graph.head(link))) {
                links.push(link);
                left -= graph.cost(link);
                node = graph.head(link);
                link = graph.firstLink(node);
            } else {
                link++;
            }
        }
        return links.toIntArray();
    }

    private int lookUp(Distances distances, int fromVisit, int toVisit) {
        int target = entry[toVisit];
        return target == Visit.ANYWHERE ? 0 : distances.between(exit[fromVisit], target);
    }
}
