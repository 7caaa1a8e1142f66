package org.arcfleet.solver.bounds;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.CutTree;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;

/** Finds borders that too little deadhead crosses (the separation of odd cuts and capacity cuts), quickest ways first. */
final class CapacityCuts {
    private static final double LEAST_SHORTFALL = 0.01;
    private static final double[] THRESHOLDS = {1e-6, 0.3, 0.6, 0.95};

    /** Demand is inflated by these factors, to stand in for rounding the trips up. */
    private static final double[] INFLATIONS = {1, 1.03, 1.07, 1.12, 1.2, 1.35};

    private static final int FEW_CUTS = 10;
    private static final int MOST_CUTS = 150;
    private static final int WALKS = 40;
    private static final int WALK_BATCHES = 6;
    private static final int WALK_LENGTH = 30;
    private static final double WALK_NOISE = 0.3;

    private final InstanceArrays tables;
    private final Graph streets;
    private final TripCounts trips;
    private final BitSet sites;
    private final CutRegion region;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Map<BitSet, Cut> found = new LinkedHashMap<>();
    private double[] deadheads = new double[0];

    /** At least {@code needed} deadheads cross the border of these junctions. */
    record Cut(BitSet junctions, long needed, double shortfall) {}

    CapacityCuts(InstanceArrays tables, Graph streets, TripCounts trips) {
        this.tables = tables;
        this.streets = streets;
        this.trips = trips;
        sites = trips.sites();
        region = new CutRegion(tables, streets, trips);
    }

    /**
     * The cuts that these deadheads break, the worst first.
     *
     * @param tight regions whose borders have nothing to spare, near which others are likely to fall short
     */
    List<Cut> brokenBy(double[] deadheadsByLink, List<BitSet> tight, Budget budget) {
        deadheads = deadheadsByLink;
        found.clear();
        for (double threshold : THRESHOLDS) {
            tryParts(link -> deadheads[link] > threshold, false);
            tryParts(
                    link -> deadheads[link] > threshold
                            && !sites.get(streets.tail(link))
                            && !sites.get(streets.head(link)),
                    true);
        }
        for (double inflation : INFLATIONS) {
            tryLeastCut(inflation);
        }
        if (found.size() < FEW_CUTS) {
            tryCutTree(budget);
        }
        for (int batch = 0; batch < WALK_BATCHES && (batch == 0 || found.size() < FEW_CUTS); batch++) {
            for (int walk = 0; walk < WALKS && !tight.isEmpty() && !budget.isOverdue(); walk++) {
                walkFrom(tight.get(random.nextInt(tight.size())));
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparingDouble(cut -> -cut.shortfall()))
                .limit(MOST_CUTS)
                .toList();
    }

    private void tryParts(IntPredicate joins, boolean withTasks) {
        var parts = new DisjointSets(streets.nodeCount());
        for (int link = 0; link < streets.linkCount(); link++) {
            if (joins.test(link)) {
                parts.merge(streets.tail(link), streets.head(link));
            }
        }
        for (int task = 0; withTasks && task < tables.taskCount(); task++) {
            if (!sites.get(entry(task)) && !sites.get(exit(task))) {
                parts.merge(entry(task), exit(task));
            }
        }
        Map<Integer, BitSet> members = new LinkedHashMap<>();
        for (int junction = 0; junction < streets.nodeCount(); junction++) {
            members.computeIfAbsent(parts.find(junction), unused -> new BitSet())
                    .set(junction);
        }
        members.values().forEach(this::tryRegion);
    }

    /** The region that falls shortest when trips need not be whole is one side of a least cut. */
    private void tryLeastCut(double inflation) {
        int source = streets.nodeCount();
        int sink = source + 1;
        CutTree network = deadheadNetwork();
        for (int task = 0; task < tables.taskCount(); task++) {
            double share = inflation * tables.demand(task) / trips.largestCapacity();
            network.link(entry(task), exit(task), Math.max(0, 1 - share));
            network.link(source, entry(task), share);
            network.link(source, exit(task), share);
        }
        sites.stream().forEach(site -> network.link(site, sink, Double.MAX_VALUE / 4));
        BitSet side = junctions(network.sideOf(source, sink));
        tryRegion(side);
        tryParts(link -> side.get(streets.tail(link)) && side.get(streets.head(link)), false);
        walkFrom(side);
    }

    private void tryCutTree(Budget budget) {
        deadheadNetwork()
                .sidesLighterThan(1 - LEAST_SHORTFALL, budget::isOverdue)
                .forEach(side -> tryRegion(junctions(side)));
    }

    /** It has two spare nodes after the junctions. */
    private CutTree deadheadNetwork() {
        var network = new CutTree(streets.nodeCount() + 2);
        for (int link = 0; link < streets.linkCount(); link++) {
            if (streets.tail(link) < streets.head(link) && deadheads[link] > 0) {
                network.link(streets.tail(link), streets.head(link), deadheads[link]);
            }
        }
        return network;
    }

    private BitSet junctions(IntList nodes) {
        var junctions = new BitSet();
        nodes.intStream().filter(node -> node < streets.nodeCount()).forEach(junctions::set);
        return junctions;
    }

    /** Moves the border by the most promising junction, again and again, and keeps the worst shortfall on the way. */
    private void walkFrom(BitSet start) {
        region.reset(start, deadheads);
        var moved = (BitSet) sites.clone();
        Cut worst = null;
        for (int step = 0; step < WALK_LENGTH; step++) {
            int best = -1;
            double bestPromise = Double.NEGATIVE_INFINITY;
            for (int junction = moved.nextClearBit(0);
                    junction < streets.nodeCount();
                    junction = moved.nextClearBit(junction + 1)) {
                if (region.isOnBorder(junction)) {
                    region.flip(junction);
                    double promise = region.smoothShortfall() + WALK_NOISE * random.nextDouble();
                    if (region.shortfall() > (worst == null ? 0 : worst.shortfall()) + LEAST_SHORTFALL) {
                        worst = cut();
                    }
                    region.flip(junction);
                    best = promise > bestPromise ? junction : best;
                    bestPromise = Math.max(promise, bestPromise);
                }
            }
            if (best < 0) {
                break;
            }
            region.flip(best);
            moved.set(best);
        }
        if (worst != null) {
            found.put(worst.junctions(), worst);
        }
    }

    /** Of a border's two sides, the one with no site can need more. */
    private void tryRegion(BitSet junctions) {
        var side = (BitSet) junctions.clone();
        if (side.intersects(sites)) {
            side.flip(0, streets.nodeCount());
        }
        region.reset(side, deadheads);
        if (region.shortfall() > LEAST_SHORTFALL) {
            found.put(side, cut());
        }
    }

    private Cut cut() {
        return new Cut(region.junctions(), region.needed(), region.shortfall());
    }

    private int entry(int task) {
        RoadGraphs roads = tables.instance().roads();
        return roads.junction(tables.entry(tables.firstVisit(task)));
    }

    private int exit(int task) {
        RoadGraphs roads = tables.instance().roads();
        return roads.junction(tables.exit(tables.firstVisit(task)));
    }
}
