package org.arcfleet.streets.corrections;

import java.util.List;
import java.util.Locale;

/** What a correction changes. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are those of List.of.
public enum CorrectionKind {
    DIRECTION(List.of("direction")),
    TURN(List.of("allowed", "only", "from", "via", "to", "idField", "fromEnd")),
    LINK(List.of("name", "class", "direction", "speed")),
    REMOVE(List.of()),
    STREET(List.of("name", "class", "lanes", "speed", "maxweight", "maxheight", "maxwidth")),
    TURNAROUND(List.of("allowed"));

    /** The properties that it takes, beside {@code kind} and {@code note}. */
    final List<String> keys;

    CorrectionKind(List<String> keys) {
        this.keys = keys;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
