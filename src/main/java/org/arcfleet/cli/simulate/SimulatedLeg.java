package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/**
 * A step of an assignment as a simulated truck drives it, or a stretch that it drives off its route.
 *
 * @param segment empty for a stop, and off the route
 * @param pass 0 unless it serves
 * @param waitsUntil the time at which a wait ends, however early or late it began
 * @param assignment the number of the one that it is a step of, or 0
 */
record SimulatedLeg(
        String segment,
        boolean forward,
        int pass,
        boolean onFoot,
        Polyline line,
        double seconds,
        @Nullable Instant waitsUntil,
        long assignment) {
    private static final double TOP_METRES_PER_SECOND = 35;
    private static final double STRAY_METRES_PER_SECOND = 7;

    static SimulatedLeg of(JsonNode step, long assignment) {
        List<LonLat> points = new ArrayList<>();
        step.path("coordinates")
                .forEach(point -> points.add(
                        new LonLat(point.path(0).asDouble(), point.path(1).asDouble())));
        Polyline line = Polyline.of(points);
        OffsetDateTime end = OffsetDateTime.parse(step.path("end").asText());
        Duration planned =
                Duration.between(OffsetDateTime.parse(step.path("start").asText()), end);
        return new SimulatedLeg(
                step.path("segment").asText(""),
                step.path("forward").asBoolean(),
                step.path("pass").asInt(),
                step.path("mode").asText().equals("walk"),
                line,
                Math.max(0.01 + line.metres() / TOP_METRES_PER_SECOND, planned.toMillis() / 1000.0),
                step.path("action").asText().equals("wait") ? end.toInstant() : null,
                assignment);
    }

    static SimulatedLeg stray(Polyline line) {
        return new SimulatedLeg("", true, 0, false, line, 0.01 + line.metres() / STRAY_METRES_PER_SECOND, null, 0);
    }

    SimulatedLeg onlyDriven() {
        return new SimulatedLeg(segment, forward, 0, onFoot, line, seconds, null, 0);
    }

    /** Whether a closure concerns it. */
    boolean isDriven() {
        return !segment.isEmpty() && !onFoot;
    }

    TaskId task() {
        return new TaskId(segment, pass);
    }

    boolean isOnSameArc(SimulatedLeg other) {
        return line.equals(other.line);
    }

    /** The line up to this share of its length. */
    Polyline upTo(double share) {
        List<LonLat> points = new ArrayList<>(List.of(line.first()));
        double left = share * line.metres();
        for (int index = 1; index < line.size() && left > 0; index++) {
            LonLat from = line.point(index - 1);
            LonLat to = line.point(index);
            double part = Math.min(1, left / Math.max(1e-9, from.metresTo(to)));
            points.add(new LonLat(
                    from.lon() + part * (to.lon() - from.lon()), from.lat() + part * (to.lat() - from.lat())));
            left -= from.metresTo(to);
        }
        return Polyline.of(points);
    }
}
