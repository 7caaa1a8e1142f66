package org.arcfleet.service.api;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;

/** The names, words and times that appear in paths, queries and bodies. */
public final class RequestNames {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

    private RequestNames() {}

    /** Checks the name that a network or program is to have. */
    public static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("'" + name + "' cannot be a name. Use up to 64 letters, digits, dots,"
                    + " hyphens and underscores, and begin with a letter or digit.");
        }
        return name;
    }

    /** A constant as the API spells it. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E constant(Class<E> type, String field, String word) {
        EnumSet<E> all = EnumSet.allOf(type);
        return all.stream()
                .filter(constant -> of(constant).equals(word))
                .findFirst()
                .orElseThrow(() -> new BadInputException(field + " must be one of "
                        + all.stream().map(RequestNames::of).collect(Collectors.joining(", "))));
    }

    public static Optional<UUID> uuid(String text) {
        try {
            return Optional.of(UUID.fromString(text));
        } catch (IllegalArgumentException notOne) {
            return Optional.empty();
        }
    }

    /** A time with its offset, to the second. */
    public static Instant instant(String field, String text) {
        String expected = field + " must be a time with its offset, such as 2027-01-12T05:00:00+01:00";
        if (!text.matches("\\d{4}-.*")) {
            throw new BadInputException(expected);
        }
        try {
            return OffsetDateTime.parse(text).toInstant().truncatedTo(ChronoUnit.SECONDS);
        } catch (DateTimeException problem) {
            throw new BadInputException(expected, problem);
        }
    }
}
