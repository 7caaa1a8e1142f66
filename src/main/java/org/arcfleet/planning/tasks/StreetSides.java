package org.arcfleet.planning.tasks;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.calendar.StreetSide;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.match.HouseRanges;
import org.jspecify.annotations.Nullable;

/** Tells which side of a segment is the odd one, or the northern one. Left and right are as seen going forward along it. */
final class StreetSides {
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
        var ranges = new HouseRanges();
        int[] sides = network.segments().stream()
                .mapToInt(segment -> Integer.signum(ranges.of(segment.attributes()).stream()
                        .mapToInt(range -> (range.right() ? 1 : -1) * range.oddness())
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
}
