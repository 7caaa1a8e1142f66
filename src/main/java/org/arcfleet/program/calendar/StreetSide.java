package org.arcfleet.program.calendar;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.Layer;

/** A side of a street: by its house numbers, by the compass, or as seen along the map's line. */
public enum StreetSide {
    ODD,
    EVEN,
    NORTH,
    EAST,
    SOUTH,
    WEST,
    LEFT,
    RIGHT;

    /** From a table's cell, such as "Odd", "N" or "East side". None stands for both. */
    public static Set<StreetSide> inCell(String text) {
        String word = Layer.key(text).replaceFirst("sides?$|numbers?$", "");
        if (word.matches("|b|both|all")) {
            return Set.of();
        }
        if (word.matches("(n|s|north|south)(e|w|east|west)")) {
            return Set.of(word.startsWith("n") ? NORTH : SOUTH, word.matches(".*(w|west)") ? WEST : EAST);
        }
        List<StreetSide> fitting = Stream.of(values())
                .filter(side -> side.name().toLowerCase(Locale.ROOT).startsWith(word))
                .toList();
        if (fitting.isEmpty()) {
            throw new BadInputException(
                    "\"" + MessageWords.brief(text) + "\" is not a side such as odd, even, north, left or both");
        }
        return Set.copyOf(fitting);
    }
}
