package org.arcfleet.solver.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.jspecify.annotations.Nullable;

/** One kind of {@link NeighbourLists}. Each list is found when it is first asked for, and is the same whoever asks. */
final class NearestTasks {
    /** A stage's tasks can be few and far between. Past this many nodes, they are no longer neighbours. */
    private static final int MAX_NODES = 3000;

    private final InstanceArrays tables;
    private final Supplier<Graph> graph;
    private final IntUnaryOperator sourceOf;
    private final IntUnaryOperator targetOf;
    private final int count;
    private final AtomicReferenceArray<int @Nullable []> lists;
    private @Nullable ListFinder finder;
    private int missing;

    /** Distances count from the source of one task's visit to the target of another's. */
    NearestTasks(
            InstanceArrays tables,
            Supplier<Graph> graph,
            IntUnaryOperator sourceOf,
            IntUnaryOperator targetOf,
            int count) {
        this.tables = tables;
        this.graph = graph;
        this.sourceOf = sourceOf;
        this.targetOf = targetOf;
        this.count = count;
        missing = tables.taskCount();
        lists = new AtomicReferenceArray<>(missing);
    }

    int[] of(int task) {
        int[] list = lists.getAcquire(task);
        return list != null ? list : find(task);
    }

    void findAll() {
        for (int task = 0; task < lists.length(); task++) {
            of(task);
        }
    }

    private synchronized int[] find(int task) {
        int[] list = lists.getAcquire(task);
        if (list == null) {
            ListFinder own = finder == null ? new ListFinder(graph.get()) : finder;
            list = own.nearest(task);
            lists.setRelease(task, list);
            finder = --missing == 0 ? null : own;
        }
        return list;
    }

    private final class ListFinder {
        private final PathSearch search;
        private final int[] firstAtNode;
        private final int[] nextAtNode = new int[tables.firstReload()];
        private final int[] foundFor = new int[tables.taskCount()];
        private final IntArrayList found = new IntArrayList();

        ListFinder(Graph searched) {
            search = new PathSearch(searched);
            firstAtNode = new int[searched.nodeCount()];
            Arrays.fill(firstAtNode, InstanceArrays.NONE);
            Arrays.fill(foundFor, InstanceArrays.NONE);
            for (int visit = 0; visit < nextAtNode.length; visit++) {
                nextAtNode[visit] = firstAtNode[targetOf.applyAsInt(visit)];
                firstAtNode[targetOf.applyAsInt(visit)] = visit;
            }
        }

        int[] nearest(int task) {
            search.reset();
            found.clear();
            foundFor[task] = task;
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                search.addSource(sourceOf.applyAsInt(visit));
            }
            for (int nodes = 0; nodes < MAX_NODES && found.size() < count; nodes++) {
                int node = search.next();
                if (node == PathSearch.DONE) {
                    break;
                }
                for (int visit = firstAtNode[node]; visit != InstanceArrays.NONE; visit = nextAtNode[visit]) {
                    int other = tables.taskOf(visit);
                    if (foundFor[other] != task
                            && tables.stage(other) == tables.stage(task)
                            && tables.product(other) == tables.product(task)) {
                        foundFor[other] = task;
                        found.add(other);
                    }
                }
            }
            return Arrays.copyOf(found.elements(), Math.min(found.size(), count));
        }
    }
}
