package org.arcfleet.solver.bounds;

import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.bounds.cuts.CapacityBound;
import org.arcfleet.solver.bounds.cuts.CutNetwork;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.postman.ParityRepair;
import org.jspecify.annotations.Nullable;

/**
 * The least time in which any routes can serve a set of tasks: the work itself, the time at the sites, and the most
 * deadhead that any of several relaxations calls for.
 */
public final class LowerBound {
    private final InstanceArrays tables;
    private final JunctionGraph junctions;
    private final TripCounts trips;
    private final FlowBound flow;
    private final boolean keepsParity;
    private final long turningTime;
    private final RingBound rings;
    private final @Nullable FlowBound flowApartFromRings;

    /** The most that is known of the time on the road of closed routes that serve every task. */
    private final long forAll;

    public LowerBound(InstanceArrays tables, JunctionGraph junctions) {
        this.tables = tables;
        this.junctions = junctions;
        RoadGraphs roads = tables.instance().roads();
        trips = new TripCounts(tables.instance());
        keepsParity = trips.reloadsStand() && keepsParity(tables.instance());
        turningTime = DeadEnds.turningTime(tables, junctions);
        flow = new FlowBound(tables, roads.graph(), tables::time);
        rings = new RingBound(tables, junctions, trips);
        flowApartFromRings = rings.areWorthwhile()
                ? new FlowBound(tables, rings.apart(roads.graph(), roads::junction), rings::timeApart)
                : null;
        forAll = keepsParity ? byRingsAndParity() : 0;
    }

    /**
     * The bound for these tasks.
     *
     * @param parityCost what it costs to make every junction even when all of the instance's tasks are served, or 0
     */
    public long of(BitSet served, long parityCost) {
        if (served.isEmpty()) {
            return 0;
        }
        long onTheRoad = work(served, tables::time);
        if (keepsParity && served.cardinality() == tables.taskCount()) {
            onTheRoad = Math.max(onTheRoad + parityCost, forAll) + turningTime;
        }
        long byFlow = flowApartFromRings == null
                ? flow.of(served)
                : Math.max(flow.of(served), flowApartFromRings.of(served) + rings.crossing(served));

        long demand = served.stream().mapToLong(tables::demand).sum();
        byFlow += trips.reloadTimeBesideFlow(demand);
        return (long) (Math.max(byFlow, onTheRoad + trips.timeAtSites(demand)) / trips.speedUp());
    }

    /** For routes that are cut off anywhere. */
    TaskTolls cutOff() {
        return flow.cutOff();
    }

    /** Where nearly every task has one direction, the flow says more, and a matching of a whole city takes long. */
    private long byRingsAndParity() {
        if (!rings.areWorthwhile() || isMostlyOneWay()) {
            return 0;
        }
        RoadGraphs roads = tables.instance().roads();
        var odd = new BitSet();
        for (int task = 0; task < tables.taskCount(); task++) {
            odd.flip(roads.junction(tables.entry(tables.firstVisit(task))));
            odd.flip(roads.junction(tables.exit(tables.firstVisit(task))));
        }
        long parity = new ParityRepair(rings.apart(junctions.undirected(), IntUnaryOperator.identity()), odd).cost();
        return work(all(), rings::timeApart) + rings.crossing(all()) + parity;
    }

    private boolean isMostlyOneWay() {
        return 4 * (tables.firstReload() - tables.taskCount()) < tables.taskCount();
    }

    /** A bound for routes that serve every task, which takes longer than the others; 0 where it cannot say more than they do. */
    public long byCuts(Budget budget) {
        Instance instance = tables.instance();
        long demand = all().stream().mapToLong(tables::demand).sum();
        if (!CapacityBound.fits(tables, budget)
                || (trips.toCarry(demand) == 1 && isMostlyOneWay())
                || !hasFixedEnds(instance)
                || instance.vehicles().stream().anyMatch(TripCounts::endsAnywhere)) {
            return 0;
        }
        long onTheRoad = CapacityBound.of(
                tables,
                new CutNetwork(tables, junctions.undirected(), trips.sites(), trips.largestCapacity(), keepsParity),
                budget);
        return (long) ((onTheRoad + trips.timeAtSites(demand)) / trips.speedUp());
    }

    private BitSet all() {
        var all = new BitSet();
        all.set(0, tables.taskCount());
        return all;
    }

    private long work(BitSet served, IntToLongFunction timeOfVisit) {
        return served.stream()
                .mapToLong(task -> IntStream.range(tables.firstVisit(task), tables.firstVisit(task + 1))
                        .mapToLong(timeOfVisit)
                        .min()
                        .orElseThrow())
                .sum();
    }

    /** Parity counts only if routes are closed, and if a task joins the same two junctions however it is served. */
    private static boolean keepsParity(Instance instance) {
        RoadGraphs roads = instance.roads();
        return instance.vehicles().stream()
                        .allMatch(vehicle -> vehicle.ends().stream()
                                .allMatch(end -> end.from() != Visit.ANYWHERE
                                        && roads.junction(end.from()) == roads.junction(vehicle.start())))
                && hasFixedEnds(instance);
    }

    private static boolean hasFixedEnds(Instance instance) {
        return instance.tasks().stream()
                .allMatch(task -> task.visits().stream()
                                .mapToLong(visit -> ends(instance.roads(), visit))
                                .distinct()
                                .count()
                        == 1);
    }

    private static long ends(RoadGraphs roads, Visit visit) {
        int from = roads.junction(visit.from());
        int to = roads.junction(visit.to());
        return ((long) Math.min(from, to) << Integer.SIZE) | Math.max(from, to);
    }
}
