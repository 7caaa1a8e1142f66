package org.arcfleet.planning.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.arcfleet.program.Side;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/**
 * One segment driven or walked, or one stop. A step's time includes the turn into it, and begins when the step before it ends.
 *
 * @param segment the segment's id; null for a stop
 * @param forward whether the segment is driven in the direction of its own line
 * @param street the street's name, empty when it has none; for a stop at a site, the site's name
 * @param priority the priority of the work, 1 being the highest; null unless the step serves
 * @param pass which of the segment's tasks the step serves, from 1; 0 unless it serves
 * @param side the curb that is served, as the driver sees it; null unless the work is at a curb
 * @param load what the trip has spread or collected by the end of the step
 * @param product what is delivered, or loaded for the next trip; null for work that names none
 * @param line in the direction of travel; a single point for a stop
 * @param shift whose work it is: 1 for the first crew. A changeover belongs to the crew that takes over.
 * @param repeat whether it serves a street again, in a later round
 * @param tandem null unless it is driven together with other vehicles, or is the wait for them
 */
public record Step(
        Action action,
        Mode mode,
        @Nullable String segment,
        boolean forward,
        String street,
        @Nullable Integer priority,
        int pass,
        @Nullable Side side,
        Instant start,
        Instant end,
        double load,
        @Nullable String product,
        Polyline line,
        int shift,
        boolean repeat,
        @Nullable TandemPlace tandem) {

    /** A step that was stored with no shift is of the first. */
    public Step {
        shift = Math.max(1, shift);
    }

    /** A segment that is driven or walked without serving. */
    public static Step along(Network network, Arc arc, Mode mode, Instant start, Instant end, double load) {
        Segment segment = network.segment(arc);
        return new Step(
                Action.DEADHEAD,
                mode,
                segment.id(),
                arc.forward(),
                segment.street(),
                null,
                0,
                null,
                start,
                end,
                load,
                null,
                network.line(arc),
                1,
                false,
                null);
    }

    /** Time spent in one place, which is named by its site or its street. */
    public static Step stop(
            Action action, Mode mode, String place, LonLat at, Instant start, Instant end, double load) {
        return new Step(
                action,
                mode,
                null,
                true,
                place,
                null,
                0,
                null,
                start,
                end,
                load,
                null,
                Polyline.of(List.of(at)),
                1,
                false,
                null);
    }

    /** The same drive or walk, serving a task. */
    public Step serving(int taskPass, int taskPriority, @Nullable Side curb) {
        return new Step(
                Action.SERVE,
                mode,
                segment,
                forward,
                street,
                taskPriority,
                taskPass,
                curb,
                start,
                end,
                load,
                product,
                line,
                shift,
                repeat,
                tandem);
    }

    public Step withProduct(@Nullable String other) {
        return new Step(
                action, mode, segment, forward, street, priority, pass, side, start, end, load, other, line, shift,
                repeat, tandem);
    }

    public Step repeating(boolean other) {
        return new Step(
                action, mode, segment, forward, street, priority, pass, side, start, end, load, product, line, shift,
                other, tandem);
    }

    public Step inShift(int other) {
        return new Step(
                action, mode, segment, forward, street, priority, pass, side, start, end, load, product, line, other,
                repeat, tandem);
    }

    public Step in(@Nullable TandemPlace other) {
        return other == null && tandem == null
                ? this
                : new Step(
                        action, mode, segment, forward, street, priority, pass, side, start, end, load, product, line,
                        shift, repeat, other);
    }

    /** The task that it serves, if it serves. */
    public TaskId task() {
        return new TaskId(Objects.requireNonNullElse(segment, ""), pass);
    }

    public boolean onFoot() {
        return mode == Mode.WALK;
    }

    public Duration duration() {
        return Duration.between(start, end);
    }

    public Step during(Instant from, Instant until) {
        return new Step(
                action, mode, segment, forward, street, priority, pass, side, from, until, load, product, line, shift,
                repeat, tandem);
    }

    /** The same drive, serving nothing. */
    public Step asDeadhead() {
        return new Step(
                Action.DEADHEAD,
                mode,
                segment,
                forward,
                street,
                null,
                0,
                null,
                start,
                end,
                load,
                null,
                line,
                shift,
                false,
                tandem);
    }

    /** What the crew does. */
    public enum Action {
        SERVE,
        DEADHEAD,
        RELOAD,
        BREAK,
        WAIT,
        PARK,
        OFFICE,
        CHANGEOVER
    }

    /** How the crew moves. */
    public enum Mode {
        DRIVE,
        WALK
    }
}
