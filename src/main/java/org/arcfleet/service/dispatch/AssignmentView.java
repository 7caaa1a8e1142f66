package org.arcfleet.service.dispatch;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;
import org.arcfleet.service.dispatch.Assignment.AssignmentState;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.plans.StoredRoute;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An assignment with its route, or with one shift of that.
 *
 * @param original the first version of its plan
 * @param next the sequence of the vehicle's following route, if one is published
 */
public record AssignmentView(
        String vehicle,
        long sequence,
        UUID plan,
        UUID original,
        String program,
        String network,
        @Nullable Integer networkVersion,
        String zone,
        AssignmentState state,
        Instant start,
        Instant end,
        Instant issuedAt,
        @Nullable Instant acknowledgedAt,
        @Nullable Long next,
        List<StepView> steps,
        List<DirectionView> directions) {

    /** A line of directions, in metric units, and in English unless another language is asked for. */
    @Schema(name = "Direction")
    public record DirectionView(
            int step,
            Direction.Manoeuvre manoeuvre,
            @Nullable Integer exit,
            String street,
            Step.@Nullable Action action,
            int metres,
            String instruction,
            String text) {
        static DirectionView of(Direction line, Language language) {
            return new DirectionView(
                    line.step(),
                    line.manoeuvre(),
                    line.exit(),
                    line.street(),
                    line.action(),
                    line.metres(),
                    line.instructionIn(DistanceUnits.KM, language),
                    line.textIn(DistanceUnits.KM, language));
        }
    }

    /** A step, with the properties that it has in routes.geojson, and its line as GeoJSON positions. */
    public record StepView(
            int seq,
            int shift,
            Step.Action action,
            Step.Mode mode,
            @Nullable String segment,
            boolean forward,
            String street,
            @Nullable Integer priority,
            int pass,
            @Nullable Side side,
            OffsetDateTime start,
            OffsetDateTime end,
            double load,
            @Nullable String product,
            List<List<Double>> coordinates) {

        static StepView of(int seq, Step step, ZoneId zone) {
            List<List<Double>> coordinates = IntStream.range(0, step.line().size())
                    .mapToObj(step.line()::point)
                    .map(point -> List.of(point.lon(), point.lat()))
                    .toList();
            return new StepView(
                    seq,
                    step.shift(),
                    step.action(),
                    step.mode(),
                    step.segment(),
                    step.forward(),
                    step.street(),
                    step.priority(),
                    step.pass(),
                    step.side(),
                    OffsetDateTime.ofInstant(step.start(), zone),
                    OffsetDateTime.ofInstant(step.end(), zone),
                    step.load(),
                    step.product(),
                    coordinates);
        }
    }

    static AssignmentView of(Assignment assignment, AssignmentState state, @Nullable Long next, Language language) {
        StoredRoute stored =
                StoredRoute.ofVehicle(assignment.planId, assignment.vehicle).orElseThrow();
        Route whole = stored.route();
        Route route = whole.between(
                assignment.firstStepOf(assignment.sequence),
                assignment.endStepOf(assignment.sequence, whole.steps().size()));
        StoredPlan plan = StoredPlan.withId(assignment.planId);

        return new AssignmentView(
                assignment.vehicle,
                assignment.sequence,
                assignment.planId,
                assignment.original,
                assignment.program,
                plan.network,
                plan.networkVersion,
                stored.zone.getId(),
                state,
                assignment.startsAt,
                assignment.endsAt,
                assignment.issuedAt,
                assignment.acknowledgedAt,
                next,
                IntStream.range(0, route.steps().size())
                        .mapToObj(index -> StepView.of(index + 1, route.steps().get(index), stored.zone))
                        .toList(),
                route.directions().stream()
                        .map(line -> DirectionView.of(line, language))
                        .toList());
    }
}
