package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Dijkstra's search, one node at a time, so that a caller can stop as soon as it has seen enough.
 *
 * <p>A search costs only what it explores, and the object is reused for the next. It belongs to one thread.
 */
public final class PathSearch {
    /** What {@link #next} gives when every reachable node has been given. */
    public static final int DONE = -1;

    private static final int NO_LINK = -1;

    private final Graph graph;
    private final int[] distance;
    private final int[] arrivalLink;
    private final IntArrayList seen = new IntArrayList();
    private final NodeQueue queue = new NodeQueue();

    public PathSearch(Graph graph) {
        this.graph = graph;
        distance = new int[graph.nodeCount()];
        arrivalLink = new int[graph.nodeCount()];
        Arrays.fill(distance, Distances.NO_PATH);
    }

    /** Forgets the last search. */
    public void reset() {
        for (int i = 0; i < seen.size(); i++) {
            distance[seen.getInt(i)] = Distances.NO_PATH;
        }
        seen.clear();
        queue.clear();
    }

    public void addSource(int node) {
        reach(node, 0, NO_LINK);
    }

    /** The nearest node that has not been given yet, or {@link #DONE}. */
    public int next() {
        int node = settle();
        if (node != DONE) {
            int here = distance[node];
            for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                reach(graph.head(link), here + graph.cost(link), link);
            }
        }
        return node;
    }

    /** As {@link #next()}, with other costs than the graph's. They must be the same throughout a search. */
    public int next(IntUnaryOperator costOfLink) {
        int node = settle();
        if (node != DONE) {
            for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                reach(graph.head(link), distance[node] + costOfLink.applyAsInt(link), link);
            }
        }
        return node;
    }

    private int settle() {
        while (!queue.isEmpty()) {
            int key = queue.leastKey();
            int node = queue.poll();
            if (key == distance[node]) {
                return node;
            }
        }
        return DONE;
    }

    /** The distance of a node that {@link #next} has given. For any other it is no less than the last one's. */
    public int distanceTo(int node) {
        return distance[node];
    }

    /** The node before one that {@link #next} has given, and that is no source. */
    public int reachedFrom(int node) {
        return graph.tail(arrivalLink[node]);
    }

    /** The distance from the source to every node, {@link Distances#NO_PATH} where there is none. */
    public int[] allFrom(int source) {
        searchUntil(source, DONE);
        return distance.clone();
    }

    /** The distance between two nodes, or {@link Distances#NO_PATH}. */
    public int between(int from, int to) {
        return searchUntil(from, to) ? distance[to] : Distances.NO_PATH;
    }

    /** The links of a cheapest path, which must exist. */
    public int[] path(int from, int to) {
        if (!searchUntil(from, to)) {
            throw new IllegalArgumentException("no path leads from node " + from + " to node " + to);
        }
        var links = new IntArrayList();
        for (int node = to; arrivalLink[node] != NO_LINK; node = graph.tail(arrivalLink[node])) {
            links.add(arrivalLink[node]);
        }
        return IntArrays.reverse(links.toIntArray());
    }

    private boolean searchUntil(int source, int target) {
        reset();
        addSource(source);
        int node = next();
        while (node != target && node != DONE) {
            node = next();
        }
        return node == target;
    }

    private void reach(int node, int length, int link) {
        if (length < distance[node]) {
            if (distance[node] == Distances.NO_PATH) {
                seen.add(node);
            }
            distance[node] = length;
            arrivalLink[node] = link;
            queue.add(node, length);
        }
    }
}
