package org.arcfleet.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** A place in an event's JSON, or in a source's, that may hold a value. Its errors name the path to it. A null counts as absent. */
public record JsonField(String path, JsonNode node) {
    /** Two such values, at four bytes a character, still fit one entry of a database index. */
    private static final int MAX_CHARACTERS = 256;

    private static final int SHOWN_CHARACTERS = 60;
    private static final double EXACT_IN_A_DOUBLE = 0x1p53;
    private static final Pattern BARE_OFFSET = Pattern.compile("([+-]\\d\\d)(\\d\\d)$");
    private static final Pattern STARTS_WITH_YEAR = Pattern.compile("\\d{4}-.*");

    public JsonField get(String name) {
        if (!required().node.isObject()) {
            throw mustBe("a JSON object");
        }
        return new JsonField(path.isEmpty() ? name : path + "." + name, node.path(name));
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** For an object whose fields are all optional. */
    public JsonField orEmpty() {
        return isPresent() ? this : new JsonField(path, JsonNodeFactory.instance.objectNode());
    }

    boolean flagOr(boolean absent) {
        if (isPresent() && !node.isBoolean()) {
            throw mustBe("true or false");
        }
        return isPresent() ? node.booleanValue() : absent;
    }

    public <T> @Nullable T optional(Function<JsonField, T> read) {
        return isPresent() ? read.apply(this) : null;
    }

    /** The paths of this object's fields that are not among the known ones. */
    public List<String> fieldsOtherThan(Set<String> known) {
        return node.propertyStream()
                .map(entry -> entry.getKey())
                .filter(name -> !known.contains(name))
                .map(name -> path + "." + shown(name))
                .toList();
    }

    /** This object, which must have no other fields. */
    public JsonField withOnly(List<String> known, String what) {
        fieldsOtherThan(Set.copyOf(known)).forEach(unknown -> {
            throw new BadInputException(unknown + " is not known; " + what + " takes " + String.join(", ", known));
        });
        return this;
    }

    public List<JsonField> items(int atLeast) {
        if (!required().node.isArray() || node.size() < atLeast) {
            throw mustBe("a list of " + atLeast + " or more items");
        }
        List<JsonField> items = new ArrayList<>();
        node.forEach(item -> items.add(new JsonField(path + "[" + items.size() + "]", item)));
        return items;
    }

    public String text() {
        if (!required().node.isTextual() || node.textValue().isBlank()) {
            throw mustBe("a string that is not empty");
        }
        String text = node.textValue();
        if (text.codePointCount(0, text.length()) > MAX_CHARACTERS) {
            throw problem("is longer than " + MAX_CHARACTERS + " characters");
        }
        for (int index = 0; index < text.length(); index = text.offsetByCodePoints(index, 1)) {
            if (isUnprintable(text.codePointAt(index))) {
                throw problem("holds a control character or half of a surrogate pair");
            }
        }
        return text;
    }

    /** An id, which a producer may well write as a number, and a data frame as 7.0. */
    public String textOrInteger() {
        boolean exact = node.isIntegralNumber()
                || (node.canConvertToExactIntegral() && Math.abs(node.doubleValue()) < EXACT_IN_A_DOUBLE);
        return exact ? node.bigIntegerValue().toString() : text();
    }

    public double number(String expected, DoublePredicate allowed) {
        if (!required().node.isNumber() || !allowed.test(node.doubleValue())) {
            throw mustBe(expected);
        }
        return node.doubleValue();
    }

    /** RFC 3339, or as databases and strftime write it: with a space for the T, or no colon in the offset. */
    public Instant instant() {
        return temporal(
                "a time with its offset, such as 2027-01-12T21:04:00Z",
                text -> OffsetDateTime.parse(
                                text.endsWith("Z")
                                        ? text.replace(' ', 'T')
                                        : BARE_OFFSET
                                                .matcher(text.replace(' ', 'T'))
                                                .replaceFirst("$1:$2"))
                        .toInstant());
    }

    public LocalDate date() {
        return temporal("a date such as 2027-01-12", LocalDate::parse);
    }

    private <T> T temporal(String expected, Function<String, T> parse) {
        if (!STARTS_WITH_YEAR.matcher(required().node.asText()).matches()) {
            throw mustBe(expected);
        }
        try {
            return parse.apply(node.asText());
        } catch (DateTimeException notThat) {
            throw mustBe(expected);
        }
    }

    public BadInputException mustBe(String expected) {
        return problem("must be " + expected + ", but is " + shown(node.toString()));
    }

    public BadInputException problem(String what) {
        return new BadInputException((path.isEmpty() ? "the event" : path) + " " + what);
    }

    private JsonField required() {
        if (!isPresent()) {
            throw problem("is missing");
        }
        return this;
    }

    /** A short, printable form of a producer's text. */
    static String shown(String text) {
        return text.length() > SHOWN_CHARACTERS ? clipped(text.substring(0, SHOWN_CHARACTERS)) + "..." : clipped(text);
    }

    /** As much of the text as {@link #text} would accept. */
    public static String clipped(String text) {
        var printable = new StringBuilder();
        text.codePoints()
                .limit(MAX_CHARACTERS)
                .forEach(point -> printable.appendCodePoint(isUnprintable(point) ? '?' : point));
        return printable.toString();
    }

    private static boolean isUnprintable(int codePoint) {
        return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
    }
}
