package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.arcfleet.solver.ResumingSolver;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.SlowHours;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Solution.RouteEvent;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/**
 * Times the rounds of one loop at their real hours. A round leaves out the tasks that are closed when it would get there, and those that
 * it has no time for. Rounds between which nothing opens, closes or changes speed are timed only once.
 */
final class TripTimer {
    /** A round that has this many times the time that it takes has left nothing out for want of it. */
    private static final double SURELY_WHOLE = 1.25;

    private final RoundsProblem problem;
    private final LoopFleet fleet;
    private final CrewLoop loop;

    /** The leader must leave a street this long before it closes, so that the whole team is through. */
    private final long trail;

    private final RoadGraphs roads;
    private final Map<Integer, Task> tasks = new HashMap<>();

    /** By task, how long after its departure a round is done with it. */
    private final Map<Integer, Long> offsets = new HashMap<>();

    private final NavigableSet<Long> changes = new TreeSet<>(List.of(0L, TimeWindows.NEVER));

    /** By the last change before it, a whole round that ended before the next, as if it had left at time 0. */
    private final Map<Long, List<RouteEvent>> steadyRounds = new HashMap<>();

    TripTimer(RoundsProblem problem, LoopFleet fleet, CrewLoop loop) {
        this.problem = problem;
        this.fleet = fleet;
        this.loop = loop;
        trail = CrewLoop.trail(loop.team());
        RoadGraphs whole = problem.instance().roads();
        Map<Integer, TimeWindows> linkHours = new HashMap<>();
        whole.linkHours().forEach((label, hours) -> linkHours.put(label, noted(hours)));
        roads = whole.withHours(linkHours, whole.traffic());
        whole.slowLinks().values().stream().map(SlowHours::hours).distinct().forEach(this::note);
        whole.traffic().periods().forEach(period -> changes.add(period.until()));
        problem.instance().reloads().forEach(reload -> noted(reload.hours()));
        for (RouteEvent event : loop.events()) {
            if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                Task task = problem.forTeam(work.stop().task());
                tasks.put(work.stop().task(), task.with(forTeam(task.visits())).ranked(0, 0));
                offsets.put(work.stop().task(), work.end());
            }
        }
    }

    private List<Visit> forTeam(List<Visit> visits) {
        visits.forEach(visit -> note(visit.slow().hours()));
        return visits.stream().map(visit -> visit.during(noted(visit.hours()))).toList();
    }

    private TimeWindows noted(TimeWindows hours) {
        TimeWindows shorter = hours.closingSooner(trail);
        note(shorter);
        return shorter;
    }

    private void note(TimeWindows hours) {
        for (int window = 0; window < hours.windowCount(); window++) {
            changes.add(hours.opens(window));
            changes.add(hours.closes(window));
        }
    }

    long offsetOf(int task) {
        return offsets.getOrDefault(task, 0L);
    }

    boolean usesLoad() {
        return problem.usesLoad(tasks.values());
    }

    /** The leader's events on a whole round within these hours. */
    List<RouteEvent> round(TimeSpan hours) {
        long since = Objects.requireNonNull(changes.floor(hours.from()));
        long steadyFor =
                Math.min(Objects.requireNonNull(changes.higher(hours.from())), hours.until() - trail) - hours.from();
        List<RouteEvent> known = steadyRounds.get(since);
        if (known != null && Math.max(loop.length() - trail, endOf(known)) <= steadyFor) {
            return later(known, hours.from());
        }
        List<RouteEvent> events = fromYard(loop.stops(), hours);
        if (!events.isEmpty() && SURELY_WHOLE * Math.max(loop.length(), endOf(events) - hours.from()) <= steadyFor) {
            steadyRounds.put(since, later(events, -hours.from()));
        }
        return events;
    }

    List<RouteEvent> fromYard(List<RouteStop> stops, TimeSpan hours) {
        return from(problem.bases().get(loop.team().get(0)).yard(), stops, hours);
    }

    /** For the team, from any node to the yard. */
    List<RouteEvent> from(int node, List<RouteStop> stops, TimeSpan hours) {
        SolverVehicle team = fleet.asOne(loop.team(), usesLoad(), new TimeSpan(hours.from(), hours.until() - trail));
        return hours.length() <= trail
                ? List.of()
                : endingInYard(
                        timed(
                                team.leaving(node, hours.from()).endingAt(forTeam(team.ends())),
                                VehicleBase.NO_PAST,
                                stops,
                                hours.from()),
                        problem.bases().get(loop.team().get(0)).reloadsAfter(usesLoad()));
    }

    /** For one vehicle that is under way, with its pauses, on to the yard. Nothing if it cannot get there. */
    List<RouteEvent> onward(int vehicle, List<RouteStop> stops) {
        VehicleBase base = problem.bases().get(vehicle);
        boolean loaded = (usesLoad() && !stops.isEmpty()) || problem.usesLoad(List.of(problem.task(base.past())));
        return endingInYard(
                timed(
                        problem.vehicle(vehicle).endingAt(base.ends(loaded)),
                        base.past(),
                        stops,
                        problem.readyAt(vehicle)),
                base.reloadsAfter(loaded));
    }

    private List<RouteEvent> timed(SolverVehicle vehicle, int past, List<RouteStop> stops, long departure) {
        SortedMap<Integer, Task> work = new TreeMap<>();
        long firstOffset = stops.stream()
                .filter(stop -> stop.task() >= 0)
                .mapToLong(stop -> offsetOf(stop.task()))
                .findFirst()
                .orElse(0);
        long begins = stops.size() == loop.stops().size() ? departure : departure - firstOffset;
        for (RouteStop stop : stops) {
            Task task = tasks.get(stop.task());
            TimeWindows open = task == null
                    ? TimeWindows.NONE
                    : windowFor(task.visits().get(stop.visit()).hours(), begins + offsetOf(stop.task()));
            if (task != null && !open.isEmpty()) {
                work.put(
                        stop.task(),
                        task.with(task.visits().stream()
                                .map(visit -> visit.during(open))
                                .toList()));
            }
        }
        if (past != VehicleBase.NO_PAST) {
            work.put(past, problem.task(past));
        }
        if (work.isEmpty()) {
            return List.of();
        }
        List<RouteStop> previous = Stream.concat(
                        Stream.of(new RouteStop(past, 0)).filter(stop -> stop.task() >= 0), stops.stream())
                .toList();
        var part = new InstancePart(
                roads,
                forTeam(problem.instance().reloads()),
                work,
                List.of(new InstancePart.PartVehicle(vehicle, task -> true, previous)),
                SearchGoal.COST);
        return part.inWhole(ResumingSolver.retime(part.instance)).routes().get(0);
    }

    /** A loop that is driven once waits for a street to open, and one that comes round again does not. */
    private TimeWindows windowFor(TimeWindows hours, long time) {
        if (!loop.kind().repeats()) {
            return hours;
        }
        for (int window = 0; window < hours.windowCount(); window++) {
            if (hours.opens(window) <= Math.max(0, time) && time <= hours.closes(window)) {
                return TimeWindows.between(hours.opens(window), hours.closes(window));
            }
        }
        return TimeWindows.NONE;
    }

    /** A trip's end is no end of the route. It is a reload, or else nothing. */
    static List<RouteEvent> endingInYard(List<RouteEvent> trip, boolean reloads) {
        List<RouteEvent> events = new ArrayList<>();
        for (RouteEvent event : trip) {
            if (!(event instanceof Solution.AtStop work && work.stop().task() == RouteStop.END)) {
                events.add(event);
            } else if (reloads) {
                events.add(new Solution.AtStop(
                        new RouteStop(RouteStop.RELOAD, work.stop().visit()), 0, work.end()));
            }
        }
        return events;
    }

    /** The leader's events as the member in this place drives them: a little later, and in its own lane. */
    List<RouteEvent> forMember(int place, List<RouteEvent> leader) {
        if (loop.team().size() == 1 || leader.isEmpty()) {
            return leader;
        }
        List<RouteEvent> events = new ArrayList<>();
        for (RouteEvent event : later(leader, (long) place * RoundsProblem.STAGGER)) {
            if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                events.add(inLane(place, work));
            } else {
                events.add(event);
            }
        }
        return events;
    }

    private RouteEvent inLane(int place, Solution.AtStop work) {
        List<Integer> lanes = problem.lanesOf(work.stop().task());
        return place < lanes.size()
                ? new Solution.AtStop(
                        new RouteStop(lanes.get(place), work.stop().visit()),
                        problem.task(lanes.get(place)).demand(),
                        work.end())
                : new Solution.Follow(work.stop(), work.end());
    }

    static long endOf(List<RouteEvent> events) {
        return events.get(events.size() - 1).end();
    }

    private static List<RouteEvent> later(List<RouteEvent> events, long time) {
        return events.stream().map(event -> event.endingAt(event.end() + time)).toList();
    }
}
