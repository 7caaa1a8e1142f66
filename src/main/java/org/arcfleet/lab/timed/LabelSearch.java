package org.arcfleet.lab.timed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The exact method for small cases: a best-first search (A*) over where the vehicle is and what it has yet to serve. For
 * each such state only the earliest time counts.
 */
final class LabelSearch {
    static final int MOST_TASKS = Long.SIZE - 1 - TimedPaths.NODE_BITS;

    /** About 150 MB of labels. */
    private static final int MOST_LABELS = TimedPaths.NODE_MASK - 1_000_000;

    private static final int NONE = -1;

    private final TimedProblem problem;
    private final Graph graph;

    /** By deadline. A task's bit in a state is its index here. */
    private final int[] tasks;

    private final long[] bitOf;
    private final long[] comesAfter;
    private final long[] leastTime;
    private final long[] deadline;
    private final long toBeat;

    private final LongArrayList states = new LongArrayList();
    private final LongArrayList times = new LongArrayList();
    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList ways = new IntArrayList();
    private final Long2IntOpenHashMap labelOfState = new Long2IntOpenHashMap();
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    /** Looks only for tours that finish before this time. */
    LabelSearch(TimedProblem problem, long toBeat) {
        this.problem = problem;
        this.toBeat = toBeat;
        graph = problem.roads().ways(way -> true);
        tasks = problem.tasks();
        IntArrays.mergeSort(
                tasks,
                (one, other) -> problem.deadlines()
                        .get(one)
                        .compareTo(problem.deadlines().get(other)));
        leastTime = Arrays.stream(tasks).mapToLong(problem.roads()::leastCost).toArray();
        deadline = Arrays.stream(tasks).mapToLong(problem.deadlines()::get).toArray();
        bitOf = new long[problem.roads().linkCount()];
        comesAfter = new long[bitOf.length];
        for (int i = 0; i < tasks.length; i++) {
            bitOf[tasks[i]] = 1L << i;
            for (int later : tasks) {
                comesAfter[later] |=
                        problem.ranks().get(later) > problem.ranks().get(tasks[i]) ? 1L << i : 0;
            }
        }
        labelOfState.defaultReturnValue(NONE);
        label((1L << tasks.length) - 1, problem.start(), 0, NONE, NONE);
    }

    /** The best tour; null if none beats the given time, or if the time or the room for labels ran out. */
    @Nullable
    TimedTour run(Budget budget) {
        while (!queue.isEmpty() && states.size() < MOST_LABELS && !budget.isOverdue()) {
            int label = TimedPaths.NODE_MASK - (int) (queue.firstLong() & TimedPaths.NODE_MASK);
            long waiting = states.getLong(label) >> TimedPaths.NODE_BITS;
            int node = (int) (states.getLong(label) & TimedPaths.NODE_MASK);
            if (waiting == 0 && problem.mayEndAt(node)) {
                return tourTo(label);
            }
            queue.dequeueLong();
            if (labelOfState.get(states.getLong(label)) == label) {
                for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                    drive(label, waiting, graph.label(link));
                }
            }
        }
        return null;
    }

    /** No tour finishes sooner. */
    long bound() {
        return queue.isEmpty() ? toBeat : queue.firstLong() >> TimedPaths.NODE_BITS;
    }

    private void drive(int label, long waiting, int way) {
        int link = way / 2;
        long time = problem.arrival(way, times.getLong(label));
        long served = (waiting & comesAfter[link]) == 0 ? waiting & bitOf[link] : 0;
        if (served == 0 || time <= problem.deadlines().get(link)) {
            label(waiting ^ served, problem.roads().head(way), time, label, way);
        }
    }

    /** Among equals the newest label goes first, as it is nearest to the end. */
    private void label(long waiting, int node, long time, int parent, int way) {
        long finish = time;
        for (long left = waiting; left != 0; left &= left - 1) {
            finish += leastTime[Long.numberOfTrailingZeros(left)];
            if (finish > deadline[Long.numberOfTrailingZeros(left)]) {
                return;
            }
        }
        long state = waiting << TimedPaths.NODE_BITS | node;
        int known = labelOfState.get(state);
        if (finish < toBeat && (known == NONE || time < times.getLong(known))) {
            labelOfState.put(state, states.size());
            queue.enqueue(finish << TimedPaths.NODE_BITS | (TimedPaths.NODE_MASK - states.size()));
            states.add(state);
            times.add(time);
            parents.add(parent);
            ways.add(way);
        }
    }

    private TimedTour tourTo(int last) {
        var walk = new IntArrayList();
        for (int label = last; parents.getInt(label) != NONE; label = parents.getInt(label)) {
            walk.add(ways.getInt(label));
        }
        return TimedTour.along(problem, IntArrays.reverse(walk.toIntArray()));
    }
}
