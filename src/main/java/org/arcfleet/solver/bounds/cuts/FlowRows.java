package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Visit;

/**
 * The rows that bring turns and one-ways into a {@link CutProgram}: each task is served in one of its ways, each node of the roads is
 * left as often as it is reached, and a street's deadheads are the drives along its links. Where every street and task is the same both
 * ways, and turns are free, those say nothing and are left out.
 *
 * <p>The price of a node's row is its potential. A task then takes at least its time less its rise in potential. What a link takes
 * beyond its rise is left for the cuts to charge.
 */
final class FlowRows {
    private static final int NO_STREET = -1;

    /** A variable that costs less than this share of a mean street is paced as if it cost that. */
    private static final double LEAST_COST_SHARE = 0.1;

    /** The variables of a flow are paced as if they cost this many mean streets. Potentials then spread quickly. */
    private static final double FLOW_COST_SHARE = 2;

    /** First the streets, then the links, and then the visits. */
    final PricedColumns columns;

    private final InstanceArrays tables;
    private final CutNetwork network;

    /** A link's label is its street. Sites are joined at no cost, since the time there is counted apart. */
    private final Graph links;

    private final double[] potential;
    private final List<int[]> rowsOfNodes;
    private final List<int[]> rowsOfStreets;
    private final List<int[]> rowsOfTasks = new ArrayList<>();

    FlowRows(InstanceArrays tables, CutNetwork network) {
        this.tables = tables;
        this.network = network;
        boolean symmetric = isSymmetric(tables, network);
        links = symmetric
                ? new Graph.GraphBuilder()
                        .build(tables.instance().roads().graph().nodeCount())
                : linksWithSites();
        potential = new double[links.nodeCount()];
        int firstVisit = network.streetCount + links.linkCount();
        columns = new PricedColumns(firstVisit + (symmetric ? 0 : tables.firstReload()));
        double mean = Math.max(
                1, Arrays.stream(network.cost, 0, network.streetCount).average().orElse(0));
        List<IntArrayList> byNode = Stream.generate(IntArrayList::new)
                .limit(symmetric ? 0 : links.nodeCount())
                .toList();
        List<IntArrayList> byStreet =
                Stream.generate(IntArrayList::new).limit(network.streetCount).toList();
        for (int street = 0; street < network.streetCount; street++) {
            columns.define(
                    street,
                    Math.max((symmetric ? LEAST_COST_SHARE : FLOW_COST_SHARE) * mean, network.cost[street]),
                    network.cost[street]);
            byStreet.get(street).add(2 * street + PricedColumns.NEGATIVE);
        }
        for (int link = 0; link < links.linkCount(); link++) {
            int column = network.streetCount + link;
            int street = links.label(link);
            columns.define(
                    column,
                    FLOW_COST_SHARE * mean,
                    links.cost(link) - (street == NO_STREET ? 0 : network.cost[street]));
            enter(byNode, column, links.tail(link), links.head(link));
            if (street != NO_STREET) {
                byStreet.get(street).add(2 * column);
            }
        }
        for (int task = 0; !symmetric && task < tables.taskCount(); task++) {
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                columns.define(firstVisit + visit, FLOW_COST_SHARE * mean, tables.time(visit) - tables.leastTime(task));
                enter(byNode, firstVisit + visit, tables.entry(visit), tables.exit(visit));
            }
            rowsOfTasks.add(IntStream.range(tables.firstVisit(task), tables.firstVisit(task + 1))
                    .map(visit -> 2 * (firstVisit + visit))
                    .toArray());
        }
        rowsOfNodes = byNode.stream().map(IntArrayList::toIntArray).toList();
        rowsOfStreets = byStreet.stream()
                .filter(row -> row.size() > 1)
                .map(IntArrayList::toIntArray)
                .toList();
    }

    private static boolean isSymmetric(InstanceArrays tables, CutNetwork network) {
        Graph graph = tables.instance().roads().graph();
        LongSet cheapest = new LongOpenHashSet();
        RoadGraphs roads = tables.instance().roads();
        for (int link = 0; link < graph.linkCount(); link++) {
            int from = roads.junction(graph.tail(link));
            int to = roads.junction(graph.head(link));
            if (from != to && graph.cost(link) == network.cost[network.between(from, to)]) {
                cheapest.add(2L * network.between(from, to) + (from < to ? 0 : 1));
            }
        }
        return graph.nodeCount() == network.junctionCount
                && cheapest.size() == 2 * network.streetCount
                && IntStream.range(0, tables.firstReload())
                        .allMatch(visit -> tables.opposite(visit) != InstanceArrays.NONE
                                && tables.time(visit) == tables.leastTime(tables.taskOf(visit)));
    }

    private Graph linksWithSites() {
        Instance instance = tables.instance();
        RoadGraphs roads = instance.roads();
        Graph graph = roads.graph();
        var all = new Graph.GraphBuilder();
        for (int link = 0; link < graph.linkCount(); link++) {
            int from = roads.junction(graph.tail(link));
            int to = roads.junction(graph.head(link));
            all.link(
                    graph.tail(link),
                    graph.head(link),
                    graph.cost(link),
                    from == to ? NO_STREET : network.between(from, to));
        }
        int home = graph.nodeCount();
        instance.vehicles().stream()
                .mapToInt(SolverVehicle::start)
                .distinct()
                .forEach(start -> all.link(home, start, 0, NO_STREET));
        instance.vehicles().stream()
                .flatMap(vehicle -> vehicle.ends().stream())
                .mapToInt(Visit::from)
                .distinct()
                .forEach(end -> all.link(end, home, 0, NO_STREET));
        instance.reloads().forEach(reload -> all.link(reload.from(), reload.to(), 0, NO_STREET));
        return all.build(home + 1);
    }

    private static void enter(List<IntArrayList> byNode, int column, int from, int to) {
        if (from != to) {
            byNode.get(from).add(2 * column + PricedColumns.NEGATIVE);
            byNode.get(to).add(2 * column);
        }
    }

    void settle() {
        for (int[] row : rowsOfStreets) {
            columns.settle(row, PricedColumns.NEGATIVE, 0, Double.NEGATIVE_INFINITY);
        }
        for (int[] row : rowsOfTasks) {
            columns.settle(row, 0, 1, Double.NEGATIVE_INFINITY);
        }
        for (int node = 0; node < rowsOfNodes.size(); node++) {
            potential[node] +=
                    columns.settle(rowsOfNodes.get(node), PricedColumns.NEGATIVE, 0, Double.NEGATIVE_INFINITY);
        }
    }

    /** Gives what the tasks take at least, and fills in what each street's deadhead takes at least beyond that. */
    double prove(double[] room) {
        double[] level = lowered();
        Arrays.setAll(room, street -> Double.POSITIVE_INFINITY);
        for (int link = 0; link < links.linkCount(); link++) {
            int street = links.label(link);
            if (street != NO_STREET) {
                room[street] = Math.min(
                        room[street],
                        Math.max(0, links.cost(link) - level[links.head(link)] + level[links.tail(link)]));
            }
        }
        Arrays.setAll(room, street -> Double.isFinite(room[street]) ? room[street] : network.cost[street]);
        double[] tolls = new double[tables.taskCount()];
        Arrays.fill(tolls, Double.POSITIVE_INFINITY);
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            int task = tables.taskOf(visit);
            tolls[task] =
                    Math.min(tolls[task], tables.time(visit) - level[tables.exit(visit)] + level[tables.entry(visit)]);
        }
        return Arrays.stream(tolls).sum();
    }

    /** The potentials, lowered until no link rises by more than it takes. */
    private double[] lowered() {
        double[] level = potential.clone();
        var waiting = new IntArrayFIFOQueue();
        var isWaiting = new BitSet();
        IntStream.range(0, level.length).forEach(waiting::enqueue);
        isWaiting.set(0, level.length);
        while (!waiting.isEmpty()) {
            int node = waiting.dequeueInt();
            isWaiting.clear(node);
            for (int link = links.firstLink(node); link < links.firstLink(node + 1); link++) {
                int head = links.head(link);
                if (level[head] > level[node] + links.cost(link)) {
                    level[head] = level[node] + links.cost(link);
                    if (!isWaiting.get(head)) {
                        isWaiting.set(head);
                        waiting.enqueue(head);
                    }
                }
            }
        }
        return level;
    }
}
