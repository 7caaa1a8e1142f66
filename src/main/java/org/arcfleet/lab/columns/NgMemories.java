package org.arcfleet.lab.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Which repeats a route may not make (the ng-routes of Baldacci, Mingozzi and Roberti).
 *
 * <p>Each task has a few neighbours. A route remembers a task that it has served for as long as it goes on among tasks
 * that have it as a neighbour, and does not serve what it remembers. A memory is a bit for each neighbour of the last task.
 */
final class NgMemories {
    private static final int FIRST_NEIGHBOURS = 8;
    private static final int MOST_NEIGHBOURS = 24;

    private final NodeRouting routing;
    private final int[][] neighbours;
    private final int[] count;

    /** By task and other task: the other's bit in the task's memories, or 0. */
    private final int[][] bit;

    NgMemories(NodeRouting routing) {
        this.routing = routing;
        int tasks = routing.taskCount();
        neighbours = new int[tasks + 1][MOST_NEIGHBOURS];
        count = new int[tasks + 1];
        bit = new int[tasks + 1][tasks + 1];
        long[][] apart = roundTrips();
        for (int task = 0; task < tasks; task++) {
            long[] from = apart[task];
            from[task] = -1;
            int centre = task;
            IntStream.range(0, tasks)
                    .boxed()
                    .sorted(Comparator.comparingLong(other -> from[other]))
                    .limit(FIRST_NEIGHBOURS)
                    .forEachOrdered(other -> add(centre, other));
        }
    }

    /** The cheapest way to serve two tasks in a circle, which is what tempts a route to repeat them. */
    private long[][] roundTrips() {
        long[][] apart = new long[routing.taskCount()][routing.taskCount()];
        Arrays.stream(apart).forEach(row -> Arrays.fill(row, Long.MAX_VALUE));
        for (int one = 1; one < routing.size(); one++) {
            for (int other = 1; other < routing.size(); other++) {
                long[] row = apart[routing.task(one)];
                row[routing.task(other)] = Math.min(
                        row[routing.task(other)], (long) routing.deadhead(one, other) + routing.deadhead(other, one));
            }
        }
        return apart;
    }

    private void add(int task, int other) {
        if (bit[task][other] == 0) {
            bit[task][other] = 1 << count[task];
            neighbours[task][count[task]++] = other;
        }
    }

    /** Whether a route with this memory at one task may not go on to the next. */
    boolean bars(int task, int memory, int next) {
        return (memory & bit[task][next]) != 0;
    }

    /** What is left of a memory at the next task, before that task itself joins it. */
    int carried(int task, int memory, int next) {
        int left = 0;
        for (int bits = memory; bits != 0; bits &= bits - 1) {
            left |= bit[next][neighbours[task][Integer.numberOfTrailingZeros(bits)]];
        }
        return left;
    }

    int after(int task, int memory, int next) {
        return carried(task, memory, next) | bit[next][next];
    }

    boolean allows(RouteColumn route) {
        int task = routing.task(NodeRouting.DEPOT);
        int memory = 0;
        for (int node : route.nodes()) {
            if (bars(task, memory, routing.task(node))) {
                return false;
            }
            memory = after(task, memory, routing.task(node));
            task = routing.task(node);
        }
        return true;
    }

    /** Adds the neighbours that rule out the route's shortest circle for which there is room. False if there is none. */
    boolean forbid(RouteColumn route) {
        int[] tasks = Arrays.stream(route.nodes()).map(routing::task).toArray();
        for (int length = 2; length < tasks.length; length++) {
            for (int first = 0; first + length < tasks.length; first++) {
                int repeated = tasks[first];
                if (tasks[first + length] == repeated
                        && Arrays.stream(tasks, first + 1, first + length)
                                .allMatch(task -> bit[task][repeated] != 0 || count[task] < MOST_NEIGHBOURS)) {
                    Arrays.stream(tasks, first + 1, first + length).forEach(task -> add(task, repeated));
                    return true;
                }
            }
        }
        return false;
    }
}
