package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;

/**
 * The cheapest way to move every surplus to a shortage (successive shortest paths).
 *
 * <p>On streets nearly every unit travels a block or two, so each search stops at the first shortage and touches only
 * what it explored. That is far quicker here than the cost scaling of general libraries. The object can be cleared for
 * the next problem in the time that the last one took, however large the graph is. It belongs to one thread.
 */
public final class MinCostFlow {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int UNSEEN = Integer.MAX_VALUE;
    private static final int NONE = -1;

    private final FlowLinks links;
    private final int[] room;
    private final int[] surplus;
    private final long[] potential;
    private final int[] distance;
    private final int[] arrival;
    private final NodeQueue queue = new NodeQueue();

    /** The nodes that the last search has settled, in order, and those that it has queued. */
    private final int[] settled;

    private int settledCount;
    private final IntArrayList queued = new IntArrayList();

    /** What {@link #clear} has to undo. */
    private final IntArrayList supplied = new IntArrayList();

    private final IntArrayList lowered = new IntArrayList();
    private final IntArrayList used = new IntArrayList();

    /**
     * Solves one problem.
     *
     * @param capacity the most that each link can carry
     * @param supply each node's surplus; negative for a shortage
     */
    public MinCostFlow(Graph graph, IntUnaryOperator capacity, int[] supply) {
        this(new FlowLinks(graph, capacity));
        for (int node = 0; node < supply.length; node++) {
            addSupply(node, supply[node]);
        }
        solve(() -> false);
    }

    /** With no supplies yet. */
    public MinCostFlow(FlowLinks links) {
        this.links = links;
        room = links.capacity.clone();
        surplus = new int[links.nodeCount()];
        potential = new long[surplus.length];
        distance = new int[surplus.length];
        arrival = new int[surplus.length];
        settled = new int[surplus.length];
        Arrays.fill(distance, UNSEEN);
    }

    /** Negative units are a shortage. */
    public void addSupply(int node, int units) {
        if (units != 0) {
            surplus[node] += units;
            supplied.add(node);
        }
    }

    /**
     * Moves the supplies. A surplus from which no shortage can be reached stays where it is.
     *
     * @param givenUp ends the work early. The potentials keep their meaning then, but prove less.
     */
    public void solve(BooleanSupplier givenUp) {
        // In node order, each region would use up its neighbour's shortages and push long paths ahead of it.
        for (int source : IntArrays.shuffle(sources(), new Random(0))) {
            while (surplus[source] > 0 && !givenUp.getAsBoolean()) {
                int shortage = nearestShortage(source);
                if (shortage == NONE) {
                    break;
                }
                lowerPotentials(distance[shortage]);
                send(source, shortage);
            }
        }
    }

    /** Forgets the supplies, the flow and the potentials. */
    public void clear() {
        supplied.forEach(node -> surplus[node] = 0);
        lowered.forEach(node -> potential[node] = 0);
        used.forEach(way -> {
            room[way] = links.capacity[way];
            room[links.twin[way]] = links.capacity[links.twin[way]];
        });
        supplied.clear();
        lowered.clear();
        used.clear();
    }

    public int flow(int link) {
        return room[links.wayBack[link]];
    }

    /** Takes one unit off a link that carries some, for a caller that follows the flow unit by unit. */
    public void withdraw(int link) {
        room[links.wayBack[link]]--;
    }

    /** Whether every surplus found a shortage. */
    public boolean isBalanced() {
        return supplied.intStream().allMatch(node -> surplus[node] == 0);
    }

    /** The node's dual value: a path over links with room costs at least the rise in potential along it. */
    public long potential(int node) {
        return potential[node];
    }

    private int[] sources() {
        int[] nodes = supplied.toIntArray();
        Arrays.sort(nodes);
        int count = 0;
        for (int node : nodes) {
            if (surplus[node] > 0 && (count == 0 || nodes[count - 1] != node)) {
                nodes[count++] = node;
            }
        }
        return Arrays.copyOf(nodes, count);
    }

    /** Nodes at no further cost are settled breadth first, past the heap: most of a search is such a plateau. */
    private int nearestShortage(int source) {
        forgetSearch();
        distance[source] = 0;
        settled[settledCount++] = source;
        for (int expanded = 0; expanded < settledCount || settleNext(); expanded++) {
            int node = settled[expanded];
            if (surplus[node] < 0) {
                return node;
            }
            expand(node);
        }
        return NONE;
    }

    private void forgetSearch() {
        for (int i = 0; i < settledCount; i++) {
            distance[settled[i]] = UNSEEN;
        }
        for (int i = 0; i < queued.size(); i++) {
            distance[queued.getInt(i)] = UNSEEN;
        }
        settledCount = 0;
        queued.clear();
        queue.clear();
    }

    private void expand(int node) {
        int[] head = links.head;
        int[] cost = links.cost;
        int here = distance[node];
        long level = here + potential[node];
        for (int way = links.firstWay[node], end = links.firstWay[node + 1]; way < end; way++) {
            if (room[way] > 0) {
                int next = head[way];
                long length = level + cost[way] - potential[next];
                if (length < distance[next]) {
                    distance[next] = (int) length;
                    arrival[next] = way;
                    if (length == here) {
                        settled[settledCount++] = next;
                    } else {
                        queued.add(next);
                        queue.add(next, (int) length);
                    }
                }
            }
        }
    }

    private boolean settleNext() {
        while (!queue.isEmpty()) {
            int key = queue.leastKey();
            int node = queue.poll();
            if (key == distance[node]) {
                settled[settledCount++] = node;
                return true;
            }
        }
        return false;
    }

    private void lowerPotentials(int reached) {
        for (int i = 0; i < settledCount && distance[settled[i]] < reached; i++) {
            int node = settled[i];
            if (potential[node] == 0) {
                lowered.add(node);
            }
            potential[node] += distance[node] - reached;
        }
    }

    private void send(int source, int shortage) {
        int units = Math.min(surplus[source], -surplus[shortage]);
        for (int node = shortage; node != source; node = links.head[links.twin[arrival[node]]]) {
            units = Math.min(units, room[arrival[node]]);
        }
        for (int node = shortage; node != source; node = links.head[links.twin[arrival[node]]]) {
            int way = arrival[node];
            if (room[way] == links.capacity[way]) {
                used.add(way);
            }
            room[way] -= units;
            room[links.twin[way]] += units;
        }
        surplus[source] -= units;
        surplus[shortage] += units;
    }
}
