package org.arcfleet.solver.model;

import java.util.stream.IntStream;

/**
 * Times at which one drive takes longer. A vehicle changes speed when they begin or end, so leaving later never arrives earlier.
 *
 * @param delay how much longer the whole drive takes then
 */
public record SlowHours(TimeWindows hours, int delay) {
    public static final SlowHours NONE = new SlowHours(TimeWindows.NONE, 0);

    private static final double USUAL = SolverVehicle.USUAL_SPEED * SolverVehicle.USUAL_SPEED;
    private static final double ROUNDING = 1e-9;

    public boolean isNone() {
        return delay == 0;
    }

    public boolean holdAt(long time) {
        return hours.hold(time, time + 1);
    }

    /** When the speed last changed, at or before this time; 0 if it has not. */
    public long steadySince(long time) {
        long since = 0;
        for (int window = 0; window < hours.windowCount() && hours.opens(window) <= time; window++) {
            since = hours.closes(window) <= time ? hours.closes(window) : hours.opens(window);
        }
        return since;
    }

    /** When it next changes after this time, or {@link TimeWindows#NEVER}. */
    public long steadyUntil(long time) {
        for (int window = 0; window < hours.windowCount(); window++) {
            if (hours.closes(window) > time) {
                return hours.opens(window) > time ? hours.opens(window) : hours.closes(window);
            }
        }
        return TimeWindows.NEVER;
    }

    /** When a drive ends that takes {@code drive} at the usual speed. */
    public long arrival(long departure, long drive, TrafficProfile traffic, int vehiclePercent) {
        long now = departure;
        for (double left = 1; ; ) {
            double whole = (drive + (holdAt(now) ? delay : 0))
                    * USUAL
                    / ((double) traffic.speedPercentAt(now) * vehiclePercent);
            long end = now + (long) Math.ceil(left * whole - ROUNDING);
            long change = Math.min(steadyUntil(now), traffic.steadyUntil(now));
            if (end <= change) {
                return end;
            }
            left -= (change - now) / whole;
            now = change;
        }
    }

    /** Whether they fill over half of the time up to this one. */
    boolean prevailUntil(long end) {
        return 2
                        * IntStream.range(0, hours.windowCount())
                                .mapToLong(window ->
                                        Math.max(0, Math.min(end, hours.closes(window)) - hours.opens(window)))
                                .sum()
                > end;
    }
}
