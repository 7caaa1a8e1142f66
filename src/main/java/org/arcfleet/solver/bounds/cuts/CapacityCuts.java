package org.arcfleet.solver.bounds.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;

/** Finds borders that too little deadhead crosses (the separation of odd cuts, connectivity cuts and capacity cuts). */
final class CapacityCuts {
    /** A street with fewer drives than some share of one, up to this, is taken as not driven. */
    private static final double MOST_IGNORED = 0.9;

    private static final double MOST_INFLATION = 0.3;
    private static final double ORDER_NOISE = 0.3;

    /** Walks look at about this many streets of borders in a round, for each street of the map. */
    private static final double WALKED_PER_STREET = 0.5;

    private static final int LEAST_WALKED = 400;

    private final CutNetwork network;
    private final CutProgram program;
    private final double[] deadheads;
    private final SplittableRandom random = new SplittableRandom(0);
    private final RegionMerging merging;
    private final BorderWalk walks;
    private final LoadFlow loads;

    private final int[] distance;
    private final int farthest;

    CapacityCuts(CutNetwork network, CutProgram program) {
        this.network = network;
        this.program = program;
        deadheads = program.deadheads();
        merging = new RegionMerging(network, deadheads, program::add);
        walks = new BorderWalk(network, deadheads, random);
        loads = new LoadFlow(network, deadheads);
        var links = new Graph.GraphBuilder();
        for (int end = 0; end < 2 * network.streetCount; end++) {
            links.link(network.junctionOf[end], network.beyond(end), (int) network.cost[end >> 1], end >> 1);
        }
        var search = new PathSearch(links.build(network.junctionCount));
        distance = new int[network.junctionCount];
        network.sites.stream().forEach(search::addSource);
        for (int junction = search.next(); junction != PathSearch.DONE; junction = search.next()) {
            distance[junction] = search.distanceTo(junction);
        }
        farthest = Arrays.stream(distance).max().orElse(0);
    }

    /** Adds some of the cuts that the program's deadheads break. Each call looks in other places. */
    void addBroken() {
        double ignored = MOST_IGNORED * random.nextDouble() * random.nextDouble();
        merging.by(street ->
                deadheads[street] > 0 ? deadheads[street] * (1 + ORDER_NOISE * random.nextDouble()) : Double.NaN);
        merging.by(street -> drives(street) > ignored ? nearerEnd(street, distance) : Double.NaN);
        if (network.totalDemand > network.capacity) {
            int[] heights = loads.heights(1 + MOST_INFLATION * random.nextDouble() * random.nextDouble());
            merging.by(street -> nearerEnd(street, heights) + nearerEnd(street, distance) / (1.0 + farthest));
        }
        List<BorderCut> starts = program.cuts().stream()
                .filter(cut -> cut.tasks > 0 && cut.spare < CutProgram.AMPLE_SPARE && cut.needed > 1)
                .toList();
        for (int walked = 0;
                !starts.isEmpty() && walked < Math.max(LEAST_WALKED, WALKED_PER_STREET * network.streetCount); ) {
            BorderCut start = starts.get(random.nextInt(starts.size()));
            BorderCut cut = walks.from(start);
            walked += start.ends.length + 4;
            if (cut != null) {
                program.add(cut);
            }
        }
    }

    private double drives(int street) {
        return deadheads[street] + network.tasks[street];
    }

    private double nearerEnd(int street, int[] levels) {
        return Math.min(levels[network.junctionOf[2 * street]], levels[network.junctionOf[2 * street + 1]]);
    }
}
