package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.lab.columns.BranchRelaxation.End;

/** Searches the branches, the lowest bound first, until none can beat the incumbent. */
final class BranchAndPrice {
    /** Each open branch holds its columns, so there is a limit to how many fit in memory. */
    private static final int MOST_OPEN = 10_000;

    /** The most of all rounds that goes into looking for solutions. */
    private static final double DIVING_SHARE = 0.2;

    /** The first dive comes early, so that a run that ends within the root still gains a solution. */
    private static final int ROUNDS_BEFORE_FIRST_DIVE = 40;

    private final NodeRouting routing;
    private final BestColumns incumbent;
    private final BranchContext shared;
    private final PriorityQueue<BranchNode> open = new PriorityQueue<>(Comparator.comparingLong(BranchNode::bound)
            .thenComparingInt(branch -> -branch.depth())
            .thenComparingDouble(BranchNode::estimate));

    /** The least bound of the branches that could be neither closed nor divided. */
    private long abandoned = Long.MAX_VALUE;

    private long divingRounds;

    BranchAndPrice(NodeRouting routing, BestColumns incumbent, Budget budget) {
        this.routing = routing;
        this.incumbent = incumbent;
        shared = new BranchContext(routing, incumbent, budget);
    }

    /**
     * Improves the incumbent, and gives a bound. That is the incumbent's cost if the search is complete.
     *
     * @param known a bound from elsewhere
     * @param listener hears the bound after each branch
     */
    long solve(List<RouteColumn> first, long known, LongConsumer listener) {
        open.add(root(first, known));
        while (!open.isEmpty()
                && open.element().bound() < incumbent.cost()
                && open.size() < MOST_OPEN
                && shared.hasRoom()) {
            search(open.remove());
            listener.accept(bound());
        }
        return bound();
    }

    private long bound() {
        return Math.min(
                Math.min(abandoned, incumbent.cost()),
                open.isEmpty() ? Long.MAX_VALUE : open.element().bound());
    }

    private BranchNode root(List<RouteColumn> first, long known) {
        List<MasterRow> rows = new ArrayList<>();
        IntStream.range(0, routing.taskCount())
                .forEach(task ->
                        rows.add(MasterRow.between(routing.arcs((from, to) -> routing.task(to) == task), 1, 1)));
        long fewest = routing.routesFor(IntStream.range(0, routing.taskCount())
                .mapToLong(routing::demand)
                .sum());
        rows.add(MasterRow.between(
                routing.arcs((from, to) -> from == NodeRouting.DEPOT), (double) fewest, routing.vehicles()));
        rows.addAll(OddCuts.aroundPlaces(routing));
        Set<RouteColumn> routes = new LinkedHashSet<>(first);
        return new BranchNode(rows, List.copyOf(routes), fewest > routing.vehicles() ? incumbent.cost() : known, 0, 0);
    }

    private void search(BranchNode branch) {
        try (var relaxation = new BranchRelaxation(shared, branch)) {
            if (branch.depth() == 0
                    && relaxation.generate(PricingDepth.QUICK, ROUNDS_BEFORE_FIRST_DIVE) == End.SOLVED) {
                dive(relaxation.asBranch(0));
            }
            End end = relaxation.solve(branch.depth() == 0);
            if (end == End.SOLVED) {
                divide(relaxation, branch.depth());
            } else if (end == End.STOPPED) {
                abandoned = Math.min(abandoned, relaxation.bound());
            }
        }
    }

    private void divide(BranchRelaxation relaxation, int depth) {
        RestrictedMaster master = relaxation.master();
        BranchNode solved = relaxation.asBranch(depth);
        if ((double) divingRounds <= DIVING_SHARE * (double) shared.rounds()) {
            dive(solved);
        }
        if (solved.bound() >= incumbent.cost()) {
            return;
        }
        List<MasterRow> sides = new BranchingRule(routing, ArcFlow.of(routing, master.shares()))
                .sides(master, incumbent.cost(), shared.budget());
        if (sides.isEmpty()) {
            abandoned = Math.min(abandoned, solved.bound());
        }
        for (MasterRow side : sides) {
            List<MasterRow> rows =
                    Stream.concat(solved.rows().stream(), Stream.of(side)).toList();
            open.add(new BranchNode(rows, solved.routes(), solved.bound(), solved.estimate(), depth + 1));
        }
    }

    private void dive(BranchNode branch) {
        long before = shared.rounds();
        DivingHeuristic.from(branch, shared);
        divingRounds += shared.rounds() - before;
    }
}
