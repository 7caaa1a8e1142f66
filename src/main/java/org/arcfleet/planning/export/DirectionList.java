package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;

/**
 * The numbered directions of a crew's sheet. They come in blocks that each fit a printed page and name the vehicle, so
 * that loose pages can be told apart.
 */
final class DirectionList {
    private static final int LINES_A_BLOCK = 60;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private DirectionList() {}

    static void write(Route route, ZoneId zone, DistanceUnits units, Writer out) throws IOException {
        List<Direction> directions = route.directions();
        for (int first = 0; first < directions.size(); first += LINES_A_BLOCK) {
            int end = Math.min(first + LINES_A_BLOCK, directions.size());
            out.write("<div class=\"block\"><h3>" + escaped(route.vehicle()) + ": lines " + (first + 1) + " to " + end
                    + " of " + directions.size() + "</h3>\n<ol>\n");
            for (int line = first; line < end; line++) {
                out.write(item(line + 1, directions.get(line), route.steps(), zone, units));
            }
            out.write("</ol></div>\n");
        }
    }

    private static String item(int number, Direction direction, List<Step> steps, ZoneId zone, DistanceUnits units) {
        Instant time = direction.step() < steps.size()
                ? steps.get(direction.step()).start()
                : steps.get(steps.size() - 1).end();
        boolean stop = direction.manoeuvre() == Direction.Manoeuvre.STOP || direction.action() == null;
        Step step = steps.get(Math.min(direction.step(), steps.size() - 1));
        boolean serves = direction.action() == Step.Action.SERVE;
        String kind = stop ? "stop" : (serves ? "serve" : "drive") + (step.onFoot() ? " walk" : "");
        String words = escaped(direction.instruction());
        String street = escaped(direction.street());
        if (!street.isEmpty() && words.endsWith(street)) {
            words = words.substring(0, words.length() - street.length()) + "<b>" + street + "</b>";
        }
        return "<li class=\"" + kind + "\"><small>" + number + "</small><time>" + CLOCK.format(time.atZone(zone))
                + "</time><i>" + symbol(direction.manoeuvre()) + "</i><span>" + words + "</span><em>"
                + (stop ? "" : duty(direction, steps, units)) + "</em></li>\n";
    }

    /** What to do along a stretch. A side is named where it is not always the same. */
    private static String duty(Direction direction, List<Step> steps, DistanceUnits units) {
        Step step = steps.get(direction.step());
        String distance = units.distance(direction.metres());
        if (direction.action() != Step.Action.SERVE) {
            return (step.onFoot() ? "walk " : "drive ") + distance;
        }
        Side side = step.side();
        String where = side == null ? "" : " " + ValueFormats.word(side);
        if (step.product() != null) {
            double load = step.load()
                    - (direction.step() == 0
                            ? 0
                            : steps.get(direction.step() - 1).load());
            return String.format(Locale.ROOT, "%,.0f kg%s, %s", load, where, distance);
        }
        return (step.onFoot() ? "walk" + where + (side == Side.BOTH ? " sides" : " side") : "serve") + " " + distance;
    }

    private static String symbol(Direction.Manoeuvre manoeuvre) {
        // U+FE0E asks for the plain arrow and not the emoji.
        return switch (manoeuvre) {
            case DEPART, STRAIGHT -> "↑";
            case KEEP_LEFT, SLIGHT_LEFT -> "↖\uFE0E";
            case LEFT -> "←";
            case SHARP_LEFT -> "↙\uFE0E";
            case KEEP_RIGHT, SLIGHT_RIGHT -> "↗\uFE0E";
            case RIGHT -> "→";
            case SHARP_RIGHT -> "↘\uFE0E";
            case U_TURN -> "↶";
            case ROUNDABOUT -> "◎";
            case STOP, ARRIVE -> "■";
        };
    }
}
