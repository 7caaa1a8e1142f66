package org.arcfleet.events.feeds;

import static org.arcfleet.events.feeds.FeedText.items;
import static org.arcfleet.events.feeds.FeedText.word;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.arcfleet.streets.GeoJsonLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.match.StreetMatcher;

/** The road events of Open511, in JSON or XML. */
final class Open511Feed {
    /** Many agencies give a road no state, and say it only in words. */
    private static final Pattern SAYS_CLOSED = Pattern.compile(
            "(?i)\\b(road|highway|bridge|street) (is )?closed\\b|\\bclosed in both directions\\b|\\bfull closure\\b");

    private static final Map<String, String> COMPASS =
            Map.of("n", "northbound", "e", "eastbound", "s", "southbound", "w", "westbound");

    private Open511Feed() {}

    static FeedItem item(JsonNode event, StreetMatcher matcher) {
        String id = event.path("id").asText("").strip();
        if (word(event.path("status")).equals("archived")) {
            return FeedItem.harmless(id, "it is archived");
        }
        List<JsonNode> roads = items(event.path("roads"), "road").toList();
        String description =
                event.path("description").asText(event.path("headline").asText(""));
        boolean stated = roads.stream().anyMatch(road -> road.hasNonNull("state"));
        List<JsonNode> closed = stated
                ? roads.stream()
                        .filter(road -> word(road.path("state")).equals("closed"))
                        .toList()
                : roads;
        if (stated ? closed.isEmpty() : !SAYS_CLOSED.matcher(description).find()) {
            return FeedItem.harmless(id, "it closes no road");
        }
        JsonNode geometry = event.path("geography");
        List<LonLat> line = line(geometry);
        if (line.isEmpty() && !geometry.has("coordinates")) {
            return FeedItem.invalid(id, "geography must be GeoJSON, or a GML point or line");
        }
        List<String> directions = closed.stream()
                .map(road -> COMPASS.getOrDefault(
                        word(road.path("direction")).replaceFirst("(orth|ast|outh|est)bound$", ""), "both"))
                .distinct()
                .toList();
        FeedItem item = line.isEmpty()
                ? FeedItem.closing(id, geometry, "both", description)
                : FeedItem.closing(
                        id,
                        GeoJsonLine.of(matcher.alongStreets(
                                line,
                                closed.isEmpty()
                                        ? ""
                                        : closed.get(0).path("name").asText(""))),
                        WzdxFeed.direction(directions.size() == 1 ? directions.get(0) : "both", line),
                        description);
        if (event.hasNonNull("timezone")) {
            item.data().set("zone", event.get("timezone"));
        }
        try {
            return scheduled(item, event.path("schedule"));
        } catch (DateTimeException unreadable) {
            return FeedItem.invalid(id, "its schedule cannot be read: " + unreadable.getMessage());
        }
    }

    /** None for an area or for several lines. */
    private static List<LonLat> line(JsonNode geometry) {
        if (geometry.has("Point") || geometry.has("LineString")) {
            return FeedText.latitudesFirst(
                    Stream.of("posList", "pos")
                            .flatMap(name -> FeedText.within(geometry, name))
                            .map(JsonNode::asText)
                            .collect(Collectors.joining(" ")),
                    2);
        }
        String type = geometry.path("type").asText();
        List<LonLat> line = (type.equals("Point")
                        ? Stream.of(geometry.path("coordinates"))
                        : type.equals("LineString")
                                ? geometry.path("coordinates").valueStream()
                                : Stream.<JsonNode>empty())
                .map(position -> new LonLat(
                        position.path(0).asDouble(Double.NaN), position.path(1).asDouble(Double.NaN)))
                .toList();
        return line.stream().allMatch(LonLat::onEarth) ? line : List.of();
    }

    /** A day that an exception takes out stays closed, which is the safe side. */
    private static FeedItem scheduled(FeedItem item, JsonNode schedule) {
        List<ObjectNode> periods = new ArrayList<>(items(schedule.path("recurring_schedules"), "recurring_schedule")
                .map(Open511Feed::recurring)
                .toList());
        List<String[]> intervals = items(schedule.path("intervals"), "interval")
                .map(interval -> (interval.asText() + "/").split("/", -1))
                .toList();
        if (periods.isEmpty() && intervals.size() == 1) {
            return item.lasting(intervals.get(0)[0], intervals.get(0)[1], List.of());
        }
        if (periods.isEmpty()) {
            intervals.forEach(ends -> periods.add(FeedItem.period(ends[0], ends[1], List.of())));
        }
        items(schedule.path("exceptions"), "exception")
                .map(exception -> List.of(exception.asText().strip().split(" +")))
                .filter(parts -> parts.size() > 1)
                .forEach(parts -> periods.add(onDates(parts.get(0), parts.get(0), parts.subList(1, parts.size()))));
        return item.lasting("", "", periods);
    }

    private static ObjectNode recurring(JsonNode schedule) {
        String days = items(schedule.path("days"), "day")
                .map(day -> DayOfWeek.of(day.asInt()).name().substring(0, 3))
                .collect(Collectors.joining(","));
        String hours = schedule.path("daily_start_time").asText("00:00") + "-"
                + schedule.path("daily_end_time").asText("24:00");
        return onDates(
                schedule.path("start_date").asText(""),
                schedule.path("end_date").asText(""),
                List.of((days + " " + hours).strip()));
    }

    /** Hours that pass midnight belong to the date on which they begin. */
    private static ObjectNode onDates(String first, String last, List<String> hours) {
        LocalTime morning = LocalTime.MIDNIGHT;
        try {
            DailyHours daily = DailyHours.parse(hours.get(hours.size() - 1));
            morning = daily.until().isAfter(daily.from()) ? morning : daily.until();
        } catch (BadInputException unreadable) {
            throw new DateTimeException(unreadable.getMessage(), unreadable);
        }
        return FeedItem.period(
                first.isEmpty() ? "" : LocalDate.parse(first).atTime(morning).toString(),
                last.isEmpty()
                        ? ""
                        : LocalDate.parse(last).plusDays(1).atTime(morning).toString(),
                hours);
    }
}
