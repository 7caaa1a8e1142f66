package org.arcfleet.lab.exact;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.lab.exact.BranchQueue.DeadheadBranch;
import org.arcfleet.solver.postman.TourProblem;

/**
 * One thread's part in solving the integer program of an undirected problem.
 *
 * <p>Parity and connection live only in the cuts, and SCIP cannot be given cuts during its search from Java. So this
 * branches on the linear program itself, and separates in every branch.
 */
final class BranchAndCut implements AutoCloseable {
    private static final double WHOLE = 1e-4;
    private static final int CUT_ROUNDS = 3;

    /** How many links a branch tries out by solving both sides, if they have no record yet. */
    private static final int TRIALS = 8;

    /** The share of its cost by which a link with no record is taken to raise the bound. */
    private static final double UNKNOWN_RISE = 0.3;

    /** How many branches a thread follows downwards before it goes back to the least bound. */
    private static final int PLUNGE = 3;

    private static final int ROUND_EVERY = 5;
    private static final double NOISE = 0.2;

    private final BinaryForm form;
    private final RootRelaxation root;
    private final BestTourAndBound standing;
    private final TourRounding rounding;
    private final Budget budget;

    /** By side, {@code 2 * link + deadheads}: the rise in the bound for each unit of change, summed, and how often seen. */
    private final double[] rise;

    private final int[] seen;
    private final List<DeadheadBranch> applied = new ArrayList<>();
    private CutRelaxation relaxation;
    private long explored;

    BranchAndCut(
            BinaryForm form, RootRelaxation root, BestTourAndBound standing, TourRounding rounding, Budget budget) {
        this.form = form;
        this.root = root;
        this.standing = standing;
        this.rounding = rounding;
        this.budget = budget;
        rise = new double[root.problem().wayCount()];
        seen = new int[rise.length];
        relaxation = relaxation(root.cuts());
    }

    private CutRelaxation relaxation(List<CutInequality> cuts) {
        TourProblem narrowed = root.narrowedTo(standing.cost() - 1);
        List<CutInequality> all = new ArrayList<>(cuts);
        all.addAll(form.orderOfTwins());
        return new CutRelaxation(
                narrowed,
                IntegerProgram.undirected(narrowed),
                all.stream().distinct().toList());
    }

    /** Works on the queue until it is empty or the budget is spent. */
    void run(BranchQueue queue) {
        while (!standing.isSettled() && BudgetShares.allows(budget, explored)) {
            DeadheadBranch taken = queue.take();
            if (taken == null) {
                return;
            }
            List<DeadheadBranch> rest = new ArrayList<>(List.of(taken));
            try {
                List<DeadheadBranch> children = rest;
                for (int depth = 0; depth < PLUNGE && !children.isEmpty() && !budget.isOverdue(); depth++) {
                    children = explore(rest.get(rest.size() - 1));
                    rest.remove(rest.size() - 1);
                    rest.addAll(children);
                }
            } finally {
                queue.done(taken, rest);
            }
        }
    }

    /** The branches that replace this one, the more promising last; itself if the solver did not finish. */
    private List<DeadheadBranch> explore(DeadheadBranch branch) {
        if (standing.rulesOut(branch.bound()) || !apply(branch)) {
            return List.of();
        }
        explored++;
        for (int round = 0; ; round++) {
            ResultStatus status = relaxation.solve(budget);
            if (status == ResultStatus.INFEASIBLE
                    || (status == ResultStatus.OPTIMAL && standing.rulesOut(relaxation.value()))) {
                return List.of();
            }
            if (status != ResultStatus.OPTIMAL) {
                renew();
                return List.of(branch);
            }
            boolean whole = fractional().isEmpty();
            if ((!whole && round >= CUT_ROUNDS) || !relaxation.tighten(budget)) {
                if (whole) {
                    standing.offer(form.tour(relaxation.deadheads()));
                    return List.of();
                }
                if (explored % ROUND_EVERY == 0) {
                    standing.offer(rounding.near(form.merged(relaxation.deadheads()), NOISE));
                }
                return split(branch);
            }
        }
    }

    private void renew() {
        List<CutInequality> cuts = relaxation.cuts();
        relaxation.close();
        relaxation = relaxation(cuts);
        applied.clear();
    }

    /** False if the branch takes a deadhead that has since been ruled out. */
    private boolean apply(DeadheadBranch branch) {
        if (relaxation.isWorn()) {
            renew();
        }
        applied.forEach(choice -> relaxation.program().release(choice.link()));
        applied.clear();
        for (DeadheadBranch choice = branch; choice.parent() != null; choice = choice.parent()) {
            if (!relaxation.program().fix(choice.link(), choice.deadheads())) {
                return false;
            }
            applied.add(choice);
        }
        return true;
    }

    private List<Integer> fractional() {
        double[] deadheads = relaxation.deadheads();
        return IntStream.range(0, deadheads.length)
                .filter(link -> deadheads[link] > WHOLE && deadheads[link] < 1 - WHOLE)
                .boxed()
                .toList();
    }

    /** Splits on the link whose two sides raise the bound most, by their records or by trial (reliability branching). */
    private List<DeadheadBranch> split(DeadheadBranch branch) {
        double[] deadheads = relaxation.deadheads();
        double value = relaxation.value();
        List<Integer> links = new ArrayList<>(fractional());
        links.sort(Comparator.comparingDouble(link -> -promise(link, deadheads[link])));
        List<DeadheadBranch> best = List.of();
        double bestScore = -1;
        for (int link : links.subList(0, Math.min(TRIALS, links.size()))) {
            boolean reliable = seen[2 * link] > 0 || budget.isOverdue();
            double without = reliable ? value : tryOut(link, 0, deadheads[link], value);
            double with = reliable ? value : tryOut(link, 1, 1 - deadheads[link], value);
            double score = reliable ? promise(link, deadheads[link]) : product(without - value, with - value);
            if (score > bestScore) {
                bestScore = score;
                var none = new DeadheadBranch(branch, link, 0, without);
                var one = new DeadheadBranch(branch, link, 1, with);
                best = deadheads[link] < 0.5 ? List.of(one, none) : List.of(none, one);
            }
        }
        return best;
    }

    private double tryOut(int link, int deadheads, double change, double value) {
        IntegerProgram program = relaxation.program();
        program.fix(link, deadheads);
        ResultStatus status = program.solve(budget);
        double bound = status == ResultStatus.OPTIMAL ? program.value() : value;
        program.release(link);
        rise[2 * link + deadheads] += (bound - value) / change;
        seen[2 * link + deadheads]++;
        return status == ResultStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : bound;
    }

    private double promise(int link, double deadheads) {
        double unknown = root.problem().leastCost(link) * UNKNOWN_RISE;
        return seen[2 * link] == 0
                ? product(unknown * deadheads, unknown * (1 - deadheads))
                : product(
                        rise[2 * link] / seen[2 * link] * deadheads,
                        rise[2 * link + 1] / seen[2 * link + 1] * (1 - deadheads));
    }

    private static double product(double one, double other) {
        return Math.max(one, WHOLE) * Math.max(other, WHOLE);
    }

    @Override
    public void close() {
        relaxation.close();
    }
}
