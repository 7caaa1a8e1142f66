package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.Tables;
import org.arcfleet.solver.run.Budget;

/** One thread's part in the search. In a round it exchanges long stretches, tidies each route, and then rebuilds. */
final class Worker {
    /** One ruin and recreate takes about this many distance look-ups. */
    private static final int EFFORT_PER_REBUILD = 400;

    /** How a short annealing is divided. */
    private static final int MOVES_PER_ROUND = 600;

    private static final int MIN_ROUNDS = 8;
    private static final int MAX_ROUNDS = 200;

    /** The clock is read after this many rebuilds. */
    private static final int BATCH = 32;

    /** At this many tasks a trip, exchanges get half as much effort as rebuilds. On the longest trips they get as much. */
    private static final double EXCHANGE_TRIP_SIZE = 20;

    private final Problem problem;
    private final Schedule schedule;
    private final Rebuilds rebuilds;
    private final Sequences sequences;
    private final Exchanges exchanges;
    private final Resequencing resequencing;
    private final SplittableRandom random;

    Worker(Problem problem, Prices prices, double meanRemoved, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        schedule = new Schedule(problem);
        rebuilds = new Rebuilds(problem, schedule, prices, meanRemoved);
        sequences = new Sequences(problem, schedule, prices);
        resequencing = new Resequencing(problem, sequences);
        exchanges = new Exchanges(problem, sequences);
    }

    Candidate judge(int[][] routes, double overloadPrice) {
        return new Candidate(problem, schedule, routes, overloadPrice);
    }

    /** Inserts whatever unserved tasks fit, highest priority first. */
    Candidate fill(Candidate start) {
        Tables tables = problem.tables;
        if (start.servedCount() == tables.taskCount()) {
            return start;
        }
        var tasks = new IntArrayList(Share.everything(tables).tasks());
        tasks.sort((a, b) -> tables.priority(a) - tables.priority(b));
        return judge(
                insert(tasks, Share.everything(tables), judge(start.routes, OverloadPrice.FORBIDDEN)),
                OverloadPrice.FORBIDDEN);
    }

    /** These routes with the missing tasks put in, in a random order; nothing if one of the routes breaks a rule. */
    Optional<int[][]> complete(int[][] routes, double overloadPrice) {
        var draft = new Draft(problem);
        var figures = new Figures(problem.tables.stageCount());
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            if (!schedule.evaluate(draft.set(vehicle, routes[vehicle]), null, figures)) {
                return Optional.empty();
            }
        }
        Candidate partial = judge(routes, overloadPrice);
        var missing = new IntArrayList();
        BitSet served = partial.served();
        for (int task = served.nextClearBit(0);
                task < problem.tables.taskCount();
                task = served.nextClearBit(task + 1)) {
            missing.add(random.nextInt(missing.size() + 1), task);
        }
        return Optional.of(insert(missing, Share.everything(problem.tables).withFewIdle(problem, routes), partial));
    }

    private int[][] insert(IntArrayList tasks, Share share, Candidate start) {
        rebuilds.load(share, start.routes, start.prices);
        tasks.forEach(task -> rebuilds.serve(task, random));
        int[][] routes = start.routes.clone();
        for (int vehicle : share.vehicles()) {
            routes[vehicle] = rebuilds.route(vehicle);
        }
        return routes;
    }

    /** A short annealing of its own. It gives the best solution of its later part that serves all with no overload. */
    Optional<Candidate> anneal(
            int[][] start, Share share, Cooling cooling, OverloadPrice overload, long moves, Budget budget) {
        int rounds = (int) Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, moves / MOVES_PER_ROUND));
        int[][] routes = start;
        Optional<Candidate> best = Optional.empty();
        for (int round = 0; round < (best.isPresent() ? rounds : 3 * rounds / 2) && !budget.isOverdue(); round++) {
            budget.throwIfCancelled();
            double fraction = round / (rounds - 1.0);
            overload.advance(fraction, best.isEmpty());
            Candidate current = judge(routes, overload.price());
            routes = routes.clone();
            int[][] passed = routes.clone();
            run(Round.ofMoves(moves / rounds, cooling.at(Math.min(1, fraction))), current, share, routes, passed);
            if (2 * round >= rounds) {
                Candidate met = judge(passed, overload.price());
                if (met.overloadedRoutes() == 0 && met.servedCount() == problem.tables.taskCount()) {
                    best = Optional.of(best.orElse(met).orBetter(met));
                }
            }
        }
        return best;
    }

    /** Works on its share of the candidate, and writes where it ends, and the best that it passed, into these routes. */
    void run(Round round, Candidate start, Share dealt, int[][] current, int[][] best) {
        Share share = dealt.withFewIdle(problem, start.routes);
        double ratio = start.meanTripSize() / (start.meanTripSize() + EXCHANGE_TRIP_SIZE);
        double part = ratio / (1 + ratio);
        sequences.load(share.vehicles(), start.routes, start.prices);
        int batch = round.timed() ? BATCH : (int) Math.min(BATCH, 1 + part * round.moves());
        for (long moves = 0; !round.isPast(part, moves); moves += batch) {
            exchanges.run(share, start.prices, (long) batch * EFFORT_PER_REBUILD, round.temperature(), random);
        }
        resequencing.run(round, share.vehicles()[random.nextInt(share.vehicles().length)]);
        for (int vehicle : share.vehicles()) {
            tidy(vehicle);
            current[vehicle] = sequences.of(vehicle).route().toRoute();
        }
        rebuilds.load(share, current, start.prices);
        long moves = (long) (part * round.moves());
        do {
            rebuilds.run(batch, round.temperature(), random);
            moves += batch;
        } while (!round.isPast(1, moves));
        for (int vehicle : share.vehicles()) {
            current[vehicle] = rebuilds.route(vehicle);
            best[vehicle] = rebuilds.bestRoute(vehicle);
        }
    }

    private void tidy(int vehicle) {
        Sequence sequence = sequences.of(vehicle);
        if (sequence.tripCloser(1) < sequence.last()) {
            sequences.improve(
                    vehicle,
                    ReloadPlacement.best(problem, vehicle, sequence.route().toRoute()));
        }
        if (sequence.figures.tasks > 0) {
            sequences.improve(
                    vehicle, VisitChoice.best(problem, vehicle, sequence.route().toRoute()));
        }
    }
}
