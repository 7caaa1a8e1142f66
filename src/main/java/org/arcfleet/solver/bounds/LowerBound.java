package org.arcfleet.solver.bounds;

import java.util.BitSet;
import java.util.List;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Junctions;
import org.arcfleet.solver.model.Roads;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.model.Vehicle;
import org.arcfleet.solver.model.Visit;

/**
 * The least time in which any routes can serve a set of tasks: the work itself, the deadhead that a flow or the parity of
 * the junctions calls for, and the reloads that the demand calls for.
 */
public final class LowerBound {
    private final Tables tables;
    private final FlowBound flow;
    private final long turningTime;

    public LowerBound(Tables tables, Junctions junctions) {
        turningTime = DeadEnds.turningTime(tables, junctions);
        this.tables = tables;
        flow = new FlowBound(tables);
    }

    /**
     * The bound for these tasks.
     *
     * @param parityCost what it costs to make every junction even when all of the instance's tasks are served, or 0
     */
    public long of(BitSet served, long parityCost) {
        Instance instance = tables.instance();
        boolean parityHolds = served.cardinality() == tables.taskCount() && keepsParity(instance);
        long work = served.stream().mapToLong(tables::leastTime).sum();
        long direct = work + (parityHolds ? parityCost + turningTime : 0);
        long usual = Math.max(flow.of(served), direct) + reloadTime(served);
        long topSpeed = (long) instance.roads().traffic().topSpeedPercent()
                * instance.vehicles().stream().mapToInt(Vehicle::speedPercent).reduce(Vehicle.USUAL_SPEED, Math::max);
        return usual * Vehicle.USUAL_SPEED * Vehicle.USUAL_SPEED / topSpeed;
    }

    /** The flow may use a reload as a way through, so only a reload that leaves where it arrives is extra. */
    private long reloadTime(BitSet served) {
        List<Vehicle> vehicles = tables.instance().vehicles();
        List<Visit> reloads = tables.instance().reloads();
        long largest = vehicles.stream().mapToLong(Vehicle::capacity).max().orElse(0);
        if (largest == 0
                || largest == Vehicle.UNLIMITED_CAPACITY
                || !reloads.stream().allMatch(LowerBound::stands)) {
            return 0;
        }
        long beyondFirstTrips = served.stream().mapToLong(tables::demand).sum()
                - vehicles.stream().mapToLong(Vehicle::capacity).sum();
        long count = Math.max(0, (beyondFirstTrips + largest - 1) / largest);
        return count * reloads.stream().mapToInt(Visit::time).min().orElse(0);
    }

    private static boolean stands(Visit visit) {
        return visit.from() == visit.to();
    }

    /** Parity counts only if routes are closed, and if a task joins the same two junctions however it is served. */
    private static boolean keepsParity(Instance instance) {
        Roads roads = instance.roads();
        return instance.reloads().stream().allMatch(LowerBound::stands)
                && instance.vehicles().stream()
                        .allMatch(vehicle -> vehicle.ends().stream()
                                .allMatch(end -> end.from() != Visit.ANYWHERE
                                        && roads.junction(end.from()) == roads.junction(vehicle.start())))
                && instance.tasks().stream()
                        .allMatch(task -> task.visits().stream()
                                        .mapToLong(visit -> ends(roads, visit))
                                        .distinct()
                                        .count()
                                == 1);
    }

    private static long ends(Roads roads, Visit visit) {
        int from = roads.junction(visit.from());
        int to = roads.junction(visit.to());
        return ((long) Math.min(from, to) << Integer.SIZE) | Math.max(from, to);
    }
}
