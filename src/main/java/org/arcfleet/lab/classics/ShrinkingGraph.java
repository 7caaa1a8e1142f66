package org.arcfleet.lab.classics;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.lab.classics.PlainCarp.PlainEdge;
import org.arcfleet.solver.postman.ParityRepair;
import org.jspecify.annotations.Nullable;

/** The graph that the book calls G': edges that are struck out as routes take them, and artificial ones that are added. */
final class ShrinkingGraph {
    private final PlainCarp problem;
    private final List<PlainEdge> edges = new ArrayList<>();
    private final List<IntArrayList> edgesAt;
    private final BitSet struck = new BitSet();

    ShrinkingGraph(PlainCarp problem, Collection<PlainEdge> first) {
        this.problem = problem;
        edgesAt = Stream.generate(IntArrayList::new)
                .limit(problem.roads.nodeCount())
                .toList();
        first.forEach(this::add);
    }

    private void add(PlainEdge edge) {
        edgesAt.get(edge.one()).add(edges.size());
        edgesAt.get(edge.other()).add(edges.size());
        edges.add(edge);
    }

    PlainEdge edge(int number) {
        return edges.get(number);
    }

    int[] edgesAt(int node) {
        return edgesAt.get(node).intStream().filter(edge -> !struck.get(edge)).toArray();
    }

    void strike(int edge) {
        struck.set(edge);
    }

    void restore(int edge) {
        struck.clear(edge);
    }

    /** Joins the edges to each other and to the depot by a spanning tree of artificial ones, and makes each node even by a matching. */
    ShrinkingGraph madeEven() {
        var parts = new DisjointSets(edgesAt.size());
        edges.forEach(edge -> parts.merge(edge.one(), edge.other()));
        int[] nodes = IntStream.range(0, edgesAt.size())
                .filter(node -> node == problem.depot || !edgesAt.get(node).isEmpty())
                .toArray();
        int[] nearest = new int[edgesAt.size()];
        Arrays.fill(nearest, problem.depot);
        var joined = new BitSet();
        for (int next = problem.depot; next >= 0; ) {
            int part = parts.find(next);
            if (next != nearest[next]) {
                addArtificial(next, nearest[next]);
            }
            for (int node : Arrays.stream(nodes)
                    .filter(each -> parts.find(each) == part)
                    .toArray()) {
                joined.set(node);
                Arrays.stream(nodes)
                        .filter(other -> problem.between(other, node) < problem.between(other, nearest[other]))
                        .forEach(other -> nearest[other] = node);
            }
            next = Arrays.stream(nodes)
                    .filter(node -> !joined.get(node))
                    .boxed()
                    .min(Comparator.comparingInt(node -> problem.between(node, nearest[node])))
                    .orElse(-1);
        }
        var odd = new BitSet();
        Arrays.stream(nodes).filter(node -> edgesAt.get(node).size() % 2 == 1).forEach(odd::set);
        new ParityRepair(problem.roads, odd)
                .links()
                .forEach(link -> addArtificial(problem.roads.tail(link), problem.roads.head(link)));
        return this;
    }

    private void addArtificial(int one, int other) {
        add(new PlainEdge(one, other, problem.between(one, other), PlainCarp.NO_TASK, 0));
    }

    /** The edges of the lightest chain between two nodes, in order; null if there is none. */
    @Nullable
    IntArrayList chain(int from, int to, ToLongFunction<PlainEdge> weight) {
        Map<Integer, Integer> onward = new HashMap<>();
        var waiting = new PriorityQueue<long[]>(Comparator.comparingLong(entry -> entry[0]));
        waiting.add(new long[] {0, to, -1});
        while (!waiting.isEmpty() && !onward.containsKey(from)) {
            long[] entry = waiting.remove();
            int node = (int) entry[1];
            if (onward.putIfAbsent(node, (int) entry[2]) == null) {
                for (int edge : edgesAt(node)) {
                    waiting.add(new long[] {
                        entry[0] + weight.applyAsLong(edge(edge)), edge(edge).beyond(node), edge
                    });
                }
            }
        }
        if (!onward.containsKey(from)) {
            return null;
        }
        var chain = new IntArrayList();
        for (int node = from; node != to; node = edge(chain.topInt()).beyond(node)) {
            chain.add((int) requireNonNull(onward.get(node)));
        }
        return chain;
    }

    /** The lightest chain that begins with this edge at one node, and ends at another. */
    @Nullable
    IntArrayList chainThrough(int edge, int from, int to, ToLongFunction<PlainEdge> weight) {
        strike(edge);
        IntArrayList chain = chain(edge(edge).beyond(from), to, weight);
        restore(edge);
        if (chain != null) {
            chain.add(0, edge);
        }
        return chain;
    }

    long load(IntArrayList chain) {
        return chain.intStream().mapToLong(edge -> edge(edge).demand()).sum();
    }

    /** The passes that serve the tasks on a chain, which begins at this node. */
    IntArrayList passes(int from, IntArrayList chain) {
        var passes = new IntArrayList();
        int node = from;
        for (int edge : chain) {
            if (edge(edge).task() != PlainCarp.NO_TASK) {
                passes.add(edge(edge).passFrom(node));
            }
            node = edge(edge).beyond(node);
        }
        return passes;
    }
}
