package org.arcfleet.solver.rounds;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the tasks of one loop have in common.
 *
 * @param width how many vehicles drive it together. All tandems of one cycle have as many as the widest of their streets takes.
 * @param cycle {@link TaskRhythm#NO_CYCLE} for a tandem that drives it once
 */
record LoopKind(int width, long cycle, int product) {
    /** The order in which loops get their vehicles. */
    static final Comparator<LoopKind> HARDEST_FIRST = Comparator.comparing((LoopKind kind) -> !kind.repeats())
            .thenComparingInt(kind -> -kind.width)
            .thenComparingLong(LoopKind::cycle)
            .thenComparingInt(LoopKind::product);

    /** By loop task. */
    static Map<Integer, LoopKind> ofTasks(RoundsProblem problem) {
        Map<Long, Integer> widest = new HashMap<>();
        problem.loopTasks()
                .forEach(task -> widest.merge(
                        problem.rhythms().get(task).cycle(),
                        problem.lanesOf(task).size(),
                        Math::max));
        Map<Integer, LoopKind> kinds = new TreeMap<>();
        problem.loopTasks().forEach(task -> {
            TaskRhythm rhythm = problem.rhythms().get(task);
            int width = rhythm.lanes().isEmpty() ? 1 : widest.getOrDefault(rhythm.cycle(), 1);
            kinds.put(
                    task, new LoopKind(width, rhythm.cycle(), problem.task(task).product()));
        });
        return kinds;
    }

    static List<LoopKind> among(Map<Integer, LoopKind> kindOfTask) {
        return kindOfTask.values().stream().distinct().sorted(HARDEST_FIRST).toList();
    }

    boolean repeats() {
        return cycle != TaskRhythm.NO_CYCLE;
    }

    /** Whether such a loop may serve a task of that kind. It may serve one more often than need be, and in a larger team. */
    boolean takes(LoopKind task) {
        return product == task.product && width >= task.width && cycle <= task.cycle && repeats() == task.repeats();
    }
}
