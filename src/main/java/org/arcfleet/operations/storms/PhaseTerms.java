package org.arcfleet.operations.storms;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.ProgramReader;

/**
 * How one phase of a storm changes its program. The service stores it as JSON, so a component may be added but not renamed.
 *
 * @param minutes how long the phase's plan may last
 * @param atHome the program's vehicles that have not turned up
 * @param snowfall what was forecast for those minutes
 */
public record PhaseTerms(StormPhase phase, long minutes, List<String> atHome, Snowfall snowfall) {
    private static final int LOWEST_MAIN_ROAD = 2;

    /** However heavy the snow, a street does not come round sooner than this. */
    private static final Duration SHORTEST_CYCLE = Duration.ofMinutes(30);

    /** What the fleet does. */
    public enum StormPhase {
        /** One pass along the streets of priorities 1 and 2. */
        PRETREAT,
        /** The program as it is written, with its cycles. */
        KEEP_OPEN,
        /** Every street once. */
        CLEAN_UP
    }

    /** Reads a program as this phase has it. If none of its vehicles has turned up, it keeps them all. */
    public Program read(byte[] source, String name, ProgramFiles files) {
        return applyTo(overrides -> ProgramReader.read(source, name, overrides, files));
    }

    /** Likewise with any reader, which is given the keys to override. */
    public Program applyTo(Function<Map<String, String>, Program> reader) {
        Program program = reader.apply(Map.of("horizon", minutes + "m"));
        program = program.withMoreRules(rules(program));
        var present = program.vehicles().stream()
                .filter(vehicle -> !atHome.contains(vehicle.id()))
                .toList();
        return present.isEmpty() ? program : program.with(present);
    }

    /** Its cycles stay as they are. */
    public PhaseTerms lasting(Duration length) {
        return new PhaseTerms(phase, length.toMinutes(), atHome, snowfall);
    }

    private List<ServiceRule> rules(Program program) {
        ServiceRule once = ServiceRule.on(StreetSelector.ALL).with(RuleKey.CYCLE, Duration.ZERO);
        return switch (phase) {
            case PRETREAT ->
                List.of(once.with(RuleKey.PASSES, ServiceRule.Passes.ONCE)
                        .with(RuleKey.LOWEST_PRIORITY, LOWEST_MAIN_ROAD));
            case KEEP_OPEN -> byDepth(program);
            case CLEAN_UP -> List.of(once);
        };
    }

    /** A street with a depth comes round as often as that much falls at the storm's height. */
    private List<ServiceRule> byDepth(Program program) {
        List<ServiceRule> rules = new ArrayList<>();
        for (ServiceRule rule : program.work().rules()) {
            Double depth = rule.get(RuleKey.DEPTH);
            if (depth != null) {
                Duration time = snowfall.quickest(depth)
                        .map(quickest -> Duration.ofMinutes(Math.max(SHORTEST_CYCLE.toMinutes(), quickest.toMinutes())))
                        .orElse(Duration.ZERO);
                rules.add(ServiceRule.on(rule.where()).with(RuleKey.TIME_TO_DEPTH, time));
            }
        }
        return rules;
    }
}
