package org.arcfleet.planning;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.arcfleet.planning.Reasons.Reason;
import org.arcfleet.planning.program.Side;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.planning.roads.StreetState;
import org.arcfleet.planning.roads.Territory;
import org.arcfleet.planning.tasks.Selection;
import org.arcfleet.planning.tasks.StreetTask;
import org.jspecify.annotations.Nullable;

/** Which vehicles could serve a task at all and, where none could, the first thing that is in the way. */
final class Eligibility {
    private final List<Vehicle> fleet;
    private final StreetState streets;
    private final Territory territory;
    private final Selection selection;

    /**
     * The answer for one task.
     *
     * @param states the turn graph's states in which it can be served
     * @param obstacle null unless there is no vehicle
     */
    record Verdict(
            BitSet vehicles, List<Integer> states, @Nullable Reason obstacle) {}

    Eligibility(List<Vehicle> fleet, StreetState streets, Territory territory, Selection selection) {
        this.fleet = fleet;
        this.streets = streets;
        this.territory = territory;
        this.selection = selection;
    }

    Verdict of(StreetTask task) {
        List<Integer> reachable = task.arcs().stream()
                .flatMap(arc -> territory.reachableStates(arc).stream())
                .toList();
        List<Integer> states = reachable.stream()
                .filter(state -> !task.hours().and(territory.hoursOf(state)).isEmpty())
                .toList();
        var vehicles = new BitSet();
        Reason obstacle;
        if (reachable.isEmpty()) {
            obstacle = whyUnreachable(task);
        } else if (states.isEmpty()) {
            obstacle = Reasons.NO_HOURS;
        } else {
            vehicles.set(0, fleet.size());
            obstacle = narrow(vehicles, task, states);
        }
        return new Verdict(vehicles, states, obstacle);
    }

    private Reason whyUnreachable(StreetTask task) {
        if (task.arcs().stream().allMatch(streets::isClosed)) {
            return Reasons.closed(streets.closedBy(task.arcs().get(0)));
        }
        return task.arcs().stream().anyMatch(territory::isUsuallyReachable) ? Reasons.CUT_OFF : Reasons.UNREACHABLE;
    }

    /** A pin overrides what a vehicle usually serves, but not what it is able to. */
    private @Nullable Reason narrow(BitSet vehicles, StreetTask task, List<Integer> states) {
        String pin = task.vehicle();
        IntPredicate allowed = pin == null
                ? index -> selection.mayServe(fleet.get(index), task.segment())
                : index -> fleet.get(index).id().equals(pin);
        Reason obstacle = keep(vehicles, allowed) ? ability(vehicles, task, states) : Reasons.NOT_ALLOWED;
        return obstacle != null && pin != null ? Reasons.pinned(pin, obstacle) : obstacle;
    }

    private @Nullable Reason ability(BitSet vehicles, StreetTask task, List<Integer> states) {
        Side side = task.side();
        if (side != null && !keep(vehicles, index -> fleet.get(index).arm().reaches(side))) {
            return Reasons.wrongSide(side);
        }
        if (!keep(vehicles, index -> reachesAny(index, states))) {
            return Reasons.NO_ACCESS;
        }
        double largest = vehicles.stream().mapToDouble(this::capacity).max().orElseThrow();
        return keep(vehicles, index -> Loads.units(task.load()) <= Loads.capacity(fleet.get(index)))
                ? null
                : Reasons.overCapacity(largest);
    }

    private boolean reachesAny(int vehicle, List<Integer> states) {
        for (int state : states) {
            if (territory.reaches(vehicle, state)) {
                return true;
            }
        }
        return false;
    }

    private double capacity(int vehicle) {
        Double capacity = fleet.get(vehicle).capacity();
        return capacity == null ? Double.MAX_VALUE : capacity;
    }

    /** Drops the vehicles that fail the test, and tells whether any is left. */
    private static boolean keep(BitSet vehicles, IntPredicate test) {
        for (int index = vehicles.nextSetBit(0); index >= 0; index = vehicles.nextSetBit(index + 1)) {
            vehicles.set(index, test.test(index));
        }
        return !vehicles.isEmpty();
    }
}
