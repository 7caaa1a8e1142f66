package org.arcfleet.solver.search.timing;

import java.util.List;
import org.arcfleet.graph.Distances;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.SolverVehicle.BreakWindow;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle is at its depot whenever a fresh crew is due, and at its end when the last shift is over.
 *
 * <p>A changeover is not a stop that the search moves. The crew works for as long as it can still get back in time, and
 * the next crew goes on from there. What a stretch of route needs to know for this is how far it strays from the depot.
 */
final class ShiftRule {
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final TravelTimer timer;
    private final int vehicle;
    private final int depot;
    private final long[] ends;
    private final @Nullable BreakWindow[] breaks;

    ShiftRule(SearchProblem problem, TravelTimer timer, int vehicle) {
        this.timer = timer;
        this.vehicle = vehicle;
        tables = problem.tables;
        deadheads = problem.deadheads;
        depot = tables.changeoverVisit(vehicle);
        SolverVehicle own = tables.vehicle(vehicle);
        List<Changeovers.NextCrew> crews = own.changeovers().crews();
        ends = new long[crews.size() + 1];
        breaks = new BreakWindow[ends.length];
        breaks[0] = own.rest();
        for (int crew = 0; crew < crews.size(); crew++) {
            ends[crew] = crews.get(crew).due();
            breaks[crew + 1] = crews.get(crew).rest();
        }
        ends[crews.size()] = own.shift();
    }

    int count() {
        return ends.length;
    }

    /** Shifts are numbered from 0. */
    boolean isLast(int shift) {
        return shift == ends.length - 1;
    }

    long end(int shift) {
        return ends[shift];
    }

    @Nullable
    BreakWindow breakOf(int shift) {
        return breaks[shift];
    }

    boolean hasBreaks() {
        return breaks[0] != null || count() > 1;
    }

    /** The visit at which crews change. */
    int depot() {
        return depot;
    }

    /** When the vehicle is at the depot if it leaves this stop for it now. */
    long backAt(int visit, long now) {
        return visit == depot
                ? now
                : timer.arrival(vehicle, visit, depot, deadheads.between(vehicle, visit, depot), now);
    }

    /** The drive from this stop to the depot by streets that never close, at the usual speed; 0 with only one shift. */
    int safeWayBack(int visit) {
        return count() == 1 || tables.taskOf(visit) == RouteStop.END
                ? 0
                : deadheads.avoidingClosures(vehicle, tables.exit(visit), tables.entry(depot));
    }

    /** Whether the shift surely has time for a stretch that is left by then, and no stop of which has a longer way back. */
    boolean hasTimeFor(int shift, long leftBy, int longestWayBack) {
        return isLast(shift)
                ? leftBy <= ends[shift]
                : longestWayBack != Distances.NO_PATH && timer.drive(vehicle, leftBy, longestWayBack) <= ends[shift];
    }
}
