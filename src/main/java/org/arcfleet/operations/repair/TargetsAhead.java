package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.PriorityFinishes;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;

/** How a repair stands against the targets of timed priorities, and the finish. New steps are given by vehicle, and the others go on as before. */
final class TargetsAhead {
    /** The fleet is not given new routes to be done with a priority less than this much sooner. */
    private static final Duration WORTH_A_SEARCH = Duration.ofMinutes(5);

    private final Map<Integer, Instant> targets = new TreeMap<>();
    private final TaskLedger ledger;
    private final Collection<RouteRemainder> working;
    private final List<RouteRemainder> lost;

    TargetsAhead(
            Program program,
            Instant start,
            TaskLedger ledger,
            Collection<RouteRemainder> working,
            List<RouteRemainder> lost) {
        program.goal().targets().forEach((priority, target) -> targets.put(priority, start.plus(target)));
        this.ledger = ledger;
        this.working = working;
        this.lost = lost;
    }

    /** Whether these steps make a priority much later than both its target and what was to be expected without a repair. */
    boolean areSetBackBy(Map<String, List<Step>> onward) {
        if (targets.isEmpty()) {
            return false;
        }
        Map<Integer, Instant> before = finishes(
                Stream.concat(steps(Map.of()), lost.stream().flatMap(remainder -> remainder.ahead().stream())));
        Map<Integer, Instant> after = finishes(steps(onward));
        return targets.keySet().stream()
                .filter(before::containsKey)
                .anyMatch(priority -> isMuchLater(priority, after, before));
    }

    /** Whether the first steps are much less late than the others, at the highest priority where they differ much. */
    boolean areMetBetterBy(Map<String, List<Step>> one, Map<String, List<Step>> other) {
        Map<Integer, Instant> first = finishes(steps(one));
        Map<Integer, Instant> second = finishes(steps(other));
        for (int priority : targets.keySet()) {
            if (isMuchLater(priority, first, second) || isMuchLater(priority, second, first)) {
                return isMuchLater(priority, second, first);
            }
        }
        return false;
    }

    /** Whether some priority is expected much later than both its target and what was planned. */
    boolean arePutOff() {
        Map<Integer, Instant> planned = finishes(working.stream().flatMap(remainder -> remainder.rest().stream()));
        Map<Integer, Instant> expected = finishes(steps(Map.of()));
        return targets.keySet().stream().anyMatch(priority -> isMuchLater(priority, expected, planned));
    }

    /** Whether the last task is expected much later than it was planned. */
    boolean finishIsPutOff() {
        Instant planned = finish(working.stream().flatMap(remainder -> remainder.rest().stream()));
        return finish(steps(Map.of())).isAfter(planned.plus(Repair.WORTH_EVENING_OUT));
    }

    /** Whether these steps serve the last task much sooner than is expected, and set no target back. */
    boolean finishIsBroughtForwardBy(Map<String, List<Step>> onward) {
        return finish(steps(onward)).plus(Repair.WORTH_EVENING_OUT).isBefore(finish(steps(Map.of())))
                && !areSetBackBy(onward);
    }

    private Instant finish(Stream<Step> steps) {
        return finishes(steps).values().stream().max(Comparator.naturalOrder()).orElse(Instant.EPOCH);
    }

    /** The same drive, but serving nothing after its target. That work is then free to go wherever it is soonest done. */
    List<Step> withoutLateWork(List<Step> steps) {
        return steps.stream()
                .map(step -> {
                    Instant target = step.priority() == null || step.repeat() || isOnLoop(step)
                            ? null
                            : targets.get(step.priority());
                    return target != null && step.end().isAfter(target) ? step.asDeadhead() : step;
                })
                .toList();
    }

    private boolean isOnLoop(Step step) {
        StreetTask task = ledger.taskOf(step);
        return task != null && task.rhythm().needsLoop();
    }

    private boolean isMuchLater(int priority, Map<Integer, Instant> finishes, Map<Integer, Instant> others) {
        Instant done = finishes.getOrDefault(priority, Instant.EPOCH).minus(WORTH_A_SEARCH);
        return done.isAfter(targets.getOrDefault(priority, Instant.MAX))
                && done.isAfter(others.getOrDefault(priority, Instant.EPOCH));
    }

    private Stream<Step> steps(Map<String, List<Step>> onward) {
        return working.stream()
                .flatMap(remainder -> onward.containsKey(remainder.vehicle)
                        ? onward.get(remainder.vehicle).stream()
                        : remainder.restAsExpected().stream());
    }

    private Map<Integer, Instant> finishes(Stream<Step> steps) {
        return PriorityFinishes.of(steps.filter(step -> ledger.taskOf(step) != null));
    }
}
