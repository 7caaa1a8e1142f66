package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcfleet.common.WorkThreads;

/**
 * Exact distances from two short lists a node (hub labelling, after Abraham, Delling, Goldberg and Werneck).
 *
 * <p>Each node lists its distance to some more important nodes, and from some. Every cheapest path has its most
 * important node on both lists, so a query is one merge. A label is pairs of hub and distance, where a hub is named by
 * its place in the order of importance, most important first.
 */
final class HubLabels {
    private final int[][] outward;
    private final int[][] inward;

    HubLabels(Graph graph) {
        var hierarchy = new ContractionHierarchy(graph);
        int nodeCount = graph.nodeCount();
        outward = new int[nodeCount][];
        inward = new int[nodeCount][];
        int[] nodeOfHub = hierarchy.byImportance();
        List<Labeller> labellers = List.of(new Labeller(nodeOfHub), new Labeller(nodeOfHub));
        // A label is made from those of earlier layers, so a layer's two directions are independent.
        try (var threads = new WorkThreads(2)) {
            for (IntArrayList layer : hierarchy.layers()) {
                threads.share(2, way -> {
                    Labeller labeller = labellers.get(way);
                    layer.forEach(hub -> {
                        int node = nodeOfHub[hub];
                        if (way == 0) {
                            outward[node] = labeller.label(hub, hierarchy.linksUpFrom(node), outward, inward);
                        } else {
                            inward[node] = labeller.label(hub, hierarchy.linksDownTo(node), inward, outward);
                        }
                    });
                    return way;
                });
            }
        }
    }

    int between(int from, int to) {
        int[] out = outward[from];
        int[] in = inward[to];
        int best = Distances.NO_PATH;
        int i = 0;
        int j = 0;
        while (i < out.length && j < in.length) {
            int outHub = out[i];
            int inHub = in[j];
            if (outHub == inHub) {
                best = Math.min(best, out[i + 1] + in[j + 1]);
            }
            i += outHub <= inHub ? 2 : 0;
            j += inHub <= outHub ? 2 : 0;
        }
        return best;
    }

    /** Makes a node's label from the labels of its more important neighbours. */
    private static final class Labeller {
        private final int[] nodeOfHub;
        private final int[] distance;

        /** In how many of the neighbours' labels each hub is. */
        private final int[] mentions;

        /** The hubs of the neighbours' labels, in order. */
        private final IntArrayList hubs = new IntArrayList();

        private final IntArrayList newHubs = new IntArrayList();
        private final IntArrayList firstHubs = new IntArrayList();
        private final IntArrayList label = new IntArrayList();

        Labeller(int[] nodeOfHub) {
            this.nodeOfHub = nodeOfHub;
            distance = new int[nodeOfHub.length];
            mentions = new int[nodeOfHub.length];
            Arrays.fill(distance, Distances.NO_PATH);
        }

        /**
         * A hub can be covered only by way of a neighbour that has a more important one, and that neighbour's label then lacks
         * it. So most hubs are kept with no test.
         */
        int[] label(int ownHub, ContractionHierarchy.NodeLinks links, int[][] sameWay, int[][] otherWay) {
            hubs.clear();
            firstHubs.clear();
            for (int i = 0; i < links.size(); i++) {
                gather(sameWay[links.node(i)], links.cost(i));
                mergeNewHubs();
                firstHubs.add(sameWay[links.node(i)][0]);
            }
            Arrays.sort(firstHubs.elements(), 0, firstHubs.size());
            label.clear();
            int neighboursBegun = 0;
            for (int i = 0; i < hubs.size(); i++) {
                int hub = hubs.getInt(i);
                while (neighboursBegun < firstHubs.size() && firstHubs.getInt(neighboursBegun) <= hub) {
                    neighboursBegun++;
                }
                if (mentions[hub] == neighboursBegun || !isCovered(hub, otherWay[nodeOfHub[hub]])) {
                    label.add(hub);
                    label.add(distance[hub]);
                }
            }
            for (int i = 0; i < hubs.size(); i++) {
                distance[hubs.getInt(i)] = Distances.NO_PATH;
                mentions[hubs.getInt(i)] = 0;
            }
            label.add(ownHub);
            label.add(0);
            return label.toIntArray();
        }

        private void gather(int[] neighbourLabel, int cost) {
            newHubs.clear();
            for (int i = 0; i < neighbourLabel.length; i += 2) {
                int hub = neighbourLabel[i];
                if (mentions[hub]++ == 0) {
                    newHubs.add(hub);
                }
                distance[hub] = Math.min(distance[hub], cost + neighbourLabel[i + 1]);
            }
        }

        private void mergeNewHubs() {
            int old = hubs.size() - 1;
            hubs.size(hubs.size() + newHubs.size());
            int[] merged = hubs.elements();
            for (int added = newHubs.size() - 1; added >= 0; added--) {
                int hub = newHubs.getInt(added);
                for (; old >= 0 && merged[old] > hub; old--) {
                    merged[old + added + 1] = merged[old];
                }
                merged[old + added + 1] = hub;
            }
        }

        /** Whether a path through a more important hub is as short, so that this hub is not needed. */
        private boolean isCovered(int hub, int[] hubLabel) {
            int direct = distance[hub];
            for (int i = hubLabel.length - 4; i >= 0; i -= 2) {
                if (distance[hubLabel[i]] + hubLabel[i + 1] <= direct) {
                    return true;
                }
            }
            return false;
        }
    }
}
