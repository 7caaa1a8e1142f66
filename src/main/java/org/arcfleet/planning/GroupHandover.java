package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.tasks.ServiceTurn;
import org.arcfleet.solver.ResumingSolver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/**
 * Keeps the order between groups of streets across the whole fleet, with a solver that looks at one route at a time.
 *
 * <p>Each group that others wait for gets a <em>handover time</em>. Its tasks must end by then, and those that wait begin
 * no sooner, which the solver takes as windows. The times come from a first solution: the previous routes, or else routes that
 * climb a {@link GroupLadder}. After the search they are brought forward to when the groups are really done, so that no
 * vehicle waits longer than it must.
 */
final class GroupHandover {
    private static final double PREVIOUS_SHARE = 0.1;
    private static final double LADDER_SHARE = 0.2;

    /** The previous routes are given up only to save more than this. */
    private static final long WORTH_A_CHANGE = Horizon.ticks(Duration.ofMinutes(5));

    /** Windows that only just fit one solution would keep the search from finding any other. */
    private static final double LEAST_STRETCH = 1.1;

    private final Instance instance;
    private final boolean underWay;
    private final GroupLadder ladder;
    private final int[] groupOf;

    private GroupHandover(InstanceFormulation formulation, GroupLadder ladder) {
        this.ladder = ladder;
        instance = formulation.instance;
        underWay = !formulation.outsets.isEmpty();
        groupOf =
                IntStream.range(0, instance.tasks().size()).map(ladder::groupOf).toArray();
    }

    /** Where no task waits for another, this is just one call of the solver. */
    static SolvedInstance solve(
            InstanceFormulation formulation, BiFunction<Instance, Budget, Solution> solver, Budget budget) {
        var ladder = new GroupLadder(formulation);
        return ladder.ordersAnything()
                ? new GroupHandover(formulation, ladder).solve(solver, budget)
                : new SolvedInstance(formulation.instance, solver.apply(formulation.instance, budget));
    }

    private SolvedInstance solve(BiFunction<Instance, Budget, Solution> solver, Budget budget) {
        PriorityTargets known = instance.goal().targets().times().contains(PriorityTargets.FROM_FLEET)
                ? PriorityTargets.NONE
                : instance.goal().targets();
        SolvedInstance kept = null;
        if (!instance.previous().isEmpty()) {
            Solution free = ResumingSolver.solve(
                    variant(instance.tasks(), goal(known), instance.previous()),
                    BudgetShares.share(budget, PREVIOUS_SHARE));
            kept = retimed(free, known);
            if (isNoWorse(kept.solution(), free) && lateness(kept.solution(), known) <= WORTH_A_CHANGE) {
                return searched(kept, 1, solver, budget);
            }
        }
        SolvedInstance climbed = retimed(solver.apply(onLadder(), BudgetShares.share(budget, LADDER_SHARE)), known);
        return kept != null && isNoWorse(kept.solution(), climbed.solution(), known)
                ? searched(kept, 1, solver, budget)
                : searched(climbed, stretch(climbed.solution()), solver, budget);
    }

    /**
     * The most by which a group's task misses its target. The search cannot make up for that, since it keeps to the handover
     * times. A repair has its own test of whether targets are worth new routes.
     */
    private long lateness(Solution solution, PriorityTargets targets) {
        return underWay
                ? 0
                : served(solution)
                        .filter(work -> groupOf[work.stop().task()] != ServiceTurn.NO_GROUP)
                        .mapToLong(work -> work.end()
                                - targets.of(
                                        instance.tasks().get(work.stop().task()).priority()))
                        .reduce(0, Math::max);
    }

    /** Searches with the handover times of the first solution, put off by this factor. It never serves less than that. */
    private SolvedInstance searched(
            SolvedInstance first, double stretch, BiFunction<Instance, Budget, Solution> solver, Budget budget) {
        long[] handovers = Arrays.stream(finishes(first.solution()))
                .map(time -> (long) (time * stretch))
                .toArray();
        Instance windowed = variant(
                inTurn(handovers, true), instance.goal(), underWay ? stops(first.solution()) : instance.previous());
        Solution found = solver.apply(windowed, budget);
        SolvedInstance tight = retimed(found, found.targets());
        SolvedInstance best =
                compareLeftOut(tight.solution(), found) <= 0 && tight.solution().cost() <= found.cost()
                        ? tight
                        : new SolvedInstance(windowed, found);
        if (compareLeftOut(first.solution(), best.solution()) < 0) {
            best = first;
        }
        Solution chosen = best.solution();
        boolean sameWork = new HashSet<>(tasksLeft(chosen)).equals(new HashSet<>(tasksLeft(found)));
        return new SolvedInstance(
                best.instance(),
                new Solution(
                        chosen.routes(),
                        sameWork ? found.unserved() : chosen.unserved(),
                        chosen.cost(),
                        sameWork ? found.lowerBound() : 0,
                        found.targets(),
                        sameWork ? found.finishBounds() : List.of(),
                        found.searched()));
    }

    /** The instance in which every route climbs the ladder, and each rung is done as soon as it can be. */
    private Instance onLadder() {
        int[] rungs = ladder.rungs();
        List<Task> tasks = IntStream.range(0, rungs.length)
                .mapToObj(task -> changed(task, instance.tasks().get(task).visits(), rungs[task]))
                .toList();
        List<List<RouteStop>> previous = !underWay
                ? List.of()
                : instance.previous().stream()
                        .map(stops -> stops.stream()
                                .filter(stop -> stop.task() >= 0)
                                .sorted(Comparator.comparingInt(stop -> rungs[stop.task()]))
                                .toList())
                        .toList();
        return variant(tasks, new SearchGoal(true, 0, 0, 0, 0, false), previous);
    }

    /**
     * The same routes, with just the waits that the order between the groups needs. What then no longer fits is left out.
     * Each round settles at least one more group, unless routes wait for each other. The last round ends that by force.
     */
    private SolvedInstance retimed(Solution solution, PriorityTargets targets) {
        List<List<RouteStop>> stops = stops(solution);
        long[] handovers = new long[ladder.groupCount()];
        for (int roundsLeft = ladder.groupCount() + 2; ; roundsLeft--) {
            Instance waiting = variant(inTurn(handovers, roundsLeft == 0), goal(targets), stops);
            Solution timed = ResumingSolver.retime(waiting);
            long[] finishes = finishes(timed);
            if (IntStream.range(0, finishes.length)
                    .noneMatch(group -> ladder.isAwaited(group) && finishes[group] > handovers[group])) {
                return new SolvedInstance(waiting, timed);
            }
            Arrays.setAll(handovers, group -> Math.max(handovers[group], finishes[group]));
        }
    }

    /**
     * On the ladder, the whole fleet hurries to each group. This is how many times as long the groups could take without
     * ending after the other work that is as urgent, or after their own hours.
     */
    private double stretch(Solution solution) {
        Map<Integer, Long> doneByUrgency = new HashMap<>();
        served(solution)
                .forEach(work -> doneByUrgency.merge(ladder.urgency(work.stop().task()), work.end(), Math::max));
        return served(solution)
                .filter(work -> groupOf[work.stop().task()] != ServiceTurn.NO_GROUP)
                .mapToDouble(work -> {
                    int task = work.stop().task();
                    TimeWindows hours = instance.tasks()
                            .get(task)
                            .visits()
                            .get(work.stop().visit())
                            .hours();
                    double end = Math.max(1, work.end());
                    return Math.min(
                            hours.closes(hours.windowCount() - 1) / end,
                            Math.max(LEAST_STRETCH, doneByUrgency.getOrDefault(ladder.urgency(task), 0L) / end));
                })
                .min()
                .orElse(1);
    }

    /** The tasks, with none beginning before the handovers that it waits for. With {@code due}, none ends after its own. */
    private List<Task> inTurn(long[] handovers, boolean due) {
        List<TimeWindows> turns = IntStream.range(0, handovers.length)
                .mapToObj(group -> TimeWindows.between(
                        ladder.earlierThan(group)
                                .mapToLong(earlier -> handovers[earlier])
                                .max()
                                .orElse(0),
                        due && ladder.isAwaited(group) ? handovers[group] : TimeWindows.NEVER))
                .toList();
        List<Task> tasks = new ArrayList<>(instance.tasks());
        for (int task = 0; task < groupOf.length; task++) {
            if (groupOf[task] != ServiceTurn.NO_GROUP) {
                TimeWindows turn = turns.get(groupOf[task]);
                List<Visit> visits = tasks.get(task).visits().stream()
                        .map(visit -> visit.during(visit.hours().and(turn)))
                        .toList();
                tasks.set(task, changed(task, visits, tasks.get(task).stage()));
            }
        }
        return tasks;
    }

    private Task changed(int index, List<Visit> visits, int stage) {
        Task task = instance.tasks().get(index);
        return task.with(visits).ranked(task.priority(), stage);
    }

    /** No load is shared between trips, since such routes could not be timed again. */
    private Instance variant(List<Task> tasks, SearchGoal goal, List<List<RouteStop>> previous) {
        return new Instance(instance.roads(), tasks, instance.vehicles(), instance.reloads(), goal, previous, false);
    }

    private SearchGoal goal(PriorityTargets targets) {
        return instance.goal().with(targets, ShapePrices.NONE);
    }

    /** When each group is done; 0 if none of it is served. */
    private long[] finishes(Solution solution) {
        long[] finishes = new long[ladder.groupCount()];
        served(solution).forEach(work -> {
            int group = groupOf[work.stop().task()];
            if (group != ServiceTurn.NO_GROUP) {
                finishes[group] = Math.max(finishes[group], work.end());
            }
        });
        return finishes;
    }

    /** Between two that serve as much, a large difference in lateness counts before the cost. */
    private boolean isNoWorse(Solution one, Solution other, PriorityTargets targets) {
        long later = lateness(one, targets) - lateness(other, targets);
        return (compareLeftOut(one, other) == 0 && Math.abs(later) > WORTH_A_CHANGE)
                ? later < 0
                : isNoWorse(one, other);
    }

    private boolean isNoWorse(Solution one, Solution other) {
        int byLeftOut = compareLeftOut(one, other);
        return byLeftOut < 0 || (byLeftOut == 0 && one.cost() <= other.cost() + WORTH_A_CHANGE);
    }

    /** Negative if the first leaves less out, going by the highest priority at which they differ. */
    private int compareLeftOut(Solution one, Solution other) {
        return Arrays.compare(leftByPriority(one), leftByPriority(other));
    }

    private long[] leftByPriority(Solution solution) {
        long[] left = new long
                [1 + instance.tasks().stream().mapToInt(Task::priority).max().orElse(0)];
        for (int index : tasksLeft(solution)) {
            Task task = instance.tasks().get(index);
            left[task.priority()] += 1 + task.visits().get(0).time();
        }
        return left;
    }

    private static List<Integer> tasksLeft(Solution solution) {
        return solution.unserved().stream().map(Solution.Left::task).toList();
    }

    private static Stream<Solution.AtStop> served(Solution solution) {
        return solution.routes().stream()
                .flatMap(List::stream)
                .flatMap(event ->
                        event instanceof Solution.AtStop work && work.stop().task() >= 0
                                ? Stream.of(work)
                                : Stream.empty());
    }

    private static List<List<RouteStop>> stops(Solution solution) {
        return solution.routes().stream().map(Solution::stopsOf).toList();
    }
}
