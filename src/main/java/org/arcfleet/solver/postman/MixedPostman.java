package org.arcfleet.solver.postman;

import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.MinCostFlow;
import org.jspecify.annotations.Nullable;

/**
 * Frederickson's two heuristics for the mixed postman, and the forms that Pearn, Liu and Chou gave them. What is required
 * must be connected, and an edge must cost the same both ways. Each gives null if it finds no tour.
 */
public final class MixedPostman {
    /** Each trial of other directions is a whole flow, so beyond this many edges they are tried in groups. */
    private static final int MOST_TRIALS = 64;

    /** What is done with a heuristic's tour. */
    public enum HeuristicForm {
        PLAIN,
        /** Cycles of deadheads are removed. */
        MODIFIED,
        /** All deadheads are then replaced by the cheapest flow. */
        IMPROVED
    }

    private final TourProblem problem;
    private final HeuristicForm form;
    private final Budget budget;

    public MixedPostman(TourProblem problem, HeuristicForm form, Budget budget) {
        this.problem = problem;
        this.form = form;
        this.budget = budget;
    }

    /** Even first, then balanced. */
    public @Nullable DriveCounts mixed1() {
        return inForm(EasyCases.evenThenBalanced(problem, problem.minimums()));
    }

    /** Balanced first, then even. */
    public @Nullable DriveCounts mixed2() {
        return inForm(EasyCases.ifTour(balancedThenEven(problem)));
    }

    /** The better of the two, which is within 5/3 of the optimum when every link is required. */
    public @Nullable DriveCounts mix12() {
        DriveCounts first = mixed1();
        DriveCounts second = mixed2();
        return first == null || (second != null && second.cost() < first.cost()) ? second : first;
    }

    /** A flow directs the edges that help to balance the arcs. The other edges are made even by repeating edges only. */
    private static DriveCounts balancedThenEven(TourProblem problem) {
        var drives = new DriveCounts(problem);
        var moves = new Graph.GraphBuilder();
        int[] undirected = problem.minimums();
        for (int way = 0; way < problem.wayCount(); way++) {
            TourLink link = problem.link(way / 2);
            if (problem.has(way)) {
                moves.link(problem.tail(way), problem.head(way), problem.cost(way), way);
                if (!link.isEdge()) {
                    drives.add(way, link.min());
                    undirected[way / 2] = 0;
                } else if (link.min() > 0) {
                    moves.link(problem.tail(way), problem.head(way), 0, ~way);
                }
            }
        }
        Graph graph = moves.build(problem.nodeCount());
        var flow = new MinCostFlow(
                graph,
                move -> graph.label(move) < 0
                        ? undirected[~graph.label(move) / 2]
                        : problem.link(graph.label(move) / 2).max() - drives.on(graph.label(move) / 2),
                drives.surplus());
        for (int move = 0; move < graph.linkCount(); move++) {
            drives.add(Math.max(graph.label(move), ~graph.label(move)), flow.flow(move));
        }
        for (int link = 0; link < undirected.length; link++) {
            if (problem.link(link).isEdge()) {
                int cancelled = Math.min(drives.along(2 * link), drives.along(2 * link + 1));
                drives.add(2 * link, -cancelled);
                drives.add(2 * link + 1, -cancelled);
                undirected[link] = Math.max(0, undirected[link] - drives.on(link));
            }
        }
        TourProblem edges = problem.with(link -> problem.link(link).isEdge()
                ? problem.link(link)
                : problem.link(link).within(0, 0));
        ParityMatching.evenOut(edges, undirected);
        DriveCounts cycles = FlowBalancing.ofEven(edges, undirected);
        for (int way = 0; way < problem.wayCount(); way++) {
            drives.add(way, cycles.along(way));
        }
        return drives;
    }

    private @Nullable DriveCounts inForm(@Nullable DriveCounts plain) {
        if (plain == null || form == HeuristicForm.PLAIN) {
            return plain;
        }
        DriveCounts served = served(problem, plain, problem.minimums());
        DriveCounts modified = FlowBalancing.ofDirected(problem, served, way -> plain.along(way) - served.along(way));
        return form == HeuristicForm.MODIFIED ? modified : improved(served, modified);
    }

    /** An edge that is driven both ways may be served either way, so each is tried. */
    private DriveCounts improved(DriveCounts firstServed, DriveCounts modified) {
        DriveCounts served = firstServed;
        DriveCounts best = FlowBalancing.ofDirected(problem, served);
        int[] turnable = IntStream.range(0, problem.wayCount())
                .filter(way -> firstServed.along(way) > 0 && modified.along(way ^ 1) > firstServed.along(way ^ 1))
                .toArray();
        for (int trial = 0; trial < Math.min(turnable.length, MOST_TRIALS) && !budget.isOverdue(); trial++) {
            DriveCounts turned = served.copy();
            for (int i = trial; i < turnable.length; i += MOST_TRIALS) {
                turned.add(turnable[i], -1);
                turned.add(turnable[i] ^ 1, 1);
            }
            DriveCounts drives = FlowBalancing.ofDirected(problem, turned);
            if (drives.cost() < best.cost() && drives.isTour()) {
                best = drives;
                served = turned;
            }
        }
        return best;
    }

    /** So many of a tour's drives on each link, taken first from the direction that is driven more. */
    static DriveCounts served(TourProblem problem, DriveCounts tour, int[] times) {
        var served = new DriveCounts(problem);
        for (int link = 0; link < times.length; link++) {
            int way = tour.along(2 * link) >= tour.along(2 * link + 1) ? 2 * link : 2 * link + 1;
            served.add(way, Math.min(times[link], tour.along(way)));
            served.add(way ^ 1, times[link] - served.along(way));
        }
        return served;
    }
}
