package org.arcfleet.lab.methods;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.formats.DeliveredStop;
import org.arcfleet.lab.formats.LinkInstance;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.PeriodicWeek;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.solver.PeriodicSolver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PeriodicInstance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;

/** Answers a periodic problem: with the fewest vehicles that the search can make do with, and then at the least cost. */
final class PeriodicAttempt {
    /** The share of what is left of the budget after which a fleet is taken to be too small. */
    private static final double PATIENCE = 0.15;

    private static final int MOST_LINKS = 5000;

    private final LinkProblem file;
    private final LinkInstance plain;
    private final List<DatedTask> tasks = new ArrayList<>();
    private final List<List<int[]>> patterns = new ArrayList<>();

    /** One of the plain instance's tasks on one day, with the load that has gathered by then. */
    private record DatedTask(int job, int day, long load) {}

    PeriodicAttempt(LinkProblem file) {
        this.file = file;
        if (file.taskCount() > MOST_LINKS) {
            throw new BadInputException("a periodic instance may have " + MOST_LINKS + " required links.");
        }
        plain = new LinkInstance(file, false);
        Map<DatedTask, Integer> numbers = new LinkedHashMap<>();
        for (int link = 0; link < file.links().size(); link++) {
            if (file.links().get(link).required()) {
                patterns.add(patternsOf(link, numbers));
            }
        }
        tasks.addAll(numbers.keySet());
    }

    private List<int[]> patternsOf(int link, Map<DatedTask, Integer> numbers) {
        List<int[]> own = new ArrayList<>();
        for (int pattern : PeriodicWeek.patterns(file.variant().frequencies().get(link))) {
            List<DatedTask> visits = IntStream.rangeClosed(1, PeriodicWeek.DAYS)
                    .filter(day -> (pattern & PeriodicWeek.bitOf(day)) != 0)
                    .mapToObj(day -> new DatedTask(
                            patterns.size(),
                            day,
                            file.links().get(link).demand() * PeriodicWeek.daysSince(pattern, day)))
                    .toList();
            if (visits.stream().allMatch(visit -> visit.load <= file.capacity())) {
                own.add(visits.stream()
                        .mapToInt(visit -> numbers.computeIfAbsent(visit, unused -> numbers.size()))
                        .toArray());
            }
        }
        if (own.isEmpty()) {
            throw new BadInputException("the instance has no solution. On every pattern, " + file.describe(link)
                    + " gathers more than the capacity.");
        }
        return own;
    }

    SolveAnswer answer(Budget budget, ProgressListener progress) {
        if (tasks.isEmpty()) {
            return file.answer(0, 0, SolveMethod.SEARCH.toString(), List.of());
        }

        int least = leastFleet();
        for (int fleet = least; ; fleet += budget.isOverdue() ? 1 + fleet / 8 : 1 + (fleet - least) / 4) {
            progress.report(0, "searching with " + fleet + " vehicles");
            Optional<Solution> found =
                    new PeriodicSolver(instance(fleet)).solve(BudgetShares.share(budget, PATIENCE), budget);
            if (found.isPresent()) {
                return answer(found.get(), fleet);
            }
        }
    }

    /** For each set of days, the load that must fall on them, over what one vehicle carries on them. */
    private int leastFleet() {
        long least = 1;
        for (int days = 1; days < 1 << PeriodicWeek.DAYS; days++) {
            int chosen = days;
            long load = patterns.stream()
                    .mapToLong(own -> own.stream()
                            .mapToLong(pattern -> IntStream.of(pattern)
                                    .mapToObj(tasks::get)
                                    .filter(task -> (chosen & PeriodicWeek.bitOf(task.day)) != 0)
                                    .mapToLong(DatedTask::load)
                                    .sum())
                            .min()
                            .orElseThrow())
                    .sum();
            long room = Integer.bitCount(days) * file.capacity();
            least = Math.max(least, (load + room - 1) / room);
        }
        return (int) least;
    }

    /** Each day is a product too, so that a task's neighbours are those of its day. */
    private PeriodicInstance instance(int fleet) {
        List<Task> dated = new ArrayList<>();
        for (DatedTask task : tasks) {
            var vehicles = new BitSet();
            vehicles.set((task.day - 1) * fleet, task.day * fleet);
            dated.add(new Task(
                    plain.instance().tasks().get(task.job).visits(),
                    task.load,
                    0,
                    0,
                    vehicles,
                    Task.ALONE,
                    PlanePoint.ORIGIN,
                    task.day - 1));
        }
        return new PeriodicInstance(
                Instance.of(
                        plain.instance().roads(),
                        dated,
                        Collections.nCopies(
                                PeriodicWeek.DAYS * fleet,
                                plain.instance().vehicles().get(0))),
                patterns);
    }

    private SolveAnswer answer(Solution solution, int fleet) {
        List<List<DeliveredStop>> routes = new ArrayList<>();
        List<Integer> days = new ArrayList<>();
        for (int vehicle = 0; vehicle < solution.routes().size(); vehicle++) {
            List<RouteStop> stops = Solution.stopsOf(solution.routes().get(vehicle));
            if (!stops.isEmpty()) {
                routes.add(stops.stream()
                        .map(stop -> new DeliveredStop(
                                new RouteStop(tasks.get(stop.task()).job, stop.visit()), tasks.get(stop.task()).load))
                        .toList());
                days.add(vehicle / fleet + 1);
            }
        }
        SolveAnswer undated = plain.answer(routes, -1, SolveMethod.SEARCH.toString());
        return new SolveAnswer(undated.cost(), null, undated.method(), undated.routes(), days);
    }
}
