package org.arcfleet.streets.town;

import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.LineString;

/** A street of the demo town as it is drawn, in metres east and north of the town's middle. */
record Road(LineString line, Map<String, String> tags) {
    static Road of(LineString line, String highway, String name) {
        return new Road(line, Map.of("highway", highway, "name", name));
    }

    Road with(String key, String value) {
        Map<String, String> more = new TreeMap<>(tags);
        more.put(key, value);
        return new Road(line, more);
    }

    Road along(LineString other) {
        return new Road(other, tags);
    }

    String name() {
        return tags.getOrDefault("name", "");
    }
}
