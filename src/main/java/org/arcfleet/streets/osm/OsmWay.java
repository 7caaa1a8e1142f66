package org.arcfleet.streets.osm;

import java.util.Map;

/** An OpenStreetMap way. Its tags are shared by all the segments that are cut from it. */
@SuppressWarnings("ArrayRecordComponent") // Ways are many, and are never compared.
record OsmWay(long id, long[] nodes, Map<String, String> tags) {
    String source() {
        return "way/" + id;
    }

    long first() {
        return nodes[0];
    }

    long last() {
        return nodes[nodes.length - 1];
    }
}
