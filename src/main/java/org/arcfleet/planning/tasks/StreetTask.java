package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.program.Side;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * One pass along a segment that a plan must make.
 *
 * @param numbering that of all the segment's tasks
 * @param arcs the directions in which it may be made
 * @param dwell the time spent standing at service points
 */
public record StreetTask(
        TaskKey key,
        PassNumbering numbering,
        List<Arc> arcs,
        int priority,
        double load,
        Duration dwell,
        ServiceTerms terms) {

    /** The segment's index in the network. */
    public int segment() {
        return key.segment();
    }

    /** The number that stands for its key in a plan. */
    public int pass() {
        return numbering.numberOf(key);
    }

    public TaskId id(Network network) {
        return new TaskId(network.segments().get(segment()).id(), pass());
    }

    /** The curb that it serves, as seen by the driver, or by a walker who goes forward; null unless the work is at a curb. */
    public @Nullable Side side() {
        return key.course().side();
    }

    /** The side that is served on the way along this arc. */
    public @Nullable Side sideOn(Arc arc) {
        Side side = side();
        return side != null && terms.onFoot() && !arc.forward() ? side.mirrored() : side;
    }

    /** Whether it comes back to a street that was served before. Priorities do not order such passes. */
    public boolean repeat() {
        return key.round() > 0;
    }

    /** Whether it is made only for service points with a product or a window of their own. */
    public boolean isForOwnPoints() {
        return key.point() > 0;
    }

    public StreetTask pinnedTo(@Nullable String vehicle) {
        return with(terms.servedBy(vehicle, terms.together()));
    }

    public ServiceTurn turn() {
        return terms.turn();
    }

    public ServiceRhythm rhythm() {
        return terms.rhythm();
    }

    public StreetTask with(ServiceRhythm other) {
        return with(terms.with(other));
    }

    /** The same pass in another round of its cycle. */
    public StreetTask inRound(int round) {
        return round == key.round()
                ? this
                : part(new TaskKey(key.segment(), key.course(), round, key.point(), key.part()), load, dwell);
    }

    /** What it has in common with the tasks that are served beside it: the key of the lane among them that is nearest the curb. */
    public TaskKey tandem() {
        TaskKey.Course own = key.course();
        var outer = new TaskKey.Course(own.direction(), own.side(), own.lane() - own.lane() % rhythm().abreast());
        return new TaskKey(key.segment(), outer, rhythm().hasCycle() ? 0 : key.round(), key.point(), key.part());
    }

    public StreetTask outOfTandem() {
        return with(rhythm().alone());
    }

    /** The same task, with which only these vehicles begin. */
    public StreetTask beginning(Set<String> vehicles) {
        return with(terms.with(terms.hours(), new ServiceTurn(vehicles, turn().group())));
    }

    /** The same task, which may not begin before this tick. */
    public StreetTask notBefore(long tick) {
        return with(terms.with(terms.hours().and(TimeWindows.between(tick, TimeWindows.NEVER)), turn()));
    }

    /** The same task, which need not go to the vehicle that makes the segment's other passes. */
    StreetTask alone() {
        return with(terms.servedBy(terms.vehicle(), false));
    }

    private StreetTask with(ServiceTerms other) {
        return new StreetTask(key, numbering, arcs, priority, load, dwell, other);
    }

    /** One part of this task, with its share of the load and of the time at service points. */
    StreetTask part(TaskKey partKey, double partLoad, Duration partDwell) {
        return new StreetTask(partKey, numbering, arcs, priority, partLoad, partDwell, terms);
    }

    StreetTask eitherWay() {
        List<Arc> both = List.of(new Arc(segment(), true), new Arc(segment(), false));
        return new StreetTask(key, numbering, both, priority, load, dwell, terms);
    }
}
