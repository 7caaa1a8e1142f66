package org.arcfleet.streets;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.common.Spelling;

/** The ways that a network has only on request. */
public enum ExtraWays {
    ALLEYS,
    SERVICE,
    PATHS,
    SIDEWALKS,
    PRIVATE;

    /** Reads a list such as {@code alleys,service}. */
    public static Set<ExtraWays> parse(String list) {
        List<String> words = Stream.of(values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        Set<ExtraWays> ways = EnumSet.noneOf(ExtraWays.class);
        for (String word : list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
            if (words.contains(word)) {
                ways.add(values()[words.indexOf(word)]);
            } else if (!word.isEmpty()) {
                throw new BadInputException("the option include has \"" + MessageWords.brief(word) + "\", and takes "
                        + String.join(", ", words) + ". Did you mean \""
                        + Spelling.nearest(MessageWords.brief(word), words) + "\"?");
            }
        }
        return ways;
    }

    /** Whether a network with these extras has the ways of a class. */
    public static boolean include(Set<ExtraWays> extras, RoadClass roadClass) {
        return switch (roadClass) {
            case ALLEY -> extras.contains(ALLEYS);
            case SERVICE -> extras.contains(SERVICE);
            case PATH -> extras.contains(PATHS);
            case SIDEWALK -> extras.contains(SIDEWALKS);
            default -> true;
        };
    }
}
