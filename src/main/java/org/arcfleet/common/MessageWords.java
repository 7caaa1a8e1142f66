package org.arcfleet.common;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lists in messages. */
public final class MessageWords {
    private static final int LONGEST = 60;

    private MessageWords() {}

    /** Such as "a, b and 7 more". */
    public static String some(Collection<String> all, int most) {
        String first = all.stream().limit(most).map(MessageWords::brief).collect(Collectors.joining(", "));
        return all.size() > most ? String.format(Locale.ROOT, "%s and %,d more", first, all.size() - most) : first;
    }

    /** A user's value, cut short if it is long. */
    public static String brief(String value) {
        return value.length() > LONGEST ? value.substring(0, LONGEST) + "…" : value;
    }
}
