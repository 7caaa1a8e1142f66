package org.arcfleet.streets.osm;

import java.util.Map;

/** The address in the tags of a node or a building. */
final class HouseTags {
    static final String NUMBER = "addr:housenumber";

    /** A metropolis has about half as many. Those after them are not read. */
    static final int MOST_HOUSES = 2_000_000;

    private HouseTags() {}

    static boolean isAddress(Map<String, String> tags) {
        return !number(tags).isEmpty() && !street(tags).isEmpty();
    }

    static String number(Map<String, String> tags) {
        return tags.getOrDefault(NUMBER, "").strip();
    }

    /** A hamlet numbers its houses with no street. */
    static String street(Map<String, String> tags) {
        return tags.getOrDefault("addr:street", tags.getOrDefault("addr:place", ""))
                .strip();
    }
}
