package org.arcfleet.studies;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.export.PlanFigures.PriorityFigures;
import org.arcfleet.planning.export.PlanFigures.RouteFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.studies.today.StudyFleet;

/** A plan, with its fleet as the department has it. The plan may have been made with longer shifts than those. */
record StudiedPlan(Plan plan, PlanFigures figures, StudyFleet fleet) {
    StudiedPlan(Plan plan, StudyFleet fleet) {
        this(plan, PlanFigures.of(plan), fleet);
    }

    Vehicle vehicle(String id) {
        return fleet.vehicles().stream()
                .filter(vehicle -> vehicle.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    int unserved() {
        return plan.unserved().size();
    }

    long overShiftSeconds(RouteFigures route) {
        return Math.max(0, route.seconds() - vehicle(route.vehicle()).backBy().toSeconds());
    }

    int routesOverShift() {
        return (int) figures.routes().stream()
                .filter(route -> overShiftSeconds(route) > 0)
                .count();
    }

    long longestSeconds() {
        return figures.routes().stream().mapToLong(RouteFigures::seconds).max().orElse(0);
    }

    /** When the last street is done. */
    long finishSeconds() {
        return finishSeconds(Integer.MAX_VALUE);
    }

    /** When this priority and all higher ones are done. */
    private long finishSeconds(int lowestPriority) {
        return figures.priorities().stream()
                .filter(work -> work.priority() <= lowestPriority)
                .mapToLong(PriorityFigures::finishSeconds)
                .max()
                .orElse(0);
    }

    /** When the first round of this priority is done; 0 if none of it is served. */
    long servedOnceSeconds(int priority) {
        return figures.priorities().stream()
                .filter(work -> work.priority() == priority)
                .mapToLong(PriorityFigures::servedOnceSeconds)
                .sum();
    }

    /**
     * Serving more comes first, then keeping to the shifts, then to the targets, and then the program's objective. Where each
     * search has chosen targets of its own, both plans are held to the later ones.
     */
    boolean isWorseThan(StudiedPlan other, Program program) {
        Map<Integer, Long> targets = new TreeMap<>(plan.targetSeconds());
        other.plan.targetSeconds().forEach((priority, seconds) -> targets.merge(priority, seconds, Math::max));
        return Arrays.compare(rank(program, targets), other.rank(program, targets)) > 0;
    }

    private long[] rank(Program program, Map<Integer, Long> targets) {
        List<Long> finishes = program.goal().objective() != Program.Objective.FINISH
                ? List.of()
                : program.goal().priorities() != Program.Priorities.ORDERED
                        ? List.of(finishSeconds())
                        : figures.priorities().stream()
                                .map(work -> finishSeconds(work.priority()))
                                .toList();
        long fixed = figures.routes().stream()
                .map(route -> vehicle(route.vehicle()).type().fixedCost())
                .mapToLong(Duration::toSeconds)
                .sum();
        var rank = LongStream.builder().add(unserved()).add(Math.min(1, routesOverShift()));
        targets.forEach((priority, target) -> rank.add(Math.max(0, servedOnceSeconds(priority) - target)));
        finishes.forEach(rank::add);
        return rank.add(plan.costSeconds() + fixed).build().toArray();
    }
}
