package org.arcfleet.service.networks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.layers.ReadOptions;

/** What an import took the fields of its file for, as its stored report says. Read with that, a file gives the same network in every release. */
record StoredReading(JsonNode report) {
    private static final Set<String> ROLES =
            Set.of("id", "name", "oneWay", "class", "speed", "lanes", "fromLevel", "toLevel", "level");

    /** The options that the version was imported with, and for the rest what was decided then. */
    ReadOptions optionsOf(NetworkVersion stored) {
        var given = new ReadOptions(QueryOptions.read(stored.options).values(), stored.rules);
        if (stored.rules == ReadingRules.CURRENT) {
            return given;
        }
        Map<String, String> decided =
                new HashMap<>(Map.of("drivingSide", report.path("drivingSide").asText()));
        for (JsonNode use : report.at("/layer/recognised")) {
            String role = use.path("role").asText();
            if (ROLES.contains(role)) {
                decided.put(role, use.path("field").asText("none"));
            }
            if (role.equals("speed")) {
                decided.put("speedUnit", use.path("meaning").asText().startsWith("In miles") ? "mph" : "kmh");
            }
        }
        return given.orElse(decided);
    }

    /** The field that gave its segments their ids, or {@code none}. Empty for OpenStreetMap. */
    Optional<String> idField() {
        return report.at("/layer/recognised")
                .valueStream()
                .filter(use -> use.path("role").asText().equals("id"))
                .map(use -> use.path("field").asText("none"))
                .findFirst();
    }
}
