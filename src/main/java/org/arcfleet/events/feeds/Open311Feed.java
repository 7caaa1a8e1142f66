package org.arcfleet.events.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.GeoJsonLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.match.StreetMatcher;

/** The service requests of Open311 GeoReport v2, in JSON or XML. */
final class Open311Feed {

    private Open311Feed() {}

    static FeedItem item(JsonNode request, StreetMatcher matcher) {
        String id = request.path("service_request_id").asText("").strip();
        if (request.path("status").asText("").strip().equalsIgnoreCase("closed")) {
            return FeedItem.harmless(id, "it is closed");
        }
        var place = new LonLat(degrees(request.path("long")), degrees(request.path("lat")));
        boolean placed = place.onEarth() && (place.lon() != 0 || place.lat() != 0);
        String address = request.path("address").asText("").strip();
        if (!placed && matcher.addresses().find(address).isEmpty()) {
            return FeedItem.invalid(
                    id,
                    "it has no coordinates in long and lat"
                            + (address.isEmpty() ? "" : ", and its address is not on the map"));
        }
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        data.putObject("where")
                .set(placed ? "geometry" : "address", placed ? GeoJsonLine.of(List.of(place)) : data.textNode(address));
        data.put("description", request.path("service_name").asText(""));
        return FeedItem.asking(id, EventType.DEMAND_SET, data);
    }

    /** Some cities write them as text. */
    private static double degrees(JsonNode value) {
        return value.isNumber() || value.isTextual() ? value.asDouble(Double.NaN) : Double.NaN;
    }
}
