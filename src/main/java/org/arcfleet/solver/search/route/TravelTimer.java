package org.arcfleet.solver.search.route;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/**
 * When one deadhead or one visit ends, given when it could begin. Beginning later never ends earlier.
 *
 * <p>Where the usual path has a link that closes for a time, a vehicle takes whichever is sooner: that path, waiting if it
 * must, or the best path that keeps off all such links. It belongs to one thread.
 */
public final class TravelTimer {
    private static final int MAX_REMEMBERED_PATHS = 100_000;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RoadGraphs roads;
    private final boolean linksClose;
    private final boolean steadyTraffic;
    private final int[] speedPercent;
    private final Long2ObjectMap<List<PathStretch>> stretchesOfPath = new Long2ObjectOpenHashMap<>();

    /** Part of a path: one link that closes at times, or a run of links that never do. */
    private record PathStretch(int drive, TimeWindows hours) {}

    private long begin;
    private long closes;

    public TravelTimer(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        roads = tables.instance().roads();
        linksClose = !roads.linkHours().isEmpty();
        steadyTraffic = roads.traffic().periods().isEmpty();
        speedPercent = tables.instance().vehicles().stream()
                .mapToInt(SolverVehicle::speedPercent)
                .toArray();
    }

    /** When the vehicle reaches a visit that is {@code gap} away, or {@link TimeWindows#NEVER}. */
    public long arrival(int vehicle, int fromVisit, int toVisit, int gap, long departure) {
        return arrivalAtNode(vehicle, tables.exit(fromVisit), tables.entry(toVisit), gap, departure);
    }

    public long arrivalAtNode(int vehicle, int from, int to, int gap, long departure) {
        if (gap == Distances.NO_PATH || departure >= TimeWindows.NEVER) {
            return TimeWindows.NEVER;
        }
        if (!linksClose || gap == 0) {
            return drive(vehicle, departure, gap);
        }
        int around = problem.deadheads.avoidingClosures(vehicle, from, to);
        long sooner = around == Distances.NO_PATH ? TimeWindows.NEVER : drive(vehicle, departure, around);
        return around == gap ? sooner : Math.min(sooner, through(vehicle, from, to, departure));
    }

    /** When the vehicle is done with the visit, having waited for it to open if need be, or {@link TimeWindows#NEVER}. */
    public long completion(int vehicle, int visit, long arrival) {
        if (!tables.isTimed(visit) && tables.taskOf(visit) != RouteStop.END && arrival < TimeWindows.NEVER) {
            begin = arrival;
            closes = TimeWindows.NEVER;
            return drive(vehicle, arrival, tables.time(visit) - tables.dwell(visit)) + tables.dwell(visit);
        }
        Visit work = tables.visit(visit);
        if (tables.taskOf(visit) != RouteStop.END || work.drive() == 0) {
            return within(work.hours(), vehicle, arrival, work.drive(), work.dwell());
        }
        long unloaded = within(work.hours(), vehicle, arrival, 0, work.dwell());
        long unloadingBegan = begin;
        long siteCloses = closes;
        long home = arrivalAtNode(vehicle, work.from(), work.to(), work.drive(), unloaded);
        begin = unloadingBegan;
        closes = siteCloses + home - unloaded;
        return home;
    }

    /** As {@link #completion}, for any work. */
    public long within(TimeWindows hours, int vehicle, long arrival, int drive, int dwell) {
        for (int window = 0; window < hours.windowCount() && arrival < TimeWindows.NEVER; window++) {
            begin = Math.max(arrival, hours.opens(window));
            closes = hours.closes(window);
            long end = drive(vehicle, begin, drive) + dwell;
            if (end <= closes) {
                return end;
            }
        }
        return TimeWindows.NEVER;
    }

    /** When the work began that was last timed. */
    public long began() {
        return begin;
    }

    /** When that work's window closes. */
    public long windowCloses() {
        return closes;
    }

    public long drive(int vehicle, long departure, long time) {
        int speed = speedPercent[vehicle];
        return steadyTraffic && speed == SolverVehicle.USUAL_SPEED
                ? departure + time
                : roads.traffic().arrival(departure, time, speed);
    }

    private long through(int vehicle, int from, int to, long departure) {
        long nodes = roads.graph().nodeCount();
        long key = (tables.vehicle(vehicle).graph() * nodes + from) * nodes + to;
        List<PathStretch> stretches = stretchesOfPath.get(key);
        if (stretches == null) {
            if (stretchesOfPath.size() == MAX_REMEMBERED_PATHS) {
                stretchesOfPath.clear();
            }
            stretches = stretches(vehicle, problem.deadheads.path(vehicle, from, to));
            stretchesOfPath.put(key, stretches);
        }
        long now = departure;
        for (PathStretch stretch : stretches) {
            now = within(stretch.hours(), vehicle, now, stretch.drive(), 0);
        }
        return now;
    }

    private List<PathStretch> stretches(int vehicle, int[] path) {
        Graph graph = roads.graphs().get(tables.vehicle(vehicle).graph());
        List<PathStretch> stretches = new ArrayList<>();
        int run = 0;
        for (int link : path) {
            TimeWindows hours = roads.linkHours().get(graph.label(link));
            if (hours == null) {
                run += graph.cost(link);
            } else {
                stretches.add(new PathStretch(run, TimeWindows.ALWAYS));
                stretches.add(new PathStretch(graph.cost(link), hours));
                run = 0;
            }
        }
        stretches.add(new PathStretch(run, TimeWindows.ALWAYS));
        return stretches;
    }
}
