package org.arcfleet.solver.model;

import java.util.List;
import java.util.Objects;

/**
 * An instance in which each job is done by one of several patterns of tasks, such as visits on Monday and Thursday or on Tuesday and
 * Friday. A task's vehicles are those of its day. The tasks of the patterns that are not chosen stay unserved.
 *
 * @param patterns for each job, its patterns, each as its tasks. A task belongs to one job, and may be in several of its patterns.
 */
public record PeriodicInstance(Instance instance, List<List<int[]>> patterns) {
    /** Those of the task's day. */
    public int[] vehiclesOf(int task) {
        return Objects.requireNonNull(instance.tasks().get(task).vehicles()).stream()
                .toArray();
    }
}
