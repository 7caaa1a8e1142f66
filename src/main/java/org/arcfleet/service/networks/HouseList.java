package org.arcfleet.service.networks;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import org.arcfleet.streets.LonLat;

/** The houses that a search has found, the likeliest first. */
public record HouseList(List<HouseView> items) {
    private static final int MOST = 8;

    /** {@code side} is left or right, as seen going forward along the segment. */
    public record HouseView(
            String address,
            @JsonFormat(shape = JsonFormat.Shape.ARRAY) LonLat at,
            String segment,
            String side) {}

    public static HouseList of(LoadedNetwork loaded, String typed) {
        return new HouseList(loaded.matcher().addresses().search(typed, MOST).stream()
                .map(house -> new HouseView(
                        house.label(),
                        house.at(),
                        loaded.network().segments().get(house.segment()).id(),
                        house.right() ? "right" : "left"))
                .toList());
    }
}
