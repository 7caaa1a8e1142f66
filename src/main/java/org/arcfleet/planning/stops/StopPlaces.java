package org.arcfleet.planning.stops;

import java.time.Duration;
import java.util.List;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Where a vehicle should not stand. A <em>halt</em> is a run of breaks and waits, and is made at the end of the street before it. */
public final class StopPlaces {
    /** A halt of up to this long is no worse than a red light. */
    private static final Duration BRIEF = Duration.ofMinutes(1);

    private StopPlaces() {}

    /** How many halts these routes make on busy streets. */
    public static int busyStops(Network network, List<Route> routes) {
        int count = 0;
        for (Route route : routes) {
            List<Route.Driven> past = route.before(0).driven();
            int approach = past.isEmpty()
                    ? -1
                    : network.indexOf(past.get(past.size() - 1).segment());
            for (int index = 0; index < route.steps().size(); index++) {
                count += beginsBusyHalt(
                                network,
                                route.steps(),
                                index,
                                approach < 0 ? null : network.segments().get(approach))
                        ? 1
                        : 0;
            }
        }
        return count;
    }

    static boolean isBusy(Segment segment) {
        return segment.roadClass().compareTo(RoadClass.SECONDARY) <= 0 || segment.form() != Segment.Form.STREET;
    }

    /** The approach is what the vehicle drove before its first step; null if it is at its depot. A halt there has the depot's name. */
    static boolean beginsBusyHalt(Network network, List<Step> steps, int index, @Nullable Segment approach) {
        if (!isPause(steps.get(index)) || (index > 0 && isPause(steps.get(index - 1)))) {
            return false;
        }
        int end = endOfHalt(steps, index);
        return Duration.between(steps.get(index).start(), steps.get(end - 1).end())
                                .compareTo(BRIEF)
                        > 0
                && (index == 0
                        || steps.get(index).street().equals(steps.get(index - 1).street()))
                && isBusyBetween(network, steps, index - 1, end, approach);
    }

    /** Whether a vehicle stands on a busy street between these two steps. Beside a step that is not driven, it is at a site or parked. */
    static boolean isBusyBetween(Network network, List<Step> steps, int before, int after, @Nullable Segment approach) {
        if (after == steps.size() || !isDriven(steps.get(after))) {
            return false;
        }
        if (before < 0) {
            return approach != null && isBusy(approach);
        }
        int segment = isDriven(steps.get(before))
                ? network.indexOf(steps.get(before).task().segment())
                : -1;
        return segment >= 0 && isBusy(network.segments().get(segment));
    }

    /** The index of the first step after the halt. */
    static int endOfHalt(List<Step> steps, int first) {
        int end = first;
        while (end < steps.size() && isPause(steps.get(end))) {
            end++;
        }
        return end;
    }

    static boolean isPause(Step step) {
        return step.action() == Step.Action.BREAK || step.action() == Step.Action.WAIT;
    }

    static boolean isDriven(Step step) {
        return step.segment() != null && !step.onFoot();
    }
}
