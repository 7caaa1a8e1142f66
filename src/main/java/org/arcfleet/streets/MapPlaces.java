package org.arcfleet.streets;

import java.util.List;
import java.util.Map;

/**
 * What a map says of single places.
 *
 * @param turning by the place of a junction, whether trucks can turn round there. Most junctions have no entry.
 * @param openStreetMap whether the map is made of that project's data, so that a picture of it must say so
 */
public record MapPlaces(Map<LonLat, Boolean> turning, List<House> houses, boolean openStreetMap) {
    public static final MapPlaces NONE = new MapPlaces(Map.of(), List.of(), false);

    /** An address that the map has as a point or a building. */
    public record House(String number, String street, LonLat at) {}
}
