package org.arcfleet.solver.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Set;

/**
 * Hub labels behind a cache, since a search asks for the same few dozen neighbours of a node again and again.
 *
 * <p>Threads share the cache without a lock. An entry is one atomic word that holds an exact answer, so a race can cost
 * a second look-up but cannot change a result. Sites would flood their row, and have full tables instead.
 */
final class CachedDistances implements Distances {
    private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int ROW_BITS = 6;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final HubLabels labels;
    private final long[] cache;
    private final int[][] fromSite;
    private final int[][] toSite;

    CachedDistances(Graph graph, Set<Integer> sites) {
        labels = new HubLabels(graph);
        cache = new long[graph.nodeCount() << ROW_BITS];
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
        int slot = (from << ROW_BITS) + ((to * GOLDEN_RATIO) >>> (Integer.SIZE - ROW_BITS));
        long entry = (long) ENTRY.getOpaque(cache, slot);
        return holds(entry, to) ? (int) entry : lookFurther(from, to, slot, entry);
    }

    /** Two neighbouring slots back each other up: the entry that is displaced from one moves to the other. */
    private int lookFurther(int from, int to, int slot, long displaced) {
        long neighbour = (long) ENTRY.getOpaque(cache, slot ^ 1);
        if (holds(neighbour, to)) {
            return (int) neighbour;
        }
        if (fromSite[from] != null) {
            return fromSite[from][to];
        }
        if (toSite[to] != null) {
            return toSite[to][from];
        }
        int distance = labels.between(from, to);
        if (displaced != 0) {
            ENTRY.setOpaque(cache, slot ^ 1, displaced);
        }
        ENTRY.setOpaque(cache, slot, ((long) ~to << Integer.SIZE) | distance);
        return distance;
    }

    /** The target is stored inverted, so that an empty entry matches no node. */
    private static boolean holds(long entry, int to) {
        return (int) (entry >> Integer.SIZE) == ~to;
    }
}
