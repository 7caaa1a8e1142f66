package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.solver.model.RouteStop;

/** Reads the loops off the previous routes, and finds a free vehicle for each that has left the fleet. */
final class EarlierLoops {
    private final RoundsProblem problem;
    private final LoopFleet fleet;
    private final Map<Integer, LoopKind> kinds;

    /** By loop task, the stops of the route that it was read from. */
    private final Map<Integer, List<RouteStop>> routeOf = new HashMap<>();

    private final List<CrewLoop> loops = new ArrayList<>();

    EarlierLoops(RoundsProblem problem, LoopFleet fleet, Map<Integer, LoopKind> kinds) {
        this.problem = problem;
        this.fleet = fleet;
        this.kinds = kinds;
        List<List<Integer>> teams = teams();
        List<Integer> free = fleet.apartFrom(List.of());
        List<Integer> able = List.copyOf(free);
        teams.forEach(free::removeAll);
        free.sort(Comparator.comparing(fleet::isIndispensable).thenComparingInt(this::stopCount));
        teams.forEach(team -> keep(team, able, free));
    }

    List<CrewLoop> loops() {
        return loops;
    }

    private int stopCount(int route) {
        return route < problem.earlier().size() ? problem.earlier().get(route).size() : 0;
    }

    /** The routes that served lanes of the same streets, each team in the order of its lanes. */
    private List<List<Integer>> teams() {
        int routes = problem.earlier().size();
        var sets = new DisjointSets(routes + problem.rhythms().size());
        int[] place = new int[routes];
        List<Integer> onLoops = new ArrayList<>();
        for (int route = 0; route < routes; route++) {
            List<RouteStop> stops = problem.earlier().get(route).stream()
                    .filter(stop -> problem.needsLoop(stop.task()))
                    .toList();
            for (RouteStop stop : stops) {
                sets.merge(route, routes + problem.leadOf(stop.task()));
                place[route] =
                        Math.max(place[route], problem.lanesOf(stop.task()).indexOf(stop.task()));
            }
            if (!stops.isEmpty()) {
                onLoops.add(route);
            }
        }
        Map<Integer, List<Integer>> teams = new LinkedHashMap<>();
        onLoops.stream()
                .sorted(Comparator.comparingInt(route -> place[route]))
                .forEach(route -> teams.computeIfAbsent(sets.find(route), unused -> new ArrayList<>())
                        .add(route));
        return List.copyOf(teams.values());
    }

    private void keep(List<Integer> routes, List<Integer> able, List<Integer> free) {
        List<RouteStop> stops = problem.earlier().get(routes.get(0)).stream()
                .map(stop -> problem.needsLoop(stop.task())
                        ? new RouteStop(problem.leadOf(stop.task()), stop.visit())
                        : stop)
                .toList();
        List<RouteStop> round = lastRound(stops);
        List<Integer> tasks =
                round.stream().map(RouteStop::task).filter(task -> task >= 0).toList();
        LoopKind kind =
                tasks.stream().map(kinds::get).min(LoopKind.HARDEST_FIRST).orElseThrow();
        if (kind.repeats() && !problem.isRepair() && !comesAgain(stops)) {
            return;
        }
        List<Integer> team = new ArrayList<>(routes.subList(0, Math.min(routes.size(), kind.width())));
        team.addAll(Collections.nCopies(kind.width() - team.size(), -1));
        List<Integer> likeness = team.stream()
                .filter(able::contains)
                .findFirst()
                .map(fleet::likeness)
                .orElse(null);
        List<Integer> taken = new ArrayList<>();
        for (int place = 0; place < team.size(); place++) {
            if (!able.contains(team.get(place))
                    || !fleet.likeness(team.get(place)).equals(likeness)) {
                List<Integer> wanted = likeness;
                int lane = place;
                Integer standIn = free.stream()
                        .filter(vehicle -> !taken.contains(vehicle)
                                && (wanted == null || fleet.likeness(vehicle).equals(wanted))
                                && mayTakeLane(vehicle, lane, tasks))
                        .findFirst()
                        .orElse(null);
                if (standIn == null) {
                    return;
                }
                likeness = fleet.likeness(standIn);
                taken.add(standIn);
                team.set(place, standIn);
            }
        }
        free.removeAll(taken);
        tasks.forEach(task -> routeOf.put(task, stops));
        loops.add(new CrewLoop(List.copyOf(team), kind, false, round, List.of()));
    }

    private boolean mayTakeLane(int vehicle, int place, List<Integer> tasks) {
        return tasks.stream()
                .map(problem::lanesOf)
                .allMatch(lanes ->
                        place >= lanes.size() || problem.task(lanes.get(place)).allows(vehicle));
    }

    /** Whether the route has more than one round. One from before its streets had a cycle has not. */
    private boolean comesAgain(List<RouteStop> route) {
        return route.stream().filter(stop -> problem.needsLoop(stop.task())).count()
                > lastRound(route).stream().filter(stop -> stop.task() >= 0).count();
    }

    /** It ends with the route's last loop task, and reaches back until a task comes again. */
    private List<RouteStop> lastRound(List<RouteStop> stops) {
        List<RouteStop> round = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int index = stops.size() - 1; index >= 0; index--) {
            RouteStop stop = stops.get(index);
            if (problem.needsLoop(stop.task()) && !seen.add(stop.task())) {
                break;
            }
            if (problem.needsLoop(stop.task()) || (stop.task() == RouteStop.RELOAD && !round.isEmpty())) {
                round.add(stop);
            }
        }
        Collections.reverse(round);
        return round.stream().dropWhile(stop -> stop.task() == RouteStop.RELOAD).toList();
    }

    /** What is left of the round that the loop's previous route is in the middle of; nothing if it is between two rounds. */
    List<RouteStop> roundUnderWay(CrewLoop loop) {
        List<Integer> tasks = loop.tasks();
        List<RouteStop> route = tasks.stream()
                .filter(routeOf::containsKey)
                .findFirst()
                .map(routeOf::get)
                .orElse(List.of());
        Map<Integer, Integer> placeOf = new HashMap<>();
        IntStream.range(0, loop.stops().size())
                .forEach(place -> placeOf.put(loop.stops().get(place).task(), place));
        int next = route.stream()
                .map(RouteStop::task)
                .filter(task -> task >= 0)
                .takeWhile(problem::needsLoop)
                .filter(placeOf::containsKey)
                .findFirst()
                .map(placeOf::get)
                .orElse(loop.stops().size());
        boolean atItsStart = loop.stops().subList(0, next).stream().noneMatch(stop -> routeOf.containsKey(stop.task()));
        return atItsStart && comesAgain(route)
                ? List.of()
                : loop.stops().subList(atItsStart ? 0 : next, loop.stops().size());
    }
}
