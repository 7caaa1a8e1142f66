package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.arcfleet.planning.UnservedReasons.Reason;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.planning.roads.StreetState;
import org.arcfleet.planning.tasks.LoadUnits;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Side;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/** Which vehicles could serve a task at all and, where none could, the first thing that is in the way. */
final class TaskEligibility {
    private final List<Vehicle> fleet;
    private final StreetState streets;
    private final FleetReach territory;
    private final StreetSelection selection;
    private final boolean keepsClasses;
    private final double satchel;

    /**
     * The answer for one task.
     *
     * @param states the turn graph's states in which it can be served
     * @param obstacle null unless there is no vehicle
     */
    record Verdict(
            BitSet vehicles, List<Integer> states, @Nullable Reason obstacle) {}

    TaskEligibility(Program program, StreetState streets, FleetReach territory, StreetSelection selection) {
        fleet = program.vehicles();
        keepsClasses = program.goal().shape().continuity() > 0;
        satchel = program.satchel();
        this.streets = streets;
        this.territory = territory;
        this.selection = selection;
    }

    Verdict of(StreetTask task) {
        if (task.terms().onFoot()) {
            return onFoot(task);
        }
        List<Integer> reachable = new ArrayList<>(1);
        task.arcs().forEach(arc -> reachable.addAll(territory.reachableStates(arc)));
        List<Integer> states = new ArrayList<>(reachable);
        states.removeIf(
                state -> task.terms().hours().and(territory.hoursOf(state)).isEmpty());
        var vehicles = new BitSet();
        Reason obstacle;
        if (reachable.isEmpty()) {
            obstacle = whyUnreachable(task);
        } else if (states.isEmpty()) {
            obstacle = UnservedReasons.NO_HOURS;
        } else {
            vehicles.set(0, fleet.size());
            obstacle = narrow(vehicles, task, states);
        }
        return new Verdict(vehicles, obstacle == null ? openToAll(vehicles, states) : states, obstacle);
    }

    /** The solver lets every vehicle of a task use all its states. If a limit shuts one direction to some, the other is kept. */
    private List<Integer> openToAll(BitSet vehicles, List<Integer> states) {
        IntFunction<Arc> arcOf = territory.driving()::arcAt;
        if (states.size() == 1
                || vehicles.stream()
                        .allMatch(index -> states.stream()
                                .allMatch(state -> selection.mayEnter(fleet.get(index), arcOf.apply(state))))) {
            return states;
        }
        int best = Collections.max(
                states,
                Comparator.comparingLong(state -> vehicles.stream()
                        .filter(index -> territory.reaches(index, state))
                        .count()));
        List<Integer> kept = states.stream()
                .filter(state -> arcOf.apply(state).equals(arcOf.apply(best)))
                .toList();
        keep(vehicles, index -> reachesAny(index, kept));
        return kept;
    }

    /** Whether a walk leads there is known only once there are park places. */
    private Verdict onFoot(StreetTask task) {
        var vehicles = new BitSet();
        vehicles.set(0, fleet.size());
        Reason obstacle = task.terms().hours().isEmpty()
                ? UnservedReasons.NO_HOURS
                : !keep(vehicles, allowed(task))
                        ? UnservedReasons.NOT_ALLOWED
                        : LoadUnits.units(task.load()) > LoadUnits.capacity(satchel)
                                ? UnservedReasons.overCapacity(satchel)
                                : null;
        return new Verdict(vehicles, List.of(), obstacle);
    }

    private Reason whyUnreachable(StreetTask task) {
        if (task.arcs().stream().allMatch(streets::isClosed)) {
            return UnservedReasons.closed(streets.closedBy(task.arcs().get(0)));
        }
        return task.arcs().stream().anyMatch(territory::isUsuallyReachable)
                ? UnservedReasons.CUT_OFF
                : UnservedReasons.UNREACHABLE;
    }

    /** A pin overrides what a vehicle usually serves, but not what it is able to. */
    private @Nullable Reason narrow(BitSet vehicles, StreetTask task, List<Integer> states) {
        String pin = task.terms().vehicle();
        Reason obstacle = keep(vehicles, allowed(task)) ? ability(vehicles, task, states) : UnservedReasons.NOT_ALLOWED;
        return obstacle != null && pin != null ? UnservedReasons.pinned(pin, obstacle) : obstacle;
    }

    /** A route is as often driven as its highest class asks, so it takes no street of a higher one. */
    private IntPredicate allowed(StreetTask task) {
        String pin = task.terms().vehicle();
        return index -> {
            Vehicle vehicle = fleet.get(index);
            Integer priority = vehicle.priority();
            return pin != null
                    ? vehicle.id().equals(pin)
                    : selection.mayServe(vehicle, task.segment())
                            && (!keepsClasses || priority == null || priority <= task.priority());
        };
    }

    private @Nullable Reason ability(BitSet vehicles, StreetTask task, List<Integer> states) {
        Side side = task.side();
        if (side != null
                && !keep(vehicles, index -> fleet.get(index).type().arm().reaches(side))) {
            return UnservedReasons.wrongSide(side);
        }
        if (!keep(vehicles, index -> reachesAny(index, states))) {
            return UnservedReasons.NO_ACCESS;
        }
        String product = task.terms().product();
        if (product != null
                && !keep(vehicles, index -> fleet.get(index).capacity().of(product) > 0)) {
            return UnservedReasons.notCarried(product);
        }
        long load = LoadUnits.units(task.load());
        IntPredicate fits =
                index -> load <= LoadUnits.capacity(fleet.get(index).capacity().of(product));
        if (vehicles.stream().noneMatch(fits)) {
            return UnservedReasons.overCapacity(vehicles.stream()
                    .mapToDouble(index -> fleet.get(index).capacity().of(product))
                    .max()
                    .orElseThrow());
        }
        // A smaller vehicle may still take a part of it, unless that would tie the segment's other passes to that
        // vehicle.
        if (task.terms().together()) {
            keep(vehicles, fits);
        }
        return null;
    }

    private boolean reachesAny(int vehicle, List<Integer> states) {
        for (int state : states) {
            if (territory.reaches(vehicle, state)) {
                return true;
            }
        }
        return false;
    }

    /** Drops the vehicles that fail the test, and tells whether any is left. */
    private static boolean keep(BitSet vehicles, IntPredicate test) {
        for (int index = vehicles.nextSetBit(0); index >= 0; index = vehicles.nextSetBit(index + 1)) {
            if (!test.test(index)) {
                vehicles.clear(index);
            }
        }
        return !vehicles.isEmpty();
    }
}
