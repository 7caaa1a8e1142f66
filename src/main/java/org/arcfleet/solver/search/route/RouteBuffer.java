package org.arcfleet.solver.search.route;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;

/** A route being written out, with the deadhead before each visit. The buffer is reused. */
public final class RouteBuffer {
    private final SearchProblem problem;
    private int[] visits = new int[32];
    private int[] gaps = new int[32];
    private int length;
    private int vehicle;

    public RouteBuffer(SearchProblem problem) {
        this.problem = problem;
    }

    public void begin(int forVehicle) {
        vehicle = forVehicle;
        length = 0;
    }

    /** Becomes a whole route. */
    public RouteBuffer set(int forVehicle, int[] route) {
        begin(forVehicle);
        for (int visit : route) {
            add(visit);
        }
        return this;
    }

    void add(int visit) {
        add(visit, length == 0 ? 0 : problem.deadheads.between(vehicle, visits[length - 1], visit));
    }

    /** Adds a visit whose deadhead is known. */
    public void add(int visit, int gap) {
        makeRoom(1);
        visits[length] = visit;
        gaps[length++] = gap;
    }

    /** Adds the visits from index {@code from} up to {@code to} of another route. */
    public void add(RouteBuffer source, int from, int to) {
        InstanceArrays tables = problem.tables;
        if (tables.vehicle(source.vehicle).graph() != tables.vehicle(vehicle).graph()) {
            for (int index = from; index < to; index++) {
                add(source.visits[index]);
            }
        } else if (from < to) {
            add(source.visits[from]);
            int rest = to - from - 1;
            makeRoom(rest);
            System.arraycopy(source.visits, from + 1, visits, length, rest);
            System.arraycopy(source.gaps, from + 1, gaps, length, rest);
            length += rest;
        }
    }

    /** Leaves out each reload that would begin or end a trip with no task. */
    public void dropEmptyTrips() {
        InstanceArrays tables = problem.tables;
        int written = length;
        length = 1;
        boolean dropped = false;
        for (int index = 1; index < written; index++) {
            int visit = visits[index];
            if (tables.isReload(visit)
                    && (tables.taskOf(visits[length - 1]) < 0 || tables.taskOf(visits[index + 1]) < 0)) {
                dropped = true;
            } else if (dropped) {
                add(visit);
                dropped = false;
            } else {
                add(visit, gaps[index]);
            }
        }
    }

    public int vehicle() {
        return vehicle;
    }

    public int length() {
        return length;
    }

    public int visit(int index) {
        return visits[index];
    }

    public int gap(int index) {
        return gaps[index];
    }

    public int[] toRoute() {
        return Arrays.copyOf(visits, length);
    }

    private void makeRoom(int more) {
        if (length + more > visits.length) {
            visits = Arrays.copyOf(visits, 2 * (length + more));
            gaps = Arrays.copyOf(gaps, visits.length);
        }
    }
}
