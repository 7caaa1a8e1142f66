package org.arcfleet.planning.roads;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.conditions.Conditions.Slowdown;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.LearntSpeeds;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** When each arc is open during one plan, and how fast it is. A slowdown in any part of the plan holds for all of it. */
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
                slowdown.arcs().forEach(arc -> slowed.merge(arc, limit, SpeedCap::worst));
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
    public Map<Integer, TimeWindows> partlyOpen() {
        Map<Integer, TimeWindows> partly = new HashMap<>();
        openHours.forEach((arc, hours) -> {
            if (!hours.isEmpty() && !hours.isAlways()) {
                partly.put(arc.index(), hours);
            }
        });
        return partly;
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

    /** The time to drive the arc at no more than this speed. */
    public int ticks(Arc arc, double topKmh) {
        Segment segment = network.segment(arc);
        double kmh = Math.min(Math.min(topKmh, learnt.topKmh(segment)), segment.kmh(arc.forward()));
        SpeedCap limit = slowed.get(arc);
        kmh = Math.max(MIN_KMH, limit == null ? kmh : Math.min(limit.kmh(), limit.factor() * kmh));
        double seconds = segment.metres() * SECONDS_PER_METRE_AT_1_KMH / kmh;
        return (int) Math.max(1, Math.min(MAX_TICKS, Math.round(seconds * Horizon.TICKS_PER_SECOND)));
    }
}
