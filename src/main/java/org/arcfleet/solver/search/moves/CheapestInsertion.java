package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcfleet.graph.DistanceMatrix;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TravelTimer;
import org.jspecify.annotations.Nullable;

/**
 * Puts one task where it costs least: beside one of its neighbours, at either end of a trip, on a new trip, or on an idle
 * vehicle. A few places are skipped at random, so that the same ruin is not always rebuilt the same way.
 */
final class CheapestInsertion {
    private static final int BLINK_ONE_IN = 100;

    /** A few tasks have few orders of insertion, so more of the variety must come from skipping. */
    private static final int SMALL_BLINK_ONE_IN = 3;

    static final long ANY_PRICE = Long.MAX_VALUE / 1000;

    /** Up to this size a trip is looked along from end to end, and up to the second if it has just lost a task. */
    private static final int SHORT_TRIP = 40;

    private static final int SHORT_CUT_TRIP = 200;

    /** A task's place in time, or on its own vehicles, may be far from its neighbours. Looking everywhere is slow. */
    private static final int WIDE_SEARCH_ONE_IN = 16;

    /** A price is rounded in a few places, so a bound on it takes this much less time. */
    private static final int ROUNDING = 4;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final WorkingRoutes routes;
    private final LinkedRoutes chains;
    private final TravelTimer clock;
    private final @Nullable DetourSieve detours;
    private final long[] leastPrice;

    /** No insertion is priced below this percentage of its time at the usual speed. */
    private final long leastPricePercent;

    private final long[] affinity;
    private final long[] affinityOfAttempt;
    private final long[] triedPlace;
    private final long[] triedTrip;
    private final long[] triedIdleKind;
    private long attempt;
    private final int blinkOneIn;
    private @Nullable SplittableRandom blinking;

    private int task;
    private long demand;
    private int groupVehicle;
    private long bestPrice;
    private long timeLimit;
    private boolean metLongTrip;
    private long affordableOverload;
    private long loadingPrice;
    private int bestPrevious;
    private int bestVisit;
    private int bestBoundary;
    private boolean boundaryFirst;

    CheapestInsertion(SearchProblem problem, WorkingRoutes routes, TravelTimer clock) {
        this.problem = problem;
        this.routes = routes;
        this.clock = clock;
        tables = problem.tables;
        deadheads = problem.deadheads;
        chains = routes.chains;
        triedPlace = new long[chains.nodeCount()];
        triedTrip = new long[chains.tripLimit()];
        triedIdleKind = new long[tables.vehicleCount()];
        affinity = new long[tables.vehicleCount()];
        affinityOfAttempt = new long[tables.vehicleCount()];
        blinkOneIn = tables.taskCount() <= SearchProblem.SMALL ? SMALL_BLINK_ONE_IN : BLINK_ONE_IN;
        int topSpeed = tables.instance().vehicles().stream()
                .mapToInt(SolverVehicle::speedPercent)
                .reduce(SolverVehicle.USUAL_SPEED, Math::max);
        leastPricePercent = (problem.hasWindows ? 50L : 100L) * SolverVehicle.USUAL_SPEED / topSpeed;
        DistanceMatrix matrix = deadheads.matrix();
        detours = matrix == null ? null : new DetourSieve(problem, matrix, chains);
        leastPrice = new long[tables.taskCount()];
        Arrays.setAll(
                leastPrice,
                each -> problem.hasWindows || !oneGraph() ? 0 : problem.leastDetour(each) * leastPricePercent / 100);
    }

    private boolean oneGraph() {
        return tables.instance().roads().graphs().size() == 1;
    }

    /** No insertion of the task costs less. */
    long leastPrice(int ofTask) {
        return leastPrice[ofTask];
    }

    /**
     * Inserts the task if it fits anywhere for less than the limit.
     *
     * @param thorough whether to skip no place, and to look everywhere if need be
     */
    boolean insert(int toInsert, long limit, boolean thorough, SplittableRandom random) {
        begin(toInsert, limit);
        blinking = thorough ? null : random;
        if (detours != null && detours.measure(task)) {
            sift(detours, random);
        } else {
            tryCuts();
            tryNeighbours();
            tryTripEnds();
        }
        if (tables.taskCount() <= SearchProblem.SMALL
                || problem.onDemand
                || (wantsWideSearch() && (thorough || random.nextInt(WIDE_SEARCH_ONE_IN) == 0))) {
            tryEverywhere();
        }
        if (tables.firstReload() < tables.reloadsEnd()) {
            tryNewTrips();
        }
        if (bestPrevious == InstanceArrays.NONE) {
            return false;
        }
        apply();
        return true;
    }

    private void begin(int toInsert, long limit) {
        attempt++;
        task = toInsert;
        demand = tables.demand(task);
        bestPrevious = InstanceArrays.NONE;
        lowerLimit(limit);
        groupVehicle = InstanceArrays.NONE;
        if (problem.hasTies) {
            for (int other = tables.nextInGroup(task); other != task; other = tables.nextInGroup(other)) {
                groupVehicle = chains.isRouted(other) ? chains.vehicleOf(other) : groupVehicle;
            }
        }
    }

    private void lowerLimit(long price) {
        bestPrice = price;
        timeLimit = Math.min(
                Distances.NO_PATH / 2,
                leastPricePercent == 100 ? price : 100 * price / Math.max(1, leastPricePercent) + 1);
        affordableOverload = routes.prices().affordableOverload(price - leastPrice[task]);
    }

    private boolean wantsWideSearch() {
        return bestPrice == ANY_PRICE && (problem.hasWindows || problem.hasTies || tables.stageCount() > 1);
    }

    private boolean mayUse(int vehicle) {
        return !problem.hasTies
                || (tables.mayServe(vehicle, task) && (groupVehicle == InstanceArrays.NONE || groupVehicle == vehicle));
    }

    private boolean hasRoom(int trip) {
        if (problem.hasProducts) {
            if (chains.size(trip) == 0) {
                return demand <= problem.capacityFor(chains.vehicleOfTrip(trip), task);
            }
            if (chains.product(trip) != tables.product(task)) {
                return false;
            }
        }
        long excess = demand - chains.room(trip);
        return excess <= 0 || Math.min(excess, demand) < affordableOverload;
    }

    /** The trips that have just lost tasks come first: one of them usually wins, and then rules out most others. */
    private void sift(DetourSieve sieve, SplittableRandom random) {
        metLongTrip = false;
        IntArrayList cuts = chains.cuts();
        int offset = random.nextInt() >>> 1;
        for (int left = cuts.size(), index = offset % Math.max(1, left); left > 0; left--) {
            int cut = cuts.getInt(index);
            if (chains.isRouted(cut) && hasRoom(chains.tripOf(cut))) {
                siftAfter(sieve, cut);
                siftTrip(sieve, chains.tripOf(cut), SHORT_CUT_TRIP);
            }
            index = index + 1 == cuts.size() ? 0 : index + 1;
        }
        int count = chains.tripCount();
        for (int left = count, index = offset % count; left > 0 && bestPrice > leastPrice[task]; left--) {
            int trip = chains.tripAt(index);
            if (hasRoom(trip)) {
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
            if (tables.hasAlternatives(chains.visit(end)) || sieve.after(chains.opener(trip)) < timeLimit) {
                tryIdle(chains.vehicleOfTrip(trip));
            }
        } else if (size > shortSize) {
            metLongTrip = true;
            siftAfter(sieve, chains.opener(trip));
            siftAfter(sieve, chains.previous(end));
        } else {
            long loading = demand <= chains.room(trip) ? 0 : routes.prices().loading(demand, chains.room(trip));
            int stop = chains.opener(trip);
            while (bestPrice > loading + leastPrice[task]
                    && (stop = sieve.firstBelow(stop, end, timeLimit - loading)) != end) {
                tryAfter(stop);
                stop = chains.next(stop);
            }
        }
    }

    private void siftNeighbours(DetourSieve sieve) {
        int[] before = problem.neighbours.before(task);
        int[] after = problem.neighbours.after(task);
        for (int i = 0; i < Math.max(before.length, after.length) && bestPrice > leastPrice[task]; i++) {
            if (i < before.length && chains.isRouted(before[i])) {
                siftAfter(sieve, before[i]);
            }
            if (i < after.length && chains.isRouted(after[i])) {
                siftAfter(sieve, chains.previous(after[i]));
            }
        }
    }

    private void siftAfter(DetourSieve sieve, int previous) {
        if (sieve.after(previous) < timeLimit) {
            tryAfter(previous);
        }
    }

    private void tryCuts() {
        for (int i = 0; i < chains.cuts().size(); i++) {
            if (chains.isRouted(chains.cuts().getInt(i))) {
                tryAfter(chains.cuts().getInt(i));
            }
        }
    }

    private void tryNeighbours() {
        int[] before = problem.neighbours.before(task);
        int[] after = problem.neighbours.after(task);
        for (int i = 0; i < Math.max(before.length, after.length) && bestPrice > leastPrice[task]; i++) {
            if (i < before.length && chains.isRouted(before[i])) {
                tryAfter(before[i]);
            }
            if (i < after.length && chains.isRouted(after[i])) {
                tryAfter(chains.previous(after[i]));
            }
        }
    }

    private void tryTripEnds() {
        for (int index = 0; index < chains.tripCount() && bestPrice > leastPrice[task]; index++) {
            int trip = chains.tripAt(index);
            if (!hasRoom(trip)) {
                continue;
            }
            if (chains.size(trip) == 0) {
                tryIdle(chains.vehicleOfTrip(trip));
            } else if (blinking == null || bestPrice == ANY_PRICE || isTurnOfEnds(trip)) {
                tryAfter(chains.opener(trip));
                tryAfter(chains.previous(chains.closer(trip)));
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
            if (hasRoom(trip) && mayUse(vehicle) && timeLeft(vehicle) >= leastTime(vehicle)) {
                for (int node = chains.next(chains.opener(trip)); chains.isTask(node); node = chains.next(node)) {
                    tryAfter(node);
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

    private void tryAfter(int previous) {
        int trip = chains.tripOf(previous);
        if (triedPlace[previous] == attempt || !hasRoom(trip)) {
            return;
        }
        triedPlace[previous] = attempt;
        int vehicle = chains.vehicleOfTrip(trip);
        int next = chains.next(previous);
        if (!mayUse(vehicle) || !keepsOrder(previous, next)) {
            return;
        }
        int from = chains.visit(previous);
        int to = chains.visit(next);
        int gap = chains.gap(next);
        // Distances from the task share one row of the cache, and those from a site have a table: both are quick to
        // read.
        boolean onwardFirst = chains.isTask(previous);
        loadingPrice = demand <= chains.room(trip) ? 0 : routes.prices().loading(demand, chains.room(trip));
        for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
            int known = onwardFirst ? deadheads.between(vehicle, visit, to) : deadheads.between(vehicle, from, visit);
            if (mayWin(vehicle, next, (long) known + tables.time(visit) - gap)) {
                long approach = onwardFirst ? deadheads.between(vehicle, from, visit) : known;
                long onward = onwardFirst ? known : deadheads.between(vehicle, visit, to);
                offer(vehicle, previous, approach, visit, onward - gap, InstanceArrays.NONE, false);
            }
        }
    }

    /**
     * Whether a place before this stop can be the best, if it adds at least this time at the usual speed. Every rule and
     * price grows with the time, so one of a place's two deadheads often rules it out.
     */
    private boolean mayWin(int vehicle, int next, long leastTime) {
        if (!canBeat(leastTime)) {
            return false;
        }
        if (detours != null) {
            return true;
        }
        CostEvaluator prices = routes.prices();
        RouteTotals route = routes.figures(vehicle);
        long delay = prices.paced(vehicle, leastTime) - ROUNDING;
        long absorbed = problem.hasWindows ? Math.max(0, Math.min(delay, routes.slack.waitingAhead(next))) : 0;
        if (route.end + delay - absorbed > problem.shift(vehicle)
                || (problem.hasWindows && !routes.slack.tolerates(vehicle, next, delay))) {
            return false;
        }
        int stage = routes.stageAt(next);
        return prices.change(vehicle, route, stage, delay, stage, 0) - absorbed / 2 + loadingPrice + affinity(vehicle)
                < bestPrice;
    }

    private long affinity(int vehicle) {
        if (affinityOfAttempt[vehicle] != attempt) {
            affinityOfAttempt[vehicle] = attempt;
            affinity[vehicle] = routes.prices().affinity(task, vehicle);
        }
        return affinity[vehicle];
    }

    private boolean keepsOrder(int previous, int next) {
        return tables.stageCount() == 1
                || (routes.stageAfter(previous) <= tables.stage(task) && tables.stage(task) <= routes.stageAt(next));
    }

    private void tryIdle(int vehicle) {
        if (triedIdleKind[problem.kind(vehicle)] == attempt || !mayUse(vehicle)) {
            return;
        }
        triedIdleKind[problem.kind(vehicle)] = attempt;
        loadingPrice = routes.prices().loading(demand, problem.capacityFor(vehicle, task));
        int endNode = chains.end(vehicle);
        long direct = (long) chains.gap(endNode) + tables.time(chains.visit(endNode));
        int firstEnd = tables.firstEnd(vehicle);
        for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
            int gapTo = deadheads.between(vehicle, tables.startVisit(vehicle), visit);
            for (int end = firstEnd; end < tables.alternativesEnd(firstEnd); end++) {
                long onward = (long) deadheads.between(vehicle, visit, end) + tables.time(end) - direct;
                offer(vehicle, chains.start(vehicle), gapTo, visit, onward, end, false);
            }
        }
    }

    /** A trip for this task alone: after any trip, or before a vehicle's first. */
    private void tryNewTrips() {
        loadingPrice = 0;
        for (int index = 0; index < chains.tripCount(); index++) {
            int trip = chains.tripAt(index);
            int vehicle = chains.vehicleOfTrip(trip);
            if (chains.size(trip) > 0 && demand <= problem.capacityFor(vehicle, task) && mayUse(vehicle)) {
                tryNewTrip(vehicle, chains.previous(chains.closer(trip)), true);
                if (chains.opener(trip) == chains.start(vehicle)) {
                    tryNewTrip(vehicle, chains.start(vehicle), false);
                }
            }
        }
    }

    private void tryNewTrip(int vehicle, int previous, boolean reloadFirst) {
        int next = chains.next(previous);
        int from = chains.visit(previous);
        int to = chains.visit(next);
        for (int reload = tables.firstReload(); reload < tables.reloadsEnd(); reload++) {
            if (!canBeat(tables.time(reload)) || !keepsOrder(previous, next)) {
                continue;
            }
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                long before = reloadFirst ? via(vehicle, from, reload, visit) : deadheads.between(vehicle, from, visit);
                long after = reloadFirst ? deadheads.between(vehicle, visit, to) : via(vehicle, visit, reload, to);
                if (tables.isTimed(reload)) {
                    long toSite = reloadFirst
                            ? deadheads.between(vehicle, from, reload)
                            : before + tables.time(visit) + deadheads.between(vehicle, visit, reload);
                    long wait = waitFor(vehicle, previous, toSite, reload);
                    before += reloadFirst ? wait : 0;
                    after += reloadFirst ? 0 : wait;
                }
                offer(vehicle, previous, before, visit, after - chains.gap(next), reload, reloadFirst);
            }
        }
    }

    private long via(int vehicle, int from, int reload, int to) {
        return (long) deadheads.between(vehicle, from, reload)
                + tables.time(reload)
                + deadheads.between(vehicle, reload, to);
    }

    private boolean blinks() {
        return blinking != null && blinking.nextInt(blinkOneIn) == 0;
    }

    private boolean canBeat(long time) {
        return time < Distances.NO_PATH / 2 && 100 * loadingPrice + time * leastPricePercent < 100 * bestPrice;
    }

    /**
     * Prices one place, and remembers it if it is the best so far.
     *
     * @param approach the time from the stop before to the task
     * @param onward how much longer the way on is than the deadhead that was there
     * @param boundary a reload that comes with the task, another end for the route, or none
     */
    private void offer(int vehicle, int previous, long approach, int visit, long onward, int boundary, boolean first) {
        if (!canBeat(approach + tables.time(visit) + onward) || blinks()) {
            return;
        }
        CostEvaluator prices = routes.prices();
        RouteTotals route = routes.figures(vehicle);
        int next = chains.next(previous);
        long until = prices.paced(vehicle, approach + tables.time(visit));
        long after = prices.paced(vehicle, onward);
        long wait = 0;
        long absorbed = 0;
        if (problem.hasWindows) {
            wait = waitFor(vehicle, previous, approach, visit);
            if (wait == TimeWindows.NEVER || !routes.slack.tolerates(vehicle, next, until + wait + after)) {
                return;
            }
            absorbed = Math.max(0, Math.min(until + wait + after, routes.slack.waitingAhead(next)));
        }
        if (route.end + until + wait + after - absorbed > problem.shift(vehicle)) {
            return;
        }
        long price = prices.change(vehicle, route, tables.stage(task), until + wait, routes.stageAt(next), after)
                - (problem.goal.freeWaiting() ? wait : (wait + absorbed) / 2)
                + loadingPrice
                + affinity(vehicle);
        if (price < bestPrice) {
            lowerLimit(price);
            bestPrevious = previous;
            bestVisit = visit;
            bestBoundary = boundary;
            boundaryFirst = first;
        }
    }

    private long waitFor(int vehicle, int previous, long approach, int visit) {
        if (!tables.isTimed(visit)) {
            return 0;
        }
        long arrival = clock.drive(vehicle, routes.slack.done(previous), approach);
        return clock.completion(vehicle, visit, arrival) == TimeWindows.NEVER
                ? TimeWindows.NEVER
                : clock.began() - arrival;
    }

    private void apply() {
        int previous = bestPrevious;
        if (bestBoundary != InstanceArrays.NONE && tables.isReload(bestBoundary)) {
            int reload = routes.reloadAfter(previous, bestBoundary);
            previous = boundaryFirst ? reload : previous;
        } else if (bestBoundary != InstanceArrays.NONE && bestBoundary != chains.visit(chains.next(previous))) {
            routes.revisit(chains.next(previous), bestBoundary);
        }
        routes.insertAfter(previous, bestVisit);
    }
}
