package org.arcfleet.lab.exact;

import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongFunction;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.EasyCases;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;
import org.jspecify.annotations.Nullable;

/**
 * The general exact method, for mixed, windy, rural, stacker-crane and general routing problems.
 *
 * <p>Cuts tighten a linear program, whose solutions are rounded to tours. If a gap is left, the integer program closes it.
 */
public final class CuttingPlanes {
    private static final double CUTTING_SHARE = 0.7;
    private static final int ROUND_EVERY = 15;

    /** Cutting ends when this many rounds close less than {@link #LEAST_GAIN} of the gap. */
    private static final int PATIENCE = 30;

    private static final double LEAST_GAIN = 0.02;
    private static final int NOISY_ROUNDINGS = 8;
    private static final double NOISE = 0.3;

    /** SCIP looks at the clock only now and then, and the more rarely the larger its program. */
    private static final Duration OVERRUN = Duration.ofMillis(200);

    private static final Duration OVERRUN_PER_LINK = Duration.ofNanos(150_000);

    private static final Duration MOST_RESERVE = Duration.ofSeconds(1);
    private static final Duration REGION_TIME = Duration.ofMillis(700);

    private final TourProblem problem;
    private final @Nullable BinaryForm form;
    private final BestTourAndBound standing;
    private final TourRounding rounding;

    private CuttingPlanes(TourProblem problem, BestTourAndBound standing, long seed) {
        this.problem = problem;
        this.standing = standing;
        form = problem.isSymmetric() ? new BinaryForm(problem) : null;
        rounding = new TourRounding(problem, seed);
    }

    /** The optimum, or the best tour and bound when the budget ends. It goes on past that until it has some tour. */
    public static TourResult solve(
            TourProblem problem, Budget budget, ProgressListener progress, LongFunction<String> costInWords) {
        if (EasyCases.isEasy(problem)) {
            return TourResult.proven(EasyCases.matchingOrFlow(problem));
        }
        var standing = new BestTourAndBound(problem, budget, progress, costInWords);
        var method = new CuttingPlanes(problem, standing, budget.seed());
        long began = System.nanoTime();
        standing.offer(method.rounding.near(new double[problem.linkCount()], 0));
        // A rounding that begins just before the deadline must fit too.
        method.improveWithRegions(
                budget.reserving(Duration.ofNanos(Math.min(System.nanoTime() - began, MOST_RESERVE.toNanos()))));
        for (long seconds = 1; standing.best() == null && !standing.isSettled(); seconds *= 2) {
            method.improve(
                    (budget.isTimed() ? Budget.of(Duration.ofSeconds(seconds)) : Budget.ofIterations(1_000 * seconds))
                            .withThreads(1)
                            .cancelledWhen(budget.cancelled()));
        }
        return standing.outcome();
    }

    /** SCIP and GLOP use one thread, so on a large problem the others improve the best tour meanwhile. */
    private void improveWithRegions(Budget budget) {
        if (form != null
                || !budget.isTimed()
                || budget.threads() == 1
                || problem.nodeCount() <= 2 * RegionSearch.SIZE) {
            improve(budget);
            return;
        }
        var finished = new AtomicBoolean();
        try (var threads = new WorkThreads(budget.threads())) {
            threads.forEach(budget.threads(), thread -> {
                try {
                    if (thread == 0) {
                        improve(budget);
                    } else {
                        resolveRegions(new RegionSearch(problem, budget.seed() + thread), budget, finished);
                    }
                    return thread;
                } finally {
                    finished.set(true);
                }
            });
        }
    }

    private void resolveRegions(RegionSearch regions, Budget budget, AtomicBoolean finished) {
        for (DriveCounts best = standing.best();
                best != null && !standing.isSettled() && BudgetShares.allows(budget, 0);
                best = standing.best()) {
            if (finished.get()) {
                return;
            }
            long left = budget.deadlineNanos() - System.nanoTime();
            Budget brief = budget.reserving(Duration.ofNanos(Math.max(0, left - REGION_TIME.toNanos())));
            standing.offer(regions.resolved(best, region -> {
                var local = new BestTourAndBound(region, brief, ProgressListener.SILENT, Long::toString);
                new CuttingPlanes(region, local, budget.seed()).improve(brief.withThreads(1));
                return local.outcome();
            }));
        }
    }

    private void improve(Budget budget) {
        if (standing.isSettled() || !BudgetShares.allows(budget, 0)) {
            return;
        }
        RootRelaxation root;
        double[] guide;
        try (CutRelaxation relaxation = form == null
                ? new CutRelaxation(problem, IntegerProgram.flow(problem), List.of())
                : new CutRelaxation(form.problem(), IntegerProgram.undirected(form.problem()), form.orderOfTwins())) {
            root = cut(relaxation, BudgetShares.share(budget, CUTTING_SHARE));
            guide = guide(relaxation);
        }
        for (int i = 0; i < NOISY_ROUNDINGS && !standing.isSettled() && !budget.isOverdue(); i++) {
            standing.offer(rounding.near(guide, NOISE * i / NOISY_ROUNDINGS));
        }
        if (root != null && !standing.isSettled()) {
            branch(root, budget);
        }
    }

    private double[] guide(CutRelaxation relaxation) {
        return form == null ? relaxation.deadheads() : form.merged(relaxation.deadheads());
    }

    /** Null if not even the first program was solved. */
    private @Nullable RootRelaxation cut(CutRelaxation relaxation, Budget budget) {
        double[] reducedCosts = null;
        double earlier = 0;
        for (int round = 1; !standing.isSettled() && BudgetShares.allows(budget, round - 1); round++) {
            ResultStatus status = relaxation.solve(budget);
            standing.raiseBound(status == ResultStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : relaxation.value());
            if (status != ResultStatus.OPTIMAL) {
                break;
            }
            reducedCosts = relaxation.program().reducedCosts();
            if (round % ROUND_EVERY == 0) {
                standing.offer(rounding.near(guide(relaxation), 0));
            }
            if (!relaxation.tighten(budget)
                    || (round % PATIENCE == 0
                            && relaxation.value() - earlier < LEAST_GAIN * (standing.cost() - earlier))) {
                break;
            }
            earlier = round % PATIENCE == 0 ? relaxation.value() : earlier;
        }
        return reducedCosts == null
                ? null
                : new RootRelaxation(
                        relaxation.problem(),
                        relaxation.value(),
                        Arrays.stream(reducedCosts).boxed().toList(),
                        relaxation.tightCuts());
    }

    /** Threads race, so a run that must repeat itself uses one. */
    private void branch(RootRelaxation root, Budget budget) {
        if (form == null) {
            new IntegerRounds(root, standing, rounding)
                    .run(budget.reserving(OVERRUN.plus(OVERRUN_PER_LINK.multipliedBy(problem.linkCount()))));
            return;
        }
        int count = budget.isTimed() ? budget.threads() : 1;
        var queue = new BranchQueue(root.value(), standing);
        try (var threads = new WorkThreads(count)) {
            threads.forEach(count, thread -> {
                var own = new TourRounding(problem, budget.seed() + 1 + thread);
                try (var search = new BranchAndCut(form, root, standing, own, budget)) {
                    search.run(queue);
                }
                return thread;
            });
        }
    }
}
