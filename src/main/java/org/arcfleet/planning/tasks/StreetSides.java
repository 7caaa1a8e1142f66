package org.arcfleet.planning.tasks;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.calendar.StreetSide;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.layers.Layer;
import org.jspecify.annotations.Nullable;

/** Tells which side of a segment is the odd one, or the northern one. Left and right are as seen going forward along it. */
final class StreetSides {
    /** The fields of address ranges, such as L_From, RightToAddress, LFROMHN, FromAddr_L and L_F_ADD, as their keys. */
    private static final Pattern RANGE_FIELD = Pattern.compile(
            "(?:potential|theo)?(?:SIDE(?:ADDRESS)?END(?:ADDRESS)?|(?:ADDRESS)?END(?:ADDRESS)?SIDE|ADDRESSSIDEEND|ENDSIDEADDRESS)"
                    .replace("ADDRESS", "(?:add|addr|address|hn|num|no|range|rng)")
                    .replace("END", "(?:f|fr|from|t|to|lo|low|hi|high|min|max)")
                    .replace("SIDE", "(left|right|l|r)"));

    /** Such as 12, 12.0, 12A, or the 12 of 45-12. Zero and negative numbers stand for none. */
    private static final Pattern HOUSE_NUMBER = Pattern.compile("(?:\\d+-)?0*([1-9]\\d{0,8})(?:\\.0*| ?[A-Za-z])?");

    private static final List<StreetSide> CLOCKWISE =
            List.of(StreetSide.NORTH, StreetSide.EAST, StreetSide.SOUTH, StreetSide.WEST);

    private final Network network;

    /** By segment: 1 where the right is odd, -1 where the left is, and 0 where its own numbers do not tell. */
    private int @Nullable [] oddSide;

    private final BitSet guessed = new BitSet();
    private final BitSet askedAndGuessed = new BitSet();

    StreetSides(Network network) {
        this.network = network;
    }

    /**
     * Whether a side is one of these. With none, both are.
     *
     * @param leniently whether the northern side is the one that faces north at all, and not more north than east or west
     */
    boolean isAnyOf(int segment, boolean right, Set<StreetSide> sides, boolean leniently) {
        Polyline line = network.segments().get(segment).line();
        double faces = (line.first().equals(line.last())
                        ? line.startBearing()
                        : line.first().bearingTo(line.last()))
                + (right ? 90 : -90);
        double reach = leniently ? (sides.size() > 1 ? 45 : 90) : 45;
        return sides.isEmpty()
                || sides.stream().anyMatch(side -> switch (side) {
                    case ODD, EVEN -> isOdd(segment, right) == (side == StreetSide.ODD);
                    case LEFT, RIGHT -> right == (side == StreetSide.RIGHT);
                    default -> {
                        double turn = Math.IEEEremainder(faces - 90.0 * CLOCKWISE.indexOf(side), 360);
                        yield turn >= -reach && turn < reach;
                    }
                });
    }

    /** How many of the segments asked about have no house numbers, and no street of their name beside them that has. */
    int guesses() {
        return askedAndGuessed.cardinality();
    }

    private boolean isOdd(int segment, boolean right) {
        if (oddSide == null) {
            oddSide = oddSides();
        }
        askedAndGuessed.set(segment, guessed.get(segment));
        return oddSide[segment] > 0 == right;
    }

    /** A segment with no numbers is like the next one along its street, or else like most of the map. */
    private int[] oddSides() {
        Map<String, Integer> sideOfField = new HashMap<>();
        int[] sides = network.segments().stream()
                .mapToInt(segment -> Integer.signum(segment.attributes().entrySet().stream()
                        .mapToInt(field -> sideOfField.computeIfAbsent(field.getKey(), StreetSides::sideOf)
                                * oddness(field.getValue()))
                        .sum()))
                .toArray();
        Deque<Integer> known = IntStream.range(0, sides.length)
                .filter(segment -> sides[segment] != 0)
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        if (known.isEmpty()) {
            throw new BadInputException(
                    "the map has no address ranges, in fields such as L_From and R_From, so it has no odd or even side. Name the sides by the compass.");
        }
        int usual = IntStream.of(sides).sum() < 0 ? -1 : 1;
        while (!known.isEmpty()) {
            int segment = known.remove();
            Segment own = network.segments().get(segment);
            for (int junction : new int[] {own.from(), own.to()}) {
                for (Arc arm : network.arms(junction)) {
                    Segment next = network.segment(arm);
                    if (sides[arm.segment()] == 0
                            && !own.street().isEmpty()
                            && next.street().equals(own.street())) {
                        sides[arm.segment()] =
                                (junction == own.to()) == (junction == next.from()) ? sides[segment] : -sides[segment];
                        known.add(arm.segment());
                    }
                }
            }
        }
        IntStream.range(0, sides.length).filter(segment -> sides[segment] == 0).forEach(guessed::set);
        guessed.stream().forEach(segment -> sides[segment] = usual);
        return sides;
    }

    /** 1 for a field of the right side's numbers, -1 for the left's, and 0 for any other. */
    private static int sideOf(String field) {
        Matcher range = RANGE_FIELD.matcher(Layer.key(field));
        if (Layer.key(field).length() < 3 || !range.matches()) {
            return 0;
        }
        return IntStream.rangeClosed(1, range.groupCount())
                        .mapToObj(range::group)
                        .filter(Objects::nonNull)
                        .anyMatch(side -> side.startsWith("r"))
                ? 1
                : -1;
    }

    private static int oddness(String number) {
        Matcher digits = HOUSE_NUMBER.matcher(number.strip());
        return !digits.matches() ? 0 : Long.parseLong(digits.group(1)) % 2 == 1 ? 1 : -1;
    }
}
