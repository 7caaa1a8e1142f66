package org.arcfleet.streets.osm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The directions in which a way may be driven at any hour.
 *
 * <p>Tags only ever take directions away. So {@code yes;no} and a part-time one-way are one-way, a reversible lane has
 * no direction at all, and an exception for some class of vehicle never sends a truck against the signs.
 *
 * @param unclearTag a tag that had to be read on the safe side, as {@code key=value}
 */
record OnewayTags(
        boolean forward, boolean backward, @Nullable String unclearTag) {
    private static final Set<String> FORWARD = Set.of("yes", "true", "1");
    private static final Set<String> BACKWARD = Set.of("-1", "reverse");
    private static final Set<String> BOTH = Set.of("no", "false", "0", "alternating");
    private static final List<String> KEYS =
            List.of("oneway", "oneway:vehicle", "oneway:motor_vehicle", "oneway:motorcar", "oneway:hgv");

    static OnewayTags of(Map<String, String> tags) {
        if (!AccessTags.hasKeyFrom(tags, KEYS.subList(0, 1))) {
            return new OnewayTags(true, !isImplied(tags), null);
        }
        List<String> values = new ArrayList<>();
        String unclear = null;
        if (AccessTags.parts(tags.get("oneway")).stream().noneMatch(OnewayTags::isPlain) && isImplied(tags)) {
            values.add("yes");
        }
        for (String key : KEYS) {
            List<String> parts = AccessTags.parts(tags.get(key));
            values.addAll(parts);
            if (parts.size() > 1 || !parts.stream().allMatch(OnewayTags::isPlain)) {
                unclear = key + "=" + tags.get(key);
            }
            String conditional = tags.get(key + ":conditional");
            if (conditional != null) {
                values.addAll(AccessTags.conditionalValues(conditional));
                unclear = key + ":conditional=" + conditional;
            }
        }
        boolean reversible = values.contains("reversible");
        return new OnewayTags(
                !reversible && values.stream().noneMatch(BACKWARD::contains),
                !reversible && values.stream().noneMatch(FORWARD::contains),
                unclear);
    }

    private static boolean isPlain(String value) {
        return FORWARD.contains(value) || BACKWARD.contains(value) || BOTH.contains(value);
    }

    private static boolean isImplied(Map<String, String> tags) {
        return StreetTags.isRoundabout(tags) || tags.getOrDefault("highway", "").startsWith("motorway");
    }
}
