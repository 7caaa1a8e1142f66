package org.arcfleet.solver.search.annealing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.common.Budget;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.search.construction.StartSolutions;
import org.arcfleet.solver.search.moves.FleetShare;
import org.arcfleet.solver.search.moves.SearchRound;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * One simulated annealing that lasts the whole budget, in rounds of falling temperature.
 *
 * <p>On a large fleet the threads share one solution: each round deals them different routes. On a small one each has a
 * solution of its own, and now and then the worst takes over the best.
 */
public final class SimulatedAnnealing implements SearchStrategy {
    /** Sharing a solution pays from this many tasks and routes a thread. */
    private static final int MIN_TASKS_PER_SHARE = 400;

    private static final int MIN_ROUTES_PER_SHARE = 2;
    private static final int ROUNDS_BETWEEN_TAKEOVERS = 30;

    /** If the overload has not gone by this fraction of the budget, further reloads put an end to it. */
    private static final double LAST_RESORT_FROM = 0.88;

    private final SearchProblem problem;
    private final List<SearchWorker> workers;
    private final WorkThreads threads;
    private final SplittableRandom random;
    private final CoolingSchedule cooling;
    private final RoundPacer pace;
    private final OverloadPrice overload;
    private final List<FleetSolution> current;
    private FleetSolution best;
    private int rounds;

    /** Whether a better solution has come since overload began to be driven out. */
    private boolean improved;

    private record RoundOutcome(FleetSolution last, FleetSolution best) {}

    public SimulatedAnnealing(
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
        this.cooling = cooling;
        this.random = random;
        pace = new RoundPacer(budget, problem.tables.taskCount());
        overload = new OverloadPrice(problem, start);
        current = new ArrayList<>(Collections.nCopies(workers.size(), start));
        best = start;
    }

    @Override
    public double fraction() {
        return pace.fraction();
    }

    @Override
    public FleetSolution advance(double fraction) {
        boolean overloaded = current.stream().anyMatch(candidate -> candidate.overloadedRoutes() > 0);
        overload.advance(fraction, overloaded);
        if (overloaded && fraction > LAST_RESORT_FROM && !improved) {
            overload.forbid();
            best = best.orBetter(
                    workers.get(0).fillWholly(StartSolutions.withinCapacity(problem, current.get(0).routes)));
            Collections.fill(current, workers.get(0).judge(best.routes, overload.price()));
        }
        FleetSolution before = best;
        play(pace.nextRound(cooling.at(fraction)), ++rounds);
        improved |= best.isBetterThan(before) && fraction > OverloadPrice.CLEAN_FROM;
        return best;
    }

    private void play(SearchRound round, int number) {
        FleetSolution leader =
                current.stream().reduce((a, b) -> b.isBetterThan(a) ? b : a).orElseThrow();
        int shares = Math.min(
                workers.size(),
                Math.min(
                        problem.tables.taskCount() / MIN_TASKS_PER_SHARE,
                        leader.usedVehicles() / MIN_ROUTES_PER_SHARE));
        if (shares > 1) {
            RoundOutcome outcome = playTogether(round, leader, shares);
            Collections.fill(current, outcome.last());
            best = best.orBetter(outcome.best());
            return;
        }
        if (number % ROUNDS_BETWEEN_TAKEOVERS == 0) {
            FleetSolution worst =
                    current.stream().reduce((a, b) -> a.isBetterThan(b) ? b : a).orElseThrow();
            current.set(current.indexOf(worst), leader);
        }
        List<RoundOutcome> outcomes = threads.forEach(workers.size(), thread -> playAlone(round, thread));
        for (int thread = 0; thread < workers.size(); thread++) {
            current.set(thread, outcomes.get(thread).last());
            best = best.orBetter(outcomes.get(thread).best()).orBetter(current.get(thread));
        }
    }

    private RoundOutcome playAlone(SearchRound round, int thread) {
        SearchWorker worker = workers.get(thread);
        FleetSolution start = current.get(thread);
        int[][] last = start.routes.clone();
        int[][] passed = start.routes.clone();
        worker.run(round, start, FleetShare.everything(problem.tables), last, passed);
        return new RoundOutcome(worker.judge(last, overload.price()), worker.judge(passed, overload.price()));
    }

    /** Threads beyond the number of shares work on a share that another has too, and the better result counts. */
    private RoundOutcome playTogether(SearchRound round, FleetSolution start, int count) {
        List<FleetShare> shares = FleetShare.divide(problem, start.routes, count, random);
        int[][] last = start.routes.clone();
        int[][] passed = start.routes.clone();
        List<ShareAttempt> attempts = threads.forEach(
                workers.size(),
                thread -> attempt(
                        round,
                        start,
                        shares.get(thread % count),
                        workers.get(thread),
                        thread % count + count < workers.size()));
        for (int share = 0; share < count; share++) {
            ShareAttempt winner = attempts.get(share);
            for (int rival = share + count; rival < attempts.size(); rival += count) {
                winner = attempts.get(rival).beats(winner) ? attempts.get(rival) : winner;
            }
            for (int vehicle : shares.get(share).vehicles()) {
                last[vehicle] = winner.last[vehicle];
                passed[vehicle] = winner.passed[vehicle];
            }
        }
        List<FleetSolution> judged =
                threads.forEach(2, thread -> workers.get(thread).judge(thread == 0 ? last : passed, overload.price()));
        return new RoundOutcome(judged.get(0), judged.get(1));
    }

    private ShareAttempt attempt(
            SearchRound round, FleetSolution start, FleetShare share, SearchWorker worker, boolean hasRivals) {
        var attempt = new ShareAttempt(start);
        if (share.vehicles().length > 0) {
            worker.run(round, start, share, attempt.last, attempt.passed);
        }
        if (hasRivals) {
            attempt.judged = worker.judge(attempt.last, overload.price());
        }
        return attempt;
    }

    /** Where one thread's work on a share ended, and the best that it passed. */
    private static final class ShareAttempt {
        final int[][] last;
        final int[][] passed;
        FleetSolution judged;

        ShareAttempt(FleetSolution start) {
            last = start.routes.clone();
            passed = start.routes.clone();
            judged = start;
        }

        boolean beats(ShareAttempt other) {
            return judged.isBetterThan(other.judged);
        }
    }
}
