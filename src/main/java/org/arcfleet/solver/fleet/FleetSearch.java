package org.arcfleet.solver.fleet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Threads;

/**
 * Improves a fleet's routes by simulated annealing, in rounds of falling temperature.
 *
 * <p>On a large fleet the threads share one solution: each round deals them different routes. On a small one each has a
 * solution of its own, and now and then the worst takes over the best. They meet only between rounds, so the result does
 * not depend on their timing.
 */
public final class FleetSearch {
    /** The temperature ends at this share of where it began. */
    private static final double COOLING = 0.02;

    private static final double MAX_HEAT = 1.5;
    private static final double HEAT_PER_EXCESS = 2;

    /** Routes that were searched before, and that crews know, are only warmed. */
    private static final double RESUMED_HEAT = 0.2;

    /** Sharing a solution pays from this many tasks and routes a thread. */
    private static final int MIN_TASKS_PER_SHARE = 400;

    private static final int MIN_ROUTES_PER_SHARE = 3;
    private static final int ROUNDS_BETWEEN_TAKEOVERS = 30;

    private final Problem problem;
    private final Budget budget;
    private final Threads threads;
    private final SplittableRandom random;
    private final List<Worker> workers = new ArrayList<>();
    private final List<Candidate> current = new ArrayList<>();
    private final OverloadPrice overload;
    private Candidate best;

    /** Hears of the best solution after each round. */
    @FunctionalInterface
    public interface Listener {
        void roundDone(double fraction, Candidate best);
    }

    private record Outcome(Candidate last, Candidate best) {}

    public FleetSearch(Problem problem, List<Candidate> starts, Budget budget, Threads threads) {
        this.problem = problem;
        this.budget = budget;
        this.threads = threads;
        random = new SplittableRandom(budget.seed());
        for (int thread = 0; thread < budget.threads(); thread++) {
            workers.add(new Worker(problem, starts.get(0).prices, random.split()));
        }
        best = starts.stream()
                .map(workers.get(0)::fill)
                .reduce(Candidate::orBetter)
                .orElseThrow();
        overload = new OverloadPrice(problem, best);
        current.addAll(Collections.nCopies(workers.size(), best));
    }

    /** The best solution so far, which at first is the best start. */
    public Candidate best() {
        return best;
    }

    /** Searches until the budget is spent, or until a solution that serves all costs no more than the bound. */
    public Candidate run(long lowerBound, Listener listener) {
        double heat = startTemperature(lowerBound);
        var pace = new Pace(budget, problem.tables.taskCount());
        for (int number = 1; !isProven(lowerBound); number++) {
            budget.throwIfCancelled();
            double fraction = pace.fraction();
            if (fraction >= 1) {
                break;
            }
            listener.roundDone(fraction, best);
            overload.adapt(current, fraction);
            play(pace.nextRound(heat * Math.pow(COOLING, fraction)), number);
        }
        return best.orBetter(workers.get(0).fill(best));
    }

    private boolean isProven(long lowerBound) {
        Tables tables = problem.tables;
        boolean onlyCostCounts = !problem.goal.finish()
                && problem.goal.balance() == 0
                && !problem.hasAffinity
                && tables.instance().vehicles().stream().allMatch(vehicle -> vehicle.fixedCost() == 0);
        return tables.taskCount() == 0
                || (onlyCostCounts && best.servedCount() == tables.taskCount() && best.cost() <= lowerBound);
    }

    /**
     * As hot as the start is bad: by its excess over the bound for each task, up to a little over the mean time of a task. A postman
     * tour is often nearly the best there is, and more heat would only melt it.
     */
    private double startTemperature(long lowerBound) {
        Tables tables = problem.tables;
        double meanTime = problem.meanTaskTime();
        double excess = (double) (best.cost() - lowerBound) / Math.max(1, best.servedCount());
        if (problem.resumes(best.routes)) {
            excess *= RESUMED_HEAT;
        }
        boolean informative = tables.taskCount() > Problem.SMALL;
        return (informative
                ? Math.min(MAX_HEAT * meanTime, HEAT_PER_EXCESS * Math.max(excess, meanTime * COOLING))
                : meanTime);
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
