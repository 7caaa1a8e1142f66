package org.arcfleet.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Map;
import java.util.Random;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.StreetReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventReaderTest {
    private static final String DATA =
            "{\"network\": \"lauf\", \"where\": {\"street\": \"Altdorfer Straße\"}, \"until\": \"2027-01-14T17:00:00+01:00\"}";
    private static final String CLOSED = Events.json("e1", "street.closed", DATA);

    @Test
    void readsAClosure() {
        Event event = EventReader.read(CLOSED);

        var closed = (EventChange.Closed) event.change();
        assertThat(closed.network()).isEqualTo("lauf");
        assertThat(closed.extent().where()).isEqualTo(new StreetReference.Street("Altdorfer Straße"));
        assertThat(closed.extent().until()).isEqualTo(Instant.parse("2027-01-14T16:00:00Z"));
        assertThat(EventReader.read(event.json())).isEqualTo(event);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2027-01-12 22:04:00+01", "2027-01-12T16:04:00.000-0500", "2027-01-12t21:04z"})
    void readsOtherUnambiguousSpellingsOfATime(String time) {
        assertThat(EventReader.read(CLOSED.replace("2027-01-12T21:04:00Z", time))
                        .time())
                .isEqualTo("2027-01-12T21:04:00Z");
    }

    @Test
    void readsBinaryModeLikeStructuredMode() {
        var headers = Map.of(
                "ce_specversion", "1.0",
                "ce_id", "e1",
                "ce_source", "/test",
                "Ce-Type", "arcfleet.street.closed",
                "ce_subject", "e1",
                "ce_time", "2027-01-12T22:04:00+01:00",
                "content-type", "application/json");

        Event event = EventReader.read(headers, DATA.getBytes(UTF_8));

        assertThat(event).usingRecursiveComparison().ignoringFields("json").isEqualTo(EventReader.read(CLOSED));
        assertThat(EventReader.read(event.json())).isEqualTo(event);
    }

    @Test
    void theContentTypeOverridesAttributeHeaders() {
        var headers = Map.of("ce_id", "other", "content-type", "application/cloudevents+json; charset=UTF-8");

        assertThat(EventReader.read(headers, CLOSED.getBytes(UTF_8)).id()).isEqualTo("e1");
    }

    @Test
    void keepsNoteOfFieldsThatItDoesNotKnow() {
        assertThat(EventReader.read(CLOSED.replace("until", "untill")).unknownFields())
                .containsExactly("data.untill");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "1.0"                | "0.3"                  | specversion must be "1.0", but is "0.3"
            "id": "e1"           | "id": 1                | id must be a string
            "id": "e1"           | "id": "a\\u0000b"      | id holds a control character
            "id": "e1"           | "id": "\\ud800"        | id holds a control character or half
            "id": "e1"           | "id": "a", "id": "b"   | Duplicate field 'id'
            "subject"            | "topic"                | subject is missing
            21:04:00Z            | 21:04:00               | time must be a time with its offset
            "time": "2027        | "time": "+999992027    | time must be a time with its offset
            street.closed        | street.shut            | type must be one of arcfleet.street.reopened
            street.closed        | vehicle.position       | data.lon is missing
            street.closed        | street.slowed          | data must hold exactly one of kmh and factor
            street.closed        | demand.set             | data.program is missing
            "data"               | "data_base64"          | data_base64 is not read
            "street"             | "road"                 | data.where.road is not known
            "network": "lauf"    | "from": "2028-01-01T00:00:00Z" | data.until must be later than data.from
            "network": "lauf"    | "direction": "up"      | data.direction must be one of both
            "street": "Altdorfer Straße" | "geometry": {"type": "Point", "coordinates": [45.5, -122.6]} | data.where.geometry.coordinates[1] must be a latitude
            "street": "Altdorfer Straße" | "geometry": {"type": "Polygon", "coordinates": [[[0,0],[1,0],[1,1],[0,1]]]} | coordinates[0] must end at the position where it begins
            +01:00"}}            | +01:00"}} {}           | more text follows
            +01:00"}}            | +01:00"                | not valid JSON at byte
            """)
    void namesTheFieldThatIsWrong(String good, String bad, String reason) {
        assertThatThrownBy(() -> EventReader.read(CLOSED.replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesWhatIsEmptyHugeOrDeep() {
        assertThatThrownBy(() -> EventReader.read(Map.of(), null)).hasMessage("the message is empty");
        assertThatThrownBy(() -> EventReader.read(" ".repeat(600_000))).hasMessageContaining("the limit is 524288");
        assertThatThrownBy(() -> EventReader.read("[".repeat(100_000)))
                .hasMessageEndingWith("nesting depth (33) exceeds the maximum allowed (32)");
    }

    @Test
    void namesTheBadEventOfAnArray() {
        assertThatThrownBy(() -> EventReader.readAll(Map.of(), ("[" + CLOSED + ", {}]").getBytes(UTF_8)))
                .hasMessage("event 2 of 2: specversion is missing");
    }

    @Test
    void damagedBytesGiveAnEventOrAPrintableReason() {
        var random = new Random(1);
        for (int round = 0; round < 5_000; round++) {
            byte[] bytes = CLOSED.getBytes(UTF_8);
            for (int damage = random.nextInt(3); damage >= 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0 : random.nextInt(256));
            }
            try {
                Event event = EventReader.read(Map.of(), bytes);
                assertThat(EventReader.read(event.json())).isEqualTo(event);
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).doesNotContainPattern("\\p{Cntrl}");
                assertThat(EventReader.labels(Map.of(), bytes).toString()).doesNotContainPattern("\\p{Cntrl}");
            }
        }
    }
}
