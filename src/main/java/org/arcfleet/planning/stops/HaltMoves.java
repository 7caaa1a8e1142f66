package org.arcfleet.planning.stops;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.stops.SideTrip.SideTripLeg;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * The ways to move one halt of a route. Each gives the whole route anew, and may break a rule.
 *
 * @param first the index of the halt's first step
 * @param end the index of the step after it, which is driven
 */
record HaltMoves(Network network, List<Step> steps, int first, int end) {
    /** To the nearest quiet place before it and the nearest after it, the nearer first, if they are within this much driving. */
    Stream<List<Step>> alongRoute(Duration reach) {
        return Stream.of(quietPlace(-1), quietPlace(1))
                .flatMap(Stream::ofNullable)
                .filter(place -> distance(place).compareTo(reach) <= 0)
                .sorted(Comparator.comparing(this::distance))
                .map(this::movedBefore);
    }

    /** The index of the step before which the halt could be, going backward or forward over driven steps. */
    private @Nullable Integer quietPlace(int way) {
        int passed = way < 0 ? first - 1 : end;
        for (; passed > 0 && passed + 1 < steps.size() && StopPlaces.isDriven(steps.get(passed)); passed += way) {
            int place = way < 0 ? passed : passed + 1;
            if (StopPlaces.isPause(steps.get(passed + way))) {
                return null;
            }
            if (!StopPlaces.isBusyBetween(network, steps, place - 1, place, null)) {
                return place;
            }
        }
        return null;
    }

    private Duration distance(int place) {
        return place < first
                ? Duration.between(steps.get(place).start(), steps.get(first).start())
                : Duration.between(steps.get(end).start(), steps.get(place).start());
    }

    private List<Step> movedBefore(int place) {
        List<Step> route = new ArrayList<>(steps.subList(0, Math.min(place, first)));
        Instant now = steps.get(route.size()).start();
        for (Step step : steps.subList(end, Math.max(end, place))) {
            now = add(route, step, now, now.plus(step.duration()));
        }
        for (Step pause : steps.subList(first, end)) {
            now = add(route, after(route, pause), now, now.plus(pause.duration()));
        }
        for (Step step : steps.subList(Math.min(place, first), first)) {
            now = add(route, step, now, now.plus(step.duration()));
        }
        route.addAll(steps.subList(Math.max(end, place), steps.size()));
        return route;
    }

    /** To the quiet street of a side trip. Waits, here and later, are shortened to make up for the drive. */
    List<Step> onto(SideTrip trip, ToLongFunction<SideTripLeg> ticks) {
        List<Step> route = new ArrayList<>(steps.subList(0, first));
        Instant now = drive(route, trip.out(), ticks, steps.get(first).start());
        Duration wayBack =
                Horizon.duration(trip.back().stream().mapToLong(ticks).sum());
        for (int index = first; index < end; index++) {
            Step pause = steps.get(index);
            now = resume(
                    route,
                    after(route, pause),
                    now,
                    index == end - 1 ? pause.end().minus(wayBack) : pause.end());
        }
        now = drive(route, trip.back(), ticks, now);
        for (Step step : steps.subList(end, steps.size())) {
            now = resume(route, step, now, step.end());
        }
        return route;
    }

    private Instant drive(List<Step> route, List<SideTripLeg> legs, ToLongFunction<SideTripLeg> ticks, Instant start) {
        Step pause = steps.get(first);
        Instant now = start;
        for (SideTripLeg leg : legs) {
            Instant done = now.plus(Horizon.duration(ticks.applyAsLong(leg)));
            route.add(Step.along(network, leg.arc(), Step.Mode.DRIVE, now, done, pause.load())
                    .inShift(pause.shift()));
            now = done;
        }
        return now;
    }

    /** A wait lasts until its time, if that is still to come. Any other step takes as long as it did. */
    private static Instant resume(List<Step> route, Step step, Instant now, Instant awaited) {
        if (step.action() != Step.Action.WAIT) {
            return add(route, step, now, now.plus(step.duration()));
        }
        return awaited.isAfter(now) ? add(route, step, now, awaited) : now;
    }

    private static Instant add(List<Step> route, Step step, Instant from, Instant until) {
        route.add(step.during(from, until));
        return until;
    }

    /** The pause, where this route has got to. */
    private static Step after(List<Step> route, Step pause) {
        Step last = route.get(route.size() - 1);
        return Step.stop(
                        pause.action(),
                        pause.mode(),
                        last.street(),
                        last.line().last(),
                        pause.start(),
                        pause.end(),
                        last.load())
                .inShift(pause.shift());
    }
}
