package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The parts of a graph within which every node can reach every other (Tarjan's method, without recursion). */
public final class StrongComponents {
    private static final int UNSET = -1;

    private final int[] component;
    private final IntArrayList sizes = new IntArrayList();

    public StrongComponents(Graph graph) {
        int nodeCount = graph.nodeCount();
        component = new int[nodeCount];
        Arrays.fill(component, UNSET);
        int[] order = new int[nodeCount];
        int[] earliest = new int[nodeCount];
        int[] nextLink = new int[nodeCount];
        Arrays.setAll(nextLink, graph::firstLink);
        var path = new IntArrayList();
        var open = new IntArrayList();
        int visited = 0;
        for (int root = 0; root < nodeCount; root++) {
            if (order[root] == 0) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                int node = path.topInt();
                if (order[node] == 0) {
                    order[node] = ++visited;
                    earliest[node] = visited;
                    open.push(node);
                }
                if (nextLink[node] == graph.firstLink(node + 1)) {
                    path.popInt();
                    if (earliest[node] == order[node]) {
                        close(node, open);
                    }
                    continue;
                }
                int next = graph.head(nextLink[node]);
                if (order[next] == 0) {
                    path.push(next);
                    continue;
                }
                if (component[next] == UNSET) {
                    earliest[node] = Math.min(earliest[node], earliest[next]);
                }
                nextLink[node]++;
            }
        }
    }

    private void close(int root, IntArrayList open) {
        int size = 0;
        while (component[root] == UNSET) {
            component[open.popInt()] = sizes.size();
            size++;
        }
        sizes.add(size);
    }

    /** The number of the part that holds the node. */
    public int of(int node) {
        return component[node];
    }

    /** How many nodes the part has. */
    public int size(int part) {
        return sizes.getInt(part);
    }
}
