package org.arcfleet.planning;

import java.time.Instant;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Network;

/** All that a plan is made from. {@code start} is when the vehicles leave. */
public record PlanRequest(
        Network network, Program program, Conditions conditions, Instant start, PreviousRoutes previous) {

    /** A request with no earlier plan to start from. */
    public PlanRequest(Network network, Program program, Conditions conditions, Instant start) {
        this(network, program, conditions, start, PreviousRoutes.NONE);
    }
}
