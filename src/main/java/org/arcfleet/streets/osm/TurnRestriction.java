package org.arcfleet.streets.osm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A turn restriction as the file gives it, and what its tags mean for a municipal truck. */
record TurnRestriction(long id, List<OsmVisitor.RelationMember> members, Map<String, String> tags) {
    /** Far more than any junction needs; it bounds the work of pairing members. */
    private static final int MAX_MEMBERS = 100;

    private static final List<String> HOUR_KEYS = List.of("hour_on", "day_on", "date_on", "time");

    private static final List<String> EXEMPTING = List.of("hgv", "motor_vehicle", "vehicle");
    private static final Pattern ON_RED = Pattern.compile("@ *\\(? *red\\b");

    /** One value, such as {@code no_left_turn}. */
    record RestrictionValue(String value, boolean partTime) {
        /** Whether the manoeuvre is the only one allowed, and not the one forbidden. */
        boolean mandatory() {
            return value.startsWith("only_");
        }

        boolean understood() {
            return mandatory() || value.startsWith("no_");
        }
    }

    /** The rules that bind the truck at some hour. None when the restriction is for other traffic. */
    List<RestrictionValue> rules() {
        List<String> exempt = AccessTags.parts(tags.getOrDefault("except", "").replace(',', ';'));
        String type = tags.getOrDefault("type", "");
        if (!Collections.disjoint(exempt, EXEMPTING)
                || keys().noneMatch(type::equals)
                || "none".equals(tags.get("restriction:hgv"))) {
            return List.of();
        }
        boolean hours = HOUR_KEYS.stream().anyMatch(tags::containsKey);
        List<RestrictionValue> rules = new ArrayList<>();
        keys().forEach(key -> {
            AccessTags.parts(tags.get(key)).forEach(value -> rules.add(new RestrictionValue(value, hours)));
            String conditional =
                    ON_RED.matcher(tags.getOrDefault(key + ":conditional", "")).replaceAll("");
            AccessTags.conditionalValues(conditional).forEach(value -> rules.add(new RestrictionValue(value, true)));
        });
        // A turn that is banned on red is made on green.
        rules.removeIf(rule -> List.of("none", "give_way", "stop").contains(rule.value())
                || rule.value().endsWith("_on_red"));
        if (tags.keySet().stream().noneMatch(key -> key.startsWith("restriction"))) {
            rules.add(new RestrictionValue("", false));
        }
        return rules;
    }

    private static Stream<String> keys() {
        return Stream.concat(
                Stream.of("restriction"), AccessTags.VEHICLE_CLASSES.stream().map(vehicle -> "restriction:" + vehicle));
    }

    /** What is wrong with the list of members; null when every role is filled. */
    @Nullable
    String shapeProblem() {
        if (members.size() > MAX_MEMBERS) {
            return "more than " + MAX_MEMBERS + " members";
        }
        if (ways("from").isEmpty() || ways("to").isEmpty()) {
            return ways("from").isEmpty() ? "no from way" : "no to way";
        }
        return ways("via").isEmpty() && viaNodes().isEmpty() ? "no via member" : null;
    }

    List<Long> ways(String role) {
        return ids(true, role);
    }

    List<Long> viaNodes() {
        return ids(false, "via");
    }

    private List<Long> ids(boolean way, String role) {
        return members.stream()
                .filter(member -> member.way() == way && member.role().equals(role))
                .map(OsmVisitor.RelationMember::id)
                .distinct()
                .toList();
    }
}
