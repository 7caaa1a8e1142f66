package org.arcfleet.studies;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.export.PlanFigures.PriorityFigures;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program.Priorities;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.report.StudyFigures.Finish;
import org.arcfleet.studies.report.TradePoint;
import org.arcfleet.studies.today.StudyFleet;

/**
 * What it costs to have the main roads done sooner: a plan in strict order, a plan with no priorities, and timed plans with
 * targets between the two.
 *
 * <p>Each plan is searched from nothing and within the real shifts, so that a program with its targets gets a plan like it.
 */
final class TradeCurve {
    /** Above 1, so that more targets lie near the strict plan's times, where the cost falls fastest. */
    private static final double CROWDING = 1.5;

    /** From an hour up, targets are multiples of so many minutes. */
    private static final long ROUND_MINUTES = 5;

    /** A plan of the curve, with the words that a study has for it. */
    record TradePlan(String key, String title, String description, StudiedPlan outcome) {}

    /** How many timed plans there was no time for. */
    int skipped;

    private final StudyPlanner bench;
    private final List<StreetTask> tasks;
    private final StudyFleet fleet;
    private final Aim aim;

    /** Every priority but the lowest, which needs no target. */
    private final List<Integer> urgent;

    private final List<TradePlan> plans = new ArrayList<>();

    /** The tasks must have two priorities or more. */
    TradeCurve(StudyPlanner bench, List<StreetTask> tasks, StudyFleet fleet, Aim aim) {
        this.bench = bench;
        this.tasks = tasks;
        this.fleet = fleet;
        this.aim = aim;
        List<Integer> priorities =
                tasks.stream().map(StreetTask::priority).distinct().sorted().toList();
        urgent = priorities.subList(0, priorities.size() - 1);
    }

    /**
     * Makes up to so many plans, each a part of weight 1 on the agenda, and gives them from the strictest to the freest. Both
     * ends and one plan between them are made even if the time has run out.
     */
    List<TradePlan> plan(int count) {
        StudiedPlan strict = plan(bench, Priorities.ORDERED, "serving priorities in strict order", 1);
        StudiedPlan free = plan(bench, Priorities.IGNORE, "serving with no priorities", 1);
        List<Map<Integer, Duration>> targets = IntStream.range(1, count - 1)
                .mapToObj(step -> targets(strict, free, Math.pow((double) step / (count - 1), CROWDING)))
                .filter(times -> !times.isEmpty())
                .distinct()
                .toList();
        NavigableMap<Integer, StudiedPlan> timed = new TreeMap<>();
        for (int index : spreadOut(targets.size())) {
            if (timed.isEmpty() || bench.agenda().hasTimeForAPlan()) {
                String doing = "trying targets of " + inWords(targets.get(index));
                double weight = (count - 2.0) / targets.size();
                timed.put(index, plan(bench.withTargets(targets.get(index)), Priorities.TIMED, doing, weight));
            }
        }
        skipped = targets.size() - timed.size();
        plans.add(new TradePlan("strict", "Strict order", "Each route serves one priority after the other.", strict));
        timed.forEach((index, outcome) -> plans.add(new TradePlan(
                "timed-" + plans.size(),
                "By " + inWords(targets.get(index)),
                "Any street may be served at any time, so long as each priority is done by its target.",
                outcome)));
        plans.add(new TradePlan("free", "No priorities", "Every street counts alike.", free));
        return List.copyOf(plans);
    }

    private StudiedPlan plan(StudyPlanner planner, Priorities priorities, String doing, double weight) {
        Budget budget = planner.agenda().begin(doing, weight);
        return new StudiedPlan(planner.plan(fleet, tasks, aim.with(priorities), PreviousRoutes.NONE, budget), fleet);
    }

    /** From the middle outwards, and every other one first: should the time run out, those that were planned span the range. */
    private static List<Integer> spreadOut(int count) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing((Integer index) -> Math.abs(index - count / 2) % 2)
                        .thenComparing(index -> Math.abs(index - count / 2)))
                .toList();
    }

    /** So far, on a logarithmic scale, from when the strict plan has each priority done to when the free plan has all done. */
    private Map<Integer, Duration> targets(StudiedPlan strict, StudiedPlan free, double slack) {
        Map<Integer, Duration> targets = new TreeMap<>();
        long soonest = 1;
        for (PriorityFigures work : strict.figures().priorities()) {
            soonest = Math.max(soonest, work.servedOnceSeconds());
            double stretch = Math.max(1, (double) free.finishSeconds() / soonest);
            long minutes = (long) Math.ceil(soonest * Math.pow(stretch, slack) / 60);
            if (urgent.contains(work.priority())) {
                long round = minutes < 60 ? 1 : ROUND_MINUTES;
                targets.put(work.priority(), Duration.ofMinutes((minutes + round - 1) / round * round));
            }
        }
        return targets;
    }

    private static String inWords(Map<Integer, Duration> targets) {
        return targets.values().stream()
                .map(target -> ReportPage.hours(target.toSeconds()).replace(" 00 min", ""))
                .collect(Collectors.joining(", "));
    }

    List<TradePoint> points() {
        return plans.stream().map(this::point).toList();
    }

    private TradePoint point(TradePlan plan) {
        StudiedPlan outcome = plan.outcome();
        PlanFigures figures = outcome.figures();
        return new TradePoint(
                plan.key(),
                plan.title(),
                figures.priorityOrder(),
                outcome.plan().targetSeconds().entrySet().stream()
                        .map(target -> new Finish(target.getKey(), target.getValue()))
                        .toList(),
                figures.priorities().isEmpty() ? 0 : figures.priorities().get(0).servedOnceSeconds(),
                figures.priorities().stream()
                        .map(work -> new Finish(work.priority(), work.servedOnceSeconds()))
                        .toList(),
                figures.priorities().stream()
                        .mapToLong(work -> Objects.requireNonNullElse(work.lateSeconds(), 0L))
                        .max()
                        .orElse(0),
                figures.cost(),
                figures.deadheadKm(),
                figures.deadheadShare(),
                figures.unservedKm(),
                plans.stream().anyMatch(other -> beats(other.outcome(), outcome)));
    }

    private boolean beats(StudiedPlan one, StudiedPlan other) {
        return one.unserved() <= other.unserved()
                && one.figures().cost() < other.figures().cost()
                && urgent.stream()
                        .allMatch(priority -> one.servedOnceSeconds(priority) <= other.servedOnceSeconds(priority));
    }
}
