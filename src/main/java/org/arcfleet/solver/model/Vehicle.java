package org.arcfleet.solver.model;

import java.util.List;
import org.arcfleet.solver.graph.Distances;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle, which drives one route or stays idle at no cost.
 *
 * @param start the node that it leaves from at time 0
 * @param ends the ways to finish, of which a route takes one. An end may dwell at its first node, which is all that its
 *     hours limit, and then go on to its second; its drive is the cost of the cheapest path there.
 * @param capacity the most demand that one trip can serve
 * @param shift the time by which it must have finished
 * @param fixedCost what using it at all counts as, in units of time
 * @param speedPercent its speed, where 100 drives each link in the link's cost
 * @param graph which of the instance's graphs it drives on
 * @param spot where it starts
 * @param productCapacities by product, none above {@code capacity}; empty if that holds for all
 */
public record Vehicle(
        int start,
        List<Visit> ends,
        long capacity,
        long shift,
        long fixedCost,
        int speedPercent,
        int graph,
        @Nullable Break rest,
        Spot spot,
        List<Long> productCapacities,
        Duty duty) {

    public static final long UNLIMITED_CAPACITY = Long.MAX_VALUE / 4;
    public static final long UNLIMITED_SHIFT = Distances.NO_PATH / 2;
    public static final int USUAL_SPEED = 100;

    /** A pause that begins between two times, wherever the vehicle is. A route that is over by then needs none. */
    public record Break(long earliest, long latest, long length) {}

    /** A vehicle with one capacity and no duty. */
    public Vehicle(
            int start,
            List<Visit> ends,
            long capacity,
            long shift,
            long fixedCost,
            int speedPercent,
            int graph,
            @Nullable Break rest,
            Spot spot) {
        this(start, ends, capacity, shift, fixedCost, speedPercent, graph, rest, spot, List.of(), Duty.NONE);
    }

    public long capacity(int product) {
        return productCapacities.isEmpty() ? capacity : productCapacities.get(product);
    }

    public Vehicle with(long otherShift, Duty otherDuty) {
        return new Vehicle(
                start,
                ends,
                capacity,
                otherShift,
                fixedCost,
                speedPercent,
                graph,
                rest,
                spot,
                productCapacities,
                otherDuty);
    }

    /** A vehicle that returns to where it began, with no limit but its capacity. */
    public static Vehicle basedAt(int depot, long capacity) {
        return new Vehicle(
                depot, List.of(Visit.at(depot)), capacity, UNLIMITED_SHIFT, 0, USUAL_SPEED, 0, null, Spot.ORIGIN);
    }
}
