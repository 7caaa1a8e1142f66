package org.arcfleet.planning.plan;

import org.jspecify.annotations.Nullable;

/**
 * One line of turn-by-turn directions: a manoeuvre, and the stretch that follows it.
 *
 * @param step the index of the stretch's first step in the route; for the arrival, the number of steps
 * @param exit which exit of a roundabout to take, from 1; null when the manoeuvre leaves none
 * @param street the stretch's street, or a stop's site; empty when it has no name
 * @param action what the crew does on the stretch; null for the arrival
 * @param metres the length of the stretch
 * @param instruction the manoeuvre in words, with no distance, such as "Turn left onto Mill Lane"
 * @param text the whole line in words, such as "Turn left onto Mill Lane. Serve for 450 m."
 */
public record Direction(
        int step,
        Manoeuvre manoeuvre,
        @Nullable Integer exit,
        String street,
        Step.@Nullable Action action,
        int metres,
        String instruction,
        String text) {

    Direction at(int otherStep) {
        return new Direction(otherStep, manoeuvre, exit, street, action, metres, instruction, text);
    }

    Direction withText(String other) {
        return new Direction(step, manoeuvre, exit, street, action, metres, instruction, other);
    }

    /** What the driver does at the start of the stretch. */
    public enum Manoeuvre {
        DEPART,
        STRAIGHT,
        KEEP_LEFT,
        SLIGHT_LEFT,
        LEFT,
        SHARP_LEFT,
        KEEP_RIGHT,
        SLIGHT_RIGHT,
        RIGHT,
        SHARP_RIGHT,
        U_TURN,
        ROUNDABOUT,
        STOP,
        ARRIVE
    }
}
