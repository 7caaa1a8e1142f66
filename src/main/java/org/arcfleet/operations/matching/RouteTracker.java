package org.arcfleet.operations.matching;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/**
 * Tells where on its route a vehicle is. Reports must come in the order of time. What it has served is for the traversal log to say.
 *
 * <p>It keeps the likeliest {@link ViterbiState}s of the fixes.
 */
public final class RouteTracker {
    private static final double REACH_METRES = 45;
    private static final int MAX_MISSING_READINGS = 6;

    /** A run may begin or end this far inside a step, or this share of it, and still have followed it. */
    private static final double END_METRES = 20;

    private static final double END_SHARE = 0.3;

    /** A step is behind the vehicle once that is this far past it. */
    private static final double BEHIND_METRES = 30;

    /** A fix this near the believed place, along the course, does not make the vehicle astray. */
    private static final double ASTRAY_METRES = 150;

    /** One fix off the course may be noise, unless there was no other for this long. */
    private static final Duration LONE_FIX = Duration.ofSeconds(30);

    private static final Duration SETTING_OUT = Duration.ofSeconds(10);

    /** A reported step moves the vehicle on, unless more than so many of the tasks just before it are open. */
    private static final int MAX_SKIPPED = 3;

    private static final int TASKS_LOOKED_BACK = 8;

    /** A heading is taken from two fixes that are this far apart. */
    private static final double HEADING_METRES = 15;

    private static final Comparator<ViterbiState> BY_COST = Comparator.comparingDouble(ViterbiState::cost);

    private final List<Step> steps;
    private final RouteLine course;
    private final BitSet followed = new BitSet();

    private final Instant[] entered;
    private List<ViterbiState> readings = new ArrayList<>();
    private double believed;
    private int firstOpen;
    private @Nullable Instant latest;
    private @Nullable Fix lastFix;
    private boolean astray;

    public RouteTracker(List<Step> steps) {
        this.steps = steps;
        course = new RouteLine(steps);
        entered = new Instant[steps.size() + 1];
    }

    public void follow(Fix fix) {
        List<RouteLine.NearPlace> places = course.near(fix.at(), REACH_METRES);
        if (readings.isEmpty() || (believed == 0 && readings.get(0).misses() > 0)) {
            // It may set out at any moment.
            var atStart =
                    Fix.of(fix.time().minus(SETTING_OUT), steps.get(0).line().first(), null);
            readings = Stream.concat(readings.stream(), Stream.of(ViterbiState.at(0, atStart)))
                    .toList();
        }
        List<ViterbiState> next = new ArrayList<>();
        for (RouteLine.NearPlace near : places) {
            ViterbiState best = readings.stream()
                    .map(before -> before.to(near, fix, course))
                    .min(BY_COST)
                    .orElseThrow();
            next.add(best);
        }
        readings.stream().limit(MAX_MISSING_READINGS).map(ViterbiState::missing).forEach(next::add);
        next.sort(BY_COST);
        ViterbiState best = next.get(0);
        readings = next.stream().map(reading -> reading.cheaperBy(best.cost())).toList();

        boolean alone = lastFix == null || lastFix.time().plus(LONE_FIX).isBefore(fix.time());
        astray = best.misses() > (alone ? 0 : 1) || Math.abs(best.along() - best.believed()) > ASTRAY_METRES;
        lastFix = withHeading(fix);

        latest = fix.time();
        moveTo(best.believed(), fix.time());
        if (best.misses() == 0 && best.isBelieved()) {
            noteFollowed(best);
        }
    }

    /** Takes the crew's word that it has done the steps with these indices. */
    public void confirm(List<Integer> indices, Instant time) {
        latest = time;
        for (int index : indices.stream().sorted().toList()) {
            followed.set(index, serves(index));
            if (course.end(index) > believed + ASTRAY_METRES || (lastFix == null && index >= firstOpen)) {
                passOn(index, time);
            }
        }
    }

    /** Null before the first report. */
    public @Nullable RouteProgress whereabouts() {
        if (latest == null) {
            return null;
        }
        Instant since = entered[firstOpen] == null ? latest : entered[firstOpen];
        return new RouteProgress(
                latest,
                firstOpen,
                since,
                Math.max(0, believed - course.start(firstOpen)),
                lastFix,
                astray,
                likelyStep());
    }

    /** While it is astray, the step that its latest fixes follow, if they follow one. */
    private @Nullable Integer likelyStep() {
        ViterbiState best = astray ? readings.get(0) : null;
        return best == null || best.misses() > 0 ? null : course.stepAt(best.along());
    }

    /** The index of the step that the vehicle is in or just about to enter; the number of steps if it is done. */
    public int stepAhead() {
        int step = Math.max(firstOpen, course.stepAt(believed + END_METRES));
        while (step < steps.size() && steps.get(step).segment() == null) {
            step++;
        }
        return step;
    }

    private void passOn(int index, Instant time) {
        long leftOpen = IntStream.iterate(index - 1, step -> step >= firstOpen, step -> step - 1)
                .filter(this::serves)
                .limit(TASKS_LOOKED_BACK)
                .filter(step -> !followed.get(step))
                .count();
        if (leftOpen <= MAX_SKIPPED) {
            believed = course.end(index);
            firstOpen = index + 1;
            entered[firstOpen] = time;
            readings = List.of(ViterbiState.at(
                    believed, Fix.of(time, steps.get(index).line().last(), null)));
            astray = false;
        }
    }

    private void moveTo(double along, Instant time) {
        if (along == believed && entered[firstOpen] != null) {
            return;
        }
        believed = along;
        int before = firstOpen;
        firstOpen = course.stepAt(along - BEHIND_METRES);
        while (firstOpen < steps.size() && followed.get(firstOpen) && course.end(firstOpen) <= along) {
            firstOpen++;
        }
        int ahead = Math.min(steps.size(), Math.max(firstOpen, course.stepAt(along + END_METRES)));
        for (int step = Math.min(before, firstOpen); step <= ahead; step++) {
            entered[step] = entered[step] == null ? time : entered[step];
        }
    }

    private void noteFollowed(ViterbiState run) {
        int last = Math.min(steps.size() - 1, course.stepAt(run.reached()));
        for (int step = followed.nextClearBit(course.stepAt(run.runStart()));
                step <= last;
                step = followed.nextClearBit(step + 1)) {
            double give = Math.min(END_METRES, END_SHARE * (course.end(step) - course.start(step)));
            double needed = course.end(step) - (step == steps.size() - 1 ? END_METRES : give);
            followed.set(step, run.runStart() <= course.start(step) + give && run.reached() >= needed && serves(step));
        }
    }

    private boolean serves(int step) {
        return steps.get(step).action() == Step.Action.SERVE;
    }

    private Fix withHeading(Fix fix) {
        if (fix.heading() != null || lastFix == null) {
            return fix;
        }
        boolean moved = lastFix.at().metresTo(fix.at()) > HEADING_METRES;
        return Fix.of(
                fix.time(), fix.at(), moved ? Double.valueOf(lastFix.at().bearingTo(fix.at())) : lastFix.heading());
    }
}
