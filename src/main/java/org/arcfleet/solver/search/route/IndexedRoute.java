package org.arcfleet.solver.search.route;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;

/** A route in an array, with running sums from which the time and load of any stretch are read at once. */
public final class IndexedRoute {
    public final int vehicle;
    public final RouteTotals figures;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private RouteBuffer route;
    private long[] timeThrough = new long[0];
    private long[] loadThrough = new long[0];
    private int[] opener = new int[0];
    private int[] closer = new int[0];

    /** By priority and index, the last stop up to there that counts toward its target. */
    private final int[][] lastOf;

    private final int[] phaseStart;

    public IndexedRoute(SearchProblem problem, int vehicle) {
        this.vehicle = vehicle;
        tables = problem.tables;
        route = new RouteBuffer(problem);
        figures = new RouteTotals(tables);
        this.problem = problem;
        lastOf = new int[tables.targetClassCount()][0];
        phaseStart = new int[(hasPhasesByTarget() ? tables.targetClassCount() + 1 : tables.stageCount()) + 1];
    }

    /** Becomes the draft's route. It keeps that draft, and gives back its old one for reuse. */
    public RouteBuffer take(RouteBuffer draft, RouteTotals itsFigures) {
        RouteBuffer old = route;
        route = draft;
        figures.copyFrom(itsFigures);
        if (timeThrough.length < route.length()) {
            timeThrough = new long[2 * route.length()];
            loadThrough = new long[timeThrough.length];
            opener = new int[timeThrough.length];
            closer = new int[timeThrough.length];
            Arrays.setAll(lastOf, unused -> new int[timeThrough.length]);
        }
        int stage = 0;
        phaseStart[0] = 1;
        for (int index = 1; index <= last(); index++) {
            int task = taskAt(index);
            timeThrough[index] = timeThrough[index - 1] + route.gap(index) + tables.time(route.visit(index));
            loadThrough[index] = loadThrough[index - 1] + (task < 0 ? 0 : tables.demand(task));
            opener[index] = task < 0 ? index : opener[index - 1];
            int reached = task >= 0 ? tables.stage(task) : index == last() ? tables.stageCount() : stage;
            while (stage < reached) {
                phaseStart[++stage] = index;
            }
        }
        for (int index = last(); index > 0; index--) {
            closer[index] = taskAt(index) < 0 ? index : closer[index + 1];
        }
        if (problem.hasTargets) {
            indexTargets();
        }
        return old;
    }

    private boolean hasPhasesByTarget() {
        return problem.hasTargets && tables.stageCount() == 1;
    }

    private void indexTargets() {
        for (int priority = 0; priority < lastOf.length; priority++) {
            int[] last = lastOf[priority];
            for (int index = 1; index <= last(); index++) {
                last[index] =
                        taskAt(index) >= 0 && tables.targetClass(taskAt(index)) == priority ? index : last[index - 1];
            }
        }
        if (hasPhasesByTarget()) {
            Arrays.fill(phaseStart, 1);
            phaseStart[phaseStart.length - 1] = last();
            for (int[] last : lastOf) {
                if (last[last()] > 0) {
                    phaseStart[problem.targetTurn(taskAt(last[last()])) + 1] = last[last()] + 1;
                }
            }
            for (int phase = 1; phase < phaseStart.length; phase++) {
                phaseStart[phase] = Math.max(phaseStart[phase], phaseStart[phase - 1]);
            }
        }
    }

    public RouteBuffer route() {
        return route;
    }

    /** The index of the end. */
    public int last() {
        return route.length() - 1;
    }

    public int visit(int index) {
        return route.visit(index);
    }

    /** Negative for a start, a reload or an end. */
    public int taskAt(int index) {
        return tables.taskOf(route.visit(index));
    }

    public int gap(int index) {
        return route.gap(index);
    }

    /** The time from leaving the stop before {@code from} to reaching the stop at {@code to}. */
    public long timeAcross(int from, int to) {
        return timeThrough[to - 1] - timeThrough[from - 1] + route.gap(to);
    }

    /** The time from reaching the stop at {@code from} to leaving the one before {@code to}. */
    public long timeWithin(int from, int to) {
        return timeThrough[to - 1] - timeThrough[from - 1] - route.gap(from);
    }

    long load(int from, int to) {
        return loadThrough[to - 1] - loadThrough[from - 1];
    }

    /** The start or reload of the trip that the deadhead before this index belongs to. */
    public int tripOpener(int index) {
        return opener[index - 1];
    }

    /** The reload or end of that trip. */
    public int tripCloser(int index) {
        return closer[index];
    }

    /** The last index below {@code end} whose task counts toward this priority's target; 0 if there is none. */
    public int lastOf(int priority, int end) {
        return lastOf[priority][end - 1];
    }

    /**
     * The first index that is of this phase or a later one. A phase is a stage or, under targets, the part of the route that
     * ends with the last task of one priority.
     */
    public int phaseStart(int phase) {
        return phaseStart[phase];
    }

    /** Of the phases in which the deadhead before this index lies, or which it joins, the one nearest to that wanted. */
    public int phaseAt(int index, int wanted) {
        int phase = Math.min(wanted, phaseStart.length - 2);
        while (index < phaseStart[phase]) {
            phase--;
        }
        while (index > phaseStart[phase + 1]) {
            phase++;
        }
        return phase;
    }

    /** The phase of the task at this index. */
    public int phaseOf(int index) {
        return phaseAt(index, phaseStart.length);
    }
}
