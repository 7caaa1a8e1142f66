package org.arcfleet.program.read;

import java.time.Duration;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.yaml.ProgramMapping;

/** Refuses what does not go together with a cycle or a tandem. */
final class LoopLimits {
    private LoopLimits() {}

    static Program checked(Program program, ProgramMapping written) {
        if (!program.hasLoops() && program.work().rules().stream().allMatch(rule -> rule.get(RuleKey.DEPTH) == null)) {
            return program;
        }
        if (program.preset() == Preset.MAIL || program.preset() == Preset.FEED) {
            throw written.required("rules").refusal("mail and feed have no cycle or tandem. Use repeat");
        }
        if (program.work().calendar() != null) {
            throw written.required("calendar")
                    .refusal("a calendar cannot be combined with a cycle or a tandem. Use frequency, or repeat");
        }
        if (!program.work().groups().isEmpty()) {
            throw written.required("groups")
                    .refusal("groups cannot be combined with a cycle or a tandem, whose loops have their own order");
        }
        for (Vehicle vehicle : program.vehicles()) {
            if (vehicle.begin() != null) {
                throw written.required("vehicles")
                        .refusal("with a cycle or a tandem, " + vehicle.id()
                                + " cannot be told where to begin. Take its key begin out");
            }
            if (vehicle.end() != null && !vehicle.depot().equals(vehicle.end())) {
                throw written.required("vehicles")
                        .refusal("with a cycle or a tandem, " + vehicle.id()
                                + " must end at its own depot or anywhere. Take its key end out");
            }
        }
        for (ServiceRule rule : program.work().rules()) {
            if (!rule.getOr(RuleKey.CYCLE, Duration.ZERO).isZero() && rule.get(RuleKey.REPEAT) != null) {
                throw written.required("rules").refusal("a rule has both a cycle and a repeat. Take one of them out");
            }
        }
        return program;
    }
}
