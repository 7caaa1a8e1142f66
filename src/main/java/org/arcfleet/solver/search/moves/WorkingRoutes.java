package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.RouteTotals;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The routes that one thread is changing, with their figures. Changes add up to a move, which is then kept or undone.
 *
 * <p>Figures follow each change in constant time. Under plain rules that is exact; otherwise it is an estimate, and the
 * {@link RouteEvaluator} has the last word before a move is kept.
 */
final class WorkingRoutes {
    /** Up to this many tasks, a route's slack is measured after every change. */
    private static final int SHORT_ROUTE = 48;

    final LinkedRoutes chains;
    final TimeSlack slack;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final RouteEvaluator schedule;
    private final RouteBuffer draft;
    private final RouteTotals[] figures;
    private final RouteTotals[] beforeMove;
    private final RouteTotals scratch;
    private final IntArrayList touched = new IntArrayList();
    private final boolean[] isTouched;
    private final boolean[] needsMeasure;
    private final boolean[] measuredInMove;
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
        slack = new TimeSlack(chains, tables.vehicleCount());
        draft = new RouteBuffer(problem);
        figures = new RouteTotals[tables.vehicleCount()];
        beforeMove = new RouteTotals[figures.length];
        Arrays.setAll(figures, unused -> new RouteTotals(tables.stageCount()));
        Arrays.setAll(beforeMove, unused -> new RouteTotals(tables.stageCount()));
        scratch = new RouteTotals(tables.stageCount());
        isTouched = new boolean[figures.length];
        needsMeasure = new boolean[figures.length];
        measuredInMove = new boolean[figures.length];
        leftInMove = new long[tables.priorityCount()];
    }

    void load(int[] vehicles, int[][] routes, CostEvaluator newPrices) {
        prices = newPrices;
        chains.clear();
        for (int vehicle : vehicles) {
            chains.add(draft.set(vehicle, routes[vehicle]));
            evaluate(vehicle, figures[vehicle]);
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

    /** The stage that a stop's deadhead counts toward: that of the next task, or none that has a finish. */
    int stageAt(int node) {
        int task = chains.isReload(node) ? chains.next(node) : node;
        return chains.isTask(task) ? tables.stage(task) : tables.stageCount();
    }

    /** The stage that the route has reached once the stop is done. */
    int stageAfter(int node) {
        int task = chains.isReload(node) ? chains.previous(node) : node;
        return chains.isTask(task) ? tables.stage(task) : 0;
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
        chains.revisit(node, visit, gapTo, gapFrom);
        lengthen(vehicle, stageAt(node), time);
        needsMeasure[vehicle] = true;
    }

    /** Brings the slack up to date where a guess would mislead: on short routes, and where a window came or went. */
    void measureSlack() {
        for (int i = 0; problem.hasWindows && i < touched.size(); i++) {
            int vehicle = touched.getInt(i);
            if (needsMeasure[vehicle]) {
                needsMeasure[vehicle] = false;
                measuredInMove[vehicle] = true;
                if (evaluate(vehicle, scratch)) {
                    figures[vehicle].copyFrom(scratch);
                }
            }
        }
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
        return price - priceBeforeMove;
    }

    /** As {@link #change}, supposing that the touched routes lose all their waiting. */
    long hopefulChange() {
        long change = change();
        for (int i = 0; problem.needsSchedule && i < touched.size(); i++) {
            change -= figures[touched.getInt(i)].waiting;
        }
        return change;
    }

    /** Makes the figures of the touched routes exact, and tells whether they keep every rule. */
    boolean verify() {
        for (int i = 0; i < touched.size(); i++) {
            int vehicle = touched.getInt(i);
            measuredInMove[vehicle] = true;
            boolean holds = problem.needsSchedule
                    ? evaluate(vehicle, figures[vehicle])
                    : figures[vehicle].tasks == 0 || figures[vehicle].end <= problem.shift(vehicle);
            if (!holds) {
                return false;
            }
        }
        return true;
    }

    /** Keeps a move that has been verified. */
    void commit() {
        chains.commit();
        slack.keepGuesses();
        endMove();
    }

    void undo() {
        chains.undo();
        slack.takeBackGuesses();
        for (int i = 0; i < touched.size(); i++) {
            int vehicle = touched.getInt(i);
            figures[vehicle].copyFrom(beforeMove[vehicle]);
            slack.clearDrift(vehicle);
            if (problem.hasWindows && measuredInMove[vehicle]) {
                evaluate(vehicle, scratch);
            }
        }
        endMove();
    }

    private void endMove() {
        for (int i = 0; i < touched.size(); i++) {
            int vehicle = touched.getInt(i);
            isTouched[vehicle] = false;
            needsMeasure[vehicle] = false;
            measuredInMove[vehicle] = false;
        }
        touched.clear();
        priceBeforeMove = 0;
        Arrays.fill(leftInMove, 0);
    }

    private boolean evaluate(int vehicle, RouteTotals result) {
        chains.writeTo(vehicle, draft);
        boolean holds = schedule.evaluate(draft, prices, result);
        if (holds && problem.hasWindows) {
            slack.measure(draft, schedule);
        }
        return holds;
    }

    private void link(int vehicle, int node, int visit, int previous) {
        touch(vehicle);
        int next = chains.next(previous);
        int gapTo = deadheads.between(vehicle, chains.visit(previous), visit);
        int gapFrom = deadheads.between(vehicle, visit, chains.visit(next));
        long onward = (long) gapFrom - chains.gap(next);
        chains.insert(node, visit, previous, gapTo, gapFrom);
        lengthen(vehicle, stageAt(node), (long) gapTo + tables.time(visit));
        lengthen(vehicle, stageAt(next), onward);
        if (problem.hasWindows) {
            slack.guess(node, prices.paced(vehicle, (long) gapTo + tables.time(visit)));
            needsMeasure[vehicle] |= tables.isTimed(visit) || figures[vehicle].tasks <= SHORT_ROUTE;
        }
    }

    private void unlink(int vehicle, int node) {
        touch(vehicle);
        int next = chains.next(node);
        int visit = chains.visit(node);
        int closing = deadheads.between(vehicle, chains.visit(chains.previous(node)), chains.visit(next));
        lengthen(vehicle, stageAt(node), -((long) chains.gap(node) + tables.time(visit)));
        lengthen(vehicle, stageAt(next), closing - chains.gap(next));
        chains.remove(node, closing);
        needsMeasure[vehicle] |= problem.hasWindows && (tables.isTimed(visit) || figures[vehicle].tasks <= SHORT_ROUTE);
    }

    private void lengthen(int vehicle, int stage, long time) {
        long paced = prices.paced(vehicle, time);
        figures[vehicle].lengthen(stage, paced);
        slack.lengthen(vehicle, paced);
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
