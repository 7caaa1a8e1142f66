package org.arcfleet.solver.search.moves;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.constraints.RouteRules;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.timing.TravelTimer;
import org.jspecify.annotations.Nullable;

/** Prices the places that one task is offered, and remembers the cheapest that keeps the rules. */
final class InsertionPricing {
    static final long ANY_PRICE = Long.MAX_VALUE / 1000;

    private static final int BLINK_ONE_IN = 100;

    /** A few tasks have few orders of insertion, so more of the variety must come from skipping. */
    private static final int SMALL_BLINK_ONE_IN = 3;

    /** A price is rounded in a few places, so a bound on it takes this much less time. */
    private static final int ROUNDING = 4;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final RouteRules rules;
    private final WorkingRoutes routes;
    private final LinkedRoutes chains;
    private final TravelTimer clock;
    private final boolean distancesAreQuick;
    private final long[] leastPrice;

    /** No insertion is priced below this percentage of its time at the usual speed. */
    private final long leastPricePercent;

    private final long[] affinity;
    private final long[] affinityOfAttempt;
    private final long[] floor;
    private final long[] floorOfAttempt;
    private final boolean oneGraph;
    private final long[] triedPlace;
    private final long[] triedIdleKind;
    private final int blinkOneIn;
    private long attempt;

    @SuppressWarnings("unused")
    private int warmth;

    private @Nullable SplittableRandom blinking;

    private int task;
    private long demand;
    private int groupVehicle;
    private long timeLimit;
    private long affordableOverload;
    private long loadingPrice;

    private long bestPrice;
    private int bestPrevious;
    private int bestVisit;
    private int bestBoundary;
    private boolean boundaryFirst;

    InsertionPricing(SearchProblem problem, WorkingRoutes routes, RouteEvaluator evaluator) {
        this.problem = problem;
        this.routes = routes;
        rules = evaluator.rules();
        clock = evaluator.timer().travel();
        tables = problem.tables;
        deadheads = problem.deadheads;
        chains = routes.chains;
        triedPlace = new long[chains.nodeCount()];
        triedIdleKind = new long[tables.vehicleCount()];
        affinity = new long[tables.vehicleCount()];
        affinityOfAttempt = new long[tables.vehicleCount()];
        blinkOneIn = tables.taskCount() <= SearchProblem.SMALL ? SMALL_BLINK_ONE_IN : BLINK_ONE_IN;
        int topSpeed = tables.instance().vehicles().stream()
                .mapToInt(SolverVehicle::speedPercent)
                .reduce(SolverVehicle.USUAL_SPEED, Math::max);
        leastPricePercent = (problem.hasWindows ? 50L : 100L) * SolverVehicle.USUAL_SPEED / topSpeed;
        distancesAreQuick = deadheads.matrix() != null;
        floor = new long[tables.vehicleCount()];
        floorOfAttempt = new long[tables.vehicleCount()];
        oneGraph = tables.instance().roads().graphs().size() == 1;
        leastPrice = new long[tables.taskCount()];
        Arrays.setAll(
                leastPrice,
                each -> problem.hasWindows || !oneGraph ? 0 : problem.leastDetour(each) * leastPricePercent / 100);
    }

    /** No insertion of the task costs less. */
    long leastPrice(int ofTask) {
        return leastPrice[ofTask];
    }

    /**
     * Turns to a task that is on no route, for which only a place below the limit will do.
     *
     * @param random by which a few places are skipped, so that the same ruin is not always rebuilt the same way; or null
     */
    void begin(int toInsert, long limit, @Nullable SplittableRandom random) {
        attempt++;
        task = toInsert;
        demand = tables.demand(task);
        blinking = random;
        bestPrevious = InstanceArrays.NONE;
        lowerLimit(limit);
        for (int visit = tables.firstVisit(task); !distancesAreQuick && visit < tables.firstVisit(task + 1); visit++) {
            warmth += deadheads.warm(visit);
        }
        if (problem.hasShape) {
            routes.shape.lookAt(task);
        }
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

    /** The price of the best place so far, or else the limit. */
    long bestPrice() {
        return bestPrice;
    }

    /** Whether a place that costs this much in overload could still be the best. */
    boolean mayImprove(long loading) {
        return bestPrice > loading + leastPrice[task];
    }

    /** Only a place that adds less time than this can be the best. */
    long timeLimit() {
        return timeLimit;
    }

    boolean mayUse(int vehicle) {
        return rules.admit(vehicle, task) && (groupVehicle == InstanceArrays.NONE || groupVehicle == vehicle);
    }

    /** Whether the task may join the trip, with no more overload than it could pay for. */
    boolean mayJoin(int trip) {
        long excess = demand - room(trip);
        return (excess <= 0 || Math.min(excess, demand) < affordableOverload) && rules.admitOnTrip(chains, trip, task);
    }

    /** The price of the overload that the task would add to the trip. */
    long loading(int trip) {
        long room = room(trip);
        return demand <= room ? 0 : routes.prices().loading(demand, room);
    }

    private long room(int trip) {
        return problem.hasProducts && chains.size(trip) == 0
                ? problem.capacityFor(chains.vehicleOfTrip(trip), task)
                : chains.room(trip);
    }

    void tryAfter(int previous) {
        int trip = chains.tripOf(previous);
        if (triedPlace[previous] == attempt || !mayJoin(trip)) {
            return;
        }
        triedPlace[previous] = attempt;
        int vehicle = chains.vehicleOfTrip(trip);
        int next = chains.next(previous);
        if (!mayUse(vehicle)
                || !rules.admitAfter(chains, previous, task)
                || (!distancesAreQuick && isOutbid(vehicle, next))) {
            return;
        }
        int from = chains.visit(previous);
        int to = chains.visit(next);
        int gap = chains.gap(next);
        // Distances from the task share one row of the cache, and those from a site have a table: both are quick to
        // read. Every price grows with the time, so one of a place's two deadheads often rules it out.
        boolean onwardFirst = chains.isTask(previous);
        loadingPrice = loading(trip);
        for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
            int known = onwardFirst ? deadheads.between(vehicle, visit, to) : deadheads.between(vehicle, from, visit);
            long leastTime = (long) known + tables.time(visit) - gap;
            if (canBeat(leastTime) && (distancesAreQuick || mayWin(vehicle, next, leastTime))) {
                long approach = onwardFirst ? deadheads.between(vehicle, from, visit) : known;
                long onward = onwardFirst ? known : deadheads.between(vehicle, visit, to);
                offer(vehicle, previous, approach, visit, onward - gap, InstanceArrays.NONE, false);
            }
        }
    }

    /** Tries the task alone on a vehicle that has none, with each of its ends. Of like vehicles, one is enough. */
    void tryIdle(int vehicle) {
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

    /** Tries a trip for the task alone, after a stop at one end of another trip, with a reload between the two. */
    void tryNewTrip(int vehicle, int previous, boolean reloadFirst) {
        if (demand > problem.capacityFor(vehicle, task)
                || !mayUse(vehicle)
                || !rules.admitAfter(chains, previous, task)) {
            return;
        }
        loadingPrice = 0;
        int next = chains.next(previous);
        int from = chains.visit(previous);
        int to = chains.visit(next);
        for (int reload = tables.firstReload(); reload < tables.reloadsEnd(); reload++) {
            if (!canBeat(tables.time(reload))) {
                continue;
            }
            for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                long before = reloadFirst ? via(vehicle, from, reload, visit) : deadheads.between(vehicle, from, visit);
                long after = reloadFirst ? deadheads.between(vehicle, visit, to) : via(vehicle, visit, reload, to);
                long added = before + tables.time(visit) + after - chains.gap(next);
                if (tables.isTimed(reload) && canBeat(added) && routes.time(vehicle)) {
                    long toSite = reloadFirst
                            ? deadheads.between(vehicle, from, reload)
                            : before + tables.time(visit) + deadheads.between(vehicle, visit, reload);
                    long wait = waitFor(vehicle, next, toSite, reload);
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

    /** Whether a place that adds this much time at the usual speed could be the best on any route. */
    private boolean canBeat(long time) {
        return time < Distances.NO_PATH / 2 && 100 * loadingPrice + time * leastPricePercent < 100 * bestPrice;
    }

    /** Whether the best place so far costs no more than the least detour would on this vehicle. That needs no distance. */
    private boolean isOutbid(int vehicle, int next) {
        int stage = tables.stage(task);
        if (floorOfAttempt[vehicle] != attempt) {
            floorOfAttempt[vehicle] = attempt;
            long delay = oneGraph ? routes.prices().paced(vehicle, problem.leastDetour(task)) : 0;
            loadingPrice = 0;
            floor[vehicle] =
                    price(vehicle, stage, delay, stage, 0, 0, Math.min(delay, routes.figures(vehicle).waiting));
        }
        return floor[vehicle] >= bestPrice && chains.stageAt(next) == stage;
    }

    /** Whether it could before this stop, if all the route's waiting went to make up for it. */
    private boolean mayWin(int vehicle, int next, long time) {
        long delay = routes.prices().paced(vehicle, time) - ROUNDING;
        long absorbed = Math.max(0, Math.min(delay, routes.figures(vehicle).waiting));
        int stage = chains.stageAt(next);
        return price(vehicle, stage, delay, stage, 0, 0, absorbed) < bestPrice;
    }

    /**
     * Prices one place, and remembers it if it is the best so far.
     *
     * @param approach the time from the stop before to the task
     * @param onward how much longer the way on is than the deadhead that was there
     * @param boundary a reload that comes with the task, another end for the route, or none
     */
    private void offer(int vehicle, int previous, long approach, int visit, long onward, int boundary, boolean first) {
        long added = approach + tables.time(visit) + onward;
        if (!canBeat(added) || (blinking != null && blinking.nextInt(blinkOneIn) == 0)) {
            return;
        }
        RouteTotals route = routes.figures(vehicle);
        int next = chains.next(previous);
        long until = routes.prices().paced(vehicle, approach + tables.time(visit));
        long after = routes.prices().paced(vehicle, onward);
        long wait = 0;
        long absorbed = 0;
        if (problem.hasWindows && (tables.isTimed(visit) || route.waiting > 0 || until + after > route.spare)) {
            // Only a visit with hours of its own needs exact times. For another, those of a few changes ago will do.
            boolean estimates = blinking != null
                    && tables.taskCount() > SearchProblem.SMALL
                    && !tables.isTimed(visit)
                    && routes.wasTimedAt(vehicle, next);
            if (!mayWin(vehicle, next, added) || !(estimates || routes.time(vehicle))) {
                return;
            }
            wait = waitFor(vehicle, next, approach, visit);
            if (wait == TimeWindows.NEVER || until + wait + after > routes.tolerance(vehicle, next)) {
                return;
            }
            absorbed = Math.max(0, Math.min(until + wait + after, routes.waitingAhead(vehicle, next)));
        }
        long price = price(vehicle, tables.stage(task), until, chains.stageAt(next), after, wait, absorbed);
        if (price < bestPrice && problem.timesSides) {
            price += routes.shape.placing(visit, vehicle, previous, approach);
        }
        if (price < bestPrice && problem.hasTargets) {
            price += routes.latenessWith(vehicle, task, next, until + wait, until + wait + after - absorbed);
        }
        if (price < bestPrice && keepsRules(vehicle, next, visit, boundary, first)) {
            lowerLimit(price);
            bestPrevious = previous;
            bestVisit = visit;
            bestBoundary = boundary;
            boundaryFirst = first;
        }
    }

    /**
     * The price of more time up to the task's end and after it; {@link #ANY_PRICE} if the route would then end too late.
     *
     * @param absorbed how much less the vehicle then waits at later stops
     */
    private long price(int vehicle, int stage, long until, int laterStage, long after, long wait, long absorbed) {
        RouteTotals route = routes.figures(vehicle);
        if (route.end + until + wait + after - absorbed > problem.shift(vehicle)) {
            return ANY_PRICE;
        }
        if (affinityOfAttempt[vehicle] != attempt) {
            affinityOfAttempt[vehicle] = attempt;
            affinity[vehicle] = routes.prices().affinity(task, vehicle)
                    + (problem.hasShape ? routes.shape.joining(task, vehicle) : 0);
        }
        return routes.prices().change(vehicle, route, stage, until + wait, laterStage, after)
                - (problem.goal.freeWaiting() ? wait : (wait + absorbed) / 2)
                + loadingPrice
                + affinity[vehicle];
    }

    private boolean keepsRules(int vehicle, int next, int visit, int boundary, boolean reloadFirst) {
        int reload = boundary != InstanceArrays.NONE && tables.isReload(boundary) ? boundary : InstanceArrays.NONE;
        return routes.stretches.keepsRulesWith(
                vehicle, next, reloadFirst ? reload : visit, reloadFirst ? visit : reload);
    }

    /** How long the vehicle would wait for a visit that is put before this stop, on a route that has just been timed. */
    private long waitFor(int vehicle, int next, long approach, int visit) {
        if (!tables.isTimed(visit)) {
            return 0;
        }
        long arrival = clock.drive(vehicle, routes.departureFor(vehicle, next), approach);
        return clock.completion(vehicle, visit, arrival) == TimeWindows.NEVER
                ? TimeWindows.NEVER
                : clock.began() - arrival;
    }

    /** Puts the task in the best place, and tells whether there was one. */
    boolean insertAtBest() {
        int previous = bestPrevious;
        if (previous == InstanceArrays.NONE) {
            return false;
        }
        if (bestBoundary != InstanceArrays.NONE && tables.isReload(bestBoundary)) {
            int reload = routes.reloadAfter(previous, bestBoundary);
            previous = boundaryFirst ? reload : previous;
        } else if (bestBoundary != InstanceArrays.NONE && bestBoundary != chains.visit(chains.next(previous))) {
            routes.revisit(chains.next(previous), bestBoundary);
        }
        routes.insertAfter(previous, bestVisit);
        return true;
    }
}
