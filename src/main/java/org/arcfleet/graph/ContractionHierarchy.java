package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Orders the nodes of a graph by importance (a contraction hierarchy, after Geisberger and others).
 *
 * <p>Nodes are taken out one by one, least important first, and a shortcut replaces each cheapest path that led through
 * one. The links that a node has when it goes all lead to more important nodes.
 */
final class ContractionHierarchy {
    /** Searches for a way around a node give up after this many nodes. That can only add a needless shortcut. */
    private static final int NODES_TO_ESTIMATE = 20;

    private static final int NODES_TO_CONTRACT = 400;
    private static final long KEY_SCALE = 1000;

    /** How much the links added for each link removed count against a level of depth. */
    private static final int GROWTH_WEIGHT = 12;

    private final NodeLinks[] out;
    private final NodeLinks[] in;
    private final int[] depth;
    private final int[] byImportance;
    private final int[] distance;
    private final int[] successorOf;
    private final int[] seen;
    private int seenCount;
    private final NodeQueue frontier = new NodeQueue();

    /** What the last estimate found: shortcuts as triples of tail, head and cost, and the ways in whose search gave up. */
    private final IntArrayList certainShortcuts = new IntArrayList();

    private final IntArrayList doubtfulWaysIn = new IntArrayList();

    ContractionHierarchy(Graph graph) {
        int nodeCount = graph.nodeCount();
        out = new NodeLinks[nodeCount];
        in = new NodeLinks[nodeCount];
        Arrays.setAll(out, unused -> new NodeLinks());
        Arrays.setAll(in, unused -> new NodeLinks());
        depth = new int[nodeCount];
        byImportance = new int[nodeCount];
        distance = new int[nodeCount];
        seen = new int[nodeCount];
        successorOf = new int[nodeCount];
        Arrays.fill(distance, Distances.NO_PATH);
        for (int link = 0; link < graph.linkCount(); link++) {
            connect(graph.tail(link), graph.head(link), graph.cost(link));
        }
        contractAll();
    }

    /** The nodes, most important first. */
    int[] byImportance() {
        return byImportance;
    }

    /** The places in the order of importance, in layers. All links of a node lead to earlier layers. */
    List<IntArrayList> layers() {
        List<IntArrayList> layers = new ArrayList<>();
        int[] layerOf = new int[out.length];
        for (int place = 0; place < layerOf.length; place++) {
            int node = byImportance[place];
            for (NodeLinks links : List.of(out[node], in[node])) {
                for (int i = 0; i < links.size(); i++) {
                    layerOf[node] = Math.max(layerOf[node], layerOf[links.node(i)] + 1);
                }
            }
            if (layerOf[node] == layers.size()) {
                layers.add(new IntArrayList());
            }
            layers.get(layerOf[node]).add(place);
        }
        return layers;
    }

    NodeLinks linksUpFrom(int node) {
        return out[node];
    }

    NodeLinks linksDownTo(int node) {
        return in[node];
    }

    private void contractAll() {
        var waiting = new NodeQueue();
        int left = out.length;
        // No path leads through a node that has links on one side only, so it goes first and for nothing.
        boolean[] gone = new boolean[left];
        for (int node = 0; node < out.length; node++) {
            if (in[node].size() == 0 || out[node].size() == 0) {
                detach(node, out[node], in);
                detach(node, in[node], out);
                byImportance[--left] = node;
                gone[node] = true;
            }
        }
        Arrays.fill(depth, 0);
        for (int node = 0; node < out.length; node++) {
            if (!gone[node]) {
                // Hardly any way leads around a node yet, and each is looked at properly before it goes.
                waiting.add(node, importance(node, (long) in[node].size() * out[node].size()));
            }
        }
        while (left > 0) {
            int node = waiting.poll();
            int importance = importance(node, estimateShortcuts(node));
            if (!waiting.isEmpty() && importance > waiting.leastKey()) {
                waiting.add(node, importance);
            } else {
                contract(node);
                byImportance[--left] = node;
            }
        }
    }

    /** Low for a node whose removal leaves few links, in a region where little has been removed so far. */
    private int importance(int node, long added) {
        return (int) (KEY_SCALE * depth[node]
                + GROWTH_WEIGHT * KEY_SCALE * added / (1 + in[node].size() + out[node].size()));
    }

    /** The node must be the one that was estimated last. */
    private void contract(int node) {
        for (int i = 0; i < certainShortcuts.size(); i += 3) {
            connect(certainShortcuts.getInt(i), certainShortcuts.getInt(i + 1), certainShortcuts.getInt(i + 2));
        }
        NodeLinks onward = out[node];
        for (int i = 0; i < doubtfulWaysIn.size(); i++) {
            int from = in[node].node(doubtfulWaysIn.getInt(i));
            int approach = in[node].cost(doubtfulWaysIn.getInt(i));
            searchAround(node, from, approach, NODES_TO_CONTRACT);
            for (int j = 0; j < onward.size(); j++) {
                if (approach + onward.cost(j) < distance[onward.node(j)]) {
                    connect(from, onward.node(j), approach + onward.cost(j));
                }
            }
        }
        detach(node, out[node], in);
        detach(node, in[node], out);
    }

    private void detach(int node, NodeLinks links, NodeLinks[] counterparts) {
        for (int i = 0; i < links.size(); i++) {
            int neighbour = links.node(i);
            counterparts[neighbour].remove(node);
            depth[neighbour] = Math.max(depth[neighbour], depth[node] + 1);
        }
    }

    /** Counts the shortcuts that removing the node calls for, and notes them for {@link #contract}. */
    private int estimateShortcuts(int node) {
        certainShortcuts.clear();
        doubtfulWaysIn.clear();
        NodeLinks onward = out[node];
        for (int j = 0; j < onward.size(); j++) {
            successorOf[onward.node(j)] = node;
        }
        int count = 0;
        for (int i = 0; i < in[node].size(); i++) {
            int from = in[node].node(i);
            int approach = in[node].cost(i);
            boolean certain = searchAround(node, from, approach, NODES_TO_ESTIMATE);
            if (!certain) {
                doubtfulWaysIn.add(i);
            }
            for (int j = 0; j < onward.size(); j++) {
                if (approach + onward.cost(j) < distance[onward.node(j)]) {
                    count++;
                    if (certain) {
                        certainShortcuts.add(from);
                        certainShortcuts.add(onward.node(j));
                        certainShortcuts.add(approach + onward.cost(j));
                    }
                }
            }
        }
        return count;
    }

    /**
     * Looks for ways to the node's successors that avoid it, no farther than one could still make a shortcut needless. False
     * if it gave up.
     */
    private boolean searchAround(int avoided, int from, int approach, int nodeLimit) {
        while (seenCount > 0) {
            distance[seen[--seenCount]] = Distances.NO_PATH;
        }
        frontier.clear();
        reach(from, 0);
        int settled = 0;
        int radius = radius(avoided, approach);
        while (!frontier.isEmpty() && frontier.leastKey() <= radius) {
            int key = frontier.leastKey();
            int node = frontier.poll();
            if (key == distance[node]) {
                if (settled++ == nodeLimit) {
                    return false;
                }
                int[] pairs = out[node].pairs;
                for (int i = 0, end = 2 * out[node].size; i < end; i += 2) {
                    int length = key + pairs[i + 1];
                    int next = pairs[i];
                    if (length <= radius && length < distance[next] && next != avoided) {
                        reach(next, length);
                        radius = successorOf[next] == avoided ? radius(avoided, approach) : radius;
                    }
                }
            }
        }
        return true;
    }

    /** The longest path through the node that has no equal around it yet, or -1. */
    private int radius(int avoided, int approach) {
        NodeLinks onward = out[avoided];
        int radius = -1;
        for (int j = 0; j < onward.size(); j++) {
            int successor = onward.node(j);
            int through = approach + onward.cost(j);
            // On a graph of turns, the node is often the only way to a successor.
            if (through < distance[successor] && in[successor].size() > 1) {
                radius = Math.max(radius, through);
            }
        }
        return radius;
    }

    private void reach(int node, int length) {
        if (distance[node] == Distances.NO_PATH) {
            seen[seenCount++] = node;
        }
        distance[node] = length;
        frontier.add(node, length);
    }

    private void connect(int from, int to, int cost) {
        if (from != to) {
            out[from].keepCheaper(to, cost);
            in[to].keepCheaper(from, cost);
        }
    }

    /** A node's links on one side, with at most one for each neighbour. */
    static final class NodeLinks {
        private int[] pairs = new int[8];
        private int size;

        int size() {
            return size;
        }

        int node(int index) {
            return pairs[2 * index];
        }

        int cost(int index) {
            return pairs[2 * index + 1];
        }

        private void keepCheaper(int node, int cost) {
            int index = indexOf(node);
            if (index == size) {
                if (2 * size++ == pairs.length) {
                    pairs = Arrays.copyOf(pairs, 2 * pairs.length);
                }
            } else if (cost(index) <= cost) {
                return;
            }
            pairs[2 * index] = node;
            pairs[2 * index + 1] = cost;
        }

        private void remove(int node) {
            int index = indexOf(node);
            size--;
            System.arraycopy(pairs, 2 * size, pairs, 2 * index, 2);
        }

        private int indexOf(int node) {
            int index = 0;
            while (index < size && node(index) != node) {
                index++;
            }
            return index;
        }
    }
}
