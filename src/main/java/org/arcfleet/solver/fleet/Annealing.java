package org.arcfleet.solver.fleet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Threads;

/**
 * One simulated annealing that lasts the whole budget, in rounds of falling temperature.
 *
 * <p>On a large fleet the threads share one solution: each round deals them different routes. On a small one each has a
 * solution of its own, and now and then the worst takes over the best.
 */
final class Annealing implements Strategy {
    /** Sharing a solution pays from this many tasks and routes a thread. */
    private static final int MIN_TASKS_PER_SHARE = 400;

    private static final int MIN_ROUTES_PER_SHARE = 3;
    private static final int ROUNDS_BETWEEN_TAKEOVERS = 30;

    private final Problem problem;
    private final List<Worker> workers;
    private final Threads threads;
    private final SplittableRandom random;
    private final Cooling cooling;
    private final Pace pace;
    private final OverloadPrice overload;
    private final List<Candidate> current;
    private Candidate best;
    private int rounds;

    private record Outcome(Candidate last, Candidate best) {}

    Annealing(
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
        this.cooling = cooling;
        this.random = random;
        pace = new Pace(budget, problem.tables.taskCount());
        overload = new OverloadPrice(problem, start);
        current = new ArrayList<>(Collections.nCopies(workers.size(), start));
        best = start;
    }

    @Override
    public double fraction() {
        return pace.fraction();
    }

    @Override
    public Candidate advance(double fraction) {
        overload.advance(fraction, current.stream().anyMatch(candidate -> candidate.overloadedRoutes() > 0));
        play(pace.nextRound(cooling.at(fraction)), ++rounds);
        return best;
    }

    private void play(Round round, int number) {
        Candidate leader =
                current.stream().reduce((a, b) -> b.isBetterThan(a) ? b : a).orElseThrow();
        int shares = Math.min(
                workers.size(),
                Math.min(
                        problem.tables.taskCount() / MIN_TASKS_PER_SHARE,
                        leader.usedVehicles() / MIN_ROUTES_PER_SHARE));
        if (shares > 1) {
            Outcome outcome = playTogether(round, leader, shares);
            Collections.fill(current, outcome.last());
            best = best.orBetter(outcome.best());
            return;
        }
        if (number % ROUNDS_BETWEEN_TAKEOVERS == 0) {
            Candidate worst =
                    current.stream().reduce((a, b) -> a.isBetterThan(b) ? b : a).orElseThrow();
            current.set(current.indexOf(worst), leader);
        }
        List<Outcome> outcomes = threads.forEach(workers.size(), thread -> playAlone(round, thread));
        for (int thread = 0; thread < workers.size(); thread++) {
            current.set(thread, outcomes.get(thread).last());
            best = best.orBetter(outcomes.get(thread).best()).orBetter(current.get(thread));
        }
    }

    private Outcome playAlone(Round round, int thread) {
        Worker worker = workers.get(thread);
        Candidate start = current.get(thread);
        int[][] last = start.routes.clone();
        int[][] passed = start.routes.clone();
        worker.run(round, start, Share.everything(problem.tables), last, passed);
        return new Outcome(worker.judge(last, overload.price()), worker.judge(passed, overload.price()));
    }

    private Outcome playTogether(Round round, Candidate start, int count) {
        List<Share> shares = Share.divide(problem, start.routes, count, random);
        int[][] last = start.routes.clone();
        int[][] passed = start.routes.clone();
        threads.forEach(count, thread -> {
            if (shares.get(thread).vehicles().length > 0) {
                workers.get(thread).run(round, start, shares.get(thread), last, passed);
            }
            return thread;
        });
        List<Candidate> judged =
                threads.forEach(2, thread -> workers.get(thread).judge(thread == 0 ? last : passed, overload.price()));
        return new Outcome(judged.get(0), judged.get(1));
    }
}
