package org.arcfleet.lab.exact;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.CutTree;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;

/**
 * Finds the inequalities that some deadheads break. There are two kinds:
 *
 * <ul>
 *   <li>A tour crosses each cut an even number of times. So an odd cut needs a deadhead, and where links allow only one
 *       deadhead each, an odd choice of them needs another (the cocircuit inequalities of Ghiani and Laporte).
 *   <li>A cut between required parts needs two deadheads.
 * </ul>
 */
final class CutSeparation {
    private static final double ZERO = 1e-6;
    private static final double LEAST_VIOLATION = 1e-3;
    private static final double[] THRESHOLDS = {ZERO, 0.25, 0.499};

    private final TourProblem problem;
    private final Graph graph;
    private final BitSet required;
    private final boolean[] inside;
    private final Set<CutInequality> found = new LinkedHashSet<>();
    private double[] deadheads = {};

    CutSeparation(TourProblem problem) {
        this.problem = problem;
        graph = problem.undirected(link -> problem.link(link).max() > 0, link -> 0);
        required = problem.requiredNodes();
        inside = new boolean[problem.nodeCount()];
    }

    /** Tries each node, and the connected parts of the deadheads at several thresholds. It is quick, but may miss cuts. */
    List<CutInequality> byComponents(double[] solution) {
        deadheads = solution;
        found.clear();
        for (int node = 0; node < problem.nodeCount(); node++) {
            tryOdd(IntList.of(node));
        }
        for (double threshold : THRESHOLDS) {
            groups(problem.joinedBy(link -> parityWeight(link) > threshold)).forEach(this::tryOdd);
            groups(problem.joinedBy(link -> joinWeight(link) > 2 * threshold)).forEach(this::tryJoining);
        }
        return List.copyOf(found);
    }

    /** Together with the components, it finds a broken inequality of each kind if there is one. */
    List<CutInequality> byCutTrees(double[] solution, Budget budget) {
        deadheads = solution;
        found.clear();
        lightSets(this::parityWeight, 1, this::tryOdd, budget);
        lightSets(this::joinWeight, 2, this::tryJoining, budget);
        return List.copyOf(found);
    }

    private boolean allowsOne(int link) {
        return problem.link(link).max() - problem.link(link).min() == 1;
    }

    private double parityWeight(int link) {
        return allowsOne(link) ? Math.min(deadheads[link], 1 - deadheads[link]) : deadheads[link];
    }

    private double joinWeight(int link) {
        return problem.link(link).min() > 0 ? 2 : deadheads[link];
    }

    private Collection<IntList> groups(DisjointSets sets) {
        Int2ObjectMap<IntList> groups = new Int2ObjectLinkedOpenHashMap<>();
        for (int node = 0; node < problem.nodeCount(); node++) {
            groups.computeIfAbsent(sets.find(node), root -> new IntArrayList()).add(node);
        }
        return groups.values();
    }

    /** No light cut crosses a heavy link, so those are shrunk first. Each connected part then gets its own tree. */
    private void lightSets(IntToDoubleFunction weight, double limit, Consumer<IntList> trial, Budget budget) {
        DisjointSets shrunk = problem.joinedBy(link -> weight.applyAsDouble(link) >= limit - LEAST_VIOLATION);
        int[] index = new int[problem.nodeCount()];
        for (IntList part : groups(problem.joinedBy(link -> weight.applyAsDouble(link) > ZERO))) {
            int count = 0;
            for (int node : part) {
                if (shrunk.find(node) == node) {
                    index[node] = count++;
                }
            }
            if (count == 1) {
                continue;
            }
            var tree = new CutTree(count);
            for (int node : part) {
                for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                    double value = weight.applyAsDouble(graph.label(link));
                    if (value > ZERO && shrunk.find(node) < shrunk.find(graph.head(link))) {
                        tree.link(index[shrunk.find(node)], index[shrunk.find(graph.head(link))], value);
                    }
                }
            }
            for (IntList side : tree.sidesLighterThan(limit - LEAST_VIOLATION, budget::isOverdue)) {
                var chosen = new BitSet();
                side.forEach(chosen::set);
                var one = new IntArrayList();
                var other = new IntArrayList();
                part.forEach(node -> (chosen.get(index[shrunk.find(node)]) ? one : other).add(node));
                trial.accept(one.size() <= other.size() ? one : other);
            }
        }
    }

    private int[] across(IntList nodes) {
        var links = new IntArrayList();
        nodes.forEach(node -> inside[node] = true);
        for (int node : nodes) {
            for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                if (!inside[graph.head(link)]) {
                    links.add(graph.label(link));
                }
            }
        }
        nodes.forEach(node -> inside[node] = false);
        links.unstableSort(null);
        return links.toIntArray();
    }

    /** Subtracts the links that are nearly full. If that leaves the cut even, the least decided link changes sides. */
    private void tryOdd(IntList nodes) {
        int[] links = across(nodes);
        boolean odd = false;
        int undecided = -1;
        for (int link : links) {
            odd ^= (problem.link(link).min() % 2 == 1) ^ isNearlyFull(link);
            if (allowsOne(link) && (undecided < 0 || parityWeight(link) > parityWeight(undecided))) {
                undecided = link;
            }
        }
        if (!odd && undecided < 0) {
            return;
        }
        var added = new IntArrayList();
        var subtracted = new IntArrayList();
        for (int link : links) {
            TourLink road = problem.link(link);
            if (road.max() > road.min()) {
                (isNearlyFull(link) ^ (!odd && link == undecided) ? subtracted : added).add(link);
            }
        }
        offer(new CutInequality(added, subtracted, 1 - subtracted.size()));
    }

    private boolean isNearlyFull(int link) {
        return allowsOne(link) && deadheads[link] > 0.5;
    }

    private void tryJoining(IntList nodes) {
        long requiredInside = nodes.intStream().filter(required::get).count();
        if (requiredInside > 0 && requiredInside < required.cardinality()) {
            int[] links = across(nodes);
            if (IntStream.of(links).allMatch(link -> problem.link(link).min() == 0)) {
                offer(new CutInequality(IntArrayList.wrap(links), IntList.of(), 2));
            }
        }
    }

    private void offer(CutInequality cut) {
        if (cut.slack(deadheads) < -LEAST_VIOLATION) {
            found.add(cut);
        }
    }
}
