package org.arcfleet.solver.fleet;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Threads;

/**
 * Recombines the routes of many short annealings (a memetic search).
 *
 * <p>One annealing gets some districts right and others wrong, and a longer one does little better. So a population of
 * them is kept. A child takes one district's routes from one parent and the rest from another, and is annealed briefly
 * where they meet. In each round every thread adds one solution.
 */
final class Evolution implements Strategy {
    /** With fewer moves than this for each task, one annealing uses them better. */
    private static final int LEAST_MOVES_PER_TASK = 3000;

    /** The population is the square root of the moves for each task, times this. */
    private static final double SIZE_FACTOR = 0.2;

    private static final int MAX_SIZE = 100;

    /** The share of the budget that is planned for the founders, and the share at which they must do. */
    private static final double FOUNDING_SHARE = 0.15;

    private static final double FOUNDING_LIMIT = 0.5;

    /** A child is annealed for so many moves for each task near the seam, which runs through about so many routes. */
    private static final double MOVES_PER_SEAM_TASK = 15;

    private static final int SEAM_ROUTES = 12;

    /** A child's first temperature is up to this share of a founder's. */
    private static final double CHILD_HEAT = 0.25;

    private static final double CHILD_HEAT_RANGE = 0.6;

    private final Problem problem;
    private final List<Worker> workers;
    private final Threads threads;
    private final SplittableRandom random;
    private final Candidate start;
    private final Cooling cooling;
    private final Budget budget;
    private final Population population;
    private final long founderMoves;
    private final long childMoves;
    private final long began = System.nanoTime();
    private long movesMade;
    private Candidate best;

    Evolution(
            Problem problem,
            List<Worker> workers,
            Threads threads,
            Candidate start,
            Cooling cooling,
            Budget budget,
            SplittableRandom random) {
        this.problem = problem;
        this.workers = workers;
        this.threads = threads;
        this.start = start;
        this.cooling = cooling;
        this.budget = budget;
        this.random = random;
        int tasks = problem.tables.taskCount();
        double moves = Pace.expectedMoves(problem, budget);
        int size = (int) Math.min(MAX_SIZE, SIZE_FACTOR * Math.sqrt(moves / tasks));
        population = new Population(problem.tables, size);
        founderMoves = (long) Math.min(FOUNDING_SHARE * moves / size, (double) LEAST_MOVES_PER_TASK * tasks);
        childMoves = (long) (MOVES_PER_SEAM_TASK * Math.min(tasks, SEAM_ROUTES * start.meanTripSize()));
        best = start;
    }

    /** Routes can pass between solutions only if any vehicle can drive them, and if each has a price of its own. */
    static boolean suits(Problem problem, Candidate start, Budget budget) {
        int tasks = problem.tables.taskCount();
        return problem.hasLikeRoutes()
                && !problem.needsSchedule
                && !problem.hasTies
                && !problem.hasAffinity
                && problem.goal.balance() == 0
                && tasks > Problem.SMALL
                && start.servedCount() == tasks
                && Pace.expectedMoves(problem, budget) >= LEAST_MOVES_PER_TASK * tasks;
    }

    @Override
    public double fraction() {
        return budget.isTimed()
                ? (double) (System.nanoTime() - began) / Math.max(1, budget.deadlineNanos() - began)
                : (double) movesMade / budget.iterations();
    }

    @Override
    public Candidate advance(double fraction) {
        boolean founding = population.size() < 2 || (!population.isFull() && fraction < FOUNDING_LIMIT);
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(workers.size()).toList();
        List<Optional<Candidate>> born = threads.forEach(
                workers.size(),
                thread -> founding ? found(workers.get(thread)) : breed(workers.get(thread), randoms.get(thread)));
        movesMade += founding ? founderMoves : childMoves;
        for (Candidate member : born.stream().flatMap(Optional::stream).toList()) {
            best = best.orBetter(member);
            population.add(member, fraction);
        }
        return best;
    }

    private Optional<Candidate> found(Worker worker) {
        return worker.anneal(
                start.routes,
                Share.everything(problem.tables),
                cooling,
                new OverloadPrice(problem, start),
                founderMoves,
                budget);
    }

    private Optional<Candidate> breed(Worker worker, SplittableRandom own) {
        List<Candidate> parents = population.draw(own);
        int[][] base = parents.get(0).routes;
        var overload = new OverloadPrice(problem, best);
        var warmth =
                new Cooling(cooling.hot() * CHILD_HEAT * (1 - CHILD_HEAT_RANGE * own.nextDouble()), cooling.cold());
        return worker.complete(Crossover.of(problem, base, parents.get(1).routes, SEAM_ROUTES, own), overload.price())
                .flatMap(child -> worker.anneal(
                        child, Share.changed(problem.tables, base, child), warmth, overload, childMoves, budget));
    }
}
