package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.util.List;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.program.Side;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * One pass along a segment that a plan must make.
 *
 * @param pass its number among the segment's tasks, from 1
 * @param arcs the directions in which it may be made
 * @param side the curb that it serves, as the driver sees it, or a walker who goes forward; null unless the work is at a curb
 * @param repeat whether it comes back to a street that was served before. Priorities do not order such passes.
 * @param kmh the top speed while serving
 * @param dwell the time spent standing at service points
 * @param vehicle the id of the vehicle that it is pinned to
 * @param together whether one vehicle makes all of the segment's passes
 * @param product what it delivers; null for work that names none
 */
public record StreetTask(
        int segment,
        int pass,
        List<Arc> arcs,
        @Nullable Side side,
        int priority,
        boolean repeat,
        double load,
        double kmh,
        Duration dwell,
        TimeWindows hours,
        @Nullable String vehicle,
        boolean together,
        @Nullable String product,
        boolean onFoot) {
    public TaskId id(Network network) {
        return new TaskId(network.segments().get(segment).id(), pass);
    }

    public StreetTask pinnedTo(@Nullable String other) {
        return new StreetTask(
                segment, pass, arcs, side, priority, repeat, load, kmh, dwell, hours, other, together, product, onFoot);
    }

    /** The same pass under another number, with another load and time at its service points. */
    public StreetTask part(int otherPass, double otherLoad, Duration otherDwell) {
        return new StreetTask(
                segment,
                otherPass,
                arcs,
                side,
                priority,
                repeat,
                otherLoad,
                kmh,
                otherDwell,
                hours,
                vehicle,
                together,
                product,
                onFoot);
    }

    StreetTask alone() {
        return new StreetTask(
                segment, pass, arcs, side, priority, repeat, load, kmh, dwell, hours, vehicle, false, product, onFoot);
    }

    StreetTask eitherWay() {
        List<Arc> both = List.of(new Arc(segment, true), new Arc(segment, false));
        return new StreetTask(
                segment, pass, both, side, priority, repeat, load, kmh, dwell, hours, vehicle, together, product,
                onFoot);
    }

    /** The side that is served on the way along this arc. */
    public @Nullable Side sideOn(Arc arc) {
        return side != null && onFoot && !arc.forward() ? side.mirrored() : side;
    }

    /** Whether it is made only for service points with a product or a window of their own. */
    public boolean isForOwnPoints() {
        return pass % TaskId.PART_STEP > TaskId.POINT_PASSES;
    }
}
