package org.arcfleet.solver.search.annealing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.moves.FleetShare;
import org.arcfleet.solver.search.moves.IndexedRoutes;
import org.arcfleet.solver.search.moves.PostmanResequencing;
import org.arcfleet.solver.search.moves.ReloadPlacement;
import org.arcfleet.solver.search.moves.RuinAndRecreate;
import org.arcfleet.solver.search.moves.SearchRound;
import org.arcfleet.solver.search.moves.ServiceOnTheWay;
import org.arcfleet.solver.search.moves.SpanExchanges;
import org.arcfleet.solver.search.moves.VisitChoice;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.IndexedRoute;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;

/** One thread's part in the search. In a round it exchanges long stretches, tidies each route, and then rebuilds. */
public final class SearchWorker {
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

    private final SearchProblem problem;
    private final RouteEvaluator schedule;
    private final RuinAndRecreate rebuilds;
    private final IndexedRoutes sequences;
    private final SpanExchanges exchanges;
    private final PostmanResequencing resequencing;
    private final SplittableRandom random;

    public SearchWorker(SearchProblem problem, CostEvaluator prices, double meanRemoved, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        schedule = new RouteEvaluator(problem);
        rebuilds = new RuinAndRecreate(problem, schedule, prices, meanRemoved);
        sequences = new IndexedRoutes(problem, schedule, prices);
        resequencing = new PostmanResequencing(problem, sequences);
        exchanges = new SpanExchanges(problem, sequences);
    }

    FleetSolution judge(int[][] routes, double overloadPrice) {
        return new FleetSolution(problem, schedule, routes, overloadPrice);
    }

    /** Inserts whatever unserved tasks fit, highest priority first. */
    public FleetSolution fill(FleetSolution start) {
        return fill(start, false);
    }

    /** The same, but it gives up at the first task that does not fit. To find that out for each takes long. */
    public FleetSolution fillWholly(FleetSolution start) {
        return fill(start, true);
    }

    private FleetSolution fill(FleetSolution start, boolean givesUp) {
        InstanceArrays tables = problem.tables;
        if (start.servedCount() == tables.taskCount()) {
            return start;
        }
        var tasks = new IntArrayList(FleetShare.everything(tables).tasks());
        tasks.sort((a, b) -> tables.priority(a) - tables.priority(b));
        return judge(
                insert(tasks, FleetShare.everything(tables), judge(start.routes, OverloadPrice.FORBIDDEN), givesUp),
                OverloadPrice.FORBIDDEN);
    }

    /** The solution with each route serving its own streets when it first drives along them, where that is worth its price. */
    public FleetSolution serveOnTheWay(FleetSolution solution) {
        int[] vehicles = FleetShare.everything(problem.tables).vehicles();
        sequences.load(vehicles, solution.routes, judge(solution.routes, OverloadPrice.FORBIDDEN).prices);
        var service = new ServiceOnTheWay(problem, sequences);
        int[][] routes = new int[vehicles.length][];
        for (int vehicle : vehicles) {
            service.improve(vehicle, solution.prices);
            routes[vehicle] = sequences.of(vehicle).route().toRoute();
        }
        return judge(routes, OverloadPrice.FORBIDDEN);
    }

    /** These routes with the missing tasks put in, in a random order; nothing if one of the routes breaks a rule. */
    public Optional<int[][]> complete(int[][] routes, double overloadPrice) {
        var draft = new RouteBuffer(problem);
        var figures = new RouteTotals(problem.tables);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            if (!schedule.evaluate(draft.set(vehicle, routes[vehicle]), null, figures)) {
                return Optional.empty();
            }
        }
        FleetSolution partial = judge(routes, overloadPrice);
        var missing = new IntArrayList();
        BitSet served = partial.served();
        for (int task = served.nextClearBit(0);
                task < problem.tables.taskCount();
                task = served.nextClearBit(task + 1)) {
            missing.add(random.nextInt(missing.size() + 1), task);
        }
        return Optional.of(
                insert(missing, FleetShare.everything(problem.tables).withFewIdle(problem, routes), partial, false));
    }

    private int[][] insert(IntArrayList tasks, FleetShare share, FleetSolution start, boolean givesUp) {
        rebuilds.load(share, start.routes, start.prices);
        for (int task : tasks) {
            if (!rebuilds.serve(task, random) && givesUp) {
                break;
            }
        }
        int[][] routes = start.routes.clone();
        for (int vehicle : share.vehicles()) {
            routes[vehicle] = rebuilds.route(vehicle);
        }
        return routes;
    }

    /** A short annealing of its own. It gives the best solution of its later part that serves all with no overload. */
    public Optional<FleetSolution> anneal(
            int[][] start,
            FleetShare share,
            CoolingSchedule cooling,
            OverloadPrice overload,
            long moves,
            Budget budget) {
        int rounds = (int) Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, moves / MOVES_PER_ROUND));
        int[][] routes = start;
        Optional<FleetSolution> best = Optional.empty();
        for (int round = 0; round < (best.isPresent() ? rounds : 3 * rounds / 2) && !budget.isOverdue(); round++) {
            budget.throwIfCancelled();
            double fraction = round / (rounds - 1.0);
            overload.advance(fraction, best.isEmpty());
            FleetSolution current = judge(routes, overload.price());
            routes = routes.clone();
            int[][] passed = routes.clone();
            run(SearchRound.ofMoves(moves / rounds, cooling.at(Math.min(1, fraction))), current, share, routes, passed);
            if (2 * round >= rounds) {
                FleetSolution met = judge(passed, overload.price());
                if (met.overloadedRoutes() == 0 && met.servedCount() == problem.tables.taskCount()) {
                    best = Optional.of(best.orElse(met).orBetter(met));
                }
            }
        }
        return best;
    }

    /** Works on its share of the candidate, and writes where it ends, and the best that it passed, into these routes. */
    void run(SearchRound round, FleetSolution start, FleetShare dealt, int[][] current, int[][] best) {
        FleetShare share = dealt.withFewIdle(problem, start.routes);
        double ratio = start.meanTripSize() / (start.meanTripSize() + EXCHANGE_TRIP_SIZE);
        double part = ratio / (1 + ratio);
        sequences.load(share.vehicles(), start.routes, start.prices);
        int batch = round.timed() ? BATCH : (int) Math.min(BATCH, 1 + part * round.moves());
        for (long moves = 0; !round.isPast(part, moves); moves += batch) {
            exchanges.run(share, start.prices, (long) batch * EFFORT_PER_REBUILD, round.temperature(), random);
        }
        resequencing.run(round, share.vehicles()[random.nextInt(share.vehicles().length)]);
        for (int vehicle : share.vehicles()) {
            tidy(vehicle, start.prices);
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

    /** A reload may go for an overload that costs less than it does. Later moves then hand that load to other trips. */
    private void tidy(int vehicle, CostEvaluator prices) {
        IndexedRoute sequence = sequences.of(vehicle);
        boolean reloads = sequence.tripCloser(1) < sequence.last();
        if (reloads || (sequence.figures.overload > 0 && problem.tables.firstReload() < problem.tables.reloadsEnd())) {
            sequences.improve(
                    vehicle,
                    ReloadPlacement.best(problem, vehicle, sequence.route().toRoute(), 0));
        }
        if (reloads && prices.allowsOverload()) {
            long overload = prices.affordableOverload(2L * problem.tables.time(problem.tables.firstReload()));
            sequences.improve(
                    vehicle,
                    ReloadPlacement.best(problem, vehicle, sequence.route().toRoute(), overload));
        }
        if (sequence.figures.tasks > 0) {
            sequences.improve(
                    vehicle, VisitChoice.best(problem, vehicle, sequence.route().toRoute()));
        }
    }
}
