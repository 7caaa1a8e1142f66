package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * An immutable directed graph with whole, non-negative link costs.
 *
 * <p>The links that leave a node are numbered from {@code firstLink(node)} up to {@code firstLink(node + 1)}. Each
 * carries a label of the builder's choice, which leads from a path back to the streets or rows behind it.
 */
public final class Graph {
    private final int[] firstLink;
    private final int[] tail;
    private final int[] head;
    private final int[] cost;
    private final int[] label;

    private Graph(int nodeCount, GraphBuilder links) {
        int linkCount = links.tails.size();
        firstLink = new int[nodeCount + 1];
        tail = new int[linkCount];
        head = new int[linkCount];
        cost = new int[linkCount];
        label = new int[linkCount];
        for (int i = 0; i < linkCount; i++) {
            firstLink[links.tails.getInt(i) + 1]++;
        }
        Arrays.parallelPrefix(firstLink, Integer::sum);
        int[] free = firstLink.clone();
        for (int i = 0; i < linkCount; i++) {
            int link = free[links.tails.getInt(i)]++;
            tail[link] = links.tails.getInt(i);
            head[link] = links.heads.getInt(i);
            cost[link] = links.costs.getInt(i);
            label[link] = links.labels.getInt(i);
        }
    }

    public int nodeCount() {
        return firstLink.length - 1;
    }

    public int linkCount() {
        return head.length;
    }

    public int firstLink(int node) {
        return firstLink[node];
    }

    public int tail(int link) {
        return tail[link];
    }

    public int head(int link) {
        return head[link];
    }

    public int cost(int link) {
        return cost[link];
    }

    public int label(int link) {
        return label[link];
    }

    /** This graph's number for a link of one that was made from it by leaving links out. */
    public int twinOf(Graph part, int link) {
        int twin = firstLink[part.tail[link]];
        while (head[twin] != part.head[link] || label[twin] != part.label[link] || cost[twin] != part.cost[link]) {
            twin++;
        }
        return twin;
    }

    /** The graph with every link turned around. */
    public Graph reversed() {
        var reversed = new GraphBuilder();
        for (int link = 0; link < linkCount(); link++) {
            reversed.link(head[link], tail[link], cost[link], label[link]);
        }
        return reversed.build(nodeCount());
    }

    /** The same graph, with each node under a new number. */
    public Graph renumbered(int[] newNumber) {
        var renumbered = new GraphBuilder();
        for (int link = 0; link < linkCount(); link++) {
            renumbered.link(newNumber[tail[link]], newNumber[head[link]], cost[link], label[link]);
        }
        return renumbered.build(nodeCount());
    }

    /** This graph's links, for adding more. */
    public GraphBuilder toBuilder() {
        var links = new GraphBuilder();
        for (int link = 0; link < linkCount(); link++) {
            links.link(tail[link], head[link], cost[link], label[link]);
        }
        return links;
    }

    /** The graph without the links whose label is excluded. */
    public Graph without(IntPredicate excludedLabel) {
        var kept = new GraphBuilder();
        for (int link = 0; link < linkCount(); link++) {
            if (!excludedLabel.test(label[link])) {
                kept.link(tail[link], head[link], cost[link], label[link]);
            }
        }
        return kept.build(nodeCount());
    }

    /** Collects links in any order. */
    public static final class GraphBuilder {
        private final IntArrayList tails = new IntArrayList();
        private final IntArrayList heads = new IntArrayList();
        private final IntArrayList costs = new IntArrayList();
        private final IntArrayList labels = new IntArrayList();

        public void link(int from, int to, int cost, int label) {
            if (cost < 0) {
                throw new IllegalArgumentException("the link from " + from + " to " + to + " costs " + cost);
            }
            tails.add(from);
            heads.add(to);
            costs.add(cost);
            labels.add(label);
        }

        public Graph build(int nodeCount) {
            return new Graph(nodeCount, this);
        }
    }
}
