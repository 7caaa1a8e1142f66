package org.arcfleet.streets.osm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a municipal service truck may go.
 *
 * <p>It has business on every public street, so "destination" and "delivery" let it in. For the same reason a ban on
 * heavy goods vehicles does not keep it out: a street that cars use still has to be plowed.
 */
final class AccessTags {
    /** The classes of traffic that the truck belongs to, the narrowest first. */
    static final List<String> VEHICLE_CLASSES = List.of("hgv", "motorcar", "motor_vehicle", "vehicle");

    private static final List<String> KEYS = List.of("hgv", "motorcar", "motor_vehicle", "vehicle", "access");
    private static final List<String> CONDITIONAL_ENDINGS =
            List.of(":conditional", ":forward:conditional", ":backward:conditional");
    private static final Set<String> OPEN = Set.of(
            "yes",
            "designated",
            "official",
            "permissive",
            "destination",
            "delivery",
            "customers",
            "discouraged",
            "public");
    private static final Set<String> CLOSED = Set.of(
            "no", "private", "agricultural", "forestry", "military", "emergency", "restricted", "permit", "psv", "bus");

    private static final List<Map.Entry<String, String>> UNUSABLE = List.of(
            Map.entry("smoothness", "impassable"),
            Map.entry("status", "impassable"),
            Map.entry("disused", "yes"),
            Map.entry("abandoned", "yes"));

    private static final Pattern LIMIT =
            Pattern.compile("max(weight(rating)?|gcweight|axleload|height|width|length)(:.*)?");

    private AccessTags() {}

    /** The tag that shuts the way in this direction, as {@code key=value}; null when it is open. */
    static @Nullable String closedBy(Map<String, String> tags, boolean forward) {
        if ("yes".equals(tags.get("impassable"))) {
            return "impassable=yes";
        }
        for (String general : hasKeyFrom(tags, KEYS) ? KEYS : List.<String>of()) {
            String directed = general + (forward ? ":forward" : ":backward");
            String key = tags.containsKey(directed) ? directed : general;
            if (anyOf(OPEN, tags.get(key))) {
                return null;
            }
            if (anyOf(CLOSED, tags.get(key)) && !general.equals("hgv")) {
                return key + "=" + tags.get(key);
            }
        }
        return null;
    }

    /** The tag that shuts a footway to walkers and cyclists alike; null when it is open to either. */
    static @Nullable String closedToWalkers(Map<String, String> tags) {
        if (anyOf(OPEN, tags.get("foot")) || anyOf(OPEN, tags.get("bicycle"))) {
            return null;
        }
        String key = anyOf(CLOSED, tags.get("foot")) && !"cycleway".equals(tags.get("highway")) ? "foot" : "access";
        return anyOf(CLOSED, tags.get(key)) ? key + "=" + tags.get(key) : null;
    }

    /** Whether the owner of a way that this tag shuts can let a contractor in. */
    static boolean isPrivate(@Nullable String closingTag) {
        return closingTag != null && closingTag.matches(".*=(?i:private|permit)");
    }

    /** An access tag that is not understood or holds only at times; null when there is none. */
    static @Nullable String unclearTag(Map<String, String> tags) {
        for (String key : hasKeyFrom(tags, KEYS) ? KEYS : List.<String>of()) {
            String value = tags.get(key);
            if (value != null && !anyOf(OPEN, value) && !anyOf(CLOSED, value)) {
                return key + "=" + value;
            }
            for (String conditional : CONDITIONAL_ENDINGS) {
                if (tags.containsKey(key + conditional)) {
                    return key + conditional + "=" + tags.get(key + conditional);
                }
            }
        }
        return null;
    }

    /** A ban on trucks or a limit on their size; null when there is none. */
    static @Nullable String truckLimit(Map<String, String> tags) {
        if (anyOf(CLOSED, tags.get("hgv"))) {
            return "hgv=" + tags.get("hgv");
        }
        return tags.entrySet().stream()
                .filter(tag -> tag.getKey().startsWith("max")
                        && LIMIT.matcher(tag.getKey()).matches()
                        && !tag.getValue().isEmpty()
                        && Character.isDigit(tag.getValue().charAt(0)))
                .map(tag -> tag.getKey() + "=" + tag.getValue())
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** Whether the tags let motor traffic in by name. A plain access=yes on a barrier is most often meant for walkers. */
    static boolean isOpened(Map<String, String> tags) {
        return VEHICLE_CLASSES.stream().anyMatch(key -> anyOf(OPEN, tags.get(key)));
    }

    /** A tag other than one of access that says that no one can drive the way; null when there is none. */
    static @Nullable String unusableBy(Map<String, String> tags) {
        for (Map.Entry<String, String> tag : UNUSABLE) {
            if (tag.getValue().equals(tags.get(tag.getKey()))) {
                return tag.toString();
            }
        }
        return null;
    }

    /** Whether any key begins with one of these. On most ways none does, and their many variants need not be looked up. */
    static boolean hasKeyFrom(Map<String, String> tags, List<String> beginnings) {
        for (String key : tags.keySet()) {
            for (int i = 0; i < beginnings.size(); i++) {
                if (key.startsWith(beginnings.get(i))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The parts of a tag's value between its semicolons, in lower case. */
    static List<String> parts(@Nullable String value) {
        if (value == null || value.isBlank()) {
            return List.of();
        }
        return value.indexOf(';') < 0
                ? List.of(value.toLowerCase(Locale.ROOT).strip())
                : Arrays.stream(value.toLowerCase(Locale.ROOT).split(";", -1))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty())
                        .toList();
    }

    /** The values of a conditional tag without their conditions: "no" for {@code no @ (Mo 7:00-9:00; Tu)}. */
    static List<String> conditionalValues(@Nullable String value) {
        return parts(value).stream()
                .filter(part -> part.contains("@"))
                .map(part -> part.substring(0, part.indexOf('@')).strip())
                .toList();
    }

    private static boolean anyOf(Set<String> known, @Nullable String value) {
        return value != null && parts(value).stream().anyMatch(known::contains);
    }
}
