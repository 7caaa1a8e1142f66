package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.ResumingSolver;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.TimeWindows;

/**
 * Divides the loop tasks among as few vehicles as can hold their cycles.
 *
 * <p>The kinds of loop get their vehicles in turn. Then all are searched together, where a loop may take tasks of a longer cycle, and the
 * shortest loop is given up for as long as the others can take its tasks. If the fleet is too small, all cycles are stretched alike.
 */
final class LoopDesigner {
    /** The shares of the time that is left, for one kind's first loops and for one try with a loop fewer. */
    private static final double KIND_SHARE = 0.12;

    private static final double SHRINK_SHARE = 0.25;

    /** A loop is not tried without unless the others have this share of its time to spare. The rest may be its way there and back. */
    private static final double SPARE_NEEDED = 0.6;

    /** In a repair, a detour may make a loop this many times as long as it should be before it takes another vehicle. */
    private static final double DETOUR_LEEWAY = 1.1;

    private static final double ROOM_FOR_STRAYS = 1.03;
    private static final double STRETCH_STEP = 1.08;
    private static final int MOST_SPARES = 500;

    private final RoundsProblem problem;
    private final LoopFleet fleet;
    private final Map<Integer, LoopKind> kindOf;
    private final List<LoopKind> kinds;
    private final Budget budget;
    private final LoopSolver search;

    private final Map<List<Integer>, Long> keptLimits = new HashMap<>();

    /** The longest that a loop's leader may take. */
    private ToLongFunction<CrewLoop> limit;

    /**
     * The answer.
     *
     * @param vehiclesNeeded how many hold the cycles as they are asked for, which may be more than there are
     */
    record LoopDesign(List<CrewLoop> loops, int vehiclesNeeded) {}

    LoopDesigner(RoundsProblem problem, LoopFleet fleet, Map<Integer, LoopKind> kindOf, Budget budget) {
        this.problem = problem;
        this.fleet = fleet;
        this.kindOf = kindOf;
        this.budget = budget;
        kinds = LoopKind.among(kindOf);
        limit = stretched(1);
        search = new LoopSolver(problem, fleet, kindOf, budget, loop -> limit.applyAsLong(loop));
    }

    /** The earlier loops are kept if they still fit. */
    LoopDesign design(List<CrewLoop> earlier) {
        if (problem.isRepair()) {
            noteLengths(earlier);
        }
        if (problem.isRepair() || !earlier.isEmpty()) {
            List<CrewLoop> kept =
                    search.solve(earlier, kindOf.keySet(), LoopObjective.SHORT, ResumingSolver::solve, SHRINK_SHARE);
            if (problem.isRepair()) {
                kept = cover(kept, false);
                return new LoopDesign(left(kept).isEmpty() ? kept : stretchedToFit(kept, 1), 0);
            }
            if (left(kept).isEmpty()) {
                return new LoopDesign(kept, vehiclesOnCycles(kept));
            }
        }
        List<CrewLoop> fewest = shrunk(cover(List.of(), true));
        int needed = vehiclesOnCycles(fewest);
        if (fewest.stream().anyMatch(CrewLoop::spare)) {
            int available = fleet.apartFrom(List.of()).size();
            return new LoopDesign(evenedOut(stretchedToFit(List.of(), Math.max(1, fill(fewest) / available))), needed);
        }
        return new LoopDesign(evenedOut(withReserve(withinTargets(fewest))), needed);
    }

    /** Shorter loops, if the fleet can spare the vehicles for them. A quarter of it is kept for the other tasks. */
    private List<CrewLoop> withReserve(List<CrewLoop> tight) {
        int vehicles = problem.bases().size();
        int available = vehicles - (problem.oneOffTasks().findAny().isEmpty() ? 0 : (vehicles + 3) / 4);
        ToLongFunction<CrewLoop> usual = limit;
        for (double reserve : new double[] {RoundTimetable.RESERVE, RoundTimetable.RESERVE / 2}) {
            limit = loop -> (long) (usual.applyAsLong(loop) / (loop.kind().repeats() ? 1 + reserve : 1));
            if (fill(tight) > available) {
                continue;
            }
            List<CrewLoop> loops = cover(
                    search.solve(tight, served(tight), LoopObjective.SHORT, ResumingSolver::solve, KIND_SHARE), false);
            if (left(loops).size() <= left(tight).size()
                    && loops.stream().mapToInt(loop -> loop.team().size()).sum() <= available) {
                return loops;
            }
        }
        limit = usual;
        return tight;
    }

    private static int vehiclesOnCycles(List<CrewLoop> loops) {
        return loops.stream()
                .filter(loop -> loop.kind().repeats())
                .mapToInt(loop -> loop.team().size())
                .sum();
    }

    /** How many vehicles the loops would take if each were as long as it may be. */
    private double fill(List<CrewLoop> loops) {
        return loops.stream()
                .mapToDouble(loop -> (double) loop.team().size() * loop.length() / Math.max(1, limit.applyAsLong(loop)))
                .sum();
    }

    private ToLongFunction<CrewLoop> stretched(double factor) {
        return loop -> {
            long cycle = loop.kind().cycle();
            if (problem.isRepair()) {
                return (long) (factor * keptLimits.getOrDefault(loop.team(), fleet.limitUnderWay(loop.team(), cycle)));
            }
            return fleet.limit(
                    loop.team(),
                    loop.kind().repeats() ? (long) Math.min((double) problem.horizon(), factor * cycle) : cycle);
        };
    }

    /** A loop that is being driven may stay as long as it has become, unless that is far too long and a vehicle is free. */
    private void noteLengths(List<CrewLoop> earlier) {
        limit = loop -> problem.horizon();
        boolean hasFree = !fleet.apartFrom(earlier).isEmpty();
        for (CrewLoop loop : search.solve(earlier, served(earlier), LoopObjective.SHORT, LoopSolver::retime, 1)) {
            double usual =
                    DETOUR_LEEWAY * fleet.limitUnderWay(loop.team(), loop.kind().cycle());
            if (loop.kind().repeats() && (!hasFree || loop.length() <= usual)) {
                keptLimits.put(loop.team(), (long) Math.max(usual, ROOM_FOR_STRAYS * loop.length()));
            }
        }
        limit = stretched(1);
    }

    /** Stretches the cycles until the fleet serves every task, or until that no longer helps. */
    private List<CrewLoop> stretchedToFit(List<CrewLoop> start, double least) {
        List<CrewLoop> loops = start;
        double step = STRETCH_STEP;
        for (double factor = least * step; ; factor *= step) {
            limit = stretched(factor);
            loops = loops.isEmpty() ? cover(loops, false) : loops;
            if (!left(loops).isEmpty()) {
                loops = cover(
                        search.solve(loops, kindOf.keySet(), LoopObjective.SHORT, ResumingSolver::search, KIND_SHARE),
                        false);
            }
            List<CrewLoop> found = loops;
            boolean mayFit =
                    left(loops).stream().anyMatch(task -> found.stream().anyMatch(loop -> search.mayServe(loop, task)));
            if (!mayFit || factor * kinds.get(0).cycle() >= problem.horizon()) {
                return loops;
            }
            step *= STRETCH_STEP;
        }
    }

    /** More loops, if the first round would miss a target and the fleet can spare them. One vehicle is kept for the other tasks. */
    private List<CrewLoop> withinTargets(List<CrewLoop> fewest) {
        PriorityTargets targets = problem.instance().goal().targets();
        Map<LoopKind, Long> due = new TreeMap<>(LoopKind.HARDEST_FIRST);
        kindOf.forEach((task, kind) -> {
            long target = targets.of(problem.task(task).priority());
            due.merge(kind, target > 0 && kind.repeats() ? target : TimeWindows.NEVER, Math::min);
        });
        ToLongFunction<CrewLoop> usual = limit;
        limit = loop -> Math.min(usual.applyAsLong(loop), due.getOrDefault(loop.kind(), TimeWindows.NEVER));
        if (fewest.stream().allMatch(loop -> loop.length() <= due.getOrDefault(loop.kind(), TimeWindows.NEVER))) {
            return fewest;
        }
        List<CrewLoop> sooner = shrunk(cover(List.of(), false));
        boolean leavesOne = problem.oneOffTasks().findAny().isEmpty()
                || sooner.stream().mapToInt(loop -> loop.team().size()).sum()
                        < problem.bases().size();
        if (leavesOne && left(sooner).size() <= left(fewest).size()) {
            return sooner;
        }
        limit = usual;
        return fewest;
    }

    private Set<Integer> left(List<CrewLoop> loops) {
        Set<Integer> left = new HashSet<>(kindOf.keySet());
        loops.forEach(loop -> loop.tasks().forEach(left::remove));
        return left;
    }

    /** These loops, and new ones for the tasks that they leave. What a kind's own loops cannot take is then offered to all. */
    private List<CrewLoop> cover(List<CrewLoop> start, boolean withSpares) {
        List<CrewLoop> loops = new ArrayList<>(start);
        for (LoopKind kind : kinds) {
            List<Integer> tasks = left(loops).stream()
                    .filter(task -> kind.equals(kindOf.get(task)))
                    .sorted()
                    .toList();
            List<CrewLoop> teams = fleet.teams(fleet.apartFrom(loops), kind.width(), tasks).stream()
                    .map(team -> CrewLoop.empty(team, kind, false))
                    .toList();
            List<CrewLoop> own = kind.repeats()
                    ? search.solve(
                            withSpares ? withSpares(teams, kind, tasks) : teams,
                            tasks,
                            LoopObjective.SHORT,
                            LoopSolver::search,
                            KIND_SHARE)
                    : search.solve(shareOf(teams, tasks), tasks, LoopObjective.EVEN, LoopSolver::search, KIND_SHARE);
            loops.addAll(own);
        }
        return left(loops).isEmpty() || kinds.size() == 1
                ? loops
                : search.solve(loops, kindOf.keySet(), LoopObjective.SHORT, ResumingSolver::solve, KIND_SHARE);
    }

    /** With enough copies of the fleet's teams for three times the work. */
    private List<CrewLoop> withSpares(List<CrewLoop> teams, LoopKind kind, List<Integer> tasks) {
        List<CrewLoop> models = fleet.teams(fleet.apartFrom(List.of()), kind.width(), tasks).stream()
                .map(team -> CrewLoop.empty(team, kind, true))
                .filter(loop -> limit.applyAsLong(loop) > 0)
                .toList();
        long shortest = models.stream().mapToLong(limit).min().orElse(Long.MAX_VALUE);
        long spares =
                models.isEmpty() ? 0 : Math.min(MOST_SPARES, 1 + 3 * work(tasks.stream()) / shortest - teams.size());
        return Stream.concat(
                        teams.stream(), IntStream.range(0, (int) spares).mapToObj(i -> models.get(i % models.size())))
                .toList();
    }

    /** Tandems that drive once get their share of the fleet, beside the other work that is as urgent. */
    private List<CrewLoop> shareOf(List<CrewLoop> teams, List<Integer> tasks) {
        if (teams.isEmpty()) {
            return teams;
        }
        int priority = tasks.stream()
                .mapToInt(task -> problem.task(task).priority())
                .max()
                .orElseThrow();
        double own = (double) teams.get(0).team().size() * work(tasks.stream());
        double others = (double) work(problem.oneOffTasks()
                .filter(task -> problem.task(task).priority() <= priority)
                .boxed());
        long wanted = problem.instance().goal().finish() ? Math.round(teams.size() * own / (own + others)) : 0;
        long needed = 1 + 2 * work(tasks.stream()) / Math.max(1, limit.applyAsLong(teams.get(0)));
        return teams.subList(0, (int) Math.min(teams.size(), Math.max(wanted, needed)));
    }

    private long work(Stream<Integer> tasks) {
        return tasks.mapToLong(task -> problem.task(task).visits().get(0).time())
                .sum();
    }

    private List<CrewLoop> shrunk(List<CrewLoop> start) {
        List<CrewLoop> loops = start;
        Set<LoopKind> tight = new HashSet<>();
        while (!budget.isOverdue()) {
            List<CrewLoop> all = loops;
            CrewLoop shortest = all.stream()
                    .filter(loop -> loop.kind().repeats()
                            && !tight.contains(loop.kind())
                            && timeToSpare(all, loop) >= SPARE_NEEDED * loop.length())
                    .min(Comparator.comparingLong(CrewLoop::length))
                    .orElse(null);
            if (shortest == null) {
                break;
            }
            List<CrewLoop> fewer = new ArrayList<>(all);
            fewer.remove(shortest);
            fewer = search.solve(fewer, served(all), LoopObjective.SQUEEZED, LoopSolver::search, SHRINK_SHARE);
            fewer = search.solve(fewer, served(all), LoopObjective.SHORT, ResumingSolver::solve, KIND_SHARE);
            if (left(fewer).size() <= left(all).size()) {
                loops = withoutNeedlessSpares(fewer);
            } else {
                tight.add(shortest.kind());
            }
        }
        return loops;
    }

    /** A spare's loop goes to a team that has become free, if that can drive it. */
    private List<CrewLoop> withoutNeedlessSpares(List<CrewLoop> start) {
        List<CrewLoop> loops = new ArrayList<>(start);
        for (int index = 0; index < loops.size(); index++) {
            CrewLoop loop = loops.get(index);
            List<CrewLoop> real = !loop.spare()
                    ? List.of()
                    : fleet.teams(fleet.apartFrom(loops), loop.kind().width(), loop.tasks()).stream()
                            .limit(1)
                            .map(team -> new CrewLoop(team, loop.kind(), false, loop.stops(), List.of()))
                            .toList();
            for (CrewLoop timed : search.solve(real, loop.tasks(), LoopObjective.SHORT, LoopSolver::retime, 1)) {
                if (timed.tasks().size() == loop.tasks().size()) {
                    loops.set(index, timed);
                }
            }
        }
        return loops;
    }

    /** That of the other loops that could take its tasks, or could take tasks from those. */
    private long timeToSpare(List<CrewLoop> loops, CrewLoop without) {
        return loops.stream()
                .filter(loop -> !loop.equals(without) && loop.kind().takes(without.kind()))
                .mapToLong(loop -> limit.applyAsLong(loop) - loop.length())
                .sum();
    }

    private static List<Integer> served(List<CrewLoop> loops) {
        return loops.stream().flatMap(loop -> loop.tasks().stream()).toList();
    }

    /** The last search leaves each loop about the same share of its time in hand. */
    private List<CrewLoop> evenedOut(List<CrewLoop> loops) {
        List<CrewLoop> searched = search.solve(loops, kindOf.keySet(), LoopObjective.EVEN, LoopSolver::search, 1);
        return left(searched).size() <= left(loops).size() ? searched : loops;
    }
}
