package org.arcfleet.streets.town;

import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.LineString;

/** A street of the demo town as it is drawn, in metres east and north of the town's middle. */
record TownRoad(LineString line, Map<String, String> tags) {
    static TownRoad of(LineString line, String highway, String name) {
        return new TownRoad(line, Map.of("highway", highway, "name", name));
    }

    TownRoad with(String key, String value) {
        Map<String, String> more = new TreeMap<>(tags);
        more.put(key, value);
        return new TownRoad(line, more);
    }

    TownRoad along(LineString other) {
        return new TownRoad(other, tags);
    }

    String name() {
        return tags.getOrDefault("name", "");
    }
}
