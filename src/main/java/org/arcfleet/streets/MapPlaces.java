package org.arcfleet.streets;

import java.util.List;
import java.util.Map;

/**
 * What a map says of single places.
 *
 * @param turning by the place of a junction, whether trucks can turn round there. Most junctions have no entry.
 */
public record MapPlaces(Map<LonLat, Boolean> turning, List<House> houses) {
    public static final MapPlaces NONE = new MapPlaces(Map.of(), List.of());

    /** An address that the map has as a point or a building. */
    public record House(String number, String street, LonLat at) {}
}
