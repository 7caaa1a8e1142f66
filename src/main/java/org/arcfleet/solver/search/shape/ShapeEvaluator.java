package org.arcfleet.solver.search.shape;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.PreviousOrder;
import org.arcfleet.solver.search.route.RouteBuffer;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TaskTies;

/**
 * Prices the shape of a whole route. Times here are those of driving and working, without breaks and waits. It belongs to one
 * thread.
 */
public final class ShapeEvaluator {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final TaskTies ties;
    private final RoutePieces pieces;
    private final long[] tieMetIn;
    private final long[] taskMetIn;
    private final long[] done;
    private long walk;

    public ShapeEvaluator(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        ties = problem.ties;
        pieces = new RoutePieces(tables);
        tieMetIn = new long[ties.count()];
        taskMetIn = new long[tables.taskCount()];
        done = new long[tables.taskCount()];
    }

    /** The part that depends only on which tasks the route has: the ties that it touches, and its pieces. */
    public long ofTasks(RouteBuffer route, ShapeTariff tariff) {
        if (!problem.hasShape) {
            return 0;
        }
        walk++;
        pieces.clear();
        long price = 0;
        for (int index = 1; index < route.length(); index++) {
            int task = tables.taskOf(route.visit(index));
            if (task >= 0) {
                pieces.add(task);
                for (int tie : ties.of(task)) {
                    price += tieMetIn[tie] == walk ? 0 : tariff.tie(tie);
                    tieMetIn[tie] = walk;
                }
            }
        }
        return price + tariff.piece() * Math.max(0, pieces.count() - 1);
    }

    /** The part that depends on their order: blocks that stay half served, and departures from the previous route. */
    public long ofOrder(RouteBuffer route, ShapeTariff tariff) {
        return (problem.timesSides ? halfServed(route, tariff) : 0)
                + (problem.keepsOrder ? departures(route, tariff) : 0);
    }

    private long halfServed(RouteBuffer route, ShapeTariff tariff) {
        walk++;
        long price = 0;
        long now = 0;
        for (int index = 1; index < route.length(); index++) {
            now += route.gap(index) + tables.time(route.visit(index));
            int task = tables.taskOf(route.visit(index));
            int other = task < 0 ? InstanceArrays.NONE : ties.otherSide(task);
            if (other != InstanceArrays.NONE && taskMetIn[other] == walk) {
                price += tariff.halfServed(task, now - done[other]);
            } else if (other != InstanceArrays.NONE) {
                taskMetIn[task] = walk;
                done[task] = now;
            }
        }
        return price;
    }

    private long departures(RouteBuffer route, ShapeTariff tariff) {
        PreviousOrder previous = problem.previous;
        long price = 0;
        long now = 0;
        for (int index = 1; index < route.length(); index++) {
            int visit = route.visit(index);
            int task = tables.taskOf(visit);
            now += route.gap(index) + tables.time(visit);
            if (task >= 0) {
                boolean outOfOrder = previous.isOutOfOrder(route.visit(index - 1), visit);
                price += tariff.shifted(task, now) + (outOfOrder ? tariff.outOfOrder(task) : 0);
            }
        }
        return price;
    }
}
