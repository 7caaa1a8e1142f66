package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.arcfleet.graph.DistanceMatrix;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/**
 * Puts one task where it costs least. This chooses the places that are worth pricing: where a task was just removed, beside
 * the task's neighbours, at either end of a trip, on a new trip, and on an idle vehicle.
 */
final class CheapestInsertion {
    /** Up to this size a trip is looked along from end to end, and up to the second if it has just lost a task. */
    private static final int SHORT_TRIP = 40;

    private static final int SHORT_CUT_TRIP = 200;

    /** A task's place in time, or on its own vehicles, may be far from its neighbours. Looking everywhere is slow. */
    private static final int WIDE_SEARCH_ONE_IN = 16;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final WorkingRoutes routes;
    private final LinkedRoutes chains;
    private final InsertionPricing pricing;
    private final @Nullable DetourSieve detours;
    private final long[] triedTrip;
    private long attempt;
    private int task;
    private boolean metLongTrip;

    CheapestInsertion(SearchProblem problem, WorkingRoutes routes, RouteEvaluator evaluator) {
        this.problem = problem;
        this.routes = routes;
        tables = problem.tables;
        chains = routes.chains;
        pricing = new InsertionPricing(problem, routes, evaluator);
        triedTrip = new long[chains.tripLimit()];
        DistanceMatrix matrix = problem.deadheads.matrix();
        detours = matrix == null ? null : new DetourSieve(problem, matrix, chains);
    }

    /** No insertion of the task costs less. */
    long leastPrice(int ofTask) {
        return pricing.leastPrice(ofTask);
    }

    /**
     * Inserts the task if it fits anywhere for less than the limit.
     *
     * @param thorough whether to skip no place, and to look everywhere if need be
     */
    boolean insert(int toInsert, long limit, boolean thorough, SplittableRandom random) {
        price(toInsert, limit, thorough, random);
        return insertAtBest();
    }

    /** Inserts the task that was last priced, if it had a place. */
    boolean insertAtBest() {
        long before = problem.audited ? routes.change() - routes.shape.orderChange() : 0;
        boolean inserted = pricing.insertAtBest();
        if (inserted && problem.audited) {
            routes.audit.checkInsertion(
                    routes, task, pricing.bestPrice(), routes.change() - routes.shape.orderChange() - before);
        }
        return inserted;
    }

    /** What a task would cost on one of a few vehicles that make one trip each, or else the limit. */
    long priceOn(int[] vehicles, int toInsert, long limit, SplittableRandom random) {
        if (detours == null || !detours.measure(toInsert)) {
            price(toInsert, limit, false, random);
            return pricing.bestPrice();
        }
        attempt++;
        task = toInsert;
        pricing.begin(task, limit, random);
        for (int left = vehicles.length, index = random.nextInt(left); left > 0 && pricing.mayImprove(0); left--) {
            siftTrip(detours, chains.tripOf(chains.start(vehicles[index])), Integer.MAX_VALUE);
            index = index + 1 == vehicles.length ? 0 : index + 1;
        }
        return pricing.bestPrice();
    }

    private void price(int toInsert, long limit, boolean thorough, SplittableRandom random) {
        attempt++;
        task = toInsert;
        pricing.begin(task, limit, thorough ? null : random);
        if (detours != null && detours.measure(task)) {
            sift(detours, random);
        } else {
            tryCuts();
            tryNeighbours();
            tryTripEnds(thorough);
        }
        if (tables.taskCount() <= SearchProblem.SMALL
                || problem.onDemand
                || (wantsWideSearch() && (thorough || random.nextInt(WIDE_SEARCH_ONE_IN) == 0))) {
            tryEverywhere();
        }
        if (tables.firstReload() < tables.reloadsEnd()) {
            tryNewTrips();
        }
    }

    private boolean hasNoPlace() {
        return pricing.bestPrice() == InsertionPricing.ANY_PRICE;
    }

    private boolean wantsWideSearch() {
        return hasNoPlace() && (problem.hasWindows || problem.hasTies || tables.stageCount() > 1);
    }

    /** The trips that have just lost tasks come first: one of them usually wins, and then rules out most others. */
    private void sift(DetourSieve sieve, SplittableRandom random) {
        metLongTrip = false;
        IntArrayList cuts = chains.cuts();
        int offset = random.nextInt() >>> 1;
        for (int left = cuts.size(), index = offset % Math.max(1, left); left > 0; left--) {
            int cut = cuts.getInt(index);
            if (chains.isRouted(cut) && pricing.mayJoin(chains.tripOf(cut))) {
                siftAfter(sieve, cut);
                siftTrip(sieve, chains.tripOf(cut), SHORT_CUT_TRIP);
            }
            index = index + 1 == cuts.size() ? 0 : index + 1;
        }
        int count = chains.tripCount();
        for (int left = count, index = offset % count; left > 0 && pricing.mayImprove(0); left--) {
            int trip = chains.tripAt(index);
            if (pricing.mayJoin(trip)) {
                siftTrip(sieve, trip, SHORT_TRIP);
            }
            index = index + 1 == count ? 0 : index + 1;
        }
        if (metLongTrip) {
            siftNeighbours(sieve);
        }
    }

    /** Looks along a short trip, and at the ends of a long one. */
    private void siftTrip(DetourSieve sieve, int trip, int shortSize) {
        if (triedTrip[trip] == attempt) {
            return;
        }
        triedTrip[trip] = attempt;
        int size = chains.size(trip);
        int end = chains.closer(trip);
        if (size == 0) {
            if (tables.hasAlternatives(chains.visit(end)) || sieve.after(chains.opener(trip)) < pricing.timeLimit()) {
                pricing.tryIdle(chains.vehicleOfTrip(trip));
            }
        } else if (size > shortSize) {
            metLongTrip = true;
            siftAfter(sieve, chains.opener(trip));
            siftAfter(sieve, chains.previous(end));
        } else {
            long loading = pricing.loading(trip);
            int stop = chains.opener(trip);
            while (pricing.mayImprove(loading)
                    && (stop = sieve.firstBelow(stop, end, pricing.timeLimit() - loading)) != end) {
                pricing.tryAfter(stop);
                stop = chains.next(stop);
            }
        }
    }

    private void siftNeighbours(DetourSieve sieve) {
        int[] before = problem.neighbours.before(task);
        int[] after = problem.neighbours.after(task);
        for (int i = 0; i < Math.max(before.length, after.length) && pricing.mayImprove(0); i++) {
            if (i < before.length && chains.isRouted(before[i])) {
                siftAfter(sieve, before[i]);
            }
            if (i < after.length && chains.isRouted(after[i])) {
                siftAfter(sieve, chains.previous(after[i]));
            }
        }
    }

    private void siftAfter(DetourSieve sieve, int previous) {
        if (sieve.after(previous) < pricing.timeLimit()) {
            pricing.tryAfter(previous);
        }
    }

    private void tryCuts() {
        for (int i = 0; i < chains.cuts().size(); i++) {
            if (chains.isRouted(chains.cuts().getInt(i))) {
                pricing.tryAfter(chains.cuts().getInt(i));
            }
        }
    }

    private void tryNeighbours() {
        int[] before = problem.neighbours.before(task);
        int[] after = problem.neighbours.after(task);
        for (int i = 0; i < Math.max(before.length, after.length) && pricing.mayImprove(0); i++) {
            if (i < before.length && chains.isRouted(before[i])) {
                pricing.tryAfter(before[i]);
            }
            if (i < after.length && chains.isRouted(after[i])) {
                pricing.tryAfter(chains.previous(after[i]));
            }
        }
    }

    private void tryTripEnds(boolean thorough) {
        for (int index = 0; index < chains.tripCount() && pricing.mayImprove(0); index++) {
            int trip = chains.tripAt(index);
            if (!pricing.mayJoin(trip)) {
                continue;
            }
            if (chains.size(trip) == 0) {
                pricing.tryIdle(chains.vehicleOfTrip(trip));
            } else if (thorough || hasNoPlace() || isTurnOfEnds(trip)) {
                pricing.tryAfter(chains.opener(trip));
                pricing.tryAfter(chains.previous(chains.closer(trip)));
            }
        }
    }

    /**
     * The ends of a long trip seldom win unless they are neighbours, and those are tried anyway. So they take turns: the
     * longer the trip, the less often.
     */
    private boolean isTurnOfEnds(int trip) {
        return (attempt + trip) % (1 + chains.size(trip) / SHORT_TRIP) == 0;
    }

    private void tryEverywhere() {
        for (int index = 0; index < chains.tripCount(); index++) {
            int trip = chains.tripAt(index);
            int vehicle = chains.vehicleOfTrip(trip);
            if (pricing.mayJoin(trip) && pricing.mayUse(vehicle) && timeLeft(vehicle) >= leastTime(vehicle)) {
                for (int node = chains.next(chains.opener(trip)); chains.isTask(node); node = chains.next(node)) {
                    pricing.tryAfter(node);
                }
            }
        }
    }

    private long timeLeft(int vehicle) {
        RouteTotals route = routes.figures(vehicle);
        return problem.shift(vehicle) - route.end + route.waiting;
    }

    /** A task may lie on a deadhead, and then adds only what serving takes longer than driving. */
    private long leastTime(int vehicle) {
        return routes.prices().paced(vehicle, tables.dwell(tables.firstVisit(task)));
    }

    /** A trip for this task alone: after any trip, or before a vehicle's first. */
    private void tryNewTrips() {
        for (int index = 0; index < chains.tripCount(); index++) {
            int trip = chains.tripAt(index);
            int vehicle = chains.vehicleOfTrip(trip);
            if (chains.size(trip) > 0) {
                pricing.tryNewTrip(vehicle, chains.previous(chains.closer(trip)), true);
                if (chains.opener(trip) == chains.start(vehicle)) {
                    pricing.tryNewTrip(vehicle, chains.start(vehicle), false);
                }
            }
        }
    }
}
