package org.arcfleet.solver.bounds;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Visit;

/** Where an instance's trips begin and end, and how few of them can do some work. */
final class TripCounts {
    private final Instance instance;
    private final long largestCapacity;
    private final double longestShift;
    private final long openRoutes;

    TripCounts(Instance instance) {
        this.instance = instance;
        List<SolverVehicle> vehicles = instance.vehicles();
        largestCapacity = vehicles.stream().mapToLong(SolverVehicle::capacity).reduce(1, Math::max);
        longestShift = vehicles.stream().mapToLong(SolverVehicle::shift).reduce(1, Math::max) * speedUp();
        openRoutes = vehicles.stream().filter(TripCounts::endsAnywhere).count();
    }

    static boolean endsAnywhere(SolverVehicle vehicle) {
        return vehicle.ends().stream().anyMatch(end -> end.from() == Visit.ANYWHERE);
    }

    boolean reloadsStand() {
        return instance.reloads().stream().allMatch(reload -> reload.from() == reload.to());
    }

    /** The time for reloads that a flow leaves out. It may pass through a reload that moves on, and has then paid for it. */
    long reloadTimeBesideFlow(long demand) {
        return reloadsStand() ? reloadTime(demand) : 0;
    }

    /** The least time that a vehicle in use stands at its start. */
    long preparation() {
        return instance.vehicles().stream()
                .mapToLong(vehicle -> vehicle.duty().preparation())
                .min()
                .orElse(0);
    }

    /** How many times quicker than usual any driving can be. */
    double speedUp() {
        long percents = (long) instance.roads().traffic().topSpeedPercent()
                * instance.vehicles().stream()
                        .mapToInt(SolverVehicle::speedPercent)
                        .reduce(SolverVehicle.USUAL_SPEED, Math::max);
        return (double) percents / (SolverVehicle.USUAL_SPEED * SolverVehicle.USUAL_SPEED);
    }

    long largestCapacity() {
        return largestCapacity;
    }

    /** The junctions at which a trip can begin or end. */
    BitSet sites() {
        RoadGraphs roads = instance.roads();
        var sites = new BitSet();
        Stream.concat(
                        instance.reloads().stream().flatMap(reload -> Stream.of(reload.from(), reload.to())),
                        instance.vehicles().stream()
                                .flatMap(vehicle -> Stream.concat(
                                        Stream.of(vehicle.start()),
                                        vehicle.ends().stream().map(Visit::from))))
                .filter(node -> node != Visit.ANYWHERE)
                .forEach(node -> sites.set(roads.junction(node)));
        return sites;
    }

    /** The fewest trips that serve some tasks with this demand. */
    long toCarry(long demand) {
        return Math.max(1, (demand + largestCapacity - 1) / largestCapacity);
    }

    /** The fewest drives out and back for some tasks with this demand and work, none of which is nearer than this. */
    long drives(long demand, long work, long distance) {
        double timeThere = longestShift - (openRoutes > 0 ? 1 : 2) * distance;
        long trips = Math.max(toCarry(demand), timeThere < 1 ? 1 : (long) Math.ceil(work / timeThere - 1e-9));
        return 2 * trips - Math.min(trips, openRoutes);
    }

    /** The least time spent standing at sites between and after the trips that carry this demand. */
    long timeAtSites(long demand) {
        List<Visit> reloads = instance.reloads();
        List<SolverVehicle> vehicles = instance.vehicles();
        long reload = reloads.stream().mapToInt(Visit::time).min().orElse(Integer.MAX_VALUE);
        long end = vehicles.stream()
                .flatMap(vehicle -> vehicle.ends().stream())
                .mapToInt(Visit::time)
                .min()
                .orElse(0);
        return Math.max(toCarry(demand) * Math.min(reload, end), end + reloadTime(demand));
    }

    /** The least time for the reloads that this demand calls for, even with every vehicle in use. */
    private long reloadTime(long demand) {
        if (largestCapacity == SolverVehicle.UNLIMITED_CAPACITY) {
            return 0;
        }
        long beyondFirstTrips = demand
                - instance.vehicles().stream()
                        .mapToLong(SolverVehicle::capacity)
                        .sum();
        long count = Math.max(0, (beyondFirstTrips + largestCapacity - 1) / largestCapacity);
        return count * instance.reloads().stream().mapToInt(Visit::time).min().orElse(0);
    }
}
