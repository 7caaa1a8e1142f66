package org.arcfleet.solver.postman;

import java.util.Arrays;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;

/** The tree-and-matching tour of an undirected rural problem, with its improvement step (Christofides and others). */
public final class RuralPostman {
    private final TourProblem problem;
    private final Graph roads;
    private final PathSearch search;

    /** The problem has no upper limits, and all that it requires can be reached. */
    public RuralPostman(TourProblem problem) {
        this.problem = problem;
        roads = problem.ways(way -> true);
        search = new PathSearch(roads);
    }

    /** A shortest spanning tree joins the required parts, and a matching makes every node even. */
    public DriveCounts treeAndMatching() {
        int[] times = TreeConnection.tree(problem, link -> true, problem::leastCost);
        ParityMatching.evenOut(problem, times);
        return FlowBalancing.ofEven(problem, times);
    }

    /** Replaces two deadheads that meet by the shortest path between their far ends, while the tour stays connected. */
    public DriveCounts improved(DriveCounts tour, Budget budget) {
        int[] times = new int[problem.linkCount()];
        Arrays.setAll(times, tour::on);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int node = 0; node < problem.nodeCount() && !budget.isOverdue(); node++) {
                for (int one = roads.firstLink(node); one < roads.firstLink(node + 1); one++) {
                    for (int other = one; other < roads.firstLink(node + 1); other++) {
                        changed |= shortcut(times, one, other);
                    }
                }
            }
        }
        return FlowBalancing.ofEven(problem, times);
    }

    private boolean shortcut(int[] times, int one, int other) {
        int first = roads.label(one) / 2;
        int second = roads.label(other) / 2;
        int needed = first == second ? 2 : 1;
        if (times[first] - problem.link(first).min() < needed
                || times[second] - problem.link(second).min() < needed) {
            return false;
        }
        int[] path = search.path(roads.head(one), roads.head(other));
        if (search.distanceTo(roads.head(other)) >= roads.cost(one) + roads.cost(other)) {
            return false;
        }
        int[] changed = times.clone();
        changed[first]--;
        changed[second]--;
        for (int link : path) {
            changed[roads.label(link) / 2]++;
        }
        if (!problem.isJoinedBy(link -> changed[link] > 0)) {
            return false;
        }
        System.arraycopy(changed, 0, times, 0, times.length);
        return true;
    }
}
