package org.arcfleet.solver.search;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Solution.RouteEvent;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.timing.RoutePause;
import org.arcfleet.solver.search.timing.RouteTimer;
import org.arcfleet.solver.search.timing.TravelTimer;

/** Spells routes out: every link of every deadhead, every wait, break and changeover, each with its time. */
public final class RouteItinerary {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RoadGraphs roads;
    private final RouteTimer timer;
    private final TravelTimer clock;
    private List<RouteEvent> events = new ArrayList<>();
    private long now;

    private RouteItinerary(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        roads = tables.instance().roads();
        timer = new RouteTimer(problem);
        clock = timer.travel();
    }

    /** Each vehicle's events. */
    public static List<List<RouteEvent>> of(SearchProblem problem, FleetSolution candidate) {
        var itinerary = new RouteItinerary(problem);
        InstanceArrays tables = problem.tables;
        List<List<RouteEvent>> routes = new ArrayList<>();
        for (int vehicle = 0; vehicle < candidate.routes.length; vehicle++) {
            int[] route = candidate.routes[vehicle];
            routes.add(
                    route.length == 2
                            ? List.of()
                            : itinerary.spell(
                                    new RouteBuffer(problem).set(vehicle, route), candidate.loads(tables, vehicle)));
        }
        return routes;
    }

    private List<RouteEvent> spell(RouteBuffer route, long[] loads) {
        int vehicle = route.vehicle();
        Int2ObjectMap<List<RoutePause>> pauses = timer.pausesOf(route);
        events = new ArrayList<>();
        now = 0;
        if (tables.time(route.visit(0)) > 0) {
            add(new Solution.Prepare(tables.time(route.visit(0))));
        }
        for (int index = 1; index < route.length(); index++) {
            int from = route.visit(index - 1);
            for (RoutePause pause : pauses.getOrDefault(index, List.of())) {
                if (pause.isChangeover() && from != tables.changeoverVisit(vehicle)) {
                    deadheadBetween(vehicle, from, tables.changeoverVisit(vehicle));
                    from = tables.changeoverVisit(vehicle);
                }
                waitUntil(pause.begin());
                add(pause.isChangeover() ? new Solution.CrewChange(pause.end()) : new Solution.Rest(pause.end()));
            }
            int visit = route.visit(index);
            Visit work = tables.visit(visit);
            boolean last = index == route.length() - 1;
            deadheadBetween(vehicle, from, visit);
            long done = clock.within(work.hours(), work.slow(), vehicle, now, last ? 0 : work.drive(), work.dwell());
            waitUntil(clock.began());
            add(new Solution.AtStop(tables.stopOf(visit), loads[index], done));
            if (last) {
                deadhead(vehicle, work.from(), work.to(), work.drive());
            }
        }
        return events;
    }

    private void deadheadBetween(int vehicle, int fromVisit, int toVisit) {
        deadhead(
                vehicle,
                tables.exit(fromVisit),
                tables.entry(toVisit),
                problem.deadheads.between(vehicle, fromVisit, toVisit));
    }

    private void deadhead(int vehicle, int from, int to, int gap) {
        if (to == Visit.ANYWHERE) {
            return;
        }
        int around = problem.deadheads.avoidingClosures(vehicle, from, to);
        if (around != Distances.NO_PATH
                && clock.drive(vehicle, now, around) == clock.arrivalAtNode(vehicle, from, to, gap, now)) {
            drive(vehicle, problem.deadheads.pathAvoidingClosures(vehicle, from, to));
        } else {
            drive(vehicle, problem.deadheads.path(vehicle, from, to));
        }
    }

    /** Times run from the start of each unbroken run of links, as in the search, so that roundings do not add up. */
    private void drive(int vehicle, int[] path) {
        Graph graph = roads.graphs().get(tables.vehicle(vehicle).graph());
        long departure = now;
        long run = 0;
        for (int link : path) {
            TimeWindows hours = roads.linkHours().get(graph.label(link));
            if (hours == null) {
                run += graph.cost(link);
                add(new Solution.Drive(graph.label(link), clock.drive(vehicle, departure, run)));
            } else {
                departure =
                        clock.within(hours, roads.slowHoursOf(graph.label(link)), vehicle, now, graph.cost(link), 0);
                run = 0;
                waitUntil(clock.began());
                add(new Solution.Drive(graph.label(link), departure));
            }
        }
    }

    private void waitUntil(long time) {
        if (time > now) {
            add(new Solution.Wait(time));
        }
    }

    private void add(RouteEvent event) {
        events.add(event);
        now = event.end();
    }
}
