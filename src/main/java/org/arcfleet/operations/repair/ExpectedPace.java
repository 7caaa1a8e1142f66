package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.roads.StreetState;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** How long the steps of a route are now going to take, with slowdowns that it may not have been planned for. */
final class ExpectedPace {
    private final Horizon horizon;
    private final StreetState state;
    private final @Nullable ProgramStreets streets;

    ExpectedPace(Network network, Program program, Conditions conditions, Horizon horizon) {
        this.horizon = horizon;
        state = new StreetState(network, program.driving().learnt(), conditions, horizon);
        streets = conditions.slowdowns().isEmpty() ? null : new ProgramStreets(network, program);
    }

    /** For a step that begins at this time. It is never less than was planned. */
    Duration of(Step step, Instant start) {
        String id = step.segment();
        if (streets == null || id == null || step.onFoot()) {
            return step.duration();
        }
        var arc = new Arc(streets.network().indexOf(id), step.forward());
        double topKmh = step.pass() > 0 ? streets.rule(arc.segment()).required(RuleKey.KMH) : Double.MAX_VALUE;
        Duration slowed = Horizon.duration(
                state.slowedTicksAt(Horizon.ticks(Duration.between(horizon.start(), start)), arc, topKmh));
        return slowed.compareTo(step.duration()) > 0 ? slowed : step.duration();
    }
}
