package org.arcfleet.graph;

import java.util.Set;

/**
 * Hub labels behind a cache, since a search asks for the same few dozen neighbours of a node again and again.
 *
 * <p>Each busy node has a row of two halves, in which a target has one slot each. Targets with near numbers have near slots,
 * so on a graph numbered by locality one line of the processor's cache answers many questions. An entry holds the rest of
 * the target's number above the distance.
 *
 * <p>Threads share the cache without a lock. An entry is one atomic word that holds an exact answer, so a race can cost
 * a second look-up but cannot change a result. Sites would flood their row, and have full tables instead.
 */
final class CachedDistances implements Distances {
    /** Rows are twice as wide, at 1 KB, up to this many of them. */
    private static final int MAX_WIDE_ROWS = 40_000;

    private static final int ENTRIES_PER_LINE = 16;

    private final HubLabels labels;
    private final int busyNodes;
    private final int halfBits;
    private final int distanceBits;
    private final int[] cache;
    private final int[][] fromSite;
    private final int[][] toSite;

    CachedDistances(Graph graph, Set<Integer> sites, int busyNodes) {
        this.busyNodes = busyNodes;
        labels = new HubLabels(graph);
        halfBits = busyNodes <= MAX_WIDE_ROWS ? 7 : 6;
        distanceBits = Integer.numberOfLeadingZeros(tag(graph.nodeCount()));
        cache = new int[busyNodes << (halfBits + 1)];
        fromSite = new int[graph.nodeCount()][];
        toSite = new int[graph.nodeCount()][];
        var outward = new PathSearch(graph);
        var inward = new PathSearch(graph.reversed());
        for (int site : sites) {
            fromSite[site] = outward.allFrom(site);
            toSite[site] = inward.allFrom(site);
        }
    }

    @Override
    public int between(int from, int to) {
        if (toSite[to] != null) {
            return toSite[to][from];
        }
        if (from >= busyNodes) {
            return fromSite[from] != null ? fromSite[from][to] : labels.between(from, to);
        }
        int slot = (from << (halfBits + 1)) + (to & ((1 << halfBits) - 1));
        int entry = cache[slot];
        return holds(entry, to) ? distanceIn(entry) : lookFurther(from, to, slot, entry);
    }

    /** An entry that is displaced from the first half moves to the second. */
    private int lookFurther(int from, int to, int slot, int displaced) {
        int second = slot + (1 << halfBits);
        int entry = cache[second];
        if (holds(entry, to)) {
            return distanceIn(entry);
        }
        if (fromSite[from] != null) {
            return fromSite[from][to];
        }
        int distance = labels.between(from, to);
        if (distance >>> distanceBits == 0) {
            if (displaced != 0) {
                cache[second] = displaced;
            }
            cache[slot] = (tag(to) << distanceBits) | distance;
        }
        return distance;
    }

    /** Never 0, so that an empty entry matches no node. */
    private int tag(int to) {
        return (to >>> halfBits) + 1;
    }

    private boolean holds(int entry, int to) {
        return entry >>> distanceBits == tag(to);
    }

    private int distanceIn(int entry) {
        return entry & ((1 << distanceBits) - 1);
    }

    /** Reads each line of the row at once, so that the processor fetches them side by side. */
    @Override
    public int warm(int from) {
        int sum = 0;
        for (int slot = 0; from < busyNodes && slot < 2 << halfBits; slot += ENTRIES_PER_LINE) {
            sum += cache[(from << (halfBits + 1)) + slot];
        }
        return sum;
    }
}
