package org.arcfleet.solver.model;

import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.graph.Distances;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle, which drives one route or stays idle at no cost.
 *
 * @param start the node that it leaves from at time 0
 * @param ends the ways to finish, of which a route takes one. An end may dwell at its first node, which is all that its
 *     hours limit, and then go on to its second; its drive is the cost of the cheapest path there.
 * @param capacity the most demand that one trip can serve
 * @param shift the time by which it must have finished, which is the end of its last shift if it has several
 * @param fixedCost what using it at all counts as, in units of time
 * @param speedPercent its speed, where 100 drives each link in the link's cost
 * @param graph which of the instance's graphs it drives on
 * @param rest the break of its first crew
 * @param spot where it starts
 * @param productCapacities by product, none above {@code capacity}; empty if that holds for all
 */
public record SolverVehicle(
        int start,
        List<Visit> ends,
        long capacity,
        long shift,
        long fixedCost,
        int speedPercent,
        int graph,
        @Nullable BreakWindow rest,
        PlanePoint spot,
        List<Long> productCapacities,
        RouteDuty duty,
        Changeovers changeovers) {

    public static final long UNLIMITED_CAPACITY = Long.MAX_VALUE / 4;
    public static final long UNLIMITED_SHIFT = Distances.NO_PATH / 2;
    public static final int USUAL_SPEED = 100;

    /** A pause that begins between two times, wherever the vehicle is. A route that is over by then needs none. */
    public record BreakWindow(long earliest, long latest, long length) {
        /** When it is over, if the crew is free to take it from this time on. */
        public long endFrom(long free) {
            return Math.max(free, earliest) + length;
        }
    }

    /** A vehicle with one capacity, one shift and no duty. */
    public SolverVehicle(
            int start,
            List<Visit> ends,
            long capacity,
            long shift,
            long fixedCost,
            int speedPercent,
            int graph,
            @Nullable BreakWindow rest,
            PlanePoint spot) {
        this(
                start,
                ends,
                capacity,
                shift,
                fixedCost,
                speedPercent,
                graph,
                rest,
                spot,
                List.of(),
                RouteDuty.NONE,
                Changeovers.NONE);
    }

    public long capacity(int product) {
        return productCapacities.isEmpty() ? capacity : productCapacities.get(product);
    }

    public SolverVehicle with(long otherShift, RouteDuty otherDuty) {
        return new SolverVehicle(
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
                otherDuty,
                changeovers);
    }

    /** Ready to leave this node at this time. */
    public SolverVehicle leaving(int node, long time) {
        return new SolverVehicle(
                node,
                ends,
                capacity,
                shift,
                fixedCost,
                speedPercent,
                graph,
                rest,
                spot,
                productCapacities,
                new RouteDuty((int) time, duty.target(), duty.leeway(), duty.priority(), duty.trips()),
                changeovers);
    }

    public SolverVehicle endingAt(List<Visit> others) {
        return new SolverVehicle(
                start,
                others,
                capacity,
                shift,
                fixedCost,
                speedPercent,
                graph,
                rest,
                spot,
                productCapacities,
                duty,
                changeovers);
    }

    public SolverVehicle costing(long otherFixedCost) {
        return new SolverVehicle(
                start,
                ends,
                capacity,
                shift,
                otherFixedCost,
                speedPercent,
                graph,
                rest,
                spot,
                productCapacities,
                duty,
                changeovers);
    }

    /** With other pauses. */
    public SolverVehicle with(@Nullable BreakWindow otherRest, Changeovers otherChangeovers) {
        return new SolverVehicle(
                start,
                ends,
                capacity,
                shift,
                fixedCost,
                speedPercent,
                graph,
                otherRest,
                spot,
                productCapacities,
                duty,
                otherChangeovers);
    }

    /** Driving together with another: as slow and as small as either, at the cost of both. */
    public SolverVehicle heldBackBy(SolverVehicle other) {
        List<Long> capacities = IntStream.range(0, Math.max(productCapacities.size(), other.productCapacities.size()))
                .mapToObj(product -> Math.min(capacity(product), other.capacity(product)))
                .toList();
        return new SolverVehicle(
                start,
                ends,
                Math.min(capacity, other.capacity),
                shift,
                fixedCost + other.fixedCost,
                Math.min(speedPercent, other.speedPercent),
                graph,
                rest,
                spot,
                capacities,
                duty,
                changeovers);
    }

    /** A vehicle that returns to where it began, with no limit but its capacity. */
    public static SolverVehicle basedAt(int depot, long capacity) {
        return new SolverVehicle(
                depot, List.of(Visit.at(depot)), capacity, UNLIMITED_SHIFT, 0, USUAL_SPEED, 0, null, PlanePoint.ORIGIN);
    }
}
