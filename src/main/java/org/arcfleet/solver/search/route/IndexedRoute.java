package org.arcfleet.solver.search.route;

import org.arcfleet.solver.model.InstanceArrays;

/** A route in an array, with running sums from which the time and load of any stretch are read at once. */
public final class IndexedRoute {
    public final int vehicle;
    public final RouteTotals figures;

    private final InstanceArrays tables;
    private RouteBuffer route;
    private long[] timeThrough = new long[0];
    private long[] loadThrough = new long[0];
    private int[] opener = new int[0];
    private int[] closer = new int[0];
    private final int[] stageStart;

    public IndexedRoute(SearchProblem problem, int vehicle) {
        this.vehicle = vehicle;
        tables = problem.tables;
        route = new RouteBuffer(problem);
        figures = new RouteTotals(tables);
        stageStart = new int[tables.stageCount() + 1];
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
        }
        int stage = 0;
        stageStart[0] = 1;
        for (int index = 1; index <= last(); index++) {
            int task = taskAt(index);
            timeThrough[index] = timeThrough[index - 1] + route.gap(index) + tables.time(route.visit(index));
            loadThrough[index] = loadThrough[index - 1] + (task < 0 ? 0 : tables.demand(task));
            opener[index] = task < 0 ? index : opener[index - 1];
            int reached = task >= 0 ? tables.stage(task) : index == last() ? tables.stageCount() : stage;
            while (stage < reached) {
                stageStart[++stage] = index;
            }
        }
        for (int index = last(); index > 0; index--) {
            closer[index] = taskAt(index) < 0 ? index : closer[index + 1];
        }
        return old;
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

    /** The first index that is of this stage or a later one. */
    public int stageStart(int stage) {
        return stageStart[stage];
    }
}
