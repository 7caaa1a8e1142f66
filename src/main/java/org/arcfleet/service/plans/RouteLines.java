package org.arcfleet.service.plans;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.service.api.EncodedLine;
import org.arcfleet.service.api.GzippedAnswer;
import org.arcfleet.streets.LonLat;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A route in few bytes, for drawing it. Lines are encoded polylines with 6 decimals, in the direction of travel. From {@code
 * actions} on, each list has one entry for each step.
 *
 * @param service the stretches that it serves, with only the points that show from afar
 * @param deadhead likewise the others
 * @param segments empty for a stop
 * @param priorities 0 unless the step serves
 * @param seconds from {@code start} to the end of the step
 */
public record RouteLines(
        String vehicle,
        String start,
        List<String> service,
        List<String> deadhead,
        List<Step.Action> actions,
        List<String> segments,
        List<Integer> priorities,
        List<Long> seconds,
        List<String> lines) {
    /** About 6 m. */
    private static final double COARSE_DEGREES = 6e-5;

    /** The list of these routes, as gzipped JSON. */
    static byte[] gzipped(List<Route> routes) {
        return GzippedAnswer.json(
                Map.of("items", routes.stream().map(RouteLines::of).toList()));
    }

    private static RouteLines of(Route route) {
        List<Step> steps = route.steps();
        Instant start = steps.get(0).start();
        return new RouteLines(
                route.vehicle(),
                start.toString(),
                coarse(steps, Step.Action.SERVE),
                coarse(steps, Step.Action.DEADHEAD),
                steps.stream().map(Step::action).toList(),
                steps.stream().map(step -> step.task().segment()).toList(),
                steps.stream()
                        .map(step -> requireNonNullElse(step.priority(), 0))
                        .toList(),
                steps.stream()
                        .map(step -> Duration.between(start, step.end()).toSeconds())
                        .toList(),
                steps.stream().map(step -> EncodedLine.of(step.line().points())).toList());
    }

    /** A turn back begins a new stretch, so that the way into a dead end is not thinned away. */
    private static List<String> coarse(List<Step> steps, Step.Action action) {
        List<CoordinateList> stretches = new ArrayList<>();
        Step before = null;
        for (Step step : steps) {
            if (step.action() == action && step.line().metres() > 0) {
                if (before == null || Objects.equals(before.segment(), step.segment())) {
                    stretches.add(new CoordinateList());
                }
                step.line()
                        .points()
                        .forEach(point -> stretches
                                .get(stretches.size() - 1)
                                .add(new Coordinate(point.lon(), point.lat()), false));
                before = step;
            } else {
                before = null;
            }
        }
        var lines = new GeometryFactory();
        return stretches.stream()
                .map(points -> DouglasPeuckerSimplifier.simplify(
                        lines.createLineString(points.toCoordinateArray()), COARSE_DEGREES))
                .map(line -> EncodedLine.of(Stream.of(line.getCoordinates())
                        .map(point -> new LonLat(point.x, point.y))
                        .toList()))
                .toList();
    }
}
