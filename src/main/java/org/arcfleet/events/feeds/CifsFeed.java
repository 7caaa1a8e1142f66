package org.arcfleet.events.feeds;

import static org.arcfleet.events.feeds.FeedText.word;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.GeoJsonLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.match.StreetMatcher;

/** The incidents of Waze's Closure and Incident Feed Specification, in XML or JSON. */
final class CifsFeed {
    private CifsFeed() {}

    static FeedItem item(JsonNode entry, StreetMatcher matcher) {
        JsonNode incident = entry.has("incident") ? entry.get("incident") : entry;
        JsonNode place = incident.has("polyline") ? incident : incident.path("location");
        String id = incident.path("id").asText("").strip();
        String type = word(incident.path("type"));
        if (type.isEmpty()) {
            return FeedItem.invalid(id, "it has no type");
        }
        if (!type.equals("road_closed")) {
            return FeedItem.harmless(
                    id,
                    "it closes no road: its type is "
                            + MessageWords.brief(incident.path("type").asText()));
        }
        List<LonLat> points = FeedText.latitudesFirst(place.path("polyline").asText(""), 2);
        if (points.isEmpty()) {
            return FeedItem.invalid(id, "polyline must be latitudes and longitudes in turn");
        }
        List<String> hours = incident.path("schedule")
                .propertyStream()
                .flatMap(day -> FeedText.each(day.getValue())
                        .flatMap(ranges -> Stream.of(ranges.asText().split(",", -1)))
                        .filter(range -> !range.isBlank())
                        .map(range -> (day.getKey().equals("everyday") ? "" : day.getKey() + " ")
                                + range.strip().replaceFirst("^0?0:00-0?0:00$|^0?0:00-23:59$", "00:00-24:00")))
                .toList();
        boolean oneWay = word(place.has("direction") ? place.get("direction") : incident.path("direction"))
                        .equals("one_direction")
                && points.size() > 1;
        return FeedItem.closing(
                        id,
                        GeoJsonLine.of(matcher.alongStreets(
                                points, place.path("street").asText(""))),
                        oneWay ? "forward" : "both",
                        incident.path("description").asText(""))
                .lasting(
                        incident.path("starttime").asText(""),
                        incident.path("endtime").asText(""),
                        hours.isEmpty() ? List.of() : List.of(FeedItem.period("", "", hours)));
    }
}
