package org.arcfleet.studies;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.today.StudyFleet;
import org.jspecify.annotations.Nullable;

/**
 * New routes for a fleet: the better of a search from nothing and a search from routes that are known.
 *
 * <p>Where the work does not fit into the shifts, all of it is still done, in routes that run over as evenly as they can.
 */
record FleetRedesign(StudyPlanner bench, List<StreetTask> tasks, Aim aim) {
    /** New routes seldom take less than this share of the time of known ones. */
    private static final double BEST_HOPE = 0.75;

    StudiedPlan of(StudyFleet fleet, @Nullable StudiedPlan known, Budget budget) {
        List<StudiedPlan> found = new ArrayList<>();
        Budget first = BudgetShares.share(budget, known == null ? 0.7 : 0.5);
        StudyFleet working = fleet;
        long shifts = fleet.vehicles().stream()
                .mapToLong(vehicle -> vehicle.backBy().toSeconds())
                .sum();
        double least = known == null
                ? (double) bench.serviceTime(tasks).toSeconds()
                : BEST_HOPE * known.plan().costSeconds();
        Plan within = least > shifts ? null : bench.plan(fleet, tasks, aim, PreviousRoutes.NONE, first);
        if (within != null && !bench.losesWorkToShifts(within, tasks)) {
            found.add(new StudiedPlan(within, fleet));
        } else {
            PreviousRoutes begun = within == null ? PreviousRoutes.NONE : PreviousRoutes.of(within);
            StudiedPlan over = bench.uncut(fleet, tasks, aim.finishing(), begun, BudgetShares.share(budget, 0.5));
            found.add(over);
            working = withRoomFor(over);
        }
        if (bench.agenda().hasTimeForAPlan()) {
            Plan from = (known == null ? found.get(0) : known).plan();
            found.add(new StudiedPlan(bench.plan(working, tasks, aim, PreviousRoutes.of(from), budget), fleet));
        }
        return found.stream().reduce(this::better).orElseThrow();
    }

    /** The best routes so far, or better ones for the same fleet from a search that starts at another plan's. */
    StudiedPlan improved(StudiedPlan best, StudiedPlan start, Budget budget) {
        Plan plan = bench.plan(withRoomFor(best), tasks, aim, PreviousRoutes.of(start.plan()), budget);
        return better(best, new StudiedPlan(plan, best.fleet()));
    }

    private static StudyFleet withRoomFor(StudiedPlan outcome) {
        Duration longest = Duration.ofSeconds(outcome.longestSeconds() + 1);
        return outcome.routesOverShift() == 0
                ? outcome.fleet()
                : outcome.fleet().withShifts(vehicle -> Collections.max(List.of(vehicle.backBy(), longest)));
    }

    /** The first, unless it is worse on the program's objective. */
    StudiedPlan better(StudiedPlan one, StudiedPlan other) {
        return one.isWorseThan(other, bench.program()) ? other : one;
    }
}
