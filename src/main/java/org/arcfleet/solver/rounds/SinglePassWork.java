package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Solution.RouteEvent;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.rounds.InstancePart.PartVehicle;

/**
 * Plans the tasks that need no loop, in one search. It has the vehicles that are on no loop, those whose tandem is over, and a vehicle
 * for each <em>gap</em>: a time between two rounds, in which a trip from the yard can delay neither.
 */
final class SinglePassWork {
    /** A shorter share of a cycle is not worth leaving the yard for. */
    private static final double LEAST_GAP = 0.12;

    /** The gaps are taken, earliest first, until the fleet's time up to the last would hold this many times the work. */
    private static final double ROOM = 2.5;

    private final RoundsProblem problem;
    private final LoopFleet fleet;
    private final SortedMap<Integer, Task> work = new TreeMap<>();
    private final List<Opening> openings = new ArrayList<>();
    private final Map<Integer, List<RouteEvent>> routes = new HashMap<>();
    private final int lastStage;
    private final boolean loaded;

    /** A vehicle of the search, and what becomes of its route. */
    private record Opening(PartVehicle vehicle, TimeSpan hours, boolean isGap, Consumer<List<RouteEvent>> taker) {}

    SinglePassWork(RoundsProblem problem, LoopFleet fleet, List<LoopRounds> loops) {
        this.problem = problem;
        this.fleet = fleet;
        problem.oneOffTasks().forEach(task -> work.put(task, problem.task(task)));
        loaded = problem.usesLoad(work.values());
        lastStage = work.values().stream().mapToInt(Task::stage).max().orElse(0);
        Set<Integer> onLoops = new HashSet<>();
        for (LoopRounds rounds : loops) {
            for (int place = 0; place < rounds.days().size(); place++) {
                int vehicle = rounds.loop().team().get(place);
                VehicleDay day = rounds.days().get(place);
                onLoops.add(vehicle);
                if (rounds.loop().kind().repeats()) {
                    addGaps(vehicle, day, rounds.wayHome(vehicle), rounds.loop().kind());
                } else {
                    addAfterTandem(vehicle, day);
                }
            }
        }
        for (int vehicle = 0; vehicle < problem.bases().size(); vehicle++) {
            if (!onLoops.contains(vehicle)) {
                addWhole(vehicle);
            }
        }
    }

    /** The route of a vehicle that is on no loop, once solved. */
    List<RouteEvent> routeOf(int vehicle) {
        return routes.getOrDefault(vehicle, List.of());
    }

    private void addWhole(int vehicle) {
        List<RouteStop> previous = withPast(
                vehicle,
                oneOffRuns(vehicle).values().stream().flatMap(List::stream).toList());
        openings.add(new Opening(
                new PartVehicle(problem.vehicle(vehicle), mayServe(vehicle), previous),
                new TimeSpan(problem.readyAt(vehicle), problem.vehicle(vehicle).shift()),
                false,
                events -> routes.put(vehicle, events)));
    }

    private List<RouteStop> withPast(int vehicle, List<RouteStop> stops) {
        int past = problem.bases().get(vehicle).past();
        if (past == VehicleBase.NO_PAST) {
            return stops;
        }
        work.put(past, problem.task(past));
        return Stream.concat(Stream.of(new RouteStop(past, 0)), stops.stream()).toList();
    }

    private IntPredicate mayServe(int vehicle) {
        return task ->
                task < problem.instance().tasks().size() && problem.task(task).allows(vehicle);
    }

    /** It goes on from the tandem's last street if it has its load still. A task there makes it drive home even with no other work. */
    private void addAfterTandem(int vehicle, VehicleDay day) {
        RouteStop last = problem.instance().reloads().isEmpty() ? day.endAtLastStreet() : null;
        int node = problem.bases().get(vehicle).yard();
        int anchor = problem.instance().tasks().size() + vehicle;
        List<RouteStop> previous = new ArrayList<>();
        if (last == null) {
            day.endAtYard();
        } else {
            Task street = problem.task(last.task());
            node = street.visits().get(last.visit()).to();
            work.put(anchor, new Task(List.of(Visit.at(node)), 0, 0, 0, null, Task.ALONE, street.spot(), 0, false));
            previous.add(new RouteStop(anchor, 0));
        }
        oneOffRuns(vehicle).values().forEach(previous::addAll);
        openings.add(new Opening(
                new PartVehicle(day.goingOnFrom(node), mayServe(vehicle).or(task -> task == anchor), previous),
                new TimeSpan(day.ready(), problem.vehicle(vehicle).shift()),
                false,
                events -> day.begin(events.stream()
                        .filter(event -> !(event instanceof Solution.AtStop stop
                                && stop.stop().task() == anchor))
                        .toList())));
    }

    /** The order of priorities must hold from one gap to the next, so gaps have only the last stage. */
    private void addGaps(int vehicle, VehicleDay day, List<RouteEvent> wayHome, LoopKind kind) {
        IntPredicate mayServe = mayServe(vehicle)
                .and(task ->
                        task >= problem.rhythms().size() || problem.task(task).stage() == lastStage);
        Map<Integer, List<RouteStop>> runs = oneOffRuns(vehicle);
        VehicleBase base = problem.bases().get(vehicle);
        List<TimeSpan> gaps = new ArrayList<>(day.free());
        if (!wayHome.isEmpty()) {
            long until = day.freeUntil();
            gaps.removeIf(gap -> gap.until() <= until);
            var hours = new TimeSpan(problem.readyAt(vehicle), until);
            boolean reloads = loaded || problem.usesLoad(List.of(problem.task(base.past())));
            SolverVehicle own = fleet.asOne(List.of(vehicle), reloads, hours)
                    .leaving(problem.vehicle(vehicle).start(), 0);
            openings.add(new Opening(
                    new PartVehicle(own, mayServe, withPast(vehicle, runs.getOrDefault(0, List.of()))),
                    hours,
                    false,
                    events -> day.beginWith(
                            events.isEmpty() ? wayHome : TripTimer.endingInYard(events, base.reloadsAfter(reloads)))));
            runs.remove(0);
        }
        for (TimeSpan gap : gaps) {
            if (gap.length() >= LEAST_GAP * kind.cycle()) {
                SolverVehicle own = fleet.asOne(List.of(vehicle), loaded, gap).costing(0);
                int run = day.tripsBefore(gap.from()) + (day.hasBegunARound() ? 1 : 0);
                List<RouteStop> previous = runs.containsKey(run) ? runs.remove(run) : List.of();
                openings.add(new Opening(
                        new PartVehicle(own, mayServe, previous),
                        gap,
                        previous.isEmpty(),
                        events -> day.add(gap.from(), TripTimer.endingInYard(events, base.reloadsAfter(loaded)))));
            }
        }
    }

    /** The vehicle's previous stops that are on no loop, by the number of rounds that it had begun before them. */
    private Map<Integer, List<RouteStop>> oneOffRuns(int vehicle) {
        Map<Integer, List<RouteStop>> runs = new TreeMap<>();
        Set<Integer> round = new HashSet<>();
        int rounds = 0;
        boolean between = true;
        for (RouteStop stop :
                vehicle < problem.earlier().size() ? problem.earlier().get(vehicle) : List.<RouteStop>of()) {
            if (problem.needsLoop(stop.task())) {
                if (between || round.contains(stop.task())) {
                    rounds++;
                    round.clear();
                }
                round.add(stop.task());
                between = false;
            } else if (stop.task() >= 0 || between) {
                runs.computeIfAbsent(rounds, unused -> new ArrayList<>()).add(stop);
                between = true;
            }
        }
        return runs;
    }

    /** Puts the routes into the vehicles' days. The solution tells what is left out, and the targets. */
    Solution solve(BiFunction<Instance, Budget, Solution> solver, Budget budget) {
        List<Opening> used = enough();
        if (work.isEmpty() || used.isEmpty()) {
            List<Solution.Left> left = work.keySet().stream()
                    .map(task -> new Solution.Left(task, Solution.Why.NO_ROOM))
                    .toList();
            return new Solution(List.of(), left, 0, 0, PriorityTargets.NONE, List.of(), true);
        }
        Instance whole = problem.instance();
        var part = new InstancePart(
                whole.roads(),
                whole.reloads(),
                work,
                used.stream().map(Opening::vehicle).toList(),
                whole.goal());
        Solution solution = part.inWhole(solver.apply(part.instance, budget));
        for (int index = 0; index < used.size(); index++) {
            used.get(index).taker().accept(solution.routes().get(index));
        }
        return solution;
    }

    /** A long horizon has more gaps than the work could fill, and each would slow the search. Work that is picky gets them all. */
    private List<Opening> enough() {
        boolean picky = work.values().stream()
                .anyMatch(task ->
                        task.vehicles() != null || !task.visits().get(0).hours().isAlways());
        double needed = ROOM
                * problem.oneOffTasks()
                        .mapToLong(task -> problem.task(task).visits().get(0).time())
                        .sum();
        List<Opening> used =
                new ArrayList<>(openings.stream().filter(each -> !each.isGap).toList());
        for (Opening gap : openings.stream()
                .filter(Opening::isGap)
                .sorted(Comparator.comparingLong(each -> each.hours.from()))
                .toList()) {
            long room = used.stream()
                    .mapToLong(each -> Math.max(0, Math.min(each.hours.until(), gap.hours.from()) - each.hours.from())
                            / (each.isGap ? 2 : 1))
                    .sum();
            if (needed > 0 && (picky || room < needed)) {
                used.add(gap);
            }
        }
        return used;
    }
}
