package org.arcfleet.solver.model;

import java.util.List;

/**
 * How the speed of all driving changes with the time (the step model of Ichoua, Gendreau and Potvin).
 *
 * <p>A vehicle changes speed when a period ends, wherever it is, so leaving later never arrives earlier.
 *
 * @param periods in ascending order; after the last, the speed is the usual one
 */
public record TrafficProfile(List<TrafficPeriod> periods) {
    public static final TrafficProfile STEADY = new TrafficProfile(List.of());

    /** From the end of the period before it, or from time 0, up to {@code until}. */
    public record TrafficPeriod(long until, int speedPercent) {}

    /** When a drive ends that takes {@code drive} at the usual speed. */
    public long arrival(long departure, long drive, int vehiclePercent) {
        long usual = (long) SolverVehicle.USUAL_SPEED * SolverVehicle.USUAL_SPEED;
        long now = departure;
        long left = drive * usual;
        long speed = (long) SolverVehicle.USUAL_SPEED * vehiclePercent;
        for (int i = 0; i < periods.size(); i++) {
            TrafficPeriod period = periods.get(i);
            long periodSpeed = (long) period.speedPercent() * vehiclePercent;
            if (now < period.until()) {
                if (left <= (period.until() - now) * periodSpeed) {
                    speed = periodSpeed;
                    break;
                }
                left -= (period.until() - now) * periodSpeed;
                now = period.until();
            }
        }
        return now + (left + speed - 1) / speed;
    }

    int speedPercentAt(long time) {
        for (TrafficPeriod period : periods) {
            if (time < period.until()) {
                return period.speedPercent();
            }
        }
        return SolverVehicle.USUAL_SPEED;
    }

    /** With its lowest speed at all times. */
    public TrafficProfile atItsSlowest() {
        return lowestSpeedPercent() == SolverVehicle.USUAL_SPEED
                ? STEADY
                : new TrafficProfile(List.of(new TrafficPeriod(SolverVehicle.UNLIMITED_SHIFT, lowestSpeedPercent())));
    }

    public int lowestSpeedPercent() {
        return periods.stream().mapToInt(TrafficPeriod::speedPercent).reduce(SolverVehicle.USUAL_SPEED, Math::min);
    }

    public int topSpeedPercent() {
        return periods.stream().mapToInt(TrafficPeriod::speedPercent).reduce(SolverVehicle.USUAL_SPEED, Math::max);
    }

    /** When the speed last changed, at or before this time; 0 if it has not. */
    public long steadySince(long time) {
        long since = 0;
        for (int i = 0; i < periods.size() && periods.get(i).until() <= time; i++) {
            since = periods.get(i).until();
        }
        return since;
    }

    /** When the speed next changes after this time, or {@link TimeWindows#NEVER}. */
    public long steadyUntil(long time) {
        for (int i = 0; i < periods.size(); i++) {
            if (periods.get(i).until() > time) {
                return periods.get(i).until();
            }
        }
        return TimeWindows.NEVER;
    }
}
