package org.arcfleet.solver.bounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.PriorityTargets;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that know the priorities: on the time of routes that keep to stages or to targets, and on when each priority is done.
 *
 * <p>They are prepared for the tasks and times of some good solution, while the search goes on, and are true for any other.
 * Whatever there is no time for is left out.
 */
public final class PriorityBounds {
    /** A flow on more links than this for each second would be given up before it proves anything. */
    private static final double LINKS_PER_SECOND = 200_000;

    /** More would take more memory than the search does. */
    private static final long MAX_LINKS = 4_000_000;

    /** By then the bound for targets rises by less than one part in 5,000 an epoch. */
    private static final int MAX_EPOCHS = 16;

    private final InstanceArrays tables;
    private final TripCounts trips;
    private final Budget budget;

    /** By priority, tolls for routes that are cut off after their last task of that priority or a higher one. */
    private final List<List<TaskTolls>> untilDone = new ArrayList<>();

    private @Nullable TaskTolls inStages;
    private @Nullable TargetBound onTarget;

    /** What a solution has reached: the tasks that it serves, its targets, and by priority when it is done. */
    public record ReachedSoFar(BitSet served, PriorityTargets targets, List<Long> doneBy) {
        /** By task, the time by which it must be served. */
        private long[] due(InstanceArrays tables) {
            return tables.instance().tasks().stream()
                    .mapToLong(task -> task.hasTarget()
                            ? Math.max(targets.of(task.priority()), doneBy.get(task.priority()))
                            : PriorityTargets.NO_TARGET)
                    .toArray();
        }
    }

    public PriorityBounds(InstanceArrays tables, LowerBound plain, ReachedSoFar guide, Budget budget) {
        this.tables = tables;
        this.budget = budget;
        trips = new TripCounts(tables.instance());
        for (int priority = 0; priority < tables.priorityCount(); priority++) {
            untilDone.add(new ArrayList<>(List.of(plain.cutOff())));
        }
        var stages = new PhaseGraph(tables, tables::stage);
        if (stages.phaseCount() > 1 && affords(stages)) {
            inStages = inStages(stages, guide.served());
        }
        // The last priority is done when the routes nearly are, so the flow of whole routes says enough about it.
        for (int priority = 0; priority < Math.min(PhaseGraph.MAX_PHASES, tables.priorityCount() - 1); priority++) {
            addUntilDone(priority, guide.served());
        }
        long[] due = guide.due(tables);
        PhaseGraph targets = TargetBound.phasesFor(tables, due);
        if (targets.phaseCount() > 1 && affords(targets)) {
            long epochs =
                    budget.isTimed() ? MAX_EPOCHS : Math.min(MAX_EPOCHS, budget.iterations() / tables.taskCount());
            onTarget = new TargetBound(tables, targets, guide.served(), due, epoch -> epoch < epochs && !isOver());
        }
    }

    /**
     * No routes take less time that serve the same tasks, keep to their stages, and are done with each priority by its target,
     * or as soon as these are if that is later. It is 0 if nothing is known.
     */
    public long ofTime(ReachedSoFar reached) {
        BitSet served = reached.served();
        long least = Math.max(
                inStages == null ? 0 : inStages.of(served),
                onTarget == null ? 0 : onTarget.of(served, reached.due(tables)));
        return least <= 0 ? 0 : (long) ((least + reloadTime(served)) / trips.speedUp());
    }

    /** By priority: no routes that serve the same tasks are done with it sooner, unless they are later with a higher one. */
    public List<Long> ofFinishes(ReachedSoFar reached) {
        List<Long> bounds = new ArrayList<>();
        long higherDone = 0;
        for (int each = 0; each < tables.priorityCount(); each++) {
            int priority = each;
            BitSet own = among(reached.served(), upTo(priority).and(task -> tables.priority(task) == priority));
            BitSet withHigher = among(reached.served(), upTo(priority));
            long together = finish(priority, withHigher, reached.served());
            // If the higher priorities are done before all of these tasks can be, the last task is one of this
            // priority.
            bounds.add(
                    own.isEmpty()
                            ? 0
                            : Math.max(finish(priority, own, reached.served()), together > higherDone ? together : 0));
            higherDone = Math.max(higherDone, reached.doneBy().get(priority));
        }
        return bounds;
    }

    /** The time until these tasks are done, if all vehicles share it evenly. */
    private long finish(int priority, BitSet tasks, BitSet served) {
        long total = tasks.stream().mapToLong(tables::leastTime).sum();
        for (TaskTolls tolls : untilDone.get(priority)) {
            total = Math.max(total, tolls.of(tasks, served));
        }
        return trips.preparation() + (long) ((total + reloadTime(tasks)) / trips.speedUp() / tables.vehicleCount());
    }

    private TaskTolls inStages(PhaseGraph stages, BitSet tasks) {
        var flow = new TaskFlow(
                tables, stages.toTheEnds(), stages.nodeCount(), tasks::get, stages::offsetOfTask, this::isOver);
        int lowest = IntStream.range(stages.offset(stages.phaseCount() - 1), stages.home())
                .reduce((one, other) -> flow.potential(one) <= flow.potential(other) ? one : other)
                .orElseThrow();
        var cutOff =
                new TaskTolls(flow.tolls(tables::time), stages.ofFleet(node -> (double) flow.potential(node), lowest));
        untilDone.forEach(known -> known.add(cutOff));

        double[] tolls = flow.tolls(tables::time);
        if (!isOver()) {
            new ConnectionCuts(tables, stages, flow).raise(tolls, tasks, this::isOver);
        }
        return new TaskTolls(tolls, stages.ofFleet(node -> (double) flow.potential(node), stages.home()));
    }

    private void addUntilDone(int priority, BitSet tasks) {
        IntPredicate counted = upTo(priority);
        int lastStage = IntStream.range(0, tables.taskCount())
                .filter(counted)
                .map(tables::stage)
                .max()
                .orElse(0);
        var stages = new PhaseGraph(tables, task -> Math.min(tables.stage(task), lastStage));
        if (affords(stages)) {
            var flow = new TaskFlow(
                    tables,
                    stages.untilDone(counted),
                    stages.nodeCount(),
                    counted.and(tasks::get),
                    stages::offsetOfTask,
                    this::isOver);
            untilDone
                    .get(priority)
                    .add(new TaskTolls(
                            flow.tolls(tables::time),
                            stages.ofFleet(node -> (double) flow.potential(node), stages.home())));
        }
    }

    /** The tasks that count toward being done with this priority and the higher ones. */
    private IntPredicate upTo(int priority) {
        return task -> tables.priority(task) <= priority && tables.task(task).hasTarget();
    }

    /** A search of less than a move for each task is over sooner than any of these bounds. */
    private boolean affords(PhaseGraph phases) {
        double secondsLeft = (budget.deadlineNanos() - System.nanoTime()) / 1e9;
        return phases.size() <= MAX_LINKS
                && (budget.isTimed()
                        ? phases.size() <= LINKS_PER_SECOND * secondsLeft
                        : budget.iterations() >= tables.taskCount());
    }

    private boolean isOver() {
        budget.throwIfCancelled();
        return budget.isOverdue();
    }

    private long reloadTime(BitSet tasks) {
        return trips.reloadTimeBesideFlow(
                tasks.stream().mapToLong(tables::demand).sum());
    }

    private static BitSet among(BitSet tasks, IntPredicate wanted) {
        var found = new BitSet();
        tasks.stream().filter(wanted).forEach(found::set);
        return found;
    }
}
