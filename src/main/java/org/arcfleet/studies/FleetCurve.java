package org.arcfleet.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.report.StudyFigures.CurvePoint;
import org.arcfleet.studies.today.StudyFleet;

/**
 * How soon fleets of several sizes finish, and the fewest vehicles that meet the service level.
 *
 * <p>A fleet can leave vehicles in the yard, so where a smaller fleet's plan is better, it stands for the larger fleet too. The
 * curve therefore never rises.
 */
final class FleetCurve {
    /** Further sizes that may be planned in looking for the fewest, and those that time is kept back for. */
    private static final int MAX_EXTRA_SIZES = 6;

    private static final int USUAL_EXTRA_SIZES = 1;

    /** Of the time, for a closer look at the largest fleet that fails. */
    private static final double CLOSER_LOOK = 0.2;

    /** Sizes for which there was no time. */
    final List<Integer> skipped = new ArrayList<>();

    private final StudyPlanner bench;
    private final List<StreetTask> tasks;
    private final StudyFleet models;
    private final Aim aim;
    private final PlanScorer scorer;
    private final NavigableMap<Integer, StudiedPlan> planned = new TreeMap<>();
    private final Map<Integer, StudiedPlan> others = new HashMap<>();

    FleetCurve(StudyPlanner bench, List<StreetTask> tasks, StudyFleet models, Aim aim, PlanScorer scorer) {
        this.bench = bench;
        this.tasks = tasks;
        this.models = models;
        this.aim = aim;
        this.scorer = scorer;
    }

    /** From half of a fleet to twice it. */
    static List<Integer> sizesAround(int size) {
        return DoubleStream.concat(
                        DoubleStream.of(0.5, 0.75, 1, 1.25, 1.5, 2).map(factor -> factor * size),
                        DoubleStream.of(size + 1, Math.max(3, size)))
                .mapToInt(vehicles -> (int) Math.max(1, Math.min(StudyReader.MAX_FLEET, Math.round(vehicles))))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** Takes a plan that was made already with the same aim. */
    void know(StudiedPlan outcome) {
        planned.put(outcome.fleet().size(), outcome);
    }

    /** Takes a plan that was made with another aim. It stands for its size unless the curve finds a better one. */
    void consider(StudiedPlan outcome) {
        others.put(outcome.fleet().size(), outcome);
    }

    /** Plans these sizes, and then looks for the fewest: between them, and beyond them too if they are only a suggestion. */
    void plan(List<Integer> sizes, boolean beyond, Budget budget) {
        planSizes(sizes, beyond, BudgetShares.share(budget, 1 - CLOSER_LOOK));
        for (boolean again = true; again && bench.agenda().plansThatFit(budget) > 0; ) {
            again = oneFewerWillDo(budget);
        }
    }

    /**
     * Searches on from the plan with one vehicle fewer than the fewest. It does so within the real shifts, since a plan
     * that finishes soonest may run over only on the way home; and with no regard for shape, which is not worth a vehicle.
     */
    private boolean oneFewerWillDo(Budget budget) {
        int size = fewest().orElse(0) - 1;
        StudiedPlan failing = planned.get(size);
        if (failing == null) {
            return false;
        }
        bench.agenda().say("trying again with " + vehicles(size));
        var again = new StudiedPlan(
                bench.plan(failing.fleet(), tasks, aim.unshaped(), PreviousRoutes.of(failing.plan()), budget),
                failing.fleet());
        planned.put(size, better(failing, again));
        return scorer.meetsServiceLevel(again);
    }

    private void planSizes(List<Integer> sizes, boolean beyond, Budget budget) {
        List<Integer> waiting = new ArrayList<>(sizes);
        planned.keySet().retainAll(sizes);
        waiting.removeAll(planned.keySet());
        boolean hasGaps = beyond || sizes.get(sizes.size() - 1) - sizes.get(0) >= sizes.size();
        while (!waiting.isEmpty() && bench.agenda().plansThatFit(budget) > 0) {
            // Should the time run out, those that were planned still span the range.
            Integer size = waiting.stream()
                    .max(Comparator.comparingInt(this::distanceFromPlanned))
                    .orElseThrow();
            plan(size, BudgetShares.share(budget, 1.0 / (waiting.size() + (hasGaps ? USUAL_EXTRA_SIZES : 0))));
            waiting.remove(size);
        }
        skipped.addAll(waiting);
        for (int extra = 0; extra < MAX_EXTRA_SIZES && bench.agenda().hasTimeForAPlan(); extra++) {
            Optional<Integer> size = nextToTry(beyond);
            if (size.isEmpty()) {
                break;
            }
            plan(size.get(), BudgetShares.share(budget, 0.5));
            skipped.remove(size.get());
        }
    }

    private int distanceFromPlanned(int size) {
        return planned.keySet().stream()
                .mapToInt(other -> Math.abs(other - size))
                .min()
                .orElse(size);
    }

    private void plan(int size, Budget budget) {
        bench.agenda().say("planning for " + vehicles(size));
        StudiedPlan outcome = bench.uncut(models.resized(size), tasks, aim, PreviousRoutes.NONE, budget);
        planned.put(size, better(outcome, others.getOrDefault(size, outcome)));
    }

    private static String vehicles(int size) {
        return size + (size == 1 ? " vehicle" : " vehicles");
    }

    private StudiedPlan better(StudiedPlan held, StudiedPlan rival) {
        return improves(rival, held) ? rival : held;
    }

    private Optional<Integer> nextToTry(boolean beyond) {
        Optional<Integer> fewest = fewest();
        if (fewest.isEmpty()) {
            int next = planned.isEmpty() ? 0 : Math.min(StudyReader.MAX_FLEET, 2 * planned.lastKey());
            return beyond && next > 0 && !planned.containsKey(next) && isStillFalling()
                    ? Optional.of(next)
                    : Optional.empty();
        }
        Integer failing = planned.lowerKey(fewest.get());
        int below = failing != null ? failing : beyond ? 0 : fewest.get();
        return fewest.get() - below > 1 ? Optional.of((below + fewest.get()) / 2) : Optional.empty();
    }

    private boolean isStillFalling() {
        Map.Entry<Integer, StudiedPlan> before = planned.lowerEntry(planned.lastKey());
        return before == null || improves(planned.lastEntry().getValue(), before.getValue());
    }

    Optional<Integer> fewest() {
        return planned.entrySet().stream()
                .filter(entry -> scorer.meetsServiceLevel(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Optional<StudiedPlan> planOfFewest() {
        return fewest().map(planned::get);
    }

    boolean oneFewerFails() {
        return fewest().filter(size -> size == 1 || planned.containsKey(size - 1))
                .isPresent();
    }

    List<CurvePoint> points() {
        List<CurvePoint> points = new ArrayList<>();
        StudiedPlan best = null;
        for (Map.Entry<Integer, StudiedPlan> size : planned.entrySet()) {
            best = best == null || improves(size.getValue(), best) ? size.getValue() : best;
            points.add(scorer.point(size.getKey(), best));
        }
        return points;
    }

    private boolean improves(StudiedPlan one, StudiedPlan other) {
        if (scorer.meetsServiceLevel(one) != scorer.meetsServiceLevel(other)) {
            return scorer.meetsServiceLevel(one);
        }
        return one.unserved() != other.unserved()
                ? one.unserved() < other.unserved()
                : one.finishSeconds() < other.finishSeconds();
    }
}
