package org.arcfleet.events.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.EventChange;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.tracks.EquipmentState;
import org.junit.jupiter.api.Test;

class PushedFormatsTest {
    private static final Instant NOW = Instant.parse("2027-01-13T05:00:15Z");

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    private static DeviceReport osmAnd(String query, String body) {
        var batch = new DeviceBatch(Map.of());
        OsmAndFormat.read(query, bytes(body), NOW.plusSeconds(99), batch);
        return batch.reports.get(0);
    }

    private static EventChange change(String settings, DeviceReport report) {
        return new SourceEvents(
                        "avl",
                        SourceReader.settings(
                                WireJson.read("source", bytes(settings)), new AllowedAddresses(List.of())))
                .of(report, "t")
                .orElseThrow()
                .change();
    }

    @Test
    void osmAndTakesEverySpellingOfATimeAndAPlace() {
        for (String time : List.of(
                "1799816415",
                "1799816415000",
                "2027-01-13T05:00:15Z",
                "2027-01-13%2005:00:15",
                "2027-01-13T06:00:15+01:00",
                "2027-01-13T00:00:15.000-0500")) {
            for (DeviceReport report : List.of(
                    osmAnd("id=7&lat=49.5&lon=11.2&speed=10&bearing=90&timestamp=" + time, ""),
                    osmAnd("", "deviceid=7&location=49.5,11.2&speed=10&heading=90&timestamp=" + time))) {
                assertThat(List.of(report.device(), report.time(), report.at(), report.heading(), report.kmh()))
                        .as(time)
                        .containsExactly("7", NOW, new LonLat(11.2, 49.5), 90.0, 18.52);
            }
        }
    }

    @Test
    void osmAndInJsonHasMetresASecondAndNegativeValuesForTheUnknown() {
        String message =
                "{'device_id': '7', 'location': {'timestamp': '2027-01-13T05:00:15.000Z', 'coords': {'latitude': 49.5, 'longitude': 11.2, 'speed': %s, 'heading': -1}}}";

        assertThat(osmAnd("", message.formatted(5)))
                .isEqualTo(new DeviceReport("7", NOW, new LonLat(11.2, 49.5), null, 18.0, Map.of()));
        assertThat(osmAnd("", message.formatted(-1)).kmh()).isNull();
    }

    @Test
    void aMessageWithNoPositionStillSwitchesTheBlade() {
        for (String query : List.of("id=7", "id=7&lat=0&lon=0", "id=7&lat=1&lon=2&valid=false")) {
            assertThat(change("{'kind': 'osmand'}", osmAnd(query + "&plow=Down&spreaderTemp=1&batt=1", "")))
                    .isEqualTo(new EventChange.Switched(new EquipmentState(Map.of("plow", true), null)));
        }
        assertThat(change(
                        "{'kind': 'osmand', 'equipment': 'in2', 'on': [0], 'rate': 'lbs', 'rateFactor': 0.5}",
                        osmAnd("id=7&in2=0&lbs=200&plow=1", "")))
                .isEqualTo(new EventChange.Switched(new EquipmentState(Map.of("in2", true), 100.0)));
    }

    @Test
    void traccarsRepeatedFixIsNoNewOne() {
        String message =
                "{'device': {'id': 3, 'uniqueId': '8600', 'name': 'Plow 7'}, 'position': {'fixTime': '2027-01-13T05:00:15.000+00:00', 'deviceTime': '2027-01-13T05:00:%d.000+00:00',"
                        + " 'valid': true, 'outdated': %s, 'latitude': 49.5, 'longitude': 11.2, 'speed': 10.0, 'course': 90.0, 'attributes': {'in1': true}}}";
        var batch = new DeviceBatch(Map.of());

        TraccarFormat.read(bytes(message.formatted(15, false)), batch);
        TraccarFormat.read(bytes(message.formatted(45, true)), batch);

        assertThat(batch.labels).isEqualTo(Map.of("8600", "Plow 7"));
        assertThat(batch.reports)
                .containsExactly(
                        new DeviceReport("8600", NOW, new LonLat(11.2, 49.5), 90.0, 18.52, Map.of("in1", "true")),
                        DeviceReport.ofAttributes("8600", NOW.plusSeconds(30), Map.of("in1", "true")));
    }

    @Test
    void aDamagedMessageIsReadOrRefusedAndBreaksNothing() {
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            var text = new StringBuilder(
                    round % 2 == 0
                            ? "id=7&location=49.5,11.2&speed=10&bearing=90&timestamp=2027-01-13T05:00:15Z&blade=1&kgPerKm=90"
                            : "{'device_id': 7, 'location': {'timestamp': 1799816415, 'coords': {'latitude': 49.5, 'longitude': 11.2, 'speed': 3}, 'extras': {'blade': true}}}");
            for (int damage = 0; damage < 2; damage++) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(4),
                        List.of("", "%", "9999", "e99", "-", "[", "null", "%00", "&", ",", "'")
                                .get(random.nextInt(11)));
            }
            try {
                var batch = new DeviceBatch(Map.of());
                OsmAndFormat.read("", bytes(text.toString()), NOW, batch);
                var events = new SourceEvents(
                        "avl",
                        SourceReader.settings(
                                WireJson.read("source", bytes("{'kind': 'osmand'}")), new AllowedAddresses(List.of())));
                batch.reports.forEach(report -> events.of(report, "t"));
            } catch (BadInputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 19_000);
    }

    @Test
    void onlyTheConfiguredServersAreAllowed() {
        var allowed = new AllowedAddresses(List.of("https://*.vendor.example", "http://gis.town.example:6080"));

        for (String url : List.of(
                "https://my3.vendor.example/apiv1",
                "HTTPS://MY.VENDOR.EXAMPLE:443",
                "http://gis.town.example:6080/arcgis/0")) {
            assertThat(allowed.checked(url)).hasToString(url);
        }
        for (String url : List.of(
                "http://my.vendor.example",
                "https://my.vendor.example:8443",
                "https://notvendor.example",
                "https://my.vendor.example.other.example",
                "https://my.vendor.example@other.example",
                "https://other.example/.vendor.example",
                "https://other.example#.vendor.example",
                "http://gis.town.example",
                "file:///x",
                "")) {
            assertThatThrownBy(() -> allowed.checked(url)).as(url).isInstanceOf(BadInputException.class);
        }
    }
}
