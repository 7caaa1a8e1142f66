package org.arcfleet.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.common.Budget;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.annealing.CoolingSchedule;
import org.arcfleet.solver.search.annealing.RoundPacer;
import org.arcfleet.solver.search.annealing.SearchStrategy;
import org.arcfleet.solver.search.annealing.SearchWorker;
import org.arcfleet.solver.search.annealing.SimulatedAnnealing;
import org.arcfleet.solver.search.construction.StartSolutions;
import org.arcfleet.solver.search.genetic.MemeticSearch;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/** Improves a fleet's routes: by one long annealing, or by breeding many short ones where the budget is ample for that. */
public final class FleetSearch {
    /** Temperatures, in {@link SearchProblem#stride strides}. */
    private static final double HOT = 2;

    private static final double COLD = 0.05;

    private static final double HEAT_PER_EXCESS = 4;

    /** However little heat there is, it falls to this share. */
    private static final double LEAST_COOLING = 0.06;

    /** Routes that were searched before, and that crews know, are only warmed. */
    private static final double RESUMED_HEAT = 0.1;

    /** Priorities and shape pull against each other, and it takes more heat to get from one truce between them to another. */
    private static final double SHAPED_PRIORITIES_HEAT = 2;

    /** The longest route is shortened by fine trades between all routes, which need less heat. */
    private static final double LONGEST_ROUTE_HEAT = 0.35;

    /** With few moves for each task, there is no time to set again what heat or a large ruin would undo. */
    private static final double SCANT_MOVES_PER_TASK = 300;

    private static final double AMPLE_MOVES_PER_TASK = 3000;
    private static final double SCANT_HEAT = 0.4;
    private static final double SCANT_TARGETS_COLD = 2.5;
    private static final double SCANT_RUIN = 6;
    private static final double AMPLE_RUIN = 10;

    private final SearchProblem problem;
    private final Budget budget;
    private final WorkThreads threads;
    private final SplittableRandom random;
    private final List<SearchWorker> workers = new ArrayList<>();

    /** From 0 for a scant budget to 1 for an ample one. */
    private final double plenty;

    private FleetSolution best;

    /** Hears of the best solution before each round. */
    @FunctionalInterface
    public interface Listener {
        void roundDone(double fraction, FleetSolution best);
    }

    public FleetSearch(SearchProblem problem, List<FleetSolution> starts, Budget budget, WorkThreads threads) {
        this.problem = problem;
        this.budget = budget;
        this.threads = threads;
        random = new SplittableRandom(budget.seed());
        int tasks = problem.tables.taskCount();
        double scants = Math.max(1, RoundPacer.expectedMoves(problem, budget) / tasks / SCANT_MOVES_PER_TASK);
        plenty = tasks <= SearchProblem.SMALL
                ? 1
                : Math.min(1, Math.log(scants) / Math.log(AMPLE_MOVES_PER_TASK / SCANT_MOVES_PER_TASK));
        for (int thread = 0; thread < budget.threads(); thread++) {
            workers.add(new SearchWorker(
                    problem, starts.get(0).prices, SCANT_RUIN + plenty * (AMPLE_RUIN - SCANT_RUIN), random.split()));
        }
        boolean oneServesAll = starts.stream().anyMatch(start -> start.servedCount() == tasks);
        best = starts.stream()
                .map(oneServesAll ? workers.get(0)::fillWholly : workers.get(0)::fill)
                .reduce(FleetSolution::orBetter)
                .orElseThrow();
    }

    /** First solutions, from which a search takes the best. For each task there is the visit that a postman tour should take. */
    public static List<FleetSolution> starts(SearchProblem problem, int[] visits, WorkThreads threads) {
        return StartSolutions.of(
                problem,
                visits,
                threads,
                start -> start.servedCount() == problem.tables.taskCount()
                        ? start
                        : new SearchWorker(problem, start.prices, SCANT_RUIN, new SplittableRandom(0))
                                .fillWholly(start));
    }

    /** Before the search: the best of the starts, with whatever else fits put in. */
    public FleetSolution start() {
        return best;
    }

    /** Searches until the budget is spent, or until a solution that serves all costs no more than the bound. */
    public FleetSolution run(long lowerBound, Listener listener) {
        FleetSolution start = best;
        CoolingSchedule cooling = cooling(lowerBound);

        SearchStrategy strategy = MemeticSearch.suits(problem, best, budget)
                ? new MemeticSearch(problem, workers, threads, best, cooling, budget, random)
                : new SimulatedAnnealing(problem, workers, threads, best, cooling, budget, random);
        while (!isProven(lowerBound)) {
            budget.throwIfCancelled();
            double fraction = strategy.fraction();
            if (fraction >= 1) {
                break;
            }
            listener.roundDone(fraction, best);
            best = strategy.advance(fraction);
        }
        best = best.orBetter(workers.get(0).fill(best));
        if (problem.goal.shape().passedOver() > 0) {
            best = workers.get(0).serveOnTheWay(best);
        }
        return problem.keepsOrder ? KeptRoutes.of(problem, start, best) : best;
    }

    private boolean isProven(long lowerBound) {
        InstanceArrays tables = problem.tables;
        boolean onlyCostCounts = !problem.goal.spreadsWork()
                && !problem.hasAffinity
                && !problem.hasShape
                && !problem.hasTargets
                && tables.instance().vehicles().stream().allMatch(vehicle -> vehicle.fixedCost() == 0);
        return tables.taskCount() == 0
                || (onlyCostCounts && best.servedCount() == tables.taskCount() && best.cost() <= lowerBound);
    }

    /**
     * As hot as the start is bad, by its excess over the bound for each task. A postman tour is often nearly the best there
     * is, and more heat would only melt it. The bound does not tell how far a start is from its targets or from a good shape, so those get full heat.
     */
    private CoolingSchedule cooling(long lowerBound) {
        double stride = Math.max(1, problem.stride());
        double excess = (double) (best.cost() - lowerBound) / Math.max(1, best.servedCount());
        boolean resumes = problem.resumes(best.routes);
        if (resumes) {
            excess *= RESUMED_HEAT;
        } else if (problem.hasTargets || problem.hasShape) {
            excess = stride;
        }
        double hot = problem.tables.taskCount() > SearchProblem.SMALL
                ? (SCANT_HEAT + plenty * (1 - SCANT_HEAT))
                        * Math.min(HOT * stride, Math.max(HEAT_PER_EXCESS * excess, COLD * stride))
                : HOT * stride;

        double cold = Math.min(COLD * stride, LEAST_COOLING * hot);
        if (problem.goal.longest()) {
            return new CoolingSchedule(LONGEST_ROUTE_HEAT * hot, LONGEST_ROUTE_HEAT * cold);
        }
        if (!resumes && problem.hasShape && (problem.hasTargets || problem.tables.stageCount() > 1)) {
            hot *= SHAPED_PRIORITIES_HEAT;
        }
        // The start makes no use of the freedom that targets give, so it has to be melted however scant the budget is.
        return !resumes && problem.hasTargets
                ? new CoolingSchedule(
                        Math.max(hot, HOT * stride), cold * (SCANT_TARGETS_COLD + plenty * (1 - SCANT_TARGETS_COLD)))
                : new CoolingSchedule(hot, cold);
    }
}
