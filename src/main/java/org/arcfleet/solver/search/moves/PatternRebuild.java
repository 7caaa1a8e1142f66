package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.PeriodicInstance;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Ruin and recreate for a {@link PeriodicInstance}. Some of the jobs that lose a task lose all their others too, and come back by
 * whichever pattern is cheapest to insert. Trips may be overloaded at a price.
 */
public final class PatternRebuild {
    private static final double MEAN_REMOVED = 3;

    /** So many of a move's jobs choose their pattern anew, at most. */
    private static final int MOST_FREED = 8;

    /** How often a move also ruins the same place on another day, so that two jobs can trade days. */
    private static final double SECOND_DAY_RATE = 0.5;

    /** How often it frees any job, which may be far away but make room on the same days. */
    private static final double ANY_JOB_RATE = 0.3;

    private final InstanceArrays tables;
    private final WorkingRoutes routes;
    private final StringRemoval ruin;
    private final CheapestInsertion insertion;
    private final List<List<int[]>> patterns;
    private final int[] jobOf;
    private final int[][] tasksOf;
    private final int[][] vehiclesOf;
    private final long[] price;
    private final long[] pricedIn;
    private final IntArrayList pool = new IntArrayList();
    private final IntArrayList freed = new IntArrayList();
    private long choice;
    private long overload;
    private long leastCost = Long.MAX_VALUE;
    private int[][] best;

    /** The start must overload no trip. */
    public PatternRebuild(
            PeriodicInstance periodic, SearchProblem problem, RouteEvaluator evaluator, FleetSolution start) {
        tables = problem.tables;
        patterns = periodic.patterns();
        routes = new WorkingRoutes(problem, evaluator, start.prices);
        ruin = new StringRemoval(problem, routes, MEAN_REMOVED);
        insertion = new CheapestInsertion(problem, routes, evaluator);
        tasksOf = patterns.stream()
                .map(own -> own.stream().flatMapToInt(IntStream::of).distinct().toArray())
                .toArray(int[][]::new);
        jobOf = new int[tables.taskCount()];
        for (int job = 0; job < tasksOf.length; job++) {
            for (int task : tasksOf[job]) {
                jobOf[task] = job;
            }
        }
        price = new long[jobOf.length];
        pricedIn = new long[jobOf.length];
        vehiclesOf =
                IntStream.range(0, jobOf.length).mapToObj(periodic::vehiclesOf).toArray(int[][]::new);
        best = start.routes;
        load(start);
    }

    /** The prices must allow overload. */
    public void load(FleetSolution solution) {
        int[] vehicles = IntStream.range(0, solution.routes.length).toArray();
        routes.load(vehicles, solution.routes, solution.prices);
        overload = IntStream.of(vehicles)
                .mapToLong(vehicle -> routes.figures(vehicle).overload)
                .sum();
    }

    public int[][] routes() {
        return IntStream.range(0, tables.vehicleCount()).mapToObj(routes::route).toArray(int[][]::new);
    }

    /** The cheapest routes so far that overload no trip. */
    public int[][] best() {
        return best;
    }

    /** Tries this many moves, and gives the share of them after which no trip was overloaded. */
    public double run(int moves, double temperature, SplittableRandom random) {
        double meanTripSize =
                (double) patterns.stream().mapToInt(own -> own.get(0).length).sum() / tables.vehicleCount();
        int within = 0;
        for (int move = 0; move < moves; move++) {
            long allowance = (long) (-temperature * Math.log(1 - random.nextDouble()));
            ruin(meanTripSize, random);
            if (recreate(allowance, random)) {
                keep();
            } else {
                routes.undo();
            }
            within += overload == 0 ? 1 : 0;
        }
        return (double) within / moves;
    }

    private void ruin(double meanTripSize, SplittableRandom random) {
        pool.clear();
        freed.clear();
        int[] own = tasksOf[random.nextInt(tasksOf.length)];
        ruin.around(own[random.nextInt(own.length)], meanTripSize, random, pool);
        if (random.nextDouble() < SECOND_DAY_RATE) {
            ruin.around(own[random.nextInt(own.length)], meanTripSize, random, pool);
        }
        if (random.nextDouble() < ANY_JOB_RATE) {
            for (int task : tasksOf[random.nextInt(tasksOf.length)]) {
                if (routes.chains.isRouted(task)) {
                    routes.remove(task);
                    pool.add(task);
                }
            }
        }
        shuffle(pool.elements(), pool.size(), random);
        for (int index = 0, wanted = random.nextInt(MOST_FREED + 1);
                index < pool.size() && freed.size() < wanted;
                index++) {
            int job = jobOf[pool.getInt(index)];
            if (patterns.get(job).size() > 1 && !freed.contains(job)) {
                freed.add(job);
                for (int task : tasksOf[job]) {
                    if (routes.chains.isRouted(task)) {
                        routes.remove(task);
                    }
                }
            }
        }
        if (random.nextBoolean()) {
            pool.unstableSort((one, other) -> Long.compare(tables.demand(other), tables.demand(one)));
        }
    }

    /** A freed job takes the turn of its first task in the pool. */
    private boolean recreate(long allowance, SplittableRandom random) {
        long done = 0;
        for (int index = 0; index < pool.size(); index++) {
            int task = pool.getInt(index);
            int place = freed.indexOf(jobOf[task]);
            boolean fits = place < 0
                    ? insert(task, allowance - routes.change() + 1, random)
                    : (done >> place & 1) == 1 || insertJob(jobOf[task], allowance - routes.change() + 1, random);
            done |= place < 0 ? 0 : 1L << place;
            if (!fits || routes.change() > allowance) {
                return false;
            }
        }
        return routes.verify();
    }

    /** A job's tasks are on different days, so the price of each does not depend on the others. */
    private boolean insertJob(int job, long limit, SplittableRandom random) {
        choice++;
        List<int[]> own = patterns.get(job);
        int[] cheapest = own.get(0);
        long least = limit;
        for (int count = own.size(), first = random.nextInt(count), index = 0; index < count; index++) {
            int[] pattern = own.get((first + index) % count);
            long sum = 0;
            for (int place = 0; place < pattern.length && sum < least; place++) {
                sum += priceOf(pattern[place], least, random);
            }
            if (sum < least) {
                least = sum;
                cheapest = pattern;
            }
        }
        for (int task : cheapest) {
            if (least == limit || !insert(task, limit, random)) {
                return false;
            }
        }
        return true;
    }

    private boolean insert(int task, long limit, SplittableRandom random) {
        insertion.priceOn(vehiclesOf[task], task, limit, random);
        return insertion.insertAtBest();
    }

    private long priceOf(int task, long limit, SplittableRandom random) {
        if (pricedIn[task] != choice) {
            pricedIn[task] = choice;
            price[task] = insertion.priceOn(vehiclesOf[task], task, limit, random);
        }
        return price[task];
    }

    private void keep() {
        overload += routes.overloadChange();
        routes.commit();
        if (overload == 0) {
            long total = 0;
            for (int vehicle = 0; vehicle < tables.vehicleCount(); vehicle++) {
                total += routes.figures(vehicle).tasks == 0 ? 0 : routes.figures(vehicle).busy;
            }
            if (total < leastCost) {
                leastCost = total;
                best = routes();
            }
        }
    }

    private static void shuffle(int[] items, int count, SplittableRandom random) {
        for (int index = count - 1; index > 0; index--) {
            IntArrays.swap(items, index, random.nextInt(index + 1));
        }
    }
}
