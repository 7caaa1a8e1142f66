package org.arcfleet.operations.matching;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/**
 * Tells which step of its own route a vehicle's traversal is, if any, and whether it serves. A route may drive one arc several times,
 * and serve it only once.
 *
 * <p>The step is the one that continues the longest run of steps driven in order, and that lies just ahead of where the vehicle was.
 * Of steps that fit equally well, as those of a loop's rounds do, it is the nearest to where the vehicle last kept to its route.
 */
public final class RouteAlignment {
    public static final int NO_STEP = -1;

    /** A run goes on over so many steps that were left out or not seen. */
    private static final int MOST_SKIPPED = 4;

    /** After a run of so many arcs, the vehicle is taken to be at that place in its route, wherever it was before. */
    private static final int CONVINCING_RUN = 4;

    private static final int LONGEST_RUN = 12;

    /** A shorter stay in another part of the route may be a misreading, where the route drives the same streets twice. */
    private static final int SETTLING_RUN = 40;

    /** A step behind counts as so many times as far as one ahead. */
    private static final int BEHIND_WEIGHT = 4;

    private final List<PlannedArc> route;
    private final RoutePrior prior;
    private final Map<Arc, List<Integer>> placesOf;

    /** By place in the route, the runs that end with the last traversal. */
    private Map<Integer, Integer> runs = Map.of();

    private int reached = NO_STEP;

    /** The last place that it came to in order, or after which it has stayed for a settling run. */
    private int settled = NO_STEP;

    private int stepsSinceJump;

    /** A step that drives or walks an arc, with its index in the route. */
    public record PlannedArc(int step, Arc arc, boolean serves) {}

    /** A traversal whose {@code serving} is decided, and the index of its step or {@link #NO_STEP}. */
    public record AlignedTraversal(Traversal traversal, int step) {}

    /** With no steps for a vehicle that has no route. */
    public RouteAlignment(List<PlannedArc> route) {
        this.route = route;
        placesOf = new HashMap<>();
        prior = new RoutePrior(route.stream().map(PlannedArc::arc).toList());
        for (int place = 0; place < route.size(); place++) {
            placesOf.computeIfAbsent(route.get(place).arc, unused -> new ArrayList<>())
                    .add(place);
        }
    }

    /** One that goes on from where another is, and leaves that one as it is. */
    public RouteAlignment(RouteAlignment other) {
        route = other.route;
        prior = other.prior;
        placesOf = other.placesOf;
        runs = other.runs;
        reached = other.reached;
        settled = other.settled;
        stepsSinceJump = other.stepsSinceJump;
    }

    public static RouteAlignment of(List<Step> steps, Network network) {
        List<PlannedArc> arcs = new ArrayList<>();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            int segment = step.segment() == null ? -1 : network.indexOf(step.segment());
            if (segment >= 0) {
                arcs.add(new PlannedArc(index, new Arc(segment, step.forward()), step.action() == Step.Action.SERVE));
            }
        }
        return new RouteAlignment(arcs);
    }

    public RoutePrior prior() {
        return prior;
    }

    /** Takes the vehicle to have driven its route up to this step. */
    public void resumeAfter(int step) {
        reached = (int) route.stream().filter(arc -> arc.step <= step).count() - 1;
        settled = reached;
    }

    /** Takes the next traversal. With no clear word on its equipment, it serves as its step does. With no word and no step, it serves if it is
     * no faster than the working speed. */
    public AlignedTraversal follow(Traversal traversal, ToDoubleFunction<Arc> workingKmh) {
        int place = traversal.complete() ? placeOf(traversal.arc()) : NO_STEP;
        Boolean stated = (traversal.switching() && place != NO_STEP) ? null : traversal.serving();
        boolean serving = stated != null
                ? stated
                : place != NO_STEP
                        ? route.get(place).serves
                        : traversal.kmh() <= workingKmh.applyAsDouble(traversal.arc());
        return new AlignedTraversal(traversal.withServing(serving), place == NO_STEP ? NO_STEP : route.get(place).step);
    }

    private int placeOf(Arc arc) {
        Map<Integer, Integer> longer = new HashMap<>();
        int best = NO_STEP;
        int bestScore = 0;
        for (int place : placesOf.getOrDefault(arc, List.of())) {
            int run = 1;
            for (int skipped = 0; skipped <= MOST_SKIPPED; skipped++) {
                run = Math.max(run, runs.getOrDefault(place - 1 - skipped, 0) + 1 - skipped);
            }
            // It is back where it left off, or has come to the beginning of a new route by streets of a later round.
            boolean returns = reached != settled && nearness(place, settled) > 0;
            run = returns ? LONGEST_RUN : Math.min(LONGEST_RUN, run);
            longer.put(place, run);
            int score = run + (returns ? 2 * nearness(place, settled) : nearness(place, reached));
            if (score > bestScore || (score == bestScore && distanceTo(place) < distanceTo(best))) {
                best = place;
                bestScore = score;
            }
        }
        runs = longer;
        if (bestScore >= CONVINCING_RUN) {
            moveTo(best);
        }
        return bestScore > 1 ? best : NO_STEP;
    }

    /** What a place gains by lying just ahead of another. */
    private static int nearness(int place, int after) {
        int ahead = place - after - 1;
        return ahead >= 0 && ahead <= MOST_SKIPPED ? CONVINCING_RUN + MOST_SKIPPED - ahead : 0;
    }

    private void moveTo(int place) {
        stepsSinceJump = Math.abs(place - reached) <= LONGEST_RUN ? stepsSinceJump + 1 : 0;
        reached = place;
        if (stepsSinceJump >= SETTLING_RUN || distanceTo(place) <= SETTLING_RUN) {
            settled = place;
        }
    }

    private int distanceTo(int place) {
        return place > settled ? place - settled : BEHIND_WEIGHT * (settled + 1 - place);
    }
}
