package org.arcfleet.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Set;

/**
 * Distances that are searched for when they are asked. There is nothing to prepare, so it suits work that asks for few: along
 * routes that exist already, to the sites, and to and from one task at a time. It belongs to one thread.
 */
public final class SearchedDistances implements Distances {
    private final PathSearch outward;
    private final PathSearch inward;
    private final Set<Integer> sites;
    private final Long2IntMap known = new Long2IntOpenHashMap();
    private final Int2ObjectMap<int[]> fromNode = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<int[]> toNode = new Int2ObjectOpenHashMap<>();
    private Set<Integer> focusedSources = Set.of();
    private Set<Integer> focusedTargets = Set.of();

    /** The sites are the few nodes to which the distance from everywhere may be asked. */
    public SearchedDistances(Graph graph, Set<Integer> sites) {
        outward = new PathSearch(graph);
        inward = new PathSearch(graph.reversed());
        this.sites = sites;
        known.defaultReturnValue(-1);
    }

    /** Makes all questions from some nodes and to some others quick, in place of those before. */
    public void focus(Set<Integer> sources, Set<Integer> targets) {
        focusedSources = sources;
        focusedTargets = targets;
        fromNode.keySet().removeIf(node -> !sites.contains(node));
        toNode.keySet().removeIf(node -> !sites.contains(node));
    }

    @Override
    public int between(int from, int to) {
        if (focusedTargets.contains(to)) {
            return toNode.computeIfAbsent(to, inward::allFrom)[from];
        }
        if (focusedSources.contains(from)) {
            return fromNode.computeIfAbsent(from, outward::allFrom)[to];
        }
        if (sites.contains(to)) {
            return toNode.computeIfAbsent(to, inward::allFrom)[from];
        }
        long pair = ((long) from << Integer.SIZE) | to;
        int distance = known.get(pair);
        if (distance < 0) {
            distance = outward.between(from, to);
            known.put(pair, distance);
        }
        return distance;
    }
}
