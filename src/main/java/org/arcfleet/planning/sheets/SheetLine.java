package org.arcfleet.planning.sheets;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.MessageValue;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Route;

/**
 * One numbered line of a sheet: the directions that a driver takes in as one move.
 *
 * @param roundTheBlock whether its legs all turn one way, and end where they began
 */
public record SheetLine(List<SheetLeg> legs, boolean roundTheBlock) {
    /** As many as a glance takes in. */
    private static final int MOST_LEGS = 5;

    /** The turn after such a piece comes before a driver could look at the sheet again. */
    private static final int SHORT_METRES = 60;

    private static final int LONGEST_BLOCK_METRES = 1500;

    public static List<SheetLine> allOf(Route route) {
        List<SheetLeg> legs = SheetLeg.allOf(route);
        List<SheetLine> lines = new ArrayList<>();
        for (int first = 0; first < legs.size(); ) {
            SheetLine move = moveAt(legs, first);
            first += move.legs.size();
            if (!lines.isEmpty() && lines.get(lines.size() - 1).takesIn(move)) {
                move = new SheetLine(
                        Stream.concat(lines.remove(lines.size() - 1).legs.stream(), move.legs.stream())
                                .toList(),
                        false);
            }
            lines.add(move);
        }
        return lines;
    }

    /** A block that is driven round, a street that is driven there and back, or one leg. */
    private static SheetLine moveAt(List<SheetLeg> legs, int first) {
        SheetLeg leg = legs.get(first);
        if (!leg.isPlain()) {
            return new SheetLine(List.of(leg), false);
        }
        for (int last = first + 1; last < Math.min(legs.size(), first + MOST_LEGS); last++) {
            SheetLeg later = legs.get(last);
            if (!later.isPlain()
                    || later.hand() == 0
                    || later.hand() != legs.get(first + 1).hand()) {
                break;
            }
            if (later.end().equals(leg.start())) {
                List<SheetLeg> round = legs.subList(first, last + 1);
                return new SheetLine(round, new SheetLine(round, false).metres() <= LONGEST_BLOCK_METRES);
            }
        }
        boolean comesBack = first + 1 < legs.size()
                && legs.get(first + 1).isPlain()
                && legs.get(first + 1).turnsRound();
        return new SheetLine(legs.subList(first, first + (comesBack ? 2 : 1)), false);
    }

    /** A line has what belongs to one street, with its side trips; short pieces; and a way with nothing to serve. */
    private boolean takesIn(SheetLine move) {
        SheetLeg last = legs.get(legs.size() - 1);
        SheetLeg next = move.legs.get(0);
        if (roundTheBlock
                || move.roundTheBlock
                || !last.isPlain()
                || !next.isPlain()
                || legs.size() + move.legs.size() > MOST_LEGS) {
            return false;
        }
        return move.legs.size() > 1
                || next.hand() == 0
                || legs.stream()
                        .anyMatch(leg ->
                                leg.direction().street().equals(next.direction().street()))
                || last.direction().metres() <= SHORT_METRES
                || next.direction().metres() <= SHORT_METRES
                || !last.serves();
    }

    public int metres() {
        return legs.stream().mapToInt(leg -> leg.direction().metres()).sum();
    }

    /** The index in the route of its first step; for the arrival, the number of steps. */
    public int firstStep() {
        return legs.get(0).direction().step();
    }

    /**
     * The words for one leg.
     *
     * @param street the name in the text that matters most; may be empty
     */
    public record LineClause(String arrow, String text, String street, boolean serves, boolean onFoot) {}

    public boolean isStop() {
        return legs.get(0).isStop();
    }

    /** A verb holds until the next one. A leg's end is left out where the next leg names it. */
    public List<LineClause> clauses(PrintTerms terms) {
        List<LineClause> clauses = new ArrayList<>();
        for (int index = 0; index < legs.size(); index++) {
            SheetLeg leg = legs.get(index);
            Direction direction = leg.direction();
            String text;
            if (leg.isPlain()) {
                MessageValue street = leg.turnsRound() && index > 0 ? CodedMessage.of("sheet.back") : leg.street();
                MessageValue way = index + 1 < legs.size() && leg.leadsInto(legs.get(index + 1))
                        ? street
                        : CodedMessage.of("sheet.way", street, leg.until());
                text = (index > 0 && leg.hasDutyOf(legs.get(index - 1)) ? way : leg.duty(way))
                        .in(terms.units(), terms.language())
                        .toString();
            } else {
                text = direction.textIn(terms.units(), terms.language());
                if (direction.until() != null) {
                    text = terms.say(CodedMessage.of("sheet.inFull", MessageValue.text(text), leg.until()));
                }
            }
            clauses.add(new LineClause(
                    arrow(direction.manoeuvre()),
                    text,
                    direction.street(),
                    leg.serves(),
                    !leg.isStop() && leg.steps().get(0).onFoot()));
        }
        return clauses;
    }

    private static String arrow(Direction.Manoeuvre manoeuvre) {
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
