package org.arcfleet.solver.bounds.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.arcfleet.graph.DisjointSets;

/**
 * Grows regions from single junctions by joining them along streets, and reports each on the way whose border too little deadhead
 * crosses. One pass tries as many regions as there are junctions, in nearly linear time.
 */
final class RegionMerging {
    static final double LEAST_SHORTFALL = 0.02;

    /** A large region is reported again only when this part of its border has changed. */
    private static final int RENEWED_ONE_IN = 6;

    private final CutNetwork network;
    private final double[] deadheads;
    private final Consumer<BorderCut> found;
    private final int siteCount;
    private final GrownRegion[] regions;
    private DisjointSets members = new DisjointSets(0);

    private static final class GrownRegion {
        /** Those on the border, and some that have come to lie inside. */
        final IntArrayList ends = new IntArrayList();

        double crossing;
        int borderTasks;
        long borderDemand;

        /** Inside, and not on the border. */
        int tasks;

        long demand;
        int sites;
        int newEnds;
    }

    RegionMerging(CutNetwork network, double[] deadheads, Consumer<BorderCut> found) {
        this.network = network;
        this.deadheads = deadheads;
        this.found = found;
        siteCount = network.sites.cardinality();
        regions = Stream.generate(GrownRegion::new).limit(network.junctionCount).toArray(GrownRegion[]::new);
    }

    /** Joins along these streets, those with the highest rank first. One with a rank that is no number is left out. */
    void by(IntToDoubleFunction rankOfStreet) {
        members = new DisjointSets(network.junctionCount);
        for (int junction = 0; junction < regions.length; junction++) {
            begin(junction);
        }
        long[] order = new long[network.streetCount];
        int count = 0;
        for (int street = 0; street < order.length; street++) {
            float rank = (float) rankOfStreet.applyAsDouble(street);
            if (!Float.isNaN(rank)) {
                order[count++] = ((long) Float.floatToIntBits(Math.max(0, rank)) << Integer.SIZE) | street;
            }
        }
        Arrays.sort(order, 0, count);
        while (count > 0) {
            int street = (int) order[--count];
            int one = members.find(network.junctionOf[2 * street]);
            int other = members.find(network.junctionOf[2 * street + 1]);
            if (one != other) {
                join(one, other);
            }
        }
        for (int junction = 0; junction < regions.length; junction++) {
            if (members.find(junction) == junction && regions[junction].newEnds > 0) {
                report(junction);
            }
        }
    }

    private void begin(int junction) {
        GrownRegion region = regions[junction];
        region.ends.clear();
        region.ends.addElements(0, network.endsAt[junction]);
        region.crossing = 0;
        region.borderTasks = 0;
        region.borderDemand = 0;
        region.newEnds = 0;
        region.tasks = network.tasksAt[junction];
        region.demand = network.demandAt[junction];
        region.sites = network.sites.get(junction) ? 1 : 0;
        for (int end : network.endsAt[junction]) {
            region.crossing += deadheads[end >> 1];
            region.borderTasks += network.tasks[end >> 1];
            region.borderDemand += network.demand[end >> 1];
        }
        report(junction);
    }

    private void join(int one, int other) {
        int larger = regions[one].ends.size() >= regions[other].ends.size() ? one : other;
        int smaller = one + other - larger;
        GrownRegion whole = regions[larger];
        GrownRegion part = regions[smaller];
        for (int index = 0; index < part.ends.size(); index++) {
            int end = part.ends.getInt(index);
            int beyond = members.find(network.beyond(end));
            if (beyond == larger) {
                whole.crossing -= 2 * deadheads[end >> 1];
                whole.borderTasks -= 2 * network.tasks[end >> 1];
                whole.borderDemand -= 2 * network.demand[end >> 1];
                whole.tasks += network.tasks[end >> 1];
                whole.demand += network.demand[end >> 1];
            } else if (beyond != smaller) {
                whole.ends.add(end);
            }
        }
        whole.crossing += part.crossing;
        whole.borderTasks += part.borderTasks;
        whole.borderDemand += part.borderDemand;
        whole.tasks += part.tasks;
        whole.demand += part.demand;
        whole.sites += part.sites;
        whole.newEnds += part.ends.size();
        members.merge(one, other);
        int root = members.find(one);
        regions[root] = whole;
        regions[one + other - root] = part;
        if (RENEWED_ONE_IN * whole.newEnds >= whole.ends.size()) {
            report(root);
        }
    }

    /** A region that holds every site stands for the rest of the map. */
    private void report(int root) {
        GrownRegion region = regions[root];
        boolean turned = region.sites == siteCount;
        int tasks =
                turned ? network.totalTasks - region.tasks : region.sites > 0 ? 0 : region.tasks + region.borderTasks;
        long demand = turned ? network.totalDemand - region.demand : region.demand + region.borderDemand;
        long needed = network.needed(tasks, demand, region.borderTasks);
        if (needed - region.crossing > LEAST_SHORTFALL) {
            int kept = 0;
            int[] ends = region.ends.elements();
            for (int index = 0; index < region.ends.size(); index++) {
                if (members.find(network.beyond(ends[index])) != root) {
                    ends[kept++] = ends[index];
                }
            }
            region.ends.size(kept);
            region.newEnds = 0;
            int[] border = new int[kept];
            Arrays.setAll(border, index -> turned ? ends[index] ^ 1 : ends[index]);
            found.accept(new BorderCut(border, needed, tasks, demand));
        }
    }
}
