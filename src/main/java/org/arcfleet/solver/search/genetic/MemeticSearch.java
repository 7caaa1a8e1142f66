package org.arcfleet.solver.search.genetic;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.search.annealing.CoolingSchedule;
import org.arcfleet.solver.search.annealing.RoundPacer;
import org.arcfleet.solver.search.annealing.SearchStrategy;
import org.arcfleet.solver.search.annealing.SearchWorker;
import org.arcfleet.solver.search.moves.FleetShare;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Recombines the routes of many short annealings (a memetic search).
 *
 * <p>One annealing gets some districts right and others wrong, and a longer one does little better. So a population of
 * them is kept. A child takes one district's routes from one parent and the rest from another, and is annealed briefly
 * where they meet. In each round every thread adds one solution.
 */
public final class MemeticSearch implements SearchStrategy {
    /** With fewer moves than this for each task, one annealing uses them better. */
    private static final int LEAST_MOVES_PER_TASK = 3000;

    /** A move takes about this many times as long where it has to be timed, or priced for its shape. */
    private static final int SLOWING_BY_RULES = 4;

    /** A route passes to a child whole. One of many trips ranges over all districts, and so fits beside no other parent's. */
    private static final int MOST_TRIPS_A_ROUTE = 4;

    /** The population is the square root of the moves for each task, times this. */
    private static final double SIZE_FACTOR = 0.2;

    private static final int MAX_SIZE = 100;

    /** The share of the budget that is planned for the founders, and the share at which they must do. */
    private static final double FOUNDING_SHARE = 0.15;

    private static final double FOUNDING_LIMIT = 0.5;

    /**
     * On trips of more tasks than this, a child inherits few and large pieces, and the founders decide more. So they are fewer, and are annealed
     * longer and hotter, in step with the trips up to three times that size. Where shape or rules slow the moves, there is no time for that.
     */
    private static final double SHORT_TRIP = 20;

    private static final double MOST_THINNING = 3;
    private static final int LEAST_SIZE = 6;

    /** A child is annealed for so many moves for each task near the seam, which runs through about so many routes. */
    private static final double MOVES_PER_SEAM_TASK = 15;

    private static final int SEAM_ROUTES = 12;

    /** A child's first temperature is up to this share of a founder's. */
    private static final double CHILD_HEAT = 0.25;

    private static final double CHILD_HEAT_RANGE = 0.6;

    private final SearchProblem problem;
    private final List<SearchWorker> workers;
    private final WorkThreads threads;
    private final SplittableRandom random;
    private final FleetSolution start;
    private final CoolingSchedule cooling;
    private final Budget budget;
    private final SolutionPopulation population;
    private final long founderMoves;
    private final long childMoves;
    private final long began = System.nanoTime();
    private long movesMade;
    private FleetSolution best;

    public MemeticSearch(
            SearchProblem problem,
            List<SearchWorker> workers,
            WorkThreads threads,
            FleetSolution start,
            CoolingSchedule cooling,
            Budget budget,
            SplittableRandom random) {
        this.problem = problem;
        this.workers = workers;
        this.threads = threads;
        this.start = start;
        this.budget = budget;
        this.random = random;
        int tasks = problem.tables.taskCount();
        double moves = expectedMoves(problem, budget);
        double thinning = problem.needsSchedule || problem.hasShape || problem.goal.longest()
                ? 1
                : Math.max(1, Math.min(MOST_THINNING, start.meanTripSize() / SHORT_TRIP));
        double effort = (1 + thinning) / 2;
        this.cooling = new CoolingSchedule(effort * cooling.hot(), Math.sqrt(effort) * cooling.cold());
        int size = (int) Math.max(LEAST_SIZE, Math.min(MAX_SIZE, SIZE_FACTOR * Math.sqrt(moves / tasks)) / thinning);
        population = new SolutionPopulation(problem.tables, size);
        founderMoves = (long) Math.min(effort * FOUNDING_SHARE * moves / size, (double) LEAST_MOVES_PER_TASK * tasks);
        childMoves =
                (long) (MOVES_PER_SEAM_TASK * Math.min(tasks, SEAM_ROUTES * ((double) tasks / start.usedVehicles())));
        best = start;
    }

    /** Previous routes are only warmed, so that their children would all be the same. */
    public static boolean suits(SearchProblem problem, FleetSolution start, Budget budget) {
        int tasks = problem.tables.taskCount();

        return !problem.keepsOrder
                && tasks > SearchProblem.SMALL
                && start.servedCount() == tasks
                && tasks / start.meanTripSize() <= MOST_TRIPS_A_ROUTE * start.usedVehicles()
                && expectedMoves(problem, budget) >= LEAST_MOVES_PER_TASK * tasks;
    }

    private static double expectedMoves(SearchProblem problem, Budget budget) {
        boolean slowed = budget.isTimed() && (problem.needsSchedule || problem.hasShape);
        return RoundPacer.expectedMoves(problem, budget) / (slowed ? SLOWING_BY_RULES : 1);
    }

    @Override
    public double fraction() {
        return budget.isTimed()
                ? (double) (System.nanoTime() - began) / Math.max(1, budget.deadlineNanos() - began)
                : (double) movesMade / budget.iterations();
    }

    @Override
    public FleetSolution advance(double fraction) {
        boolean founding = population.size() < 2 || (!population.isFull() && fraction < FOUNDING_LIMIT);
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(workers.size()).toList();
        List<Optional<FleetSolution>> born = threads.forEach(
                workers.size(),
                thread -> founding ? found(workers.get(thread)) : breed(workers.get(thread), randoms.get(thread)));
        movesMade += founding ? founderMoves : childMoves;
        for (FleetSolution member : born.stream().flatMap(Optional::stream).toList()) {
            best = best.orBetter(member);
            population.add(member, fraction);
        }
        return best;
    }

    private Optional<FleetSolution> found(SearchWorker worker) {
        return worker.anneal(
                start.routes,
                FleetShare.everything(problem.tables),
                cooling,
                new OverloadPrice(problem, start),
                founderMoves,
                budget);
    }

    private Optional<FleetSolution> breed(SearchWorker worker, SplittableRandom own) {
        List<FleetSolution> parents = population.draw(own);
        int[][] base = parents.get(0).routes;
        var overload = new OverloadPrice(problem, best);
        var warmth = new CoolingSchedule(
                cooling.hot() * CHILD_HEAT * (1 - CHILD_HEAT_RANGE * own.nextDouble()), cooling.cold());
        return worker.complete(
                        DistrictCrossover.of(problem, base, parents.get(1).routes, SEAM_ROUTES, own), overload.price())
                .flatMap(child -> worker.anneal(
                        child, FleetShare.changed(problem.tables, base, child), warmth, overload, childMoves, budget));
    }
}
