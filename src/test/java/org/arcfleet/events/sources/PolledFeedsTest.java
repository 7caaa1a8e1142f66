package org.arcfleet.events.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.arcfleet.service.testing.VendorStandIn;
import org.arcfleet.streets.LonLat;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PolledFeedsTest {
    private static final Instant NOW = Instant.parse("2027-01-13T05:00:00Z");
    private static final LonLat PLACE = new LonLat(11.2, 49.5);

    private final VendorStandIn vendor;
    private final AllowedAddresses allowed;
    private Map<String, String> cursors = Map.of();

    PolledFeedsTest() throws IOException {
        vendor = new VendorStandIn();
        allowed = new AllowedAddresses(List.of(vendor.url()));
        vendor.rows.add(new VendorStandIn.VendorRow("b1", NOW.minusSeconds(3000), null, true));
        List.of(2400, 1800, 60).forEach(this::drive);
    }

    @AfterEach
    void close() {
        vendor.close();
    }

    private void drive(int secondsAgo) {
        vendor.rows.add(new VendorStandIn.VendorRow("b1", NOW.minusSeconds(secondsAgo), PLACE, false));
    }

    private DeviceBatch poll(String kind, String secret) throws InterruptedException {
        String more = Map.of(
                        "geotab", "', 'equipment': 'DiagnosticAux1Id'",
                        "samsara", "', 'equipment': ['auxInput1', 'spreaderActive', 'spreaderPlowStatus']",
                        "arcgis", "/FeatureServer/0', 'zone': 'America/Chicago'")
                .get(kind);
        SourceSettings settings = SourceReader.settings(
                WireJson.read(
                        "source",
                        ("{'kind': '" + kind + "', 'url': '" + vendor.url() + more + "}")
                                .replace('\'', '"')
                                .getBytes(StandardCharsets.UTF_8)),
                allowed);
        var batch = new DeviceBatch(cursors);
        var http = new SourceHttp(allowed);
        switch (kind) {
            case "geotab" ->
                new GeotabFeed(settings, Map.of("database", "town", "userName", "u", "password", secret), http, batch)
                        .poll(NOW);
            case "samsara" -> SamsaraFeed.poll(settings, Map.of("token", secret), http, batch);
            default -> new ArcGisFeed(settings, Map.of("token", secret), http, batch).poll(NOW);
        }
        assertThat(batch.problems).isEmpty();
        cursors = batch.cursors;
        return batch;
    }

    private static List<Long> ages(DeviceBatch batch) {
        return batch.reports.stream()
                .map(report -> Duration.between(report.time(), NOW).toSeconds())
                .toList();
    }

    @Test
    void geotabGoesOnFromItsVersionAlsoInANewSession() throws InterruptedException {
        DeviceBatch first = poll("geotab", VendorStandIn.SECRET);
        assertThat(ages(first)).containsExactly(3000L, 2400L, 1800L, 60L);
        assertThat(first.reports.get(0).attributes()).isEqualTo(Map.of("DiagnosticAux1Id", "1"));
        assertThat(first.reports.get(1).kmh()).isEqualTo(16);
        assertThat(first.labels).containsEntry("b1", "Truck b1");
        assertThat(ages(poll("geotab", VendorStandIn.SECRET))).isEmpty();

        drive(30);
        vendor.session = "second";

        assertThat(ages(poll("geotab", VendorStandIn.SECRET))).containsExactly(30L);
        assertThat(vendor.requests)
                .filteredOn(request -> request.startsWith("Authenticate"))
                .hasSize(2);
    }

    @Test
    void samsaraIsReadPageByPageWithItsSpeedsInMiles() throws InterruptedException {
        DeviceBatch first = poll("samsara", VendorStandIn.SECRET);
        DeviceBatch second = poll("samsara", VendorStandIn.SECRET);

        assertThat(List.of(first.more, second.more)).containsExactly(true, false);
        assertThat(List.of(ages(first), ages(second))).containsExactly(List.of(2400L, 3000L), List.of(1800L, 60L));
        assertThat(first.reports.get(0).kmh()).isCloseTo(16.09, Offset.offset(0.01));
        assertThat(first.reports.get(1).attributes()).isEqualTo(Map.of("spreaderPlowStatus", "Down"));
    }

    @Test
    void anArcGisLayerIsPagedAndALateRowIsFound() throws InterruptedException {
        DeviceBatch first = poll("arcgis", VendorStandIn.SECRET);
        drive(300);

        assertThat(ages(first)).containsExactly(2400L, 1800L, 60L);
        assertThat(first.reports)
                .allMatch(report -> report.at().equals(PLACE) && report.device().equals("b1"));
        assertThat(ages(poll("arcgis", VendorStandIn.SECRET))).containsExactly(60L, 300L);
    }

    @Test
    void aRefusalIsAFailureWhateverItsStatus() {
        Map.of("geotab", "InvalidUserException", "samsara", "401", "arcgis", "498")
                .forEach((kind, reason) -> assertThatThrownBy(() -> poll(kind, "wrong"))
                        .isInstanceOf(PollFailure.class)
                        .hasMessageContaining(reason));
        vendor.overloaded = true;
        Map.of("geotab", Duration.ofMinutes(1), "samsara", Duration.ofMillis(403))
                .forEach((kind, pause) -> assertThatThrownBy(() -> poll(kind, VendorStandIn.SECRET))
                        .isInstanceOfSatisfying(
                                PollFailure.class,
                                failure -> assertThat(failure.pause).isEqualTo(pause)));
    }
}
