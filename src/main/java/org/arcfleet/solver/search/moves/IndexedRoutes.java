package org.arcfleet.solver.search.moves;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.constraints.RouteRules;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.IndexedRoute;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteSpan;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.shape.ShapeEvaluator;

/** One thread's routes as {@link IndexedRoute}s, where each task can be found, and the exchange of two of their stretches. */
public final class IndexedRoutes {
    /** What {@link #estimate} gives for an exchange that breaks a rule. */
    static final long IMPOSSIBLE = Long.MAX_VALUE / 4;

    /** Copying and walking this many stops takes about as long as looking up one distance. */
    private static final int STOPS_PER_EFFORT = 2;

    private static final int LOOKUPS_PER_ESTIMATE = 4;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RouteEvaluator schedule;
    private final RouteRules rules;
    private final MoveAudit audit;
    private final IndexedRoute[] sequences;
    private final int[] vehicleOf;
    private final int[] indexOf;
    private final RouteBuffer[] drafts;
    private final RouteTotals[] drafted;
    private final ExchangeLateness lateness;

    /** The price of each route's shape, and of each draft's: for its tasks, and for their order. */
    private final long[] tasksPrice;

    private final long[] orderPrice;
    private final long[] draftedTasksPrice = new long[2];
    private final long[] draftedOrderPrice = new long[2];
    private CostEvaluator prices;
    private long effort;

    public IndexedRoutes(SearchProblem problem, RouteEvaluator schedule, CostEvaluator prices) {
        this.problem = problem;
        this.schedule = schedule;
        this.prices = prices;
        tables = problem.tables;
        rules = schedule.rules();
        audit = new MoveAudit(problem, schedule);
        sequences = new IndexedRoute[tables.vehicleCount()];
        Arrays.setAll(sequences, vehicle -> new IndexedRoute(problem, vehicle));
        lateness = new ExchangeLateness(problem);
        tasksPrice = new long[sequences.length];
        orderPrice = new long[sequences.length];
        vehicleOf = new int[tables.taskCount()];
        indexOf = new int[tables.taskCount()];
        drafts = new RouteBuffer[] {new RouteBuffer(problem), new RouteBuffer(problem)};
        drafted = new RouteTotals[] {new RouteTotals(tables), new RouteTotals(tables)};
    }

    public void load(int[] vehicles, int[][] routes, CostEvaluator newPrices) {
        prices = newPrices;
        Arrays.fill(vehicleOf, InstanceArrays.NONE);
        for (int vehicle : vehicles) {
            schedule.evaluate(drafts[0].set(vehicle, routes[vehicle]), prices, drafted[0]);
            priceShape(0, false);
            adopt(0);
        }
    }

    public IndexedRoute of(int vehicle) {
        return sequences[vehicle];
    }

    boolean isRouted(int task) {
        return vehicleOf[task] != InstanceArrays.NONE;
    }

    IndexedRoute routeOf(int task) {
        return sequences[vehicleOf[task]];
    }

    int indexOf(int task) {
        return indexOf[task];
    }

    /** The work done so far, in distance look-ups. It does not depend on the machine. */
    long effort() {
        return effort;
    }

    /**
     * About how the price changes if two stretches swap places, in constant time. With one stretch given twice, it stays
     * in place and only turns. An estimate that is not below the limit may be too low.
     */
    long estimate(RouteSpan one, RouteSpan other, int stage, long limit) {
        long estimate = estimateWithoutTargets(one, other, stage);
        if (!problem.hasTargets
                || estimate >= IMPOSSIBLE / 2
                || estimate - prices.lateness(one.route().figures) - prices.lateness(other.route().figures) >= limit) {
            return estimate;
        }
        effort += LOOKUPS_PER_ESTIMATE;
        return estimate + lateness.of(one, other, prices);
    }

    private long estimateWithoutTargets(RouteSpan one, RouteSpan other, int stage) {
        effort++;
        IndexedRoute route = one.route();
        boolean inPlace = one.isAt(other);
        boolean sameRoute = route.vehicle == other.route().vehicle;
        if (!inPlace && sameRoute && one.from() <= other.to() && other.from() <= one.to()) {
            return IMPOSSIBLE;
        }
        long loading = loading(one, other);
        if (loading == IMPOSSIBLE) {
            return IMPOSSIBLE;
        }
        effort += LOOKUPS_PER_ESTIMATE;
        long here = timeChange(one, other);
        long there = inPlace || here == IMPOSSIBLE ? 0 : timeChange(other, one);
        if (here == IMPOSSIBLE || there == IMPOSSIBLE) {
            return IMPOSSIBLE;
        }
        if (sameRoute) {
            return loading + priceChange(route, stage, here + there, route.last());
        }
        return loading
                + priceChange(route, stage, here, route.last() - one.length() + other.length())
                + priceChange(other.route(), stage, there, other.route().last() - other.length() + one.length());
    }

    /** Swaps stretches whose exchange has this estimate, if that keeps every rule and costs no more than the allowance. */
    void exchange(RouteSpan one, RouteSpan other, long estimate, long allowance) {
        int vehicle = one.route().vehicle;
        int otherVehicle = other.route().vehicle;
        boolean sameRoute = vehicle == otherVehicle;
        long expected = sameRoute || !problem.hasAffinity
                ? estimate
                : estimate + affinityChange(one, otherVehicle) + affinityChange(other, vehicle);
        if (expected > allowance
                || (!sameRoute && problem.hasShape && splitsTooMany(one, other, allowance - expected))) {
            return;
        }
        boolean holds = sameRoute
                ? draftWithin(one.from() <= other.from() ? one : other, one.from() <= other.from() ? other : one)
                : mayMove(one, otherVehicle) && mayMove(other, vehicle) && draft(0, one, other) && draft(1, other, one);
        if (!holds) {
            return;
        }
        long change = sameRoute ? change(0) : change(0) + change(1);
        if (problem.audited) {
            audit.checkExchange(one, other, expected, change);
        }
        change += priceShape(0, sameRoute) + (sameRoute ? 0 : priceShape(1, false));
        if (change <= allowance) {
            adopt(0);
            if (!sameRoute) {
                adopt(1);
            }
        }
    }

    /** Takes another route for the vehicle, with the same tasks, if it keeps every rule and is cheaper. */
    public void improve(int vehicle, int[] route) {
        change(vehicle, route, 0);
    }

    /** The same for a route that is worth this much more than its price says, though no lateness. Tells whether it was taken. */
    boolean change(int vehicle, int[] route, long worth) {
        drafts[0].set(vehicle, route);
        boolean taken = holds(0, true)
                && (worth == 0 || !isLater(drafted[0], sequences[vehicle].figures))
                && change(0) + priceShape(0, true) < worth;
        if (taken) {
            adopt(0);
        }
        return taken;
    }

    private boolean isLater(RouteTotals route, RouteTotals before) {
        return IntStream.range(0, route.doneBy.length)
                .anyMatch(priority -> route.doneBy[priority]
                        > Math.max(before.doneBy[priority], prices.targets().of(priority)));
    }

    /** Whether the blocks that the exchange would split between vehicles cost more than this, net of those that it would mend. */
    private boolean splitsTooMany(RouteSpan one, RouteSpan other, long affordable) {
        effort += (one.length() + other.length()) / STOPS_PER_EFFORT;
        return splitting(one, other) + splitting(other, one)
                > Math.max(0, affordable) + prices.tariff().piece();
    }

    private long splitting(RouteSpan span, RouteSpan place) {
        long price = 0;
        for (int index = span.from(); index < span.to(); index++) {
            int task = span.route().taskAt(index);
            int twin = task < 0 ? InstanceArrays.NONE : problem.ties.otherSide(task);
            if (twin != InstanceArrays.NONE && !lies(twin, span) && !lies(twin, place)) {
                int sign =
                        vehicleOf[twin] == span.route().vehicle ? 1 : vehicleOf[twin] == place.route().vehicle ? -1 : 0;
                price += sign * prices.tariff().splitBlock(task);
            }
        }
        return price;
    }

    private boolean lies(int task, RouteSpan span) {
        return vehicleOf[task] == span.route().vehicle && span.from() <= indexOf[task] && indexOf[task] < span.to();
    }

    /** Prices the shape of a draft, and gives the change. */
    private long priceShape(int slot, boolean sameTasks) {
        int vehicle = drafts[slot].vehicle();
        ShapeEvaluator shape = schedule.shape();
        draftedTasksPrice[slot] = sameTasks ? tasksPrice[vehicle] : shape.ofTasks(drafts[slot], prices.tariff());
        draftedOrderPrice[slot] = shape.ofOrder(drafts[slot], prices.tariff());
        return draftedTasksPrice[slot] + draftedOrderPrice[slot] - tasksPrice[vehicle] - orderPrice[vehicle];
    }

    private long affinityChange(RouteSpan span, int vehicle) {
        long change = 0;
        effort += span.length();
        for (int index = span.from(); index < span.to(); index++) {
            int task = span.route().taskAt(index);
            change += task < 0 ? 0 : prices.affinity(task, vehicle) - prices.affinity(task, span.route().vehicle);
        }
        return change;
    }

    /** The change in the price of overload. A stretch with a reload in it, or a trip that may get another product and so
     * another capacity, is left for the walk to judge. */
    private long loading(RouteSpan one, RouteSpan other) {
        IndexedRoute route = one.route();
        if (one.hasReload()
                || other.hasReload()
                || (route.vehicle == other.route().vehicle
                        && route.tripCloser(one.from()) == route.tripCloser(other.from()))) {
            return 0;
        }
        if (!rules.admitSwap(one, other)) {
            return IMPOSSIBLE;
        }
        long capacity = problem.capacity(route.vehicle);
        long otherCapacity = problem.capacity(other.route().vehicle);
        if (problem.hasProducts) {
            if (one.isWholeTrip() || other.isWholeTrip()) {
                return 0;
            }
            capacity = problem.capacityFor(route.vehicle, one.tripTask());
            otherCapacity = problem.capacityFor(other.route().vehicle, other.tripTask());
        }
        long gained = other.load() - one.load();
        long room = capacity - one.tripLoad();
        long otherRoom = otherCapacity - other.tripLoad();
        if (prices.allowsOverload()) {
            return prices.loading(gained, room) + prices.loading(-gained, otherRoom);
        }
        return gained <= room && -gained <= otherRoom ? 0 : IMPOSSIBLE;
    }

    /** A reversed stretch is taken to last as long as it did. */
    private long timeChange(RouteSpan place, RouteSpan newcomer) {
        IndexedRoute route = place.route();
        int before = route.visit(place.from() - 1);
        int after = route.visit(place.to());
        long old = route.timeAcross(place.from(), place.to());
        if (newcomer.length() == 0) {
            return gap(route, before, after) - old;
        }
        int first = newcomer.firstVisit(tables);
        int last = newcomer.lastVisit(tables);
        if (first == InstanceArrays.NONE || last == InstanceArrays.NONE) {
            return IMPOSSIBLE;
        }
        IndexedRoute source = newcomer.route();
        long within = source.timeWithin(newcomer.from(), newcomer.to());
        if (newcomer.first() != newcomer.from()) {
            within += gap(route, source.visit(newcomer.to() - 1), source.visit(newcomer.from()))
                    - source.gap(newcomer.first());
        }
        return gap(route, before, first) + within + gap(route, last, after) - old;
    }

    private long gap(IndexedRoute route, int from, int to) {
        return problem.deadheads.between(route.vehicle, from, to);
    }

    private long priceChange(IndexedRoute route, int stage, long time, int newLast) {
        RouteTotals figures = route.figures;
        if (newLast == 1) {
            return prices.lateness(figures)
                    + figures.affinity
                    + prices.overload(figures.overload)
                    - prices.of(route.vehicle, figures);
        }
        long paced = prices.paced(route.vehicle, time);
        if (figures.end - figures.waiting + paced > problem.shift(route.vehicle)) {
            return IMPOSSIBLE;
        }
        return prices.change(route.vehicle, figures, stage, paced, stage, 0);
    }

    private boolean mayMove(RouteSpan span, int vehicle) {
        for (int index = span.from(); problem.hasTies && index < span.to(); index++) {
            effort++;
            int task = span.route().taskAt(index);
            if (task >= 0 && (!rules.admit(vehicle, task) || leavesGroupBehind(task, span))) {
                return false;
            }
        }
        return true;
    }

    private boolean leavesGroupBehind(int task, RouteSpan span) {
        int partner = tables.nextInGroup(task);
        while (!isRouted(partner)) {
            partner = tables.nextInGroup(partner);
        }
        return indexOf[partner] < span.from() || indexOf[partner] >= span.to();
    }

    private boolean draft(int slot, RouteSpan place, RouteSpan newcomer) {
        RouteBuffer draft = drafts[slot];
        RouteBuffer old = place.route().route();
        draft.begin(old.vehicle());
        draft.add(old, 0, place.from());
        if (!newcomer.addTo(draft, tables)) {
            return false;
        }
        draft.add(old, place.to(), old.length());
        return holds(slot, place.route().vehicle == newcomer.route().vehicle);
    }

    private boolean draftWithin(RouteSpan earlier, RouteSpan later) {
        if (earlier.isAt(later)) {
            return draft(0, earlier, earlier);
        }
        RouteBuffer draft = drafts[0];
        RouteBuffer old = earlier.route().route();
        draft.begin(old.vehicle());
        draft.add(old, 0, earlier.from());
        boolean drivable = later.addTo(draft, tables);
        draft.add(old, earlier.to(), later.from());
        drivable = drivable && earlier.addTo(draft, tables);
        draft.add(old, later.to(), old.length());
        return drivable && holds(0, true);
    }

    private boolean holds(int slot, boolean sameTasks) {
        effort += drafts[slot].length() / STOPS_PER_EFFORT;
        if (tables.firstReload() < tables.reloadsEnd()) {
            drafts[slot].dropEmptyTrips();
        }
        return sameTasks
                ? schedule.evaluateReordered(
                        drafts[slot], sequences[drafts[slot].vehicle()].figures, prices, drafted[slot])
                : schedule.evaluate(drafts[slot], prices, drafted[slot]);
    }

    private long change(int slot) {
        int vehicle = drafts[slot].vehicle();
        return prices.of(vehicle, drafted[slot]) - prices.of(vehicle, sequences[vehicle].figures);
    }

    private void adopt(int slot) {
        IndexedRoute route = sequences[drafts[slot].vehicle()];
        tasksPrice[route.vehicle] = draftedTasksPrice[slot];
        orderPrice[route.vehicle] = draftedOrderPrice[slot];
        drafts[slot] = route.take(drafts[slot], drafted[slot]);
        effort += route.last() / STOPS_PER_EFFORT;
        for (int index = 1; index < route.last(); index++) {
            int task = route.taskAt(index);
            if (task >= 0) {
                vehicleOf[task] = route.vehicle;
                indexOf[task] = index;
            }
        }
    }
}
