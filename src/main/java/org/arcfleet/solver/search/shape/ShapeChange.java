package org.arcfleet.solver.search.shape;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.route.TaskTies;

/**
 * How a move on linked routes changes the price of their shape, in constant time for each task that comes or goes.
 *
 * <p>The ties and the order are exact. Two things are held as they were when the routes were loaded, since a small move hardly changes
 * them: the times of the tasks that stay, and the pieces. The tasks of a stray piece share its price for as long as they stay on
 * their vehicle, so that a small piece is soon given away.
 */
public final class ShapeChange {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final TaskTies ties;
    private final LinkedRoutes chains;
    private final RoutePieces pieces;

    /** By node, about when it is done. */
    private final long[] done;

    /** Pairs of a node and its time before the move. */
    private final LongArrayList journal = new LongArrayList();

    private final long[] strayPrice;
    private final int[] strayOn;

    /** For the task last looked at: the price of its ties on a vehicle that has none of them, and what each vehicle saves of it. */
    private long shared;

    private final long[] saved;
    private final long[] savedInLook;
    private final long[] savedOnTie;
    private long look;
    private long tieLook;
    private ShapeTariff tariff;
    private long change;
    private long tieChange;
    private long orderChange;

    public ShapeChange(SearchProblem problem, LinkedRoutes chains, ShapeTariff tariff) {
        this.problem = problem;
        this.chains = chains;
        this.tariff = tariff;
        tables = problem.tables;
        ties = problem.ties;
        pieces = new RoutePieces(tables);
        done = new long[chains.nodeCount()];
        strayPrice = new long[tables.taskCount()];
        strayOn = new int[tables.taskCount()];
        saved = new long[tables.vehicleCount()];
        savedInLook = new long[saved.length];
        savedOnTie = new long[saved.length];
    }

    /** After these vehicles' routes were loaded. */
    public void load(int[] vehicles, ShapeTariff newTariff) {
        tariff = newTariff;
        Arrays.fill(strayPrice, 0);
        var tasks = new IntArrayList();
        for (int vehicle : vehicles) {
            pieces.clear();
            tasks.clear();
            for (int node = chains.next(chains.start(vehicle)); node != chains.end(vehicle); node = chains.next(node)) {
                done[node] = doneAfter(chains.previous(node), chains.gap(node), chains.visit(node));
                if (chains.isTask(node)) {
                    pieces.add(node);
                    tasks.add(node);
                }
            }
            int main = pieces.largest();
            tasks.forEach(task -> {
                int piece = pieces.pieceOf(task);
                strayPrice[task] = piece == main ? 0 : tariff.piece() / pieces.size(piece);
                strayOn[task] = vehicle;
            });
        }
    }

    /** Turns to a task that is on no route. */
    public void lookAt(int task) {
        look++;
        shared = 0;
        for (int tie : ties.of(task)) {
            tieLook++;
            long price = tariff.tie(tie);
            boolean isServed = false;
            for (int other : ties.tasks(tie)) {
                if (chains.isRouted(other)) {
                    isServed = true;
                    save(chains.vehicleOf(other), price);
                }
            }
            shared += isServed ? price : 0;
        }
    }

    private void save(int vehicle, long price) {
        if (savedOnTie[vehicle] != tieLook) {
            savedOnTie[vehicle] = tieLook;
            saved[vehicle] = (savedInLook[vehicle] == look ? saved[vehicle] : 0) + price;
            savedInLook[vehicle] = look;
        }
    }

    /** The price of giving the task that was last looked at to this vehicle, wherever on its route. */
    public long joining(int task, int vehicle) {
        return shared - (savedInLook[vehicle] == look ? saved[vehicle] : 0) + stray(task, vehicle);
    }

    /** The further price of making this visit after a stop of the vehicle, and so long a deadhead. */
    public long placing(int visit, int vehicle, int previous, long approach) {
        return halfServed(tables.taskOf(visit), vehicle, doneAfter(previous, approach, visit));
    }

    /** Takes note of a stop that has just been put on the vehicle's route. */
    public void added(int node, int vehicle) {
        journal.add(node);
        journal.add(done[node]);
        done[node] = doneAfter(chains.previous(node), chains.gap(node), chains.visit(node));
        count(node, vehicle, 1);
    }

    /** Takes note of a stop that has just been taken off it. */
    public void removed(int node, int vehicle) {
        count(node, vehicle, -1);
    }

    /** Counts a stop as it now stands after the one before it, or with a sign of -1 takes that back. */
    public void countOrder(int node, int sign) {
        if (problem.keepsOrder
                && chains.isTask(node)
                && problem.previous.isOutOfOrder(chains.visit(chains.previous(node)), chains.visit(node))) {
            orderChange += sign * tariff.outOfOrder(node);
        }
    }

    /** The change in the price of departing from the previous order. It may fall again when the next task is put back. */
    public long orderChange() {
        return orderChange;
    }

    /** The move's change in all other prices so far. */
    public long change() {
        return change + tieChange;
    }

    /** The part of that which is due to the ties. */
    public long tieChange() {
        return tieChange;
    }

    /** What the ties cost now, beyond one vehicle for each. It looks at all of them. */
    public long priceOfTies() {
        long price = 0;
        for (int tie = 0; tie < ties.count(); tie++) {
            long vehicles = Arrays.stream(ties.tasks(tie))
                    .filter(chains::isRouted)
                    .map(chains::vehicleOf)
                    .distinct()
                    .count();
            price += Math.max(0, vehicles - 1) * tariff.tie(tie);
        }
        return price;
    }

    public void commit() {
        journal.clear();
        change = 0;
        tieChange = 0;
        orderChange = 0;
    }

    public void undo() {
        while (!journal.isEmpty()) {
            long time = journal.popLong();
            done[(int) journal.popLong()] = time;
        }
        commit();
    }

    private void count(int node, int vehicle, int sign) {
        if (chains.isTask(node)) {
            change += sign * (stray(node, vehicle) + halfServed(node, vehicle, done[node]));
            for (int tie : ties.of(node)) {
                tieChange += isOnlyOn(tie, node, vehicle) ? sign * tariff.tie(tie) : 0;
            }
        }
    }

    /** Whether the tie's other tasks are served, but none of them by this vehicle. */
    private boolean isOnlyOn(int tie, int task, int vehicle) {
        boolean elsewhere = false;
        for (int other : ties.tasks(tie)) {
            if (other != task && chains.isRouted(other)) {
                if (chains.vehicleOf(other) == vehicle) {
                    return false;
                }
                elsewhere = true;
            }
        }
        return elsewhere;
    }

    private long stray(int task, int vehicle) {
        return strayOn[task] == vehicle ? strayPrice[task] : 0;
    }

    private long halfServed(int task, int vehicle, long time) {
        int other = problem.timesSides ? ties.otherSide(task) : InstanceArrays.NONE;
        return other != InstanceArrays.NONE && chains.isRouted(other) && chains.vehicleOf(other) == vehicle
                ? tariff.halfServed(task, time - done[other])
                : 0;
    }

    private long doneAfter(int previous, long approach, int visit) {
        return done[previous] + approach + tables.time(visit);
    }
}
