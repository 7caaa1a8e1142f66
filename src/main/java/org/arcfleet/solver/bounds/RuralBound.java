package org.arcfleet.solver.bounds;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;

/**
 * The Lagrangean bound of Christofides, Campos, Corberán and Mota, on a reduced rural problem.
 *
 * <p>The deadheads must span the required parts, which is a tree problem. Two more rules are priced into the costs: an odd
 * node needs a deadhead, and a part needs two that leave it. Subgradient steps set the prices.
 */
public final class RuralBound {
    private static final int STEPS_BEFORE_HALVING = 6;
    private static final double TOLERANCE = 1e-6;

    private final TourProblem problem;
    private final int nodes;
    private final int[] part;
    private final int[] crossing;
    private final long partCount;

    /** By rule: one for each node, and then one for each part. */
    private final int[] need;

    private final double[] price;
    private final int[] shortfall;
    private final IntList tree = new IntArrayList();
    private IntList bestTree = IntList.of();
    private double best = Double.NEGATIVE_INFINITY;

    /**
     * Computes the bound.
     *
     * @param problem has links only between required nodes; those with a maximum of 0 are left out
     * @param knownCost of some tour, which sets the length of the steps
     */
    public RuralBound(TourProblem problem, long knownCost, int steps, Budget budget) {
        this.problem = problem;
        nodes = problem.nodeCount();
        part = IntStream.range(0, nodes).map(problem.requiredParts()::find).toArray();
        crossing = IntStream.range(0, problem.linkCount())
                .filter(link -> problem.link(link).max() > 0 && crosses(problem.link(link)))
                .toArray();
        need = new int[2 * nodes];
        price = new double[need.length];
        shortfall = new int[need.length];
        BitSet required = problem.requiredNodes();
        partCount = required.stream().filter(node -> part[node] == node).count();
        problem.oddNodes(problem.minimums()).stream().forEach(node -> need[node] = 1);
        required.stream().forEach(node -> need[nodes + part[node]] = partCount > 1 ? 2 : 0);
        ascend(knownCost, steps, budget);
    }

    /** The bound, or {@link TourResult#NO_TOUR} if the parts cannot be joined. */
    public long value() {
        return bestTree.size() < partCount - 1 ? TourResult.NO_TOUR : (long) Math.ceil(best - TOLERANCE);
    }

    /** The links that span the parts at the best prices. */
    public IntList tree() {
        return bestTree;
    }

    private void ascend(long knownCost, int steps, Budget budget) {
        double pace = 1;
        int stalled = 0;
        for (int step = 0; step == 0 || (step < steps && value() < knownCost && !budget.isOverdue()); step++) {
            double value = relaxed();
            if (value > best) {
                best = value;
                bestTree = new IntArrayList(tree);
                stalled = 0;
            } else if (++stalled % STEPS_BEFORE_HALVING == 0) {
                pace /= 2;
            }
            double norm = IntStream.range(0, price.length)
                    .filter(rule -> price[rule] > 0 || shortfall[rule] > 0)
                    .mapToDouble(rule -> (double) shortfall[rule] * shortfall[rule])
                    .sum();
            double length = norm == 0 ? 0 : pace * (knownCost - value) / norm;
            Arrays.setAll(price, rule -> Math.max(0, price[rule] + length * shortfall[rule]));
        }
    }

    private double relaxed() {
        double value = 0;
        for (int rule = 0; rule < need.length; rule++) {
            shortfall[rule] = need[rule];
            value += price[rule] * need[rule];
        }
        double[] priced = problem.links().stream().mapToDouble(this::priced).toArray();
        for (int link = 0; link < priced.length; link++) {
            TourLink road = problem.link(link);
            value += (double) road.min() * road.cost();
            if (priced[link] < 0 && road.max() > 0) {
                value += take(road, crosses(road) ? 2 : 1);
            }
        }
        IntArrays.quickSort(crossing, (one, other) -> Double.compare(priced[one], priced[other]));
        var joined = new DisjointSets(nodes);
        tree.clear();
        for (int link : crossing) {
            TourLink road = problem.link(link);
            if (!joined.together(part[road.from()], part[road.to()])) {
                joined.merge(part[road.from()], part[road.to()]);
                tree.add(link);
                value += priced[link] < 0 ? 0 : take(road, 1);
            }
        }
        return value;
    }

    private boolean crosses(TourLink link) {
        return part[link.from()] != part[link.to()];
    }

    private double priced(TourLink link) {
        double forParts = crosses(link) ? price[nodes + part[link.from()]] + price[nodes + part[link.to()]] : 0;
        return link.cost() - price[link.from()] - price[link.to()] - forParts;
    }

    private double take(TourLink link, int times) {
        shortfall[link.from()] -= times;
        shortfall[link.to()] -= times;
        if (crosses(link)) {
            shortfall[nodes + part[link.from()]] -= times;
            shortfall[nodes + part[link.to()]] -= times;
        }
        return times * priced(link);
    }
}
