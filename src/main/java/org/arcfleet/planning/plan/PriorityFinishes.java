package org.arcfleet.planning.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.common.Durations;

/** When the first passes of each priority are done, which is what a target is about. */
public final class PriorityFinishes {
    private PriorityFinishes() {}

    public static Map<Integer, Instant> of(Stream<Step> steps) {
        Map<Integer, Instant> finishes = new HashMap<>();
        steps.forEach(step -> {
            Integer priority = step.priority();
            if (priority != null && !step.repeat()) {
                finishes.merge(priority, step.end(), (one, other) -> one.isAfter(other) ? one : other);
            }
        });
        return finishes;
    }

    /** One warning for each target that the plan misses, by a whole second or more. */
    public static List<String> missedTargets(Plan plan) {
        if (plan.targetSeconds().isEmpty()) {
            return List.of();
        }
        Map<Integer, Instant> finishes = of(plan.routes().stream().flatMap(route -> route.steps().stream()));
        List<String> warnings = new ArrayList<>();
        plan.targetSeconds().forEach((priority, target) -> {
            long late = Duration.between(plan.start(), finishes.getOrDefault(priority, plan.start()))
                            .toSeconds()
                    - target;
            long soonest = plan.finishBoundSeconds().getOrDefault(priority, 0L);
            if (late > 0) {
                warnings.add(
                        "Priority " + priority + " misses its target of " + time(target) + " by " + time(late) + "."
                                + (soonest > target
                                        ? " This fleet cannot be done with it in under " + time(soonest) + "."
                                        : ""));
            }
        });
        return warnings;
    }

    private static String time(long seconds) {
        return Durations.format(Duration.ofSeconds(seconds));
    }
}
