package org.arcfleet.planning.directions;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** The English of the directions. */
public final class DirectionWording {
    private static final List<String> COMPASS =
            List.of("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

    private DirectionWording() {}

    /** As exactly as a driver can use it: "450 m" or "1.2 km". */
    public static String distance(double metres) {
        long rounded = metres < 95 ? Math.max(5, Math.round(metres / 5) * 5) : Math.round(metres / 10) * 10;
        return rounded < 1000 ? rounded + " m" : String.format(Locale.ROOT, "%,.1f km", metres / 1000);
    }

    static String depart(String verb, double bearing, Segment street) {
        return verb + " " + COMPASS.get((int) Math.round(bearing / 45) % COMPASS.size()) + " on " + name(street);
    }

    static String turn(JunctionMove junction, Segment from, Segment to) {
        boolean same = !to.street().isEmpty() && to.street().equals(from.street()) && to.form() == from.form();
        String onto = (same ? " to stay on " : " onto ") + name(to);
        String cross = junction.crossStreet();
        return switch (junction.manoeuvre()) {
            case KEEP_LEFT -> "Keep left" + onto;
            case KEEP_RIGHT -> "Keep right" + onto;
            case SLIGHT_LEFT -> "Bear left" + onto;
            case SLIGHT_RIGHT -> "Bear right" + onto;
            case LEFT -> "Turn left" + onto;
            case RIGHT -> "Turn right" + onto;
            case SHARP_LEFT -> "Turn sharp left" + onto;
            case SHARP_RIGHT -> "Turn sharp right" + onto;
            case U_TURN -> turnAround(junction, to);
            default -> same ? at(cross, "Continue on " + name(to)) : "Continue" + onto;
        };
    }

    private static String turnAround(JunctionMove junction, Segment street) {
        if (junction.isEdgeOfMap()) {
            return "Where the map ends, find a safe place to turn around on " + name(street);
        }
        return junction.isDeadEnd()
                ? "Turn around at the dead end" + (street.street().isEmpty() ? "" : " of " + name(street))
                : at(junction.crossStreet(), "Make a U-turn on " + name(street));
    }

    private static String at(String crossStreet, String instruction) {
        return crossStreet.isEmpty()
                ? instruction
                : "At " + crossStreet + ", " + Character.toLowerCase(instruction.charAt(0)) + instruction.substring(1);
    }

    static String roundabout(boolean fullCircle, int exit, Segment onto) {
        return "At the roundabout, " + (fullCircle ? "go all the way round, then " : "") + "take the " + ordinal(exit)
                + " exit onto " + name(onto);
    }

    static String afterRoundabout(Segment street) {
        return "Leave the roundabout on " + name(street);
    }

    static String deliver(double load, String product) {
        return String.format(Locale.ROOT, "Deliver %,.0f kg of %s", load, product);
    }

    static String stretch(Step.Action action, Step.Mode mode, @Nullable Side side, int metres) {
        if (action == Step.Action.SERVE) {
            String curb = side == null
                    ? ""
                    : side == Side.BOTH ? " both sides" : side == Side.LEFT ? " the left side" : " the right side";
            return "Serve" + curb + (mode == Step.Mode.WALK ? " on foot for " : " for ") + distance(metres);
        }
        return (mode == Step.Mode.WALK ? "Walk " : "Drive ") + distance(metres) + " without serving";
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

    static String turnOnFoot(JunctionMove junction, Segment from, Segment to) {
        return junction.manoeuvre() == Direction.Manoeuvre.U_TURN
                ? at(junction.crossStreet(), "Turn back along " + name(to))
                : turn(junction, from, to);
    }

    /** The load is what the trip that follows a reload takes. */
    static String stop(Step step, String place, boolean unloads, double load) {
        String amount = String.format(Locale.ROOT, load < 100 ? "%.1f" : "%,.0f", load);
        String what = switch (step.action()) {
            case RELOAD ->
                step.onFoot()
                        ? "Fill the satchel (" + amount + " kg)"
                        : unloads
                                ? "Unload"
                                : step.product() == null ? "Refill" : "Load " + amount + " kg of " + step.product();
            case OFFICE -> "Sort and load the mail";
            case BREAK -> "Take a break";
            case WAIT -> "Wait";
            case PARK -> "Park";
            case SERVE -> "Stop and serve";
            case DEADHEAD -> "Stop";
        };
        long minutes = Math.round(Duration.between(step.start(), step.end()).toSeconds() / 60.0);
        return what + (place.isEmpty() ? "" : " at " + place) + (minutes > 0 ? " (" + minutes + " min)" : "");
    }

    private static String name(Segment street) {
        if (street.form() != Segment.Form.RAMP) {
            return street.street().isEmpty() ? "an unnamed road" : street.street();
        }
        String signed = street.attributes()
                .getOrDefault("destination", street.attributes().getOrDefault("destination:ref", ""));
        if (!signed.isBlank()) {
            return "the ramp toward " + signed.replaceAll(" *; *", ", ");
        }
        return street.street().isEmpty() ? "the ramp" : "the ramp (" + street.street() + ")";
    }

    private static String ordinal(int number) {
        int last = number % 100 / 10 == 1 ? 0 : number % 10;
        return number + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
    }
}
