package org.arcfleet.solver.search.split;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.annealing.CoolingSchedule;
import org.arcfleet.solver.search.annealing.RoundPacer;
import org.arcfleet.solver.search.moves.SearchRound;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.objective.OverloadPrice;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.split.LoadedRoute.InsertionPlace;
import org.jspecify.annotations.Nullable;

/**
 * Improves finished routes by sharing tasks between trips (Dror and Trudeau's k-split, as ruin and recreate).
 *
 * <p>A move takes off a few neighbouring tasks, or a whole trip, and pours each back into the trips that have room. The result
 * stands only if it is better and no longer than the routes without splits.
 */
public final class SplitDelivery {
    /** The share of the time that the search without splits gets. */
    public static final double UNSPLIT_SHARE = 0.85;

    /** Splitting a task that is less than one part in this many of a load hardly ever pays for the second visit. */
    private static final int LEAST_PART_OF_LOAD = 20;

    /** One of these moves takes about as long as this many of the other search's. */
    private static final int MOVE_COST = 5;

    private static final int MOST_REMOVED = 6;
    private static final int LONGEST_TRIP_REMOVED = 12;
    private static final int TRIP_REMOVED_ONE_IN = 4;
    private static final int MOST_PARTS = 6;

    /** Temperatures, in {@link SearchProblem#stride strides}. */
    private static final CoolingSchedule COOLING = new CoolingSchedule(0.3, 0.02);

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RouteEvaluator schedule;
    private final CostEvaluator prices;
    private final SplittableRandom random;
    private final int[] large;
    private final BitSet served;

    /** The one vehicle that a task of a group must stay on. */
    private final int[] keeper;

    private LoadedRoute[] current;
    private LoadedRoute[] best;

    private SplitDelivery(SearchProblem problem, FleetSolution start, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        tables = problem.tables;
        schedule = new RouteEvaluator(problem);
        prices = new FleetSolution(problem, schedule, start.routes, OverloadPrice.FORBIDDEN).prices;
        large = largeTasks(problem);
        served = start.served();
        keeper = new int[tables.taskCount()];
        Arrays.fill(keeper, InstanceArrays.NONE);
        current = new LoadedRoute[start.routes.length];
        for (int vehicle = 0; vehicle < current.length; vehicle++) {
            current[vehicle] = requireNonNull(LoadedRoute.of(
                    problem, schedule, prices, vehicle, start.routes[vehicle], start.loads(tables, vehicle)));
            for (int visit : start.routes[vehicle]) {
                if (tables.taskOf(visit) >= 0) {
                    keeper[tables.taskOf(visit)] = vehicle;
                }
            }
        }
        best = current;
    }

    /** Whether the instance allows splits, and has tasks that are worth it. */
    public static boolean suits(SearchProblem problem) {
        return problem.tables.instance().splits() && largeTasks(problem).length > 0;
    }

    private static int[] largeTasks(SearchProblem problem) {
        InstanceArrays tables = problem.tables;
        return IntStream.range(0, tables.taskCount())
                .filter(task -> IntStream.range(0, tables.vehicleCount())
                        .mapToLong(vehicle -> problem.capacityFor(vehicle, task))
                        .anyMatch(capacity -> capacity > 0
                                && capacity < problem.totalDemand
                                && capacity <= LEAST_PART_OF_LOAD * tables.demand(task)))
                .toArray();
    }

    public static FleetSolution improve(
            SearchProblem problem, FleetSolution unsplit, Budget budget, WorkThreads threads) {
        Budget own = budget.isTimed() ? budget : budget.withIterations(budget.iterations() / MOVE_COST);
        return threads
                .forEach(
                        budget.threads(),
                        thread -> new SplitDelivery(problem, unsplit, new SplittableRandom(budget.seed() + thread))
                                .search(own))
                .stream()
                .filter(split -> split.cost() <= unsplit.cost() || split.servedCount() > unsplit.servedCount())
                .reduce(unsplit, FleetSolution::orBetter);
    }

    private FleetSolution search(Budget budget) {
        var pace = new RoundPacer(budget, tables.taskCount());
        double stride = Math.max(1, problem.stride()) * prices.rate(0);
        while (pace.fraction() < 1) {
            budget.throwIfCancelled();
            SearchRound round = pace.nextRound(stride * COOLING.at(pace.fraction()));
            for (long moves = 0; !round.isPast(1, moves); moves++) {
                tryMove(-round.temperature() * Math.log(1 - random.nextDouble()));
            }
        }
        return new FleetSolution(
                problem,
                schedule,
                Arrays.stream(best).map(route -> route.visits).toArray(int[][]::new),
                Arrays.stream(best).map(route -> route.loads).toArray(long[][]::new));
    }

    private void tryMove(double allowance) {
        BitSet tasks = tasksAround(large[random.nextInt(large.length)]);
        LoadedRoute[] routes = current.clone();
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            LoadedRoute rest =
                    routes[vehicle].serves(tasks) ? routes[vehicle].without(tasks, schedule, prices) : routes[vehicle];
            if (rest == null) {
                return;
            }
            routes[vehicle] = rest;
        }
        int[] order = tasks.stream().toArray();
        for (int index = 1; index < order.length; index++) {
            IntArrays.swap(order, index, random.nextInt(index + 1));
        }
        var gained = new BitSet();
        for (int task : order) {
            LoadedRoute[] filled = routes.clone();
            if (pour(task, filled)) {
                routes = filled;
                gained.set(task, !served.get(task));
            } else if (served.get(task)) {
                return;
            }
        }
        if (!gained.isEmpty() || price(routes) - price(current) <= allowance) {
            current = routes;
            served.or(gained);
            best = !gained.isEmpty() || price(routes) < price(best) ? routes : best;
        }
    }

    private static long price(LoadedRoute[] routes) {
        return Arrays.stream(routes).mapToLong(route -> route.price).sum();
    }

    private BitSet tasksAround(int seed) {
        var tasks = new BitSet();
        tasks.set(seed);
        if (random.nextInt(TRIP_REMOVED_ONE_IN) == 0) {
            addTripOf(seed, tasks);
        }
        int[] around = problem.neighbours.around(seed);
        for (int more = around.length == 0 ? 0 : random.nextInt(MOST_REMOVED); more > 0; more--) {
            tasks.set(around[random.nextInt(1 + random.nextInt(around.length))]);
        }
        return tasks;
    }

    private void addTripOf(int seed, BitSet tasks) {
        var trip = new IntArrayList();
        for (LoadedRoute route : current) {
            for (int visit : route.visits) {
                if (tables.taskOf(visit) >= 0) {
                    trip.add(tables.taskOf(visit));
                    continue;
                }
                if (trip.size() <= LONGEST_TRIP_REMOVED && trip.contains(seed)) {
                    trip.forEach(tasks::set);
                    return;
                }
                trip.clear();
            }
        }
    }

    /** Puts all of the task's demand onto these routes, and tells whether it could. */
    private boolean pour(int task, LoadedRoute[] routes) {
        long left = tables.demand(task);
        List<InsertionPlace> places = new ArrayList<>();
        for (int parts = 0; parts < MOST_PARTS; parts++) {
            places.clear();
            for (LoadedRoute route : routes) {
                if (schedule.rules().admit(route.vehicle, task)
                        && (tables.nextInGroup(task) == task || keeper[task] == route.vehicle)) {
                    route.addPlaces(task, schedule.timer().travel(), places);
                }
            }
            if (places.isEmpty()) {
                return false;
            }
            InsertionPlace place = next(places, left);
            long load = Math.min(left, place.room());
            LoadedRoute longer = routes[place.vehicle()].with(place, load, schedule, prices);
            if (longer == null) {
                return false;
            }
            routes[place.vehicle()] = longer;
            left -= load;
            if (left == 0) {
                return true;
            }
        }
        return false;
    }

    /** The cheapest place for the whole load, unless filling the places that are cheapest for their room costs less in all. */
    private static InsertionPlace next(List<InsertionPlace> places, long load) {
        InsertionPlace whole = cheapest(places, 0, load);
        places.sort(Comparator.comparingDouble(
                place -> (double) place.time() / Math.max(1, Math.min(load, place.room()))));
        long left = load;
        long time = 0;
        for (int filled = 0; whole != null && filled < Math.min(MOST_PARTS - 1, places.size()); filled++) {
            left -= places.get(filled).room();
            time += places.get(filled).time();
            InsertionPlace rest = left <= 0 ? null : cheapest(places, filled + 1, left);
            if (rest != null && time + rest.time() < whole.time()) {
                return places.get(0);
            }
        }
        return whole == null ? places.get(0) : whole;
    }

    private static @Nullable InsertionPlace cheapest(List<InsertionPlace> places, int from, long load) {
        InsertionPlace cheapest = null;
        for (InsertionPlace place : places.subList(from, places.size())) {
            if (place.room() >= load && (cheapest == null || place.time() < cheapest.time())) {
                cheapest = place;
            }
        }
        return cheapest;
    }
}
