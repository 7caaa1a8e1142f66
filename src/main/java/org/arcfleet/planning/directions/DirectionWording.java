package org.arcfleet.planning.directions;

import static org.arcfleet.common.MessageValue.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.MessageValue;
import org.arcfleet.common.MessageValue.AmountValue;
import org.arcfleet.common.MessageValue.CountValue;
import org.arcfleet.common.MessageValue.OrdinalValue;
import org.arcfleet.common.MessageValue.StretchLength;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TandemPlace;
import org.arcfleet.program.Side;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Chooses the message for each part of a line of directions. Their English is in {@code messages.properties}. */
public final class DirectionWording {
    static final CodedMessage ARRIVE = CodedMessage.of("direction.arrive");
    static final CodedMessage ENTER_ROUNDABOUT = CodedMessage.of("direction.roundabout.enter");

    private static final List<String> COMPASS = List.of(
            "direction.compass.n",
            "direction.compass.ne",
            "direction.compass.e",
            "direction.compass.se",
            "direction.compass.s",
            "direction.compass.sw",
            "direction.compass.w",
            "direction.compass.nw");

    private DirectionWording() {}

    static CodedMessage depart(boolean onFoot, boolean afterWalk, double bearing, Segment street) {
        return CodedMessage.of(
                onFoot ? "direction.depart.walk" : afterWalk ? "direction.depart.afterWalk" : "direction.depart.drive",
                CodedMessage.of(COMPASS.get((int) Math.round(bearing / 45) % COMPASS.size())),
                name(street));
    }

    static CodedMessage turn(JunctionMove junction, Segment from, Segment to) {
        boolean same = !to.street().isEmpty() && to.street().equals(from.street()) && to.form() == from.form();
        CodedMessage onto = CodedMessage.of(same ? "direction.toStayOn" : "direction.onto", name(to));
        return switch (junction.manoeuvre()) {
            case KEEP_LEFT -> CodedMessage.of("direction.turn.keepLeft", onto);
            case KEEP_RIGHT -> CodedMessage.of("direction.turn.keepRight", onto);
            case SLIGHT_LEFT -> CodedMessage.of("direction.turn.slightLeft", onto);
            case SLIGHT_RIGHT -> CodedMessage.of("direction.turn.slightRight", onto);
            case LEFT -> CodedMessage.of("direction.turn.left", onto);
            case RIGHT -> CodedMessage.of("direction.turn.right", onto);
            case SHARP_LEFT -> CodedMessage.of("direction.turn.sharpLeft", onto);
            case SHARP_RIGHT -> CodedMessage.of("direction.turn.sharpRight", onto);

            case U_TURN -> turnAround(junction, to);
            default ->
                same
                        ? at(junction, "direction.continue", "direction.continue.at", to)
                        : CodedMessage.of("direction.turn.straight", onto);
        };
    }

    static CodedMessage backing(boolean atDeadEnd, boolean reverses, Segment street) {
        return CodedMessage.of(
                !atDeadEnd ? "direction.back.in" : reverses ? "direction.back.out" : "direction.back.leave",
                name(street));
    }

    static CodedMessage turnOnFoot(JunctionMove junction, Segment from, Segment to) {
        return junction.manoeuvre() == Direction.Manoeuvre.U_TURN
                ? at(junction, "direction.uTurn.onFoot", "direction.uTurn.onFoot.at", to)
                : turn(junction, from, to);
    }

    private static CodedMessage turnAround(JunctionMove junction, Segment street) {
        if (junction.isEdgeOfMap()) {
            return CodedMessage.of("direction.uTurn.edgeOfMap", name(street));
        }
        if (!junction.isDeadEnd()) {
            return at(junction, "direction.uTurn", "direction.uTurn.at", street);
        }
        return street.street().isEmpty()
                ? CodedMessage.of("direction.uTurn.deadEnd")
                : CodedMessage.of("direction.uTurn.namedDeadEnd", name(street));
    }

    /** Names the cross street too, if the junction has one. */
    private static CodedMessage at(JunctionMove junction, String code, String codeWithCrossStreet, Segment street) {
        String cross = junction.crossStreet();
        return cross.isEmpty()
                ? CodedMessage.of(code, name(street))
                : CodedMessage.of(codeWithCrossStreet, name(street), text(cross));
    }

    static CodedMessage roundabout(boolean fullCircle, int exit, Segment onto) {
        return CodedMessage.of(
                fullCircle ? "direction.roundabout.fullCircle" : "direction.roundabout.exit",
                new OrdinalValue(exit),
                name(onto));
    }

    static CodedMessage afterRoundabout(Segment street) {
        return CodedMessage.of("direction.roundabout.leave", name(street));
    }

    static CodedMessage stretch(Step.Action action, boolean onFoot, @Nullable Side side, int metres) {
        var length = new StretchLength(metres);
        if (action != Step.Action.SERVE) {
            return CodedMessage.of(onFoot ? "direction.stretch.walk" : "direction.stretch.drive", length);
        }
        if (side == null) {
            return CodedMessage.of(onFoot ? "direction.stretch.serveOnFoot" : "direction.stretch.serve", length);
        }
        String curb = switch (side) {
            case LEFT -> "direction.side.left";
            case RIGHT -> "direction.side.right";
            case BOTH -> "direction.side.both";
        };
        return CodedMessage.of(
                onFoot ? "direction.stretch.serveSideOnFoot" : "direction.stretch.serveSide",
                length,
                CodedMessage.of(curb));
    }

    /** The load is what the trip that follows a reload takes. With {@code meets}, a tandem forms here. */
    static CodedMessage stop(Step step, String place, boolean unloads, double load, boolean meets) {
        CodedMessage what = switch (step.action()) {
            case RELOAD -> reload(step, unloads, new AmountValue(load, load < 100 ? 1 : 0));
            case OFFICE -> CodedMessage.of("direction.stop.office");
            case CHANGEOVER -> CodedMessage.of("direction.stop.changeover");
            case BREAK -> CodedMessage.of("direction.stop.break");
            case WAIT -> CodedMessage.of("direction.stop.wait");
            case PARK -> CodedMessage.of("direction.stop.park");
            case SERVE -> CodedMessage.of("direction.stop.serve");
            case DEADHEAD -> CodedMessage.of("direction.stop");
        };
        TandemPlace tandem = step.tandem();
        if (tandem != null && meets) {
            String others = IntStream.range(0, tandem.vehicles().size())
                    .filter(index -> index != tandem.place() - 1)
                    .mapToObj(tandem.vehicles()::get)
                    .collect(Collectors.joining(", "));
            CodedMessage meeting = CodedMessage.of("direction.stop.meet", text(others));
            return CodedMessage.of(
                    "direction.stop.inTandem",
                    place.isEmpty() ? meeting : CodedMessage.of("direction.stop.at", meeting, text(place)),
                    new OrdinalValue(tandem.place()));
        }
        CodedMessage placed = place.isEmpty() ? what : CodedMessage.of("direction.stop.at", what, text(place));
        long minutes = Math.round(step.duration().toSeconds() / 60.0);
        return minutes > 0 ? CodedMessage.of("direction.stop.lasting", placed, new CountValue(minutes)) : placed;
    }

    private static CodedMessage reload(Step step, boolean unloads, AmountValue load) {
        if (step.onFoot()) {
            return CodedMessage.of("direction.stop.fillSatchel", load);
        }
        if (unloads) {
            return CodedMessage.of("direction.stop.unload");
        }
        String product = step.product();
        return product == null
                ? CodedMessage.of("direction.stop.refill")
                : CodedMessage.of("direction.stop.load", load, text(product));
    }

    /** The whole line for a stop or the arrival. */
    static CodedMessage line(CodedMessage instruction) {
        return CodedMessage.of("direction.line", instruction);
    }

    /** The whole line for a stretch. The load is named only if a product is delivered. */
    static CodedMessage line(CodedMessage instruction, CodedMessage stretch, @Nullable String product, double load) {
        return product == null
                ? CodedMessage.of("direction.line.stretch", instruction, stretch)
                : CodedMessage.of(
                        "direction.line.delivery", instruction, stretch, new AmountValue(load, 0), text(product));
    }

    /** Such as "Mill Lane and High Street"; empty where no street has a name. */
    public static String corner(Network network, int junction) {
        return network.arms(junction).stream()
                .map(arm -> network.segment(arm).street())
                .filter(name -> !name.isEmpty())
                .distinct()
                .limit(2)
                .collect(Collectors.joining(" and "));
    }

    private static MessageValue name(Segment street) {
        if (street.form() != Segment.Form.RAMP) {
            return !street.street().isEmpty()
                    ? text(street.street())
                    : CodedMessage.of(
                            switch (street.roadClass()) {
                                case ALLEY -> "direction.street.alley";
                                case SERVICE -> "direction.street.service";
                                case PATH -> "direction.street.path";
                                case SIDEWALK -> "direction.street.sidewalk";
                                default -> "direction.street.unnamed";
                            });
        }
        String signed = street.attributes()
                .getOrDefault("destination", street.attributes().getOrDefault("destination:ref", ""));
        if (!signed.isBlank()) {
            return CodedMessage.of("direction.street.signedRamp", text(signed.replaceAll(" *; *", ", ")));
        }
        return street.street().isEmpty()
                ? CodedMessage.of("direction.street.ramp")
                : CodedMessage.of("direction.street.namedRamp", text(street.street()));
    }
}
