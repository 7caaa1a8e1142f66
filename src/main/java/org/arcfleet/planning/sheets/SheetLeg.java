package org.arcfleet.planning.sheets;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.MessageValue;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;
import org.arcfleet.streets.LonLat;

/**
 * One direction as a sheet has it.
 *
 * @param steps those of its stretch; none for the arrival
 */
public record SheetLeg(Direction direction, List<Step> steps) {
    private static final Set<String> PLAIN_STRETCHES = Set.of(
            "direction.stretch.drive",
            "direction.stretch.walk",
            "direction.stretch.serve",
            "direction.stretch.serveOnFoot",
            "direction.stretch.serveSide",
            "direction.stretch.serveSideOnFoot");

    static List<SheetLeg> allOf(Route route) {
        List<Direction> all = route.directions();
        return IntStream.range(0, all.size())
                .mapToObj(index -> new SheetLeg(
                        all.get(index),
                        route.steps()
                                .subList(
                                        all.get(index).step(),
                                        index + 1 < all.size()
                                                ? all.get(index + 1).step()
                                                : route.steps().size())))
                .toList();
    }

    /** Whether an arrow, a verb and two streets say all that there is to say. */
    boolean isPlain() {
        CodedMessage line = direction.message();
        return line != null
                && line.code().equals("direction.line.stretch")
                && line.values().get(0) instanceof CodedMessage instruction
                && Stream.of("direction.turn.", "direction.continue", "direction.uTurn")
                        .anyMatch(instruction.code()::startsWith)
                && !instruction.code().equals("direction.uTurn.edgeOfMap")
                && line.values().get(1) instanceof CodedMessage stretch
                && PLAIN_STRETCHES.contains(stretch.code());
    }

    boolean isStop() {
        return direction.manoeuvre() == Direction.Manoeuvre.STOP || direction.action() == null;
    }

    boolean serves() {
        return direction.action() == Step.Action.SERVE;
    }

    boolean turnsRound() {
        return direction.manoeuvre() == Direction.Manoeuvre.U_TURN;
    }

    /** -1 for a turn to the left, 1 to the right, and otherwise 0. */
    int hand() {
        return switch (direction.manoeuvre()) {
            case SLIGHT_LEFT, LEFT, SHARP_LEFT -> -1;
            case SLIGHT_RIGHT, RIGHT, SHARP_RIGHT -> 1;
            default -> 0;
        };
    }

    LonLat start() {
        return steps.get(0).line().first();
    }

    LonLat end() {
        return steps.get(steps.size() - 1).line().last();
    }

    /** The verb for some streets. */
    CodedMessage duty(MessageValue streets) {
        Step step = steps.get(steps.size() - 1);
        String code = serves()
                ? (step.onFoot() ? "sheet.serveOnFoot" : "sheet.serve")
                : step.onFoot() ? "sheet.walk" : "sheet.drive";
        Side side = step.side();
        return side == null || !serves()
                ? CodedMessage.of(code, streets)
                : CodedMessage.of(
                        code + ".side",
                        streets,
                        CodedMessage.of("direction.side." + side.name().toLowerCase(Locale.ROOT)));
    }

    boolean hasDutyOf(SheetLeg other) {
        return duty(MessageValue.text("")).equals(other.duty(MessageValue.text("")));
    }

    /** Its street's name, or what stands for one, from a turn's message. */
    MessageValue street() {
        MessageValue value = Objects.requireNonNull(direction.message());
        while (value instanceof CodedMessage message
                && !message.code().startsWith("direction.street.")
                && !message.values().isEmpty()) {
            value = message.values().get(0);
        }
        return value;
    }

    /** Where it ends: at a cross street, at a dead end, or else after its length. */
    CodedMessage until() {
        Direction.StretchEnd end = direction.until();
        if (end == null) {
            return CodedMessage.of("sheet.until.length", new MessageValue.StretchLength(direction.metres()));
        }
        return end.street().isEmpty()
                ? CodedMessage.of("sheet.until.deadEnd")
                : CodedMessage.of(
                        end.meeting() == 1 ? "sheet.until.street" : "sheet.until.streetAgain",
                        MessageValue.text(end.street()),
                        new MessageValue.OrdinalValue(end.meeting()));
    }

    /** Whether it ends where it first meets the street of another. */
    boolean leadsInto(SheetLeg next) {
        return !next.direction.street().isEmpty()
                && new Direction.StretchEnd(next.direction.street(), 1).equals(direction.until());
    }
}
