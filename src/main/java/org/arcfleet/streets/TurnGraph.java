package org.arcfleet.streets;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The legal moves on a network, as a graph whose walks are exactly the drives that contain no banned path. Immutable.
 *
 * <p>A state is an arc, together with as much of the way there as may still grow into a banned path. Most arcs have
 * one state; an arc in the middle of a restriction through ways has one more for each such history. This is the
 * Aho-Corasick automaton of the banned paths, so restrictions may overlap and contain each other.
 *
 * <p>The arrays that it hands out are its own, and must not be changed.
 */
public final class TurnGraph {
    private static final int NONE = -1;

    private final Arc[] arcs;
    private final int[][] next;
    private final int[][] statesByArc;

    private TurnGraph(Arc[] arcs, int[][] next, int[][] statesByArc) {
        this.arcs = arcs;
        this.next = next;
        this.statesByArc = statesByArc;
    }

    public static TurnGraph of(Network network) {
        return new TurnGraphBuilder(network).build();
    }

    public int stateCount() {
        return arcs.length;
    }

    public Arc arc(int state) {
        return arcs[state];
    }

    /** Every state that may follow, a U-turn included unless it is banned. */
    public int[] next(int state) {
        return next[state];
    }

    /** None for a forbidden direction. The first is the state of a vehicle that starts on this arc. */
    public int[] statesOf(Arc arc) {
        return statesByArc[arc.index()];
    }

    /** The state of a vehicle that has just driven these arcs. What no legal drive leads up to is forgotten. */
    public int stateAfter(List<Arc> driven) {
        int state = NONE;
        for (Arc arc : driven) {
            int[] candidates = state == NONE ? new int[0] : next[state];
            state = Arrays.stream(candidates)
                    .filter(each -> arcs[each].equals(arc))
                    .findFirst()
                    .orElse(statesOf(arc)[0]);
        }
        return state;
    }

    /** Makes the states shortest history first, so that each can lean on the finished moves of its fallback. */
    private static final class TurnGraphBuilder {
        private final Network network;
        private final int[][] statesByArc;
        private final List<Arc> arcs = new ArrayList<>();
        private final List<int[]> next = new ArrayList<>();

        /** The trie of banned paths. Its first nodes are the arcs' indices; an edge is a node and an arc. */
        private final Long2IntOpenHashMap children = new Long2IntOpenHashMap();

        private final LongOpenHashSet bannedEdges = new LongOpenHashSet();
        private final IntArrayList trieNodes = new IntArrayList();

        /** For each state, the one that forgets the oldest part of its history. */
        private final IntArrayList fallbacks = new IntArrayList();

        TurnGraphBuilder(Network network) {
            this.network = network;
            statesByArc = new int[2 * network.segments().size()][];
            Arrays.fill(statesByArc, new int[0]);
        }

        TurnGraph build() {
            network.bannedPaths().forEach(this::ban);
            for (int index = 0; index < statesByArc.length; index++) {
                if (network.allows(Arc.ofIndex(index))) {
                    addState(Arc.ofIndex(index), index, NONE);
                }
            }
            for (int state = 0; state < arcs.size(); state++) {
                next.add(moves(state));
            }
            return new TurnGraph(arcs.toArray(Arc[]::new), next.toArray(int[][]::new), statesByArc);
        }

        private void ban(List<Arc> path) {
            int node = path.get(0).index();
            for (Arc arc : path.subList(1, path.size() - 1)) {
                children.putIfAbsent(edge(node, arc), statesByArc.length + children.size());
                node = children.get(edge(node, arc));
            }
            bannedEdges.add(edge(node, path.get(path.size() - 1)));
        }

        private int[] moves(int state) {
            int fallback = fallbacks.getInt(state);
            int[] candidates = fallback == NONE ? freshStatesAfter(arcs.get(state)) : next.get(fallback);
            var moves = new IntArrayList(candidates.length);
            for (int candidate : candidates) {
                Arc arc = arcs.get(candidate);
                long edge = edge(trieNodes.getInt(state), arc);
                if (!bannedEdges.contains(edge)) {
                    moves.add(children.containsKey(edge) ? addState(arc, children.get(edge), candidate) : candidate);
                }
            }
            return moves.toIntArray();
        }

        private int[] freshStatesAfter(Arc arc) {
            List<Arc> leaving = network.leaving(network.head(arc));
            int[] states = new int[leaving.size()];
            Arrays.setAll(states, i -> statesByArc[leaving.get(i).index()][0]);
            return states;
        }

        private int addState(Arc arc, int trieNode, int fallback) {
            int state = arcs.size();
            arcs.add(arc);
            trieNodes.add(trieNode);
            fallbacks.add(fallback);
            int[] states = Arrays.copyOf(statesByArc[arc.index()], statesByArc[arc.index()].length + 1);
            states[states.length - 1] = state;
            statesByArc[arc.index()] = states;
            return state;
        }

        private static long edge(int node, Arc arc) {
            return ((long) node << Integer.SIZE) | arc.index();
        }
    }
}
