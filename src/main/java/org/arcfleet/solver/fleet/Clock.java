package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.solver.graph.Distances;
import org.arcfleet.solver.graph.Graph;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.model.Roads;
import org.arcfleet.solver.model.Stop;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.model.Vehicle;
import org.arcfleet.solver.model.Visit;

/**
 * When one deadhead or one visit ends, given when it could begin. Beginning later never ends earlier.
 *
 * <p>Where the usual path has a link that closes for a time, a vehicle takes whichever is sooner: that path, waiting if it
 * must, or the best path that keeps off all such links. It belongs to one thread.
 */
final class Clock {
    private static final int MAX_REMEMBERED_PATHS = 100_000;

    private final Problem problem;
    private final Tables tables;
    private final Roads roads;
    private final boolean linksClose;
    private final boolean steadyTraffic;
    private final int[] speedPercent;
    private final Long2ObjectMap<List<Stretch>> stretchesOfPath = new Long2ObjectOpenHashMap<>();

    /** Part of a path: one link that closes at times, or a run of links that never do. */
    private record Stretch(int drive, Hours hours) {}

    private long begin;
    private long closes;

    Clock(Problem problem) {
        this.problem = problem;
        tables = problem.tables;
        roads = tables.instance().roads();
        linksClose = !roads.linkHours().isEmpty();
        steadyTraffic = roads.traffic().periods().isEmpty();
        speedPercent = tables.instance().vehicles().stream()
                .mapToInt(Vehicle::speedPercent)
                .toArray();
    }

    /** When the vehicle reaches a visit that is {@code gap} away, or {@link Hours#NEVER}. */
    long arrival(int vehicle, int fromVisit, int toVisit, int gap, long departure) {
        return arrivalAtNode(vehicle, tables.exit(fromVisit), tables.entry(toVisit), gap, departure);
    }

    long arrivalAtNode(int vehicle, int from, int to, int gap, long departure) {
        if (gap == Distances.NO_PATH || departure >= Hours.NEVER) {
            return Hours.NEVER;
        }
        if (!linksClose || gap == 0) {
            return drive(vehicle, departure, gap);
        }
        int around = problem.deadheads.avoidingClosures(vehicle, from, to);
        long sooner = around == Distances.NO_PATH ? Hours.NEVER : drive(vehicle, departure, around);
        return around == gap ? sooner : Math.min(sooner, through(vehicle, from, to, departure));
    }

    /** When the vehicle is done with the visit, having waited for it to open if need be, or {@link Hours#NEVER}. */
    long completion(int vehicle, int visit, long arrival) {
        if (!tables.isTimed(visit) && tables.taskOf(visit) != Stop.END && arrival < Hours.NEVER) {
            begin = arrival;
            closes = Hours.NEVER;
            return drive(vehicle, arrival, tables.time(visit) - tables.dwell(visit)) + tables.dwell(visit);
        }
        Visit work = tables.visit(visit);
        if (tables.taskOf(visit) != Stop.END || work.drive() == 0) {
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
    long within(Hours hours, int vehicle, long arrival, int drive, int dwell) {
        for (int window = 0; window < hours.windowCount() && arrival < Hours.NEVER; window++) {
            begin = Math.max(arrival, hours.opens(window));
            closes = hours.closes(window);
            long end = drive(vehicle, begin, drive) + dwell;
            if (end <= closes) {
                return end;
            }
        }
        return Hours.NEVER;
    }

    /** When the work began that was last timed. */
    long began() {
        return begin;
    }

    /** When that work's window closes. */
    long windowCloses() {
        return closes;
    }

    long drive(int vehicle, long departure, long time) {
        int speed = speedPercent[vehicle];
        return steadyTraffic && speed == Vehicle.USUAL_SPEED
                ? departure + time
                : roads.traffic().arrival(departure, time, speed);
    }

    private long through(int vehicle, int from, int to, long departure) {
        long nodes = roads.graph().nodeCount();
        long key = (tables.vehicle(vehicle).graph() * nodes + from) * nodes + to;
        List<Stretch> stretches = stretchesOfPath.get(key);
        if (stretches == null) {
            if (stretchesOfPath.size() == MAX_REMEMBERED_PATHS) {
                stretchesOfPath.clear();
            }
            stretches = stretches(vehicle, problem.deadheads.path(vehicle, from, to));
            stretchesOfPath.put(key, stretches);
        }
        long now = departure;
        for (Stretch stretch : stretches) {
            now = within(stretch.hours(), vehicle, now, stretch.drive(), 0);
        }
        return now;
    }

    private List<Stretch> stretches(int vehicle, int[] path) {
        Graph graph = roads.graphs().get(tables.vehicle(vehicle).graph());
        List<Stretch> stretches = new ArrayList<>();
        int run = 0;
        for (int link : path) {
            Hours hours = roads.linkHours().get(graph.label(link));
            if (hours == null) {
                run += graph.cost(link);
            } else {
                stretches.add(new Stretch(run, Hours.ALWAYS));
                stretches.add(new Stretch(graph.cost(link), hours));
                run = 0;
            }
        }
        stretches.add(new Stretch(run, Hours.ALWAYS));
        return stretches;
    }
}
