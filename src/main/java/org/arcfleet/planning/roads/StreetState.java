package org.arcfleet.planning.roads;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.arcfleet.graph.Graph;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.conditions.Conditions.Slowdown;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.LearntSpeeds;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.SlowHours;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.TrafficProfile;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** When each arc is open during one plan, and how fast it is.  Where slowdowns for different hours meet, the worst holds in all their hours. */
public final class StreetState {
    private static final double MIN_KMH = 0.5;
    private static final double SECONDS_PER_METRE_AT_1_KMH = 3.6;

    /** No street takes a week. This keeps sums of times far from overflow. */
    private static final int MAX_TICKS = 7 * 24 * 3600 * Horizon.TICKS_PER_SECOND;

    private final Network network;
    private final LearntSpeeds learnt;
    private final Map<Arc, TimeWindows> openHours = new HashMap<>();
    private final Map<Arc, String> closedBy = new HashMap<>();
    private final Map<Arc, SpeedCap> slowed = new HashMap<>();

    private final Map<Arc, SpeedCap> slowedAtTimes = new HashMap<>();
    private final Map<Arc, TimeWindows> slowHours = new HashMap<>();

    private record SpeedCap(double kmh, double factor) {
        SpeedCap worst(SpeedCap other) {
            return new SpeedCap(Math.min(kmh, other.kmh), Math.min(factor, other.factor));
        }
    }

    public StreetState(Network network, LearntSpeeds learnt, Conditions conditions, Horizon horizon) {
        this.learnt = learnt;
        this.network = network;
        for (Closure closure : conditions.closures()) {
            Instant until = closure.until();
            if (horizon.overlaps(closure.from(), until)) {
                // The end is put off to a whole tick, so that no step begins a moment too soon.
                Instant reopens =
                        until == null ? null : until.plus(Horizon.duration(1)).minusNanos(1);
                TimeWindows open = horizon.hours(closure.from(), reopens).complement();
                for (Arc arc : closure.arcs()) {
                    openHours.merge(arc, open, TimeWindows::and);
                    closedBy.putIfAbsent(arc, closure.subject());
                }
            }
        }
        for (Slowdown slowdown : conditions.slowdowns()) {
            if (horizon.overlaps(slowdown.from(), slowdown.until())) {
                var limit = new SpeedCap(
                        slowdown.kmh() == null ? Double.MAX_VALUE : slowdown.kmh(),
                        slowdown.factor() == null ? 1 : slowdown.factor());
                TimeWindows hours = horizon.hours(slowdown.from(), slowdown.until());
                for (Arc arc : slowdown.arcs()) {
                    if (hours.isAlways()) {
                        slowed.merge(arc, limit, SpeedCap::worst);
                    } else {
                        slowedAtTimes.merge(arc, limit, SpeedCap::worst);
                        slowHours.merge(arc, hours, TimeWindows::or);
                    }
                }
            }
        }
    }

    public TimeWindows openHours(Arc arc) {
        return openHours.getOrDefault(arc, TimeWindows.ALWAYS);
    }

    /** Whether the arc is closed from the start of the plan to its end. */
    public boolean isClosed(Arc arc) {
        return openHours(arc).isEmpty();
    }

    /** The subject of a closure of the arc; empty if it has none. */
    public String closedBy(Arc arc) {
        return closedBy.getOrDefault(arc, "");
    }

    public boolean hasClosures() {
        return !openHours.isEmpty();
    }

    /** The hours of the arcs that are open for only part of the plan, by the arcs' indices. */
    private Map<Integer, TimeWindows> partlyOpen() {
        Map<Integer, TimeWindows> partly = new HashMap<>();
        openHours.forEach((arc, hours) -> {
            if (!hours.isEmpty() && !hours.isAlways()) {
                partly.put(arc.index(), hours);
            }
        });
        return partly;
    }

    /** The roads for the solver, on graphs whose links are labelled with the arcs' indices. */
    public RoadGraphs on(List<Graph> graphs, IntUnaryOperator junctionOf, TrafficProfile traffic) {
        Map<Integer, TimeWindows> hours = partlyOpen();
        Map<Integer, SlowHours> slow = new HashMap<>();
        for (Arc arc : slowHours.keySet()) {
            SlowHours own = slowHours(arc, Double.MAX_VALUE);
            if (!own.isNone()) {
                slow.put(arc.index(), own);
                hours.putIfAbsent(arc.index(), TimeWindows.ALWAYS);
            }
        }
        return new RoadGraphs(graphs, junctionOf, hours, slow, traffic);
    }

    /** The stretches of time in which no arc opens or closes; none if no arc ever does. */
    public List<TimeWindows> steadyPeriods() {
        var changes = new TreeSet<Long>(List.of(0L, TimeWindows.NEVER));
        for (TimeWindows hours : partlyOpen().values()) {
            for (int window = 0; window < hours.windowCount(); window++) {
                changes.add(hours.opens(window));
                changes.add(hours.closes(window));
            }
        }
        List<Long> times = List.copyOf(changes);
        List<TimeWindows> periods = new ArrayList<>();
        for (int i = 1; times.size() > 2 && i < times.size(); i++) {
            periods.add(TimeWindows.between(times.get(i - 1), times.get(i)));
        }
        return periods;
    }

    /** The time to drive the arc at no more than this speed, outside its {@link #slowHours}. */
    public int ticks(Arc arc, double topKmh) {
        return ticks(arc, topKmh, slowed.get(arc));
    }

    /** When that drive takes longer, for a slowdown in a part of the plan. */
    public SlowHours slowHours(Arc arc, double topKmh) {
        SpeedCap limit = slowedAtTimes.get(arc);
        int delay = limit == null
                ? 0
                : ticks(arc, topKmh, limit.worst(slowed.getOrDefault(arc, limit))) - ticks(arc, topKmh);
        return delay == 0 ? SlowHours.NONE : new SlowHours(slowHours.getOrDefault(arc, TimeWindows.NONE), delay);
    }

    /** The time that it takes at a moment of the plan if it is slowed then, and else 0. */
    public int slowedTicksAt(long time, Arc arc, double topKmh) {
        SlowHours slow = slowHours(arc, topKmh);
        return slow.holdAt(time) ? ticks(arc, topKmh) + slow.delay() : slowed.containsKey(arc) ? ticks(arc, topKmh) : 0;
    }

    private int ticks(Arc arc, double topKmh, @Nullable SpeedCap limit) {
        Segment segment = network.segment(arc);
        double kmh = Math.min(Math.min(topKmh, learnt.topKmh(segment)), segment.kmh(arc.forward()));
        kmh = Math.max(MIN_KMH, limit == null ? kmh : Math.min(limit.kmh(), limit.factor() * kmh));
        double seconds = segment.metres() * SECONDS_PER_METRE_AT_1_KMH / kmh;
        return (int) Math.max(1, Math.min(MAX_TICKS, Math.round(seconds * Horizon.TICKS_PER_SECOND)));
    }
}
