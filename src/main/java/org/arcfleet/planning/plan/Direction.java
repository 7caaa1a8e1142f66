package org.arcfleet.planning.plan;

import java.util.regex.Pattern;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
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
 * @param message what {@code text} says, as a code with values; null in a plan that was stored with the text alone
 * @param until null where no street with a name crosses, and in such a plan
 */
public record Direction(
        int step,
        Manoeuvre manoeuvre,
        @Nullable Integer exit,
        String street,
        Step.@Nullable Action action,
        int metres,
        String instruction,
        String text,
        @Nullable CodedMessage message,
        @Nullable StretchEnd until) {

    /**
     * How a driver knows the end of a stretch.
     *
     * @param street the cross street there; empty at a dead end
     * @param meeting how often the stretch has met that street by then, from 1
     */
    public record StretchEnd(String street, int meeting) {}

    /** In a language and in units, unless it was stored with the text alone. */
    public String instructionIn(DistanceUnits units, Language language) {
        return message == null
                ? instruction
                : message.values().get(0).in(units, language).toString();
    }

    public String textIn(DistanceUnits units, Language language) {
        return message == null ? text : message.in(units, language);
    }

    Direction at(int otherStep) {
        return new Direction(otherStep, manoeuvre, exit, street, action, metres, instruction, text, message, until);
    }

    /** With its text in these units. Without a message, only the stretch's length is converted, so that no street name is. */
    Direction in(DistanceUnits units) {
        String converted = message != null
                ? message.in(units)
                : instruction
                        + text.substring(Math.min(instruction.length(), text.length()))
                                .replaceFirst(
                                        Pattern.quote(" " + DistanceUnits.KM.distance(metres)),
                                        " " + units.distance(metres));
        return new Direction(step, manoeuvre, exit, street, action, metres, instruction, converted, message, until);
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
