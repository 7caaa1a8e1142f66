package org.arcfleet.operations.repair;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.plan.Plan;

/**
 * The next version of a plan. It holds only what is left to drive.
 *
 * @param changed the vehicles that need a new assignment, or a withdrawal if the plan has no route for them
 * @param keptFrom for each other vehicle with a route in it, the index in its driver's route at which that begins
 * @param optional whether it only makes up for lateness, and the routes could be driven as they are
 */
public record Repair(Plan plan, Set<String> changed, Map<String, Integer> keptFrom, boolean optional) {
    /** How long a vehicle drives on as before, while a new route is on its way to it. */
    public static final Duration LEAD = Duration.ofSeconds(45);

    /** Work is not moved between vehicles to be done less than this much sooner. */
    public static final Duration WORTH_EVENING_OUT = Duration.ofMinutes(10);

    Repair asOptional() {
        return new Repair(plan, changed, keptFrom, true);
    }

    /** Nothing if the plan holds as it is. The budget is spent only where much work needs a new place. */
    public static Optional<Repair> of(RepairSituation situation, Budget budget) {
        return new Repairer(situation, budget).repair();
    }
}
