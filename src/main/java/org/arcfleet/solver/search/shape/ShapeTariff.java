package org.arcfleet.solver.search.shape;

import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.search.route.PreviousOrder;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TaskTies;

/**
 * What each flaw in a route's shape costs, and each departure from the previous routes. A flaw is worth so much working time,
 * however dear the objective makes that time.
 */
public final class ShapeTariff {
    /** Changing a route at all costs as much as moving so many tasks to another vehicle. */
    private static final int MOVES_PER_CHANGED_ROUTE = 15;

    /** So many tasks at another time cost as much as one on another vehicle. One delay shifts all that follow it. */
    private static final int SHIFTS_PER_MOVE = 10;

    private final InstanceArrays tables;
    private final ShapePrices prices;
    private final TaskTies ties;
    private final PreviousOrder previous;
    private final double[] urgency;
    private final double lastUrgency;
    private final long moveCost;

    /** The urgency says, by stage, how many times over the objective counts time. */
    public ShapeTariff(SearchProblem problem, double[] urgency) {
        tables = problem.tables;
        prices = problem.goal.shape();
        ties = problem.ties;
        previous = problem.previous;
        this.urgency = urgency.clone();
        lastUrgency = urgency[urgency.length - 1];
        moveCost = problem.keepsOrder ? problem.goal.moveCost() : 0;
    }

    long tie(int tie) {
        return (long) (urgency[ties.stage(tie)] * ties.price(tie));
    }

    /** For a task that has another side. */
    public long splitBlock(int task) {
        return tie(ties.blockOf(task));
    }

    public long piece() {
        return (long) (lastUrgency * prices.piece());
    }

    public long passedOver(int task) {
        return (long) (urgency[tables.stage(task)] * prices.passedOver());
    }

    /** For a block whose sides are served this far apart. It rises from nothing to the full price at three times the grace. */
    long halfServed(int task, long apart) {
        long grace = prices.grace();
        long over = Math.min(Math.abs(apart) - grace, 2 * grace);
        return over <= 0 ? 0 : (long) (urgency[tables.stage(task)] * prices.halfServed() * over / (2 * grace));
    }

    /** For a task that is done at this time. It rises from nothing to the full price between half the grace and all of it. */
    long shifted(int task, long done) {
        long half = prices.grace() / 2;
        long over = Math.min(Math.abs(done - previous.doneAt(task)) - half, half);
        return over <= 0 || previous.vehicleOf(task) == InstanceArrays.NONE
                ? 0
                : (long) (urgency[tables.stage(task)] * moveCost * over / (SHIFTS_PER_MOVE * half));
    }

    long outOfOrder(int task) {
        return (long) (urgency[tables.stage(task)] * moveCost);
    }

    /** For a route that is not the previous one in every stop. */
    public long changedRoute() {
        return (long) (urgency[0] * MOVES_PER_CHANGED_ROUTE * moveCost);
    }
}
