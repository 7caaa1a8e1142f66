package org.arcfleet.events.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.EventSelection;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.StandingEvent;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.match.StreetMatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format says that AB is closed on weekdays from 9 to 15, and has a second entry that closes nothing. */
class ClosureFeedsTest {
    private static final Sketch TOWN = Sketch.of("""
            A---B---C
            """);
    private static final StreetMatcher MATCHER = new StreetMatcher(TOWN.network());
    private static final ZoneId ZONE = ZoneId.of("America/New_York");

    private static final Map<String, String> FEEDS = Map.of(
            "cifs.xml", """
            <incidents timestamp='x'><incident id='1'><type>ROAD_CLOSED</type><location><polyline>LATLON</polyline><direction>BOTH_DIRECTIONS</direction></location>
              <starttime>2027-01-01T00:00:00-05:00</starttime><schedule><monday>09:00-15:00</monday><friday>9:00-12:00,12:00-15:00</friday></schedule></incident>
              <incident id='2'><type>HAZARD</type></incident></incidents>""",
            "cifs.json", """
            {'incidents': [{'incident': {'id': '1', 'type': 'ROAD_CLOSED', 'polyline': 'LATLON', 'endtime': '2027-06-01T00:00:00-0500',
              'schedule': {'monday': '09:00-15:00', 'friday': '09:00-15:00'}}}, {'id': 2, 'type': 'JAM'}]}""",
            "open511.json", """
            {'events': [{'id': '1', 'status': 'ACTIVE', 'roads': [{'state': 'CLOSED', 'direction': 'BOTH'}], 'geography': {'type': 'LineString', 'coordinates': LONLAT},
              'schedule': {'recurring_schedules': [{'days': [1, 2, 3, 4, 5], 'start_date': '2027-01-01', 'end_date': '2027-03-15', 'daily_start_time': '09:00', 'daily_end_time': '15:00'}]}},
              {'id': '2', 'description': 'Lane closure.', 'roads': [{'name': 'BC'}]}], 'pagination': {'offset': 0}}""",
            "open511.xml", """
            <open511 xmlns:gml='g'><events><event><id>1</id><description>Road closed.</description><geography><gml:LineString><gml:posList>LATLON</gml:posList></gml:LineString></geography>
              <schedule><intervals><interval>2027-03-12T09:00/2027-03-12T15:00</interval><interval>2027-03-15T09:00/2027-03-15T15:00</interval></intervals></schedule></event>
              <event><id>2</id><status>ARCHIVED</status></event></events></open511>""",
            "datex2.xml", """
            <d2:payload xmlns:d2='d' xmlns:s='s' xmlns:xsi='x' xsi:type='s:SituationPublication'><s:situation id='s'><s:situationRecord id='1'>
              <validity><validityTimeSpecification><overallStartTime>2027-01-01T00:00:00Z</overallStartTime><validPeriod>
                <recurringTimeOfDay><startTimeOfPeriod>09:00:00</startTimeOfPeriod><endTimeOfPeriod>15:00:00</endTimeOfPeriod></recurringTimeOfDay>
                <recurringDayWeekMonthPeriod><applicableDay>monday</applicableDay><applicableDay>friday</applicableDay></recurringDayWeekMonthPeriod>
              </validPeriod></validityTimeSpecification></validity>
              <locationReference><gmlLineString srsName='WGS84'><posList>LATLON</posList></gmlLineString></locationReference>
              <roadOrCarriagewayOrLaneManagementType>roadClosed</roadOrCarriagewayOrLaneManagementType></s:situationRecord>
              <s:situationRecord id='2'><locationReference><coordinatesForDisplay><latitude>50</latitude><longitude>10</longitude></coordinatesForDisplay></locationReference></s:situationRecord>
            </s:situation></d2:payload>""");

    private static byte[] content(String name) {
        LonLat from = TOWN.at("A");
        LonLat to = TOWN.at("B");
        return FEEDS.get(name)
                .replace("LATLON", from.lat() + " " + from.lon() + " " + to.lat() + " " + to.lon())
                .replace("LONLAT", "[[" + from + "], [" + to + "]]")
                .replace('\'', '"')
                .getBytes(UTF_8);
    }

    private static FeedUpload upload(byte[] content, List<Event> held) {
        return new FeedUpload(
                UploadedFeed.read(content, MATCHER),
                new FeedUpload.FeedTarget("/feeds/it", "town", TOWN.network(), MATCHER, null, null),
                held,
                id -> true,
                Instant.parse("2027-01-01T00:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cifs.xml", "cifs.json", "open511.json", "open511.xml", "datex2.xml"})
    void recurringHoursAreKeptAcrossAWeekendWithAClockChange(String name) {
        FeedUpload upload = upload(content(name), List.of());
        assertThat(upload.lines)
                .extracting(FeedUpload.Line::outcome)
                .containsExactly(FeedUpload.Outcome.CLOSURE, FeedUpload.Outcome.NO_EFFECT);
        assertThat(upload.lines.get(0).segments()).containsExactly("AB");

        ZonedDateTime friday = ZonedDateTime.of(2027, 3, 12, 0, 30, 0, 0, ZONE);
        Conditions conditions = EventSelection.during(
                        new Horizon(friday.toInstant(), friday.plusHours(90).toInstant(), ZONE))
                .conditions(StandingEvent.among(upload.events), () -> MATCHER);
        assertThat(conditions.warnings()).isEmpty();
        for (ZonedDateTime time = friday; time.isBefore(friday.plusHours(90)); time = time.plusHours(1)) {
            Instant at = time.toInstant();
            assertThat(conditions.closures().stream().anyMatch(closure -> closure.holdsBetween(at, at.plusSeconds(1))))
                    .as(time.toString())
                    .isEqualTo(time.getDayOfWeek().getValue() <= 5 && time.getHour() >= 9 && time.getHour() < 15);
        }
        assertThat(upload(content(name), upload.events).events)
                .as("the same again")
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cifs.xml", "cifs.json", "open511.json", "open511.xml", "datex2.xml"})
    void aDocumentThatIsCutAnywhereIsRefused(String name) {
        byte[] whole = content(name);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> UploadedFeed.read(cut, MATCHER)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void onlyAWholeListEndsWhatItLacks() {
        List<Event> held = upload(content("open511.json"), List.of()).events;
        assertThat(upload("{\"events\": [], \"pagination\": {\"next_url\": \"?offset=50\"}}".getBytes(UTF_8), held)
                        .events)
                .isEmpty();
        assertThat(upload("{\"events\": [{\"status\": \"ACTIVE\"}]}".getBytes(UTF_8), held).events)
                .isEmpty();
        assertThat(upload("{\"events\": []}".getBytes(UTF_8), held).counts()).isEqualTo(Map.of("ended", 1L));
    }
}
