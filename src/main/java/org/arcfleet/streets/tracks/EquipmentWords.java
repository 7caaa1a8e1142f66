package org.arcfleet.streets.tracks;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arcfleet.streets.layers.NumberReader;
import org.jspecify.annotations.Nullable;

/**
 * How a file or a source says that a blade is down or a spreader is on.
 *
 * @param on the values that mean so, in lower case; empty for the usual words
 */
public record EquipmentWords(Set<String> on) {
    /** The names of such fields contain one of these, in lower case. */
    public static final Pattern USUAL_NAMES =
            Pattern.compile("blade|plow|plough|spread|salting|serving|broom|pflug|streu");

    private static final Set<String> USUALLY_ON =
            Set.of("true", "t", "on", "yes", "y", "down", "lowered", "active", "engaged", "plowing", "spreading", "ja");
    private static final Set<String> USUALLY_OFF =
            Set.of("false", "f", "off", "no", "n", "up", "raised", "inactive", "disengaged", "idle", "nein");

    public static EquipmentWords of(Collection<String> on) {
        return new EquipmentWords(
                on.stream().map(word -> word.strip().toLowerCase(Locale.ROOT)).collect(Collectors.toSet()));
    }

    /** Null for a value that says neither. Of the usual ones, any number but 0 means on. */
    public @Nullable Boolean read(String value) {
        String word = value.strip().toLowerCase(Locale.ROOT);
        if (word.isEmpty()) {
            return null;
        }
        if (!on.isEmpty()) {
            return on.contains(word) || on.contains(word.replaceFirst("\\.0+$", ""));
        }
        Double number = NumberReader.ifPlain(word);
        if (number != null) {
            return number != 0;
        }
        return USUALLY_ON.contains(word) ? Boolean.TRUE : USUALLY_OFF.contains(word) ? Boolean.FALSE : null;
    }
}
