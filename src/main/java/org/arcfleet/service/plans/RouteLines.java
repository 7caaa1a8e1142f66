package org.arcfleet.service.plans;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.service.api.EncodedLine;

/**
 * A route in few bytes, for drawing it. Each list has one entry for each step.
 *
 * @param segments empty for a stop
 * @param priorities 0 unless the step serves
 * @param seconds from {@code start} to the end of the step
 * @param lines encoded polylines with 6 decimals, in the direction of travel
 */
public record RouteLines(
        String vehicle,
        Instant start,
        List<Step.Action> actions,
        List<String> segments,
        List<Integer> priorities,
        List<Long> seconds,
        List<String> lines) {
    static RouteLines of(Route route) {
        List<Step> steps = route.steps();
        Instant start = steps.get(0).start();
        return new RouteLines(
                route.vehicle(),
                start,
                steps.stream().map(Step::action).toList(),
                steps.stream().map(step -> step.task().segment()).toList(),
                steps.stream()
                        .map(step -> requireNonNullElse(step.priority(), 0))
                        .toList(),
                steps.stream()
                        .map(step -> Duration.between(start, step.end()).toSeconds())
                        .toList(),
                steps.stream().map(step -> EncodedLine.of(step.line())).toList());
    }
}
