package org.arcfleet.events.feeds;

import static org.arcfleet.events.feeds.FeedText.word;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.GeoJsonLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;

/** The road events of the US DOT's Work Zone Data Exchange, version 4. */
final class WzdxFeed {
    private static final Set<String> OVER = Set.of("cancelled", "completed");
    private static final Set<String> COMPASS = Set.of("northbound", "eastbound", "southbound", "westbound");
    private static final Set<String> LOOPS = Set.of("inner-loop", "outer-loop");

    private WzdxFeed() {}

    static void checkVersion(JsonNode feed) {
        String version = (feed.has("feed_info") ? feed.path("feed_info") : feed.path("road_event_feed_info"))
                .path("version")
                .asText("4");
        if (!version.matches("4(\\..*)?")) {
            throw new BadInputException("the feed is in WZDx version "
                    + version.substring(0, Math.min(10, version.length())) + ", and only 4.x is read");
        }
    }

    static FeedItem item(JsonNode feature, StreetMatcher matcher) {
        String id = feature.path("id").asText("");
        JsonNode properties = feature.path("properties");
        JsonNode core = properties.path("core_details");
        String impact = word(properties.path("vehicle_impact"));
        JsonNode limit = properties.path("reduced_speed_limit_kph");
        if (!core.isObject()) {
            return FeedItem.invalid(id, "properties.core_details is missing");
        }
        if (word(core.path("event_type")).equals("detour")) {
            return FeedItem.harmless(id, "it is a detour, and routes find their own");
        }
        if (OVER.contains(word(properties.path("event_status")))) {
            return FeedItem.harmless(id, "it is " + word(properties.path("event_status")));
        }
        boolean closed = impact.equals("all-lanes-closed");
        if (!closed && (limit.isMissingNode() || limit.isNull())) {
            return FeedItem.harmless(id, "it neither closes all lanes nor lowers the speed limit");
        }
        List<LonLat> points = points(feature.path("geometry"));
        if (points.isEmpty()) {
            return FeedItem.invalid(id, "geometry must be a LineString or a MultiPoint of longitudes and latitudes");
        }
        List<LonLat> line =
                matcher.alongStreets(points, core.path("road_names").path(0).asText(""));
        FeedItem item = FeedItem.closing(
                id,
                GeoJsonLine.of(line),
                direction(word(core.path("direction")), line),
                core.path("description").asText(""));
        item.data().set("from", properties.get("start_date"));
        item.data().set("until", properties.get("end_date"));
        return closed ? item : item.slowedTo(limit);
    }

    /** A road keeps its compass name through every bend. Where that fits neither way, the line's own order tells. */
    static String direction(String named, List<LonLat> line) {
        if (LOOPS.contains(named)) {
            return "forward";
        }
        if (!COMPASS.contains(named)) {
            return "both";
        }
        double bearing = line.get(0).bearingTo(line.get(line.size() - 1));
        TravelDirection compass = TravelDirection.parse(named);
        return line.size() == 1 || compass.includes(true, bearing) || compass.includes(false, bearing)
                ? named
                : "forward";
    }

    /** None if there is anything but positions. */
    private static List<LonLat> points(JsonNode geometry) {
        List<LonLat> points = new ArrayList<>();
        if (!Set.of("LineString", "MultiPoint").contains(geometry.path("type").asText())) {
            return points;
        }
        for (JsonNode position : geometry.path("coordinates")) {
            var point = new LonLat(position.path(0).asDouble(), position.path(1).asDouble());
            if (!position.path(0).isNumber() || !position.path(1).isNumber() || !point.onEarth()) {
                return List.of();
            }
            points.add(point);
        }
        return points;
    }
}
