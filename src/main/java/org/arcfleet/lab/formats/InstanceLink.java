package org.arcfleet.lab.formats;

import java.util.List;
import org.arcfleet.lab.timed.TimedProblem;
import org.arcfleet.lab.timed.TravelTimes;
import org.arcfleet.solver.model.TimeWindows;

/**
 * A row of an instance file. Links may be parallel, so they are known by their position and never by their ends.
 *
 * @param reverseCost the cost from {@code to} to {@code from}, or {@link #NO_WAY}
 * @param serviceCost what serving it costs in place of driving it, or {@link #AS_DRIVEN}
 */
public record InstanceLink(int from, int to, int cost, int reverseCost, long demand, int serviceCost, Rules rules) {
    public static final int NO_WAY = -1;
    public static final int AS_DRIVEN = -1;
    public static final int UNLIMITED = Integer.MAX_VALUE;
    public static final int LAST_PRIORITY = Integer.MAX_VALUE;

    /**
     * What a tour must do on a link.
     *
     * @param min how often it is driven at least; 0 if it is not required
     * @param priority lower numbers are served first
     * @param window all of its service lies within it; it may be driven at any time
     * @param times forwards and then backwards, if they change with time; otherwise none. The costs are then the least.
     */
    public record Rules(int min, int max, int priority, long deadline, TimeWindows window, List<TravelTimes> times) {
        static final Rules REQUIRED =
                new Rules(1, UNLIMITED, LAST_PRIORITY, TimedProblem.NEVER, TimeWindows.ALWAYS, List.of());
        static final Rules OPTIONAL =
                new Rules(0, UNLIMITED, LAST_PRIORITY, TimedProblem.NEVER, TimeWindows.ALWAYS, List.of());

        /** The row is no road, and only keeps its number. */
        static final Rules NO_ROAD = new Rules(0, 0, LAST_PRIORITY, TimedProblem.NEVER, TimeWindows.ALWAYS, List.of());

        static Rules of(boolean required) {
            return required ? REQUIRED : OPTIONAL;
        }
    }

    public boolean required() {
        return rules.min() > 0;
    }

    public boolean isRoad() {
        return rules.max() > 0;
    }

    /** Whether there is more to how often it is driven than being required or not. */
    public boolean isLimited() {
        return rules.min() > 1 || (isRoad() && rules.max() != UNLIMITED);
    }

    public boolean hasDeadline() {
        return required() && rules.deadline() != TimedProblem.NEVER;
    }

    public boolean hasWindow() {
        return required() && !rules.window().isAlways();
    }

    /** What one pass costs, which is also how long it takes. */
    int takes(boolean forward, boolean serve) {
        return serve && serviceCost != AS_DRIVEN ? serviceCost : forward ? cost : reverseCost;
    }

    public boolean changesWithTime() {
        return !rules.times().isEmpty();
    }
}
