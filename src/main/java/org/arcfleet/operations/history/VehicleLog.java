package org.arcfleet.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.ToIntFunction;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.operations.matching.RoutePrior;
import org.arcfleet.operations.matching.TrackMatcher;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/**
 * Makes one vehicle's entries of the traversal log from its fixes, which must come in the order of time. The entries do not depend on
 * when the {@link #tail} is asked for.
 */
public final class VehicleLog {
    /** After a longer silence, a track begins afresh. */
    public static final Duration LONGEST_SILENCE = Duration.ofHours(1);

    /** A new route is searched for so many of the latest traversals, to find where the vehicle is on it. */
    private static final int LOOKED_BACK = 12;

    private final String vehicle;
    private final ToIntFunction<GivenRoute> lastStepBefore;

    /** From the time of the first fix that had each. */
    private final NavigableMap<Instant, VehicleDuty> duties = new TreeMap<>();

    private @Nullable TrackMatcher matcher;
    private RoutesFollowed followed = new RoutesFollowed(new HashMap<>(), new ArrayDeque<>());
    private Instant reached = Instant.MIN;

    /** An assignment, with an alignment that has followed nothing. */
    public record GivenRoute(UUID plan, long number, List<Step> steps, RouteAlignment alignment) {}

    /** For whom a vehicle works at some time, and on which route if it has one. */
    public record VehicleDuty(
            String program,
            ProgramStreets streets,
            MatchingGraph graph,
            @Nullable GivenRoute route) {}

    private record RoutesFollowed(Map<Long, RouteAlignment> byNumber, Deque<Traversal> latest) {
        RoutesFollowed copy() {
            Map<Long, RouteAlignment> copies = new HashMap<>();
            byNumber.forEach((number, alignment) -> copies.put(number, new RouteAlignment(alignment)));
            return new RoutesFollowed(copies, new ArrayDeque<>(latest));
        }
    }

    /** For one that begins in mid-route, the function gives the step that the vehicle had reached by then. */
    public VehicleLog(String vehicle, ToIntFunction<GivenRoute> lastStepBefore) {
        this.vehicle = vehicle;
        this.lastStepBefore = lastStepBefore;
    }

    /** Takes the next fix, and gives the entries that it settles. */
    public List<LoggedTraversal> add(Fix fix, VehicleDuty duty) {
        List<LoggedTraversal> settled = new ArrayList<>();
        if (matcher == null
                || !duties.lastEntry().getValue().graph.equals(duty.graph)
                || reached.plus(LONGEST_SILENCE).isBefore(fix.time())) {
            settled.addAll(tail());
            matcher = new TrackMatcher(duty.graph);
            duties.clear();
            followed.latest.clear();
        }
        if (duties.isEmpty() || !isSame(duties.lastEntry().getValue(), duty)) {
            duties.put(fix.time(), duty);
        }
        reached = fix.time();
        for (Traversal traversal :
                matcher.add(fix, duty.route == null ? RoutePrior.NONE : duty.route.alignment.prior())) {
            settled.add(entry(traversal, followed));
            duties.headMap(Objects.requireNonNullElse(duties.floorKey(traversal.end()), Instant.MIN), false)
                    .clear();
        }
        return settled;
    }

    /** The entries after the settled ones, which the next fix may change. */
    public List<LoggedTraversal> tail() {
        RoutesFollowed copy = followed.copy();
        return matcher == null
                ? List.of()
                : matcher.tail().traversals().stream()
                        .map(traversal -> entry(traversal, copy))
                        .toList();
    }

    private static boolean isSame(VehicleDuty one, VehicleDuty other) {
        return one.program.equals(other.program)
                && one.streets.equals(other.streets)
                && numberOf(one) == numberOf(other);
    }

    private static long numberOf(VehicleDuty duty) {
        return duty.route == null ? 0 : duty.route.number;
    }

    /** That at its end, unless a repair took over on the way. The repair may show the street as done, on the strength of this very traversal. */
    private VehicleDuty dutyOf(Traversal traversal) {
        VehicleDuty before = dutyAt(traversal.start());
        VehicleDuty after = dutyAt(traversal.end());
        return before.route != null && after.route != null && before.route.plan.equals(after.route.plan)
                ? before
                : after;
    }

    private VehicleDuty dutyAt(Instant time) {
        return Objects.requireNonNullElse(duties.floorEntry(time), duties.firstEntry())
                .getValue();
    }

    private LoggedTraversal entry(Traversal traversal, RoutesFollowed routes) {
        VehicleDuty duty = dutyOf(traversal);
        RouteAlignment.AlignedTraversal aligned = alignment(duty, routes).follow(traversal, duty.streets::workingKmh);
        routes.latest.add(traversal);
        if (routes.latest.size() > LOOKED_BACK) {
            routes.latest.remove();
        }
        GivenRoute route = duty.route;
        int step = aligned.step();
        return new LoggedTraversal(
                vehicle,
                duty.program,
                duty.graph.network().segment(traversal.arc()).id(),
                traversal.arc().forward(),
                traversal.start(),
                traversal.end(),
                traversal.metres(),
                traversal.complete(),
                traversal.certain(),
                Boolean.TRUE.equals(aligned.traversal().serving()),
                traversal.kgPerKm(),
                route == null
                        ? LoggedTraversal.RouteLink.NONE
                        : new LoggedTraversal.RouteLink(
                                route.plan,
                                route.number,
                                step,
                                step == RouteAlignment.NO_STEP
                                        ? 0
                                        : route.steps.get(step).pass(),
                                false));
    }

    private RouteAlignment alignment(VehicleDuty duty, RoutesFollowed routes) {
        RouteAlignment alignment = routes.byNumber.get(numberOf(duty));
        if (alignment == null) {
            routes.byNumber.clear();
            alignment = duty.route == null ? new RouteAlignment(List.of()) : new RouteAlignment(duty.route.alignment);
            alignment.resumeAfter(duty.route == null ? RouteAlignment.NO_STEP : lastStepBefore.applyAsInt(duty.route));
            for (Traversal earlier : routes.latest) {
                alignment.follow(earlier, duty.streets::workingKmh);
            }
            routes.byNumber.put(numberOf(duty), alignment);
        }
        return alignment;
    }
}
