package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Ruins and recreates one neighbourhood after another, under simulated annealing (SISR in the literature).
 *
 * <p>Serving more comes before any price: a move that serves more of the highest priority that it affects is always kept,
 * and one that serves less never is.
 */
public final class RuinAndRecreate {
    /** The next seed is usually near the last, whose distances are still in the processor's cache. */
    private static final int JUMP_ONE_IN = 16;

    private static final int MAX_UNSERVED_TRIED = 8;

    /** An unserved task may need room that is far from it: a shift's time, or another stage's. */
    private static final int FAR_TRADE_ONE_IN = 4;

    private static final int FAR_STRING = 4;

    /** The odds of inserting at random, largest first, farthest first, and nearest first. */
    private static final int[] ORDER_ODDS = {4, 4, 2, 1};

    private static final int ALL_ODDS = Arrays.stream(ORDER_ODDS).sum();

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final WorkingRoutes routes;
    private final LinkedRoutes chains;
    private final StringRemoval ruin;
    private final CheapestInsertion insertion;
    private final BestRoutesSeen incumbent;
    private final boolean[] isMine;
    private final long[] pooledInMove;
    private final long[] order;
    private final int[] fromDepot;
    private final IntArrayList pool = new IntArrayList();

    private int[] tasks = new int[0];
    private int unserved;
    private long move;

    public RuinAndRecreate(SearchProblem problem, RouteEvaluator schedule, CostEvaluator prices, double meanRemoved) {
        this.problem = problem;
        tables = problem.tables;
        routes = new WorkingRoutes(problem, schedule, prices);
        chains = routes.chains;
        ruin = new StringRemoval(problem, routes, meanRemoved);
        insertion = new CheapestInsertion(problem, routes, schedule);
        incumbent = new BestRoutesSeen(problem, routes);
        isMine = new boolean[tables.taskCount()];
        pooledInMove = new long[tables.taskCount()];
        order = new long[tables.taskCount()];
        fromDepot = new int[tables.taskCount()];
        Arrays.setAll(
                fromDepot,
                task -> problem.onDemand
                        ? 0
                        : problem.deadheads.between(tables.startVisit(0), tables.firstVisit(task)));
    }

    public void load(FleetShare share, int[][] allRoutes, CostEvaluator prices) {
        routes.load(share.vehicles(), allRoutes, prices);
        tasks = share.tasks();
        Arrays.fill(isMine, false);
        unserved = 0;
        for (int task : tasks) {
            isMine[task] = true;
            unserved += chains.isRouted(task) ? 0 : 1;
        }
        incumbent.reset(share.vehicles(), allRoutes);
    }

    public int[] route(int vehicle) {
        return routes.route(vehicle);
    }

    /** The vehicle's route in the best solution since {@link #load}. */
    public int[] bestRoute(int vehicle) {
        return incumbent.route(vehicle);
    }

    /** Inserts the task, if it is unserved and fits anywhere. Tells whether it is served now. */
    public boolean serve(int task, SplittableRandom random) {
        if (problem.onDemand && !chains.isRouted(task)) {
            problem.deadheads.focusOn(tables.firstVisit(task), tables.firstVisit(task + 1));
        }
        if (!chains.isRouted(task) && insertion.insert(task, InsertionPricing.ANY_PRICE, true, random)) {
            if (routes.verify()) {
                routes.commit();
                unserved--;
            } else {
                routes.undo();
            }
        }
        return chains.isRouted(task);
    }

    /** Tries this many moves. */
    public void run(int moves, double temperature, SplittableRandom random) {
        if (tasks.length == 0) {
            return;
        }
        int usedTrips = 0;
        for (int index = 0; index < chains.tripCount(); index++) {
            usedTrips += chains.size(chains.tripAt(index)) > 0 ? 1 : 0;
        }
        double meanTripSize = (double) (tasks.length - unserved) / Math.max(1, usedTrips);
        int seed = tasks[random.nextInt(tasks.length)];
        for (int i = 0; i < moves; i++) {
            double heat = temperature * routes.prices().rate(tables.stage(seed));
            tryMove(seed, meanTripSize, (long) (-heat * Math.log(1 - random.nextDouble())), random);
            int[] around = problem.neighbours.around(seed);
            seed = around.length == 0 ? seed : around[random.nextInt(around.length)];
            if (!isMine[seed] || around.length == 0 || random.nextInt(JUMP_ONE_IN) == 0) {
                seed = tasks[random.nextInt(tasks.length)];
            }
        }
    }

    private void tryMove(int seed, double meanTripSize, long allowance, SplittableRandom random) {
        pool.clear();
        ruin.around(seed, meanTripSize, random, pool);
        int offered = unserved == 0 ? 0 : offerUnserved(seed, random);
        sortPool(offered > 0, random);
        int failed = 0;
        long spendable = allowance;
        for (int i = 0; i < pool.size(); i++) {
            spendable -= insertion.leastPrice(pool.getInt(i));
        }
        long spent = routes.hopefulChange();
        for (int i = 0; i < pool.size(); i++) {
            int task = pool.getInt(i);
            spendable += insertion.leastPrice(task);

            long limit = offered > 0
                            || tables.isTimed(tables.firstVisit(task))
                            || (problem.hasWindows && tables.taskCount() <= SearchProblem.SMALL)
                    ? InsertionPricing.ANY_PRICE
                    : spendable - spent + 1;
            failed += insertion.insert(task, limit, false, random) ? 0 : 1;
            spent = routes.hopefulChange();
            if (offered == 0 && (failed > 0 || spent > spendable)) {
                routes.undo();
                return;
            }
        }
        if (isAcceptable(allowance)) {
            incumbent.noteMove();
            routes.commit();
            unserved += failed - offered;
            incumbent.saveIfBest();
        } else {
            routes.undo();
        }
    }

    private boolean isAcceptable(long allowance) {
        int left = routes.compareLeft();
        if (left != 0) {
            return left < 0 && routes.verify();
        }
        long hoped = routes.hopefulChange();
        boolean likelyTheSame = problem.needsSchedule && hoped == 0 && tables.taskCount() > SearchProblem.SMALL;
        return hoped <= allowance && !likelyTheSame && routes.verify() && routes.change() <= allowance;
    }

    /** Adds unserved tasks near the seed to the pool, and tells how many. */
    private int offerUnserved(int seed, SplittableRandom random) {
        move++;
        for (int i = 0; i < pool.size(); i++) {
            pooledInMove[pool.getInt(i)] = move;
        }
        int offered = offerAround(seed);
        if (random.nextInt(FAR_TRADE_ONE_IN) == 0) {
            int other = tasks[random.nextInt(tasks.length)];
            if (!chains.isRouted(other)) {
                offered += offerAround(other);
            } else if (offered > 0 && !problem.hasTies) {
                ruin.removeString(other, Math.min(FAR_STRING, chains.size(chains.tripOf(other))), random, pool);
            }
        }
        return offered;
    }

    private int offerAround(int centre) {
        int[] around = problem.neighbours.around(centre);
        int offered = 0;
        for (int i = -1; i < around.length && offered < MAX_UNSERVED_TRIED; i++) {
            int task = i < 0 ? centre : around[i];
            if (isMine[task] && !chains.isRouted(task) && pooledInMove[task] != move) {
                pooledInMove[task] = move;
                pool.add(task);
                offered++;
            }
        }
        return offered;
    }

    private void sortPool(boolean byPriority, SplittableRandom random) {
        int rule = 0;
        for (int draw = random.nextInt(ALL_ODDS); draw >= ORDER_ODDS[rule]; rule++) {
            draw -= ORDER_ODDS[rule];
        }
        int[] items = pool.elements();
        for (int i = 0; i < pool.size(); i++) {
            int task = items[i];
            long key = (sortKey(rule, task, random) << Byte.SIZE) + random.nextInt(1 << Byte.SIZE);
            order[task] = key + (byPriority ? (long) tables.priority(task) << 48 : 0);
            int place = i;
            for (; place > 0 && order[items[place - 1]] > order[task]; place--) {
                items[place] = items[place - 1];
            }
            items[place] = task;
        }
    }

    private long sortKey(int rule, int task, SplittableRandom random) {
        return switch (rule) {
            case 0 -> random.nextInt();
            case 1 -> -Math.min(Integer.MAX_VALUE, tables.demand(task));
            case 2 -> -fromDepot[task];
            default -> fromDepot[task];
        };
    }
}
