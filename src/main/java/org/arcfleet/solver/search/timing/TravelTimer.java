package org.arcfleet.solver.search.timing;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SlowHours;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * When one deadhead or one visit ends, given when it could begin. Beginning later never ends earlier.
 *
 * <p>Where the usual path has a link that closes or slows for a time, a vehicle takes whichever is sooner: that path, waiting if it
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

    /** Part of a path: one link that closes or slows at times, or a run of links that never do. */
    private record PathStretch(int drive, TimeWindows hours, SlowHours slow) {}

    private long begin;
    private long opens;
    private long closes;
    private SlowHours slow = SlowHours.NONE;
    private boolean metClosure;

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

    /** Whether every drive takes the vehicle its usual time. */
    boolean isSteady(int vehicle) {
        return steadyTraffic && !linksClose && speedPercent[vehicle] == SolverVehicle.USUAL_SPEED;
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
        metClosure |= around != gap;
        return around == gap ? sooner : Math.min(sooner, through(vehicle, from, to, departure));
    }

    /** When the vehicle is done with the visit, having waited for it to open if need be, or {@link TimeWindows#NEVER}. */
    public long completion(int vehicle, int visit, long arrival) {
        if (!tables.isTimed(visit) && tables.taskOf(visit) != RouteStop.END && arrival < TimeWindows.NEVER) {
            begin = arrival;
            opens = 0;
            closes = TimeWindows.NEVER;
            slow = SlowHours.NONE;
            return drive(vehicle, arrival, tables.time(visit) - tables.dwell(visit)) + tables.dwell(visit);
        }
        Visit work = tables.visit(visit);
        if (tables.taskOf(visit) != RouteStop.END || work.drive() == 0) {
            return within(work.hours(), work.slow(), vehicle, arrival, work.drive(), work.dwell());
        }
        long unloaded = within(work.hours(), SlowHours.NONE, vehicle, arrival, 0, work.dwell());
        long home = arrivalAtNode(vehicle, work.from(), work.to(), work.drive(), unloaded);
        closes += home - unloaded;
        return home;
    }

    /** As {@link #completion}, for any work. */
    public long within(TimeWindows hours, SlowHours slowHours, int vehicle, long arrival, int drive, int dwell) {
        slow = slowHours;
        for (int window = 0; window < hours.windowCount() && arrival < TimeWindows.NEVER; window++) {
            opens = hours.opens(window);
            begin = Math.max(arrival, opens);
            closes = hours.closes(window);
            long end = drive(vehicle, begin, drive, slow) + dwell;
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
    long windowCloses() {
        return closes;
    }

    /** How much sooner the vehicle could have left for that work, and found the same window and the same traffic. */
    long leewayBefore(long left) {
        return Math.min(
                begin - Math.max(opens, slow.steadySince(begin)),
                steadyTraffic ? left : left - roads.traffic().steadySince(left));
    }

    /** How much later it could have; negative if the traffic changed on the way. */
    long leewayAfter(long left, long done) {
        long steady = Math.min(closes, slow.steadyUntil(begin));
        return (steadyTraffic ? steady : Math.min(steady, roads.traffic().steadyUntil(left))) - done;
    }

    /** Whether a link that closes at times lay on the quickest way of any deadhead since {@link #forgetClosures}. */
    boolean metClosure() {
        return metClosure;
    }

    void forgetClosures() {
        metClosure = false;
    }

    public long drive(int vehicle, long departure, long time) {
        int speed = speedPercent[vehicle];
        return steadyTraffic && speed == SolverVehicle.USUAL_SPEED
                ? departure + time
                : roads.traffic().arrival(departure, time, speed);
    }

    private long drive(int vehicle, long departure, long time, SlowHours slowHours) {
        return slowHours.isNone()
                ? drive(vehicle, departure, time)
                : slowHours.arrival(departure, time, roads.traffic(), speedPercent[vehicle]);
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
            now = passage(stretch, vehicle, now);
        }
        return now;
    }

    /** As {@link #within}, but it leaves what is known of the last work as it is. */
    private long passage(PathStretch stretch, int vehicle, long arrival) {
        TimeWindows hours = stretch.hours();
        for (int window = 0; window < hours.windowCount() && arrival < TimeWindows.NEVER; window++) {
            long end = drive(vehicle, Math.max(arrival, hours.opens(window)), stretch.drive(), stretch.slow());
            if (end <= hours.closes(window)) {
                return end;
            }
        }
        return TimeWindows.NEVER;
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
                stretches.add(new PathStretch(run, TimeWindows.ALWAYS, SlowHours.NONE));
                stretches.add(new PathStretch(graph.cost(link), hours, roads.slowHoursOf(graph.label(link))));
                run = 0;
            }
        }
        stretches.add(new PathStretch(run, TimeWindows.ALWAYS, SlowHours.NONE));
        return stretches;
    }
}
