package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TargetPhases;
import org.arcfleet.solver.search.shape.ShapeChange;

/**
 * The routes that one thread is changing, with their figures. Changes add up to a move, which is then kept or undone.
 *
 * <p>Figures follow each change in constant time. Without a clock that is exact. With one it is an estimate, which the
 * {@link RouteStretches} make exact when that matters, and always before a move is kept.
 */
final class WorkingRoutes {
    final LinkedRoutes chains;
    final RouteStretches stretches;
    final ShapeChange shape;
    final MoveAudit audit;
    private final TargetPhases phases;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final RouteEvaluator schedule;
    private final RouteBuffer draft;
    private final RouteTotals[] figures;
    private final RouteTotals[] beforeMove;
    private final boolean keepsStretches;
    private final boolean keepsShape;

    /** Pairs of vehicle and node, for the stops whose stretches the move has spoilt. */
    private final IntArrayList spoilt = new IntArrayList();

    private final IntArrayList touched = new IntArrayList();
    private final boolean[] isTouched;

    /** Whether a route is unchanged since it was last timed, and if so whether it was in time. */
    private final boolean[] isTimed;

    private final boolean[] isInTime;

    /** Whether the last task of a priority has come or gone since then. No running sum tells when that priority is done. */
    private final boolean[] hasNewLast;

    private final long[] leftInMove;
    private CostEvaluator prices;
    private long priceBeforeMove;

    WorkingRoutes(SearchProblem problem, RouteEvaluator schedule, CostEvaluator prices) {
        this.problem = problem;
        this.schedule = schedule;
        this.prices = prices;
        tables = problem.tables;
        deadheads = problem.deadheads;
        chains = new LinkedRoutes(problem);
        stretches = new RouteStretches(problem, chains, schedule);
        keepsStretches = stretches.areNeeded();
        shape = new ShapeChange(problem, chains, prices.tariff());
        keepsShape = problem.hasShape || problem.keepsOrder;
        phases = new TargetPhases(problem, chains);
        audit = new MoveAudit(problem, schedule);
        draft = new RouteBuffer(problem);
        figures = new RouteTotals[tables.vehicleCount()];
        beforeMove = new RouteTotals[figures.length];
        Arrays.setAll(figures, unused -> new RouteTotals(tables));
        Arrays.setAll(beforeMove, unused -> new RouteTotals(tables));

        isTouched = new boolean[figures.length];
        isTimed = new boolean[figures.length];
        isInTime = new boolean[figures.length];
        hasNewLast = new boolean[figures.length];
        leftInMove = new long[tables.priorityCount()];
    }

    void load(int[] vehicles, int[][] routes, CostEvaluator newPrices) {
        prices = newPrices;
        chains.clear();
        stretches.forgetAll();
        Arrays.fill(isTimed, false);
        Arrays.fill(isInTime, false);
        for (int vehicle : vehicles) {
            chains.add(draft.set(vehicle, routes[vehicle]));
            schedule.evaluate(draft, prices, figures[vehicle]);
            if (problem.hasTargets) {
                phases.load(vehicle);
            }
        }
        if (keepsShape) {
            shape.load(vehicles, prices.tariff());
        }
        if (problem.audited) {
            audit.noteTies(shape);
        }
    }

    int[] route(int vehicle) {
        chains.writeTo(vehicle, draft);
        return draft.toRoute();
    }

    CostEvaluator prices() {
        return prices;
    }

    RouteTotals figures(int vehicle) {
        return figures[vehicle];
    }

    /** The vehicles whose routes the move has changed. */
    IntArrayList touched() {
        return touched;
    }

    /** Takes the task off its route, and a reload with it if that was the last task of a trip. */
    void remove(int task) {
        int vehicle = chains.vehicleOf(task);
        int trip = chains.tripOf(task);
        unlink(vehicle, task);
        count(vehicle, trip, task, -1);
        if (chains.size(trip) == 0) {
            int reload = chains.isReload(chains.closer(trip)) ? chains.closer(trip) : chains.opener(trip);
            if (chains.isReload(reload)) {
                unlink(vehicle, reload);
            }
        }
    }

    void insertAfter(int previous, int visit) {
        int vehicle = chains.vehicleOf(previous);
        link(vehicle, tables.taskOf(visit), visit, previous);
        count(vehicle, chains.tripOf(previous), tables.taskOf(visit), 1);
    }

    /** Puts a reload at one end of a trip and gives its node. A task must go into the empty trip beside it next. */
    int reloadAfter(int previous, int visit) {
        int reload = chains.freeReload();
        link(chains.vehicleOf(previous), reload, visit, previous);
        return reload;
    }

    /** Makes a reload or an end by another of its visits. */
    void revisit(int node, int visit) {
        int vehicle = chains.vehicleOf(chains.previous(node));
        touch(vehicle);
        int gapTo = deadheads.between(vehicle, chains.visit(chains.previous(node)), visit);
        long time = (long) gapTo + tables.time(visit) - chains.gap(node) - tables.time(chains.visit(node));
        int gapFrom = 0;
        if (chains.isReload(node)) {
            gapFrom = deadheads.between(vehicle, visit, chains.visit(chains.next(node)));
            time += gapFrom - chains.gap(chains.next(node));
        }
        int next = chains.isReload(node) ? chains.next(node) : node;
        shape.countOrder(next, -1);
        chains.revisit(node, visit, gapTo, gapFrom);
        shape.countOrder(next, 1);
        lengthen(vehicle, chains.stageAt(node), time);
        spoil(vehicle, node);
        if (chains.isReload(node)) {
            spoil(vehicle, chains.next(node));
        }
        noteHours(vehicle, visit);
    }

    /** Makes the route's times exact, unless it breaks a rule about time. Tells whether it keeps those. */
    boolean time(int vehicle) {
        if (!isTimed[vehicle]) {
            isTimed[vehicle] = true;
            hasNewLast[vehicle] = false;
            RouteTotals route = figures[vehicle];
            if (route.tasks == 0) {
                int end = chains.end(vehicle);
                route.setUntimed((long) tables.time(tables.startVisit(vehicle))
                        + chains.gap(end)
                        + tables.time(chains.visit(end)));
            }
            isInTime[vehicle] = route.tasks == 0 || stretches.time(vehicle, route);
        }
        return isInTime[vehicle];
    }

    /** Whether the stop was on this route when that was last timed, and in time, so that its slack is about known. */
    boolean wasTimedAt(int vehicle, int node) {
        return isInTime[vehicle] && stretches.lastHeld(vehicle, node);
    }

    /** When the vehicle sets out for this stop, on a route that has just been {@link #time timed}. */
    long departureFor(int vehicle, int node) {
        return figures[vehicle].tasks == 0 ? tables.time(tables.startVisit(vehicle)) : stretches.departureFor(node);
    }

    /** How much later it could come to the stop without missing a window. */
    long tolerance(int vehicle, int node) {
        return figures[vehicle].tasks == 0 ? TimeWindows.NEVER : stretches.tolerance(node);
    }

    /** The waiting at the stop and after it, which a delay uses up first. */
    long waitingAhead(int vehicle, int node) {
        return figures[vehicle].tasks == 0 ? 0 : stretches.waitingAhead(node);
    }

    /**
     * About how much more the route pays for missing targets with the task before this stop.
     *
     * @param until how long after the vehicle turns to the task that is done
     * @param delay how much later that makes the stops after it
     */
    long latenessWith(int vehicle, int task, int next, long until, long delay) {
        boolean isLast = phases.endsPhase(task, next) && (wasTimedAt(vehicle, next) || time(vehicle));
        long[] doneBy = figures[vehicle].doneBy;
        double change = 0;
        for (int priority = 0; priority < doneBy.length; priority++) {
            long done = isLast && priority == tables.targetClass(task)
                    ? departureFor(vehicle, next) + until
                    : doneBy[priority] + (doneBy[priority] > 0 && phases.delays(next, priority) ? delay : 0);
            change += prices.lateness(priority, done) - prices.lateness(priority, doneBy[priority]);
        }
        return (long) Math.max(0, change);
    }

    /** Negative if the move serves more of the highest priority that it affects, and positive if less. */
    int compareLeft() {
        for (long left : leftInMove) {
            if (left != 0) {
                return Long.signum(left);
            }
        }
        return 0;
    }

    /** How much more overload the move leaves. */
    long overloadChange() {
        long change = 0;
        for (int i = 0; i < touched.size(); i++) {
            change += figures[touched.getInt(i)].overload - beforeMove[touched.getInt(i)].overload;
        }
        return change;
    }

    /** The move's change in price so far. */
    long change() {
        long price = 0;
        for (int i = 0; i < touched.size(); i++) {
            price += prices.of(touched.getInt(i), figures[touched.getInt(i)]);
        }
        return price - priceBeforeMove + shape.change() + shape.orderChange();
    }

    /** As {@link #change}, supposing that the touched routes lose all their waiting, and keep their previous order. */
    long hopefulChange() {
        for (int i = 0; problem.hasTargets && i < touched.size(); i++) {
            if (hasNewLast[touched.getInt(i)]) {
                time(touched.getInt(i));
            }
        }
        long change = change() - shape.orderChange();
        for (int i = 0; problem.needsSchedule && i < touched.size(); i++) {
            change -= figures[touched.getInt(i)].waiting;
        }
        return change;
    }

    /** Makes the figures of the touched routes exact, and tells whether they keep every rule. */
    boolean verify() {
        for (int i = 0; i < touched.size(); i++) {
            int vehicle = touched.getInt(i);
            boolean inTime = problem.needsSchedule
                    ? time(vehicle)
                    : figures[vehicle].tasks == 0 || figures[vehicle].end <= problem.shift(vehicle);
            boolean holds = inTime && (figures[vehicle].tasks == 0 || stretches.keepsRules(vehicle));
            if (problem.audited) {
                audit.checkVerdict(this, vehicle, holds);
            }
            if (!holds) {
                return false;
            }
        }
        return true;
    }

    /** Keeps a move that has been verified. */
    void commit() {
        if (problem.audited) {
            audit.checkTies(shape);
        }
        chains.commit();
        shape.commit();
        phases.commit();

        endMove();
    }

    void undo() {
        chains.undo();
        shape.undo();
        phases.undo();
        for (int i = 0; i < spoilt.size(); i += 2) {
            stretches.spoil(spoilt.getInt(i), spoilt.getInt(i + 1));
        }
        for (int i = 0; i < touched.size(); i++) {
            int vehicle = touched.getInt(i);
            figures[vehicle].copyFrom(beforeMove[vehicle]);
            isTimed[vehicle] = false;
        }
        endMove();
    }

    private void endMove() {
        for (int i = 0; i < touched.size(); i++) {
            isTouched[touched.getInt(i)] = false;
        }
        touched.clear();
        spoilt.clear();
        priceBeforeMove = 0;
        Arrays.fill(leftInMove, 0);
    }

    private void link(int vehicle, int node, int visit, int previous) {
        touch(vehicle);
        int next = chains.next(previous);
        int gapTo = deadheads.between(vehicle, chains.visit(previous), visit);
        int gapFrom = deadheads.between(vehicle, visit, chains.visit(next));
        long onward = (long) gapFrom - chains.gap(next);
        shape.countOrder(next, -1);
        chains.insert(node, visit, previous, gapTo, gapFrom);
        if (keepsShape) {
            shape.added(node, vehicle);
            shape.countOrder(node, 1);
            shape.countOrder(next, 1);
        }
        lengthen(vehicle, chains.stageAt(node), (long) gapTo + tables.time(visit));
        lengthen(vehicle, chains.stageAt(next), onward);
        putOffTargets(vehicle, node, next, gapTo + tables.time(visit) + onward);
        spoil(vehicle, node);
        spoil(vehicle, next);
        noteHours(vehicle, visit);
    }

    private void unlink(int vehicle, int node) {
        touch(vehicle);
        int next = chains.next(node);
        int visit = chains.visit(node);
        int closing = deadheads.between(vehicle, chains.visit(chains.previous(node)), chains.visit(next));
        lengthen(vehicle, chains.stageAt(node), -((long) chains.gap(node) + tables.time(visit)));
        lengthen(vehicle, chains.stageAt(next), closing - chains.gap(next));
        shape.countOrder(node, -1);
        shape.countOrder(next, -1);
        long saved = (long) chains.gap(node) + tables.time(visit) + chains.gap(next) - closing;
        chains.remove(node, closing);
        putOffTargets(vehicle, node, next, -saved);
        if (keepsShape) {
            shape.removed(node, vehicle);
            shape.countOrder(next, 1);
        }
        spoil(vehicle, node);
        spoil(vehicle, next);
    }

    private void lengthen(int vehicle, int stage, long time) {
        figures[vehicle].lengthen(stage, prices.paced(vehicle, time));
    }

    /** After a stop has come or gone before the next, which makes that so much later. */
    private void putOffTargets(int vehicle, int node, int next, long time) {
        if (problem.hasTargets) {
            long[] doneBy = figures[vehicle].doneBy;
            for (int priority = 0; priority < doneBy.length; priority++) {
                doneBy[priority] +=
                        doneBy[priority] > 0 && phases.delays(next, priority) ? prices.paced(vehicle, time) : 0;
            }
            hasNewLast[vehicle] |= phases.endsPhase(node, next);
            phases.update(vehicle, next);
        }
    }

    private void spoil(int vehicle, int node) {
        if (keepsStretches) {
            stretches.spoil(vehicle, node);
            spoilt.add(vehicle);
            spoilt.add(node);
            isTimed[vehicle] = false;
        }
    }

    /** A new stop with hours of its own may have less time to spare than the others. */
    private void noteHours(int vehicle, int visit) {
        if (tables.isTimed(visit)) {
            figures[vehicle].spare = -1;
        }
    }

    private void count(int vehicle, int trip, int task, int sign) {
        long room = chains.room(trip);
        figures[vehicle].overload += Math.max(0, -room) - Math.max(0, -room - sign * tables.demand(task));
        figures[vehicle].tasks += sign;
        figures[vehicle].affinity += sign * prices.affinity(task, vehicle);
        leftInMove[tables.priority(task)] -= sign * problem.weight(task);
    }

    private void touch(int vehicle) {
        if (!isTouched[vehicle]) {
            isTouched[vehicle] = true;
            touched.add(vehicle);
            beforeMove[vehicle].copyFrom(figures[vehicle]);
            priceBeforeMove += prices.of(vehicle, figures[vehicle]);
        }
    }
}
