package org.arcfleet.streets.osm;

import java.util.Map;
import java.util.Set;
import org.arcfleet.streets.ReadingRules;
import org.jspecify.annotations.Nullable;

/** Which nodes stop a municipal truck. A gate is open unless its tags shut it. Anything else in the road is shut unless they open it. */
final class BarrierTags {
    private static final Set<String> GATES =
            Set.of("gate", "lift_gate", "swing_gate", "sliding_gate", "hampshire_gate", "bump_gate", "sally_port");
    private static final Set<String> PASSAGES = Set.of(
            "no", "entrance", "toll_booth", "border_control", "cattle_grid", "height_restrictor", "arch", "kerb");
    private static final Set<String> RARE_PASSAGES = Set.of(
            "none",
            "sliding_beam",
            "checkpoint",
            "coupure",
            "speed_bump",
            "bump",
            "hump",
            "traffic_calming",
            "width_restrictor");

    private BarrierTags() {}

    /** The tag that stops the truck at a node, as {@code key=value}; null when it can pass. */
    static @Nullable String blockedBy(Map<String, String> tags, ReadingRules rules) {
        String barrier = tags.get("barrier");
        boolean first = rules == ReadingRules.FIRST;
        if (barrier == null) {
            // A crossing's access is often meant for the footway, so only a ban on vehicles counts there.
            String ban = first || tags.isEmpty() ? null : AccessTags.closedBy(tags, true);
            return ban != null && ban.startsWith("access") && tags.size() > 1 ? null : ban;
        }
        boolean shut = AccessTags.closedBy(tags, true) != null || "yes".equals(tags.get("locked"));
        boolean open = AccessTags.isOpened(tags)
                || (first
                        ? isGate(barrier) || PASSAGES.contains(barrier)
                        : AccessTags.parts(barrier).stream().allMatch(kind -> isPassable(kind, tags)));
        return shut || !open ? "barrier=" + barrier : null;
    }

    /** Whether a node that stops a truck stops people too. A bollard or a chain does not. */
    static boolean stopsWalkers(Map<String, String> tags) {
        return AccessTags.closedToWalkers(tags) != null
                || "yes".equals(tags.get("locked"))
                || tags.getOrDefault("barrier", "").matches("fence|wall|hedge");
    }

    private static boolean isPassable(String kind, Map<String, String> tags) {
        return kind.equals("kerb")
                ? !"raised".equals(tags.get("kerb")) || tags.containsKey("crossing") || tags.containsKey("highway")
                : isGate(kind) || PASSAGES.contains(kind) || RARE_PASSAGES.contains(kind);
    }

    /** Takes a kind of barrier, or its whole tag. */
    static boolean isGate(String barrier) {
        return GATES.contains(barrier.replaceFirst("^barrier=", ""));
    }
}
