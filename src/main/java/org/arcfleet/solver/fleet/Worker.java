package org.arcfleet.solver.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.Tables;

/** One thread's part in the search. In a round it exchanges long stretches, tidies each route, and then rebuilds. */
final class Worker {
    /** One ruin and recreate takes about this many distance look-ups. */
    private static final int EFFORT_PER_REBUILD = 400;

    /** The clock is read after this many rebuilds. */
    private static final int BATCH = 32;

    /** At this many tasks a trip, exchanges get half as much effort as rebuilds. On the longest trips they get as much. */
    private static final double EXCHANGE_TRIP_SIZE = 100;

    private final Problem problem;
    private final Schedule schedule;
    private final Rebuilds rebuilds;
    private final Sequences sequences;
    private final Exchanges exchanges;
    private final Resequencing resequencing;
    private final SplittableRandom random;

    Worker(Problem problem, Prices prices, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        schedule = new Schedule(problem);
        rebuilds = new Rebuilds(problem, schedule, prices);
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
        Share all = Share.everything(tables);
        rebuilds.load(all, start.routes, judge(start.routes, OverloadPrice.FORBIDDEN).prices);
        var tasks = new IntArrayList(all.tasks());
        tasks.sort((a, b) -> tables.priority(a) - tables.priority(b));
        tasks.forEach(task -> rebuilds.serve(task, random));
        int[][] routes = new int[tables.vehicleCount()][];
        for (int vehicle : all.vehicles()) {
            routes[vehicle] = rebuilds.route(vehicle);
        }
        return judge(routes, OverloadPrice.FORBIDDEN);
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
