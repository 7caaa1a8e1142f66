package org.arcfleet.events.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.SharedData;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventMatch;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.match.StreetMatcher;
import org.junit.jupiter.api.Test;

class FeedTest {
    private static final Sketch TOWN = Sketch.of("""
            A---B---C
                |   |
            D---E   F
            """);
    private static final StreetMatcher MATCHER = new StreetMatcher(TOWN.network());

    private static UploadedFeed read(String text) {
        return UploadedFeed.read(text.getBytes(StandardCharsets.UTF_8), MATCHER);
    }

    private static List<String> closedBy(String type, String direction, String... junctions) {
        String coordinates =
                Stream.of(junctions).map(letter -> "[" + TOWN.at(letter) + "]").collect(Collectors.joining(","));
        FeedItem item =
                read("""
                {"feed_info": {"version": "4.2"}, "features": [{"id": "z", "geometry": {"type": "%s", "coordinates": [%s]},
                 "properties": {"core_details": {"event_type": "work-zone", "direction": "%s"}, "vehicle_impact": "all-lanes-closed",
                 "start_date": "2027-01-01T00:00:00Z", "end_date": "2027-02-01T00:00:00Z"}}]}""".formatted(type, coordinates, direction)).items().get(0);
        Event event = EventReader.read("""
                {"specversion": "1.0", "id": "1", "source": "s", "type": "%s", "subject": "z", "time": "2027-01-01T00:00:00Z", "data": %s}""".formatted(item.type().wireName(), item.data()));
        assertThat(event.change().until()).isEqualTo("2027-02-01T00:00:00Z");
        return EventMatch.of(event.change(), MATCHER).arcs().stream()
                .map(TOWN::letters)
                .sorted()
                .toList();
    }

    @Test
    void aClosureTakesItsOwnStreetAndDirectionAndNotThoseThatMeetIt() {
        assertThat(closedBy("LineString", "eastbound", "A", "C")).containsExactly("AB", "BC");
        assertThat(closedBy("LineString", "westbound", "A", "C")).containsExactly("BA", "CB");
        assertThat(closedBy("LineString", "unknown", "B", "E")).containsExactly("BE", "EB");
        assertThat(closedBy("LineString", "northbound", "A", "B")).containsExactly("AB");
    }

    @Test
    void theEndsOfAStretchAreJoinedAlongTheStreets() {
        assertThat(closedBy("MultiPoint", "eastbound", "D", "C")).containsExactly("BC", "DE", "EB");
    }

    @Test
    void everyEntryOfThePublicFeedsIsAccountedFor() throws IOException {
        Path feeds = SharedData.file("data/feeds/wzdx/colorado_production_2025_08_07.json")
                .getParent();
        try (var examples = Files.list(feeds.resolve("examples"))) {
            for (Path file : examples.toList()) {
                assertThat(UploadedFeed.read(Files.readAllBytes(file), MATCHER).items())
                        .hasSize(new ObjectMapper()
                                .readTree(file.toFile())
                                .get("features")
                                .size())
                        .allMatch(item -> item.outcome() != FeedUpload.Outcome.INVALID);
            }
        }
        List<FeedItem> colorado = UploadedFeed.read(
                        Files.readAllBytes(feeds.resolve("colorado_production_2025_08_07.json")), MATCHER)
                .items();
        assertThat(colorado).hasSize(282).allMatch(item -> item.outcome() != FeedUpload.Outcome.INVALID);
        assertThat(colorado)
                .filteredOn(item -> item.type() == EventType.STREET_CLOSED)
                .hasSize(33);
        for (String name : List.of("chicago_requests.json", "toronto_requests.xml")) {
            assertThat(UploadedFeed.read(
                                    Files.readAllBytes(
                                            feeds.resolveSibling("open311").resolve(name)),
                                    MATCHER)
                            .items())
                    .hasSize(2)
                    .allMatch(item ->
                            item.type() == EventType.DEMAND_SET || item.reason().contains("coordinates"));
        }
    }

    @Test
    void aBadEntryIsListedAndTheOthersGoOn() {
        assertThat(read("""
                        [{"service_request_id": 1, "lat": "44.1", "long": "-80.5"}, {"service_request_id": 1}, {"lat": 1, "long": 2}, 7,
                         {"service_request_id": 2, "lat": null}, {"service_request_id": 3, "status": "Closed"}]""").items())
                .extracting(FeedItem::reason)
                .containsExactly(
                        null,
                        "an earlier entry has the same id",
                        "entry 3 has no id",
                        "entry 4 has no id",
                        "it has no coordinates in long and lat",
                        "it is closed");
    }

    @Test
    void aBadFeedIsRefusedWithItsCause() {
        Map.of(
                        "", "neither a WZDx feed",
                        "{\"features\": []}", "neither a WZDx feed",
                        "[{", "line 1, column 3",
                        "<service_requests><request>", "not valid XML at line 1",
                        "<html/>", "nor Open311 service requests",
                        "{\"road_event_feed_info\": {\"version\": \"3.1\"}, \"features\": []}", "version 3.1")
                .forEach((text, cause) -> assertThatThrownBy(() -> read(text))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(cause));
    }
}
