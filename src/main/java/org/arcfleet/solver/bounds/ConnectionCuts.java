package org.arcfleet.solver.bounds;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * What it costs to join a flow's separate cycles to the routes (dual ascent on connectivity cuts, after Wong).
 *
 * <p>A link's slack is what it costs beyond the rise in potential along it, which the flow's bound has not counted. Some route
 * must come to a cycle from a start, and so spends at least the least slack of such a path. That is added to the toll of one
 * of the cycle's tasks, and taken off the slack of the links around it, so that no other cycle counts it again. The same is
 * then done for the way from the cycle to home.
 */
final class ConnectionCuts {
    private final InstanceArrays tables;
    private final PhaseGraph phases;
    private final DisjointSets cycles;

    /** The flow's links without those to the starts, and every visit. A link's label is its place in {@link #slack}. */
    private final Graph onward;

    private final int[] slack;

    ConnectionCuts(InstanceArrays tables, PhaseGraph phases, TaskFlow flow) {
        this.tables = tables;
        this.phases = phases;
        Graph graph = flow.graph();
        cycles = new DisjointSets(graph.nodeCount());
        slack = new int[graph.linkCount() + 1];
        var links = new Graph.GraphBuilder();
        for (int link = 0; link < graph.linkCount(); link++) {
            int tail = graph.tail(link);
            int head = graph.head(link);
            if (flow.uses(link)) {
                cycles.merge(tail, head);
            }
            if (graph.label(link) == TaskFlow.ANY_NUMBER) {
                links.link(tail, head, 0, link);
                slack[link] = (int)
                        Math.min(Distances.NO_PATH, graph.cost(link) + flow.potential(tail) - flow.potential(head));
            }
        }
        for (int visit = 0; visit < tables.firstReload(); visit++) {
            int offset = phases.offsetOfTask(tables.taskOf(visit));
            links.link(offset + tables.entry(visit), offset + tables.exit(visit), 0, graph.linkCount());
            cycles.merge(offset + tables.entry(visit), offset + tables.exit(visit));
        }
        onward = links.build(graph.nodeCount());
    }

    /** Adds to the tolls of some of these tasks. Each step leaves them true, so the work may be given up at any time. */
    void raise(double[] tolls, BitSet tasks, BooleanSupplier givenUp) {
        var seen = new BitSet();
        var firsts = new IntArrayList();
        tasks.stream().forEach(task -> {
            if (!seen.get(cycleOf(task))) {
                seen.set(cycleOf(task));
                firsts.add(task);
            }
        });
        List<Integer> largestFirst = firsts.intStream()
                .boxed()
                .sorted(Comparator.comparingInt(task -> -cycles.sizeOf(cycleOf(task))))
                .toList();
        IntStream starts = tables.instance().vehicles().stream().mapToInt(vehicle -> vehicle.start());
        join(onward.reversed(), tables::entry, starts, largestFirst, tolls, givenUp);
        join(onward, tables::exit, IntStream.of(phases.home()), largestFirst, tolls, givenUp);
    }

    private int cycleOf(int task) {
        return cycles.find(phases.offsetOfTask(task) + tables.entry(tables.firstVisit(task)));
    }

    /** A search may end at a cycle that has been joined, since no slack is left between that and the goal. */
    private void join(
            Graph graph,
            IntUnaryOperator nodeOfVisit,
            IntStream goals,
            List<Integer> tasks,
            double[] tolls,
            BooleanSupplier givenUp) {
        var joined = new BitSet();
        goals.forEach(goal -> joined.set(cycles.find(goal)));
        var search = new PathSearch(graph);
        var inside = new IntArrayList();
        for (int task : tasks) {
            if (givenUp.getAsBoolean()) {
                return;
            }
            search.reset();
            inside.clear();
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                search.addSource(phases.offsetOfTask(task) + nodeOfVisit.applyAsInt(visit));
            }
            IntUnaryOperator slackOf = link -> slack[graph.label(link)];
            int node = search.next(slackOf);
            for (; node != PathSearch.DONE && !joined.get(cycles.find(node)); node = search.next(slackOf)) {
                inside.add(node);
            }
            if (node != PathSearch.DONE) {
                int width = search.distanceTo(node);
                tolls[task] += width;
                inside.forEach(from -> spend(graph, search, from, width));
            }
            joined.set(cycleOf(task));
        }
    }

    private void spend(Graph graph, PathSearch search, int from, int width) {
        for (int link = graph.firstLink(from); link < graph.firstLink(from + 1); link++) {
            int crossed = Math.min(width, search.distanceTo(graph.head(link))) - search.distanceTo(from);
            slack[graph.label(link)] -= Math.max(0, crossed);
        }
    }
}
