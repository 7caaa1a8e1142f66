package org.arcfleet.events.feeds;

import static org.arcfleet.events.feeds.FeedText.each;
import static org.arcfleet.events.feeds.FeedText.within;
import static org.arcfleet.events.feeds.FeedText.word;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.streets.GeoJsonLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.match.StreetMatcher;

/** The situation records of DATEX II, versions 2 and 3, in XML. */
final class DatexFeed {
    private static final Set<String> CLOSING = Set.of(
            "roadclosed",
            "carriagewayclosures",
            "closedpermanentlyforthewinter",
            "overnightclosures",
            "roadblocked",
            "carriagewayblocked");
    private static final List<String> KINDS =
            List.of("roadOrCarriagewayOrLaneManagementType", "trafficConstrictionType");

    private DatexFeed() {}

    /** A publication of anything else, such as of measurements, would seem to say that nothing is closed. */
    static boolean isPublication(JsonNode root) {
        return Stream.of("payloadPublication", "payload")
                .flatMap(name -> within(root, name))
                .anyMatch(payload ->
                        payload.path("type").asText().endsWith("SituationPublication") || payload.has("situation"));
    }

    static Stream<FeedItem> items(JsonNode root, StreetMatcher matcher) {
        return within(root, "situation")
                .flatMap(situation -> each(situation.path("situationRecord"))
                        .map(entry -> word(situation.at("/headerInformation/informationStatus"))
                                        .matches("real|")
                                ? item(entry, matcher)
                                : FeedItem.harmless(entry.path("id").asText(""), "it is a test or an exercise")));
    }

    private static FeedItem item(JsonNode entry, StreetMatcher matcher) {
        String id = entry.path("id").asText("");
        JsonNode location =
                entry.has("groupOfLocations") ? entry.get("groupOfLocations") : entry.path("locationReference");
        String status = word(entry.at("/validity/validityStatus"));
        if (status.equals("suspended")
                || within(entry, "lifeCycleManagement")
                        .anyMatch(life -> life.path("end").asBoolean()
                                || life.path("cancel").asBoolean())) {
            return FeedItem.harmless(id, "it is suspended or has ended");
        }
        List<List<LonLat>> lines = lines(location).stream()
                .map(line -> matcher.alongStreets(line, ""))
                .toList();
        if (lines.isEmpty()) {
            return FeedItem.without(
                    id,
                    FeedUpload.Outcome.UNMATCHED,
                    "it has no coordinates"
                            + (location.toString().contains("alertC")
                                    ? ", only ALERT-C codes, whose tables Arcfleet does not have"
                                    : ""));
        }
        boolean closed =
                KINDS.stream().flatMap(kind -> within(entry, kind)).anyMatch(kind -> CLOSING.contains(word(kind)))
                        || Stream.of("capacityRemaining", "numberOfOperationalLanes")
                                .anyMatch(measure ->
                                        entry.path("impact").path(measure).asDouble(1) == 0);
        double limit = entry.path("temporarySpeedLimit").asDouble(0);
        if (!closed && limit <= 0) {
            return FeedItem.harmless(id, "it neither closes the road nor lowers the speed limit");
        }
        List<String> directions = within(location, "directionRelativeOnLinearSection")
                .map(FeedText::word)
                .distinct()
                .toList();
        FeedItem item = FeedItem.closing(
                id,
                geometry(lines),
                directions.equals(List.of("aligned")) && lines.get(0).size() > 1 ? "forward" : "both",
                within(entry.path("generalPublicComment"), "value")
                        .map(JsonNode::asText)
                        .findFirst()
                        .orElse(""));
        JsonNode times = entry.at("/validity/validityTimeSpecification");
        if (!status.equals("active") || times.has("validPeriod")) {
            item.lasting(
                    times.path("overallStartTime").asText(""),
                    entry.at("/validity/overrunning").asBoolean()
                            ? ""
                            : times.path("overallEndTime").asText(""),
                    each(times.path("validPeriod"))
                            .map(period -> period(period, item))
                            .toList());
        }
        return closed ? item : item.slowedTo(DoubleNode.valueOf(limit));
    }

    /** Its lines if it has any, or else its ends, or else its point. */
    private static List<List<LonLat>> lines(JsonNode location) {
        List<List<LonLat>> lines = within(location, "gmlLineString")
                .map(line -> FeedText.latitudesFirst(
                        line.path("posList").asText(""),
                        line.path("srsDimension").asInt(2) == 3 ? 3 : 2))
                .filter(line -> !line.isEmpty())
                .toList();
        if (!lines.isEmpty()) {
            return lines;
        }
        List<JsonNode> parts = Stream.of("locationContainedInGroup", "locationContainedInItinerary")
                .flatMap(name -> each(location.path(name)))
                .toList();
        if (!parts.isEmpty()) {
            return parts.stream().flatMap(part -> lines(part).stream()).toList();
        }
        return Stream.of(
                        List.of("start", "intermediate", "end"),
                        List.of("from", "to"),
                        List.of("pointByCoordinates"),
                        List.of("openlrCoordinate"),
                        List.of("openlrCoordinates"),
                        List.of("pointCoordinates"),
                        List.of("locationForDisplay"),
                        List.of("coordinatesForDisplay"))
                .map(names -> names.stream()
                        .flatMap(name -> within(location, name))
                        .map(point -> new LonLat(
                                point.findPath("longitude").asDouble(Double.NaN),
                                point.findPath("latitude").asDouble(Double.NaN)))
                        .filter(LonLat::onEarth)
                        .toList())
                .filter(points -> !points.isEmpty())
                .limit(1)
                .toList();
    }

    private static JsonNode geometry(List<List<LonLat>> lines) {
        if (lines.size() == 1) {
            return GeoJsonLine.of(lines.get(0));
        }
        ObjectNode geometry = JsonNodeFactory.instance.objectNode().put("type", "MultiLineString");
        lines.forEach(line -> geometry.withArrayProperty("coordinates")
                .add(GeoJsonLine.of(line.size() == 1 ? List.of(line.get(0), line.get(0)) : line)
                        .get("coordinates")));
        return geometry;
    }

    /** Weeks and months are not told apart, so it holds in all of them. A time of day with an offset sets the item's zone. */
    private static ObjectNode period(JsonNode period, FeedItem item) {
        String days =
                within(period, "applicableDay").map(FeedText::word).distinct().collect(Collectors.joining(","));
        List<String> times = each(period.path("recurringTimeOfDay"))
                .map(hours -> {
                    String start = hours.path("startTimeOfPeriod").asText("");
                    String offset = start.replaceFirst("^[\\d:.]+", "");
                    if (!offset.isEmpty()) {
                        item.data().put("zone", offset);
                    }
                    return (clock(start) + "-"
                                    + clock(hours.path("endTimeOfPeriod").asText("")))
                            .replace("00:00-00:00", "00:00-24:00");
                })
                .toList();
        return FeedItem.period(
                period.path("startOfPeriod").asText(""),
                period.path("endOfPeriod").asText(""),
                (times.isEmpty() && !days.isEmpty() ? List.of("00:00-24:00") : times)
                        .stream().map(hours -> (days + " " + hours).strip()).toList());
    }

    private static String clock(String time) {
        return time.substring(0, Math.min(time.length(), "00:00".length()));
    }
}
