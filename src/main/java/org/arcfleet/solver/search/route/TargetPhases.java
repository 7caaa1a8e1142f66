package org.arcfleet.solver.search.route;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * For each stop of linked routes, the soonest target that is still ahead of it. A delay at the stop puts off that target's
 * priority and the later ones, and no other.
 */
public final class TargetPhases {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final LinkedRoutes chains;

    /** By node, the least {@link SearchProblem#targetTurn turn} of itself and the stops after it. */
    private final int[] phase;

    /** Pairs of a node and its phase before the move. */
    private final IntArrayList journal = new IntArrayList();

    public TargetPhases(SearchProblem problem, LinkedRoutes chains) {
        this.problem = problem;
        this.chains = chains;
        tables = problem.tables;
        phase = new int[problem.hasTargets ? chains.nodeCount() : 0];
    }

    /** After the vehicle's route was loaded. */
    public void load(int vehicle) {
        int node = chains.end(vehicle);
        phase[node] = tables.targetClassCount();
        while (node != chains.start(vehicle)) {
            node = chains.previous(node);
            phase[node] = Math.min(turnOf(node), phase[chains.next(node)]);
        }
    }

    /** Whether a delay before this stop puts off the priority. */
    public boolean delays(int next, int priority) {
        return phase[next] <= problem.turnOfTarget(priority);
    }

    /** Whether a stop right before this one is the last of its phase. */
    public boolean endsPhase(int node, int next) {
        return turnOf(node) < phase[next];
    }

    /** After the stop before this one has come or gone. */
    public void update(int vehicle, int next) {
        int node = next;
        do {
            node = chains.previous(node);
            journal.add(node);
            journal.add(phase[node]);
            phase[node] = Math.min(turnOf(node), phase[chains.next(node)]);
        } while (node != chains.start(vehicle)
                && phase[chains.previous(node)] != Math.min(turnOf(chains.previous(node)), phase[node]));
    }

    public void commit() {
        journal.clear();
    }

    public void undo() {
        while (!journal.isEmpty()) {
            int before = journal.popInt();
            phase[journal.popInt()] = before;
        }
    }

    private int turnOf(int node) {
        return chains.isTask(node) ? problem.targetTurn(node) : tables.targetClassCount();
    }
}
