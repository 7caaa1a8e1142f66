package org.arcfleet.lab.exact;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.solver.bounds.RuralBound;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.FlowBalancing;
import org.arcfleet.solver.postman.ParityMatching;
import org.arcfleet.solver.postman.RuralPostman;
import org.arcfleet.solver.postman.RuralReduction;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;

/**
 * The branch and bound of Christofides, Campos, Corberán and Mota for the undirected rural postman.
 *
 * <p>Each branch puts a link between two required parts into the tour, or bans it. A matching bounds each branch too, and
 * ends it once its links join every part.
 */
public final class RuralBranching {
    private static final int ROOT_STEPS = 300;
    private static final int BRANCH_STEPS = 40;

    private final RuralReduction reduction;
    private final TourProblem problem;
    private final Budget budget;
    private final Deque<RuralBranch> open = new ArrayDeque<>();
    private DriveCounts best;

    private record RuralBranch(BitSet taken, BitSet banned, long bound) {}

    /** Reduces the graph, and builds the improved tree-and-matching tour. */
    public RuralBranching(TourProblem original, Budget budget) {
        this.budget = budget;
        reduction = new RuralReduction(original);
        problem = reduction.problem();
        var postman = new RuralPostman(problem);
        best = postman.improved(postman.treeAndMatching(), budget);
    }

    /** The first tour, and the Lagrangean bound. */
    public TourResult atRoot() {
        return new TourResult(
                reduction.expanded(best), new RuralBound(problem, best.cost(), ROOT_STEPS, budget).value());
    }

    /** The optimum, or the best tour and the least bound of any open branch when the budget ends. */
    public TourResult solve() {
        open.push(new RuralBranch(new BitSet(), new BitSet(), atRoot().lowerBound()));
        for (long done = 0; !open.isEmpty() && BudgetShares.allows(budget, done); done++) {
            RuralBranch branch = open.pop();
            if (branch.bound() < best.cost()) {
                explore(branch);
            }
        }
        return new TourResult(
                reduction.expanded(best),
                open.stream().mapToLong(RuralBranch::bound).reduce(best.cost(), Math::min));
    }

    private void explore(RuralBranch branch) {
        TourProblem fixed = problem.with(link -> problem.link(link)
                .within(
                        branch.taken().get(link) ? 1 : problem.link(link).min(),
                        branch.banned().get(link) ? 0 : TourLink.UNLIMITED));
        int[] times = fixed.minimums();
        if (!ParityMatching.evenOut(fixed, times)) {
            return;
        }
        DriveCounts matched = FlowBalancing.ofEven(problem, times);
        if (matched.cost() >= best.cost()) {
            return;
        }
        if (matched.isTour()) {
            best = matched;
            return;
        }
        var lagrangean = new RuralBound(fixed, best.cost(), BRANCH_STEPS, budget);
        long bound = Math.max(branch.bound(), Math.max(matched.cost(), lagrangean.value()));
        if (bound < best.cost()) {
            int link = mostEvening(fixed, lagrangean);
            open.push(new RuralBranch(branch.taken(), with(branch.banned(), link), bound));
            open.push(new RuralBranch(with(branch.taken(), link), branch.banned(), bound));
        }
    }

    /** The tree's link that makes the most nodes even, and of those the cheapest. */
    private static int mostEvening(TourProblem fixed, RuralBound lagrangean) {
        BitSet odd = fixed.oddNodes(fixed.minimums());
        return lagrangean.tree().stream()
                .min(Comparator.<Integer>comparingInt(
                                link -> (odd.get(fixed.link(link).from()) ? 0 : 1)
                                        + (odd.get(fixed.link(link).to()) ? 0 : 1))
                        .thenComparingInt(fixed::leastCost))
                .orElseThrow();
    }

    private static BitSet with(BitSet links, int link) {
        var more = (BitSet) links.clone();
        more.set(link);
        return more;
    }
}
