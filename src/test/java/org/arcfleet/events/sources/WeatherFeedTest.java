package org.arcfleet.events.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.service.testing.VendorStandIn;
import org.arcfleet.streets.LonLat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeatherFeedTest {
    private static final Instant NOW = Instant.parse("2027-01-12T05:00:00Z");
    private static final LonLat PLACE = new LonLat(-71.1234567, 42.5);

    @ParameterizedTest
    @ValueSource(strings = {"nws", "open-meteo", "met-norway"})
    void readsTheSnowAndKeepsToTheTermsOfUse(String kind) throws Exception {
        try (var vendor = new VendorStandIn()) {
            Instant begins = NOW.plus(Duration.ofHours(1));
            vendor.weather.snowBegins = begins;
            var allowed = new AllowedAddresses(List.of(vendor.url()));
            String source =
                    "{\"kind\": \"%s\", \"url\": \"%s\", \"program\": \"winter\", \"contact\": \"roads@example.org\"}"
                            .formatted(kind, vendor.url());
            var feed = new WeatherFeed(
                    SourceReader.settings(WireJson.read("source", source.getBytes(StandardCharsets.UTF_8)), allowed),
                    new SourceHttp(allowed),
                    new HashMap<>());

            Snowfall snow = feed.poll(PLACE, NOW).orElseThrow();

            assertThat(snow.begins()).isEqualTo(begins);
            assertThat(snow.cmBetween(NOW, begins.plus(Duration.ofHours(1)))).isCloseTo(2, within(1e-9));
            assertThat(snow.cmBetween(NOW, NOW.plus(Duration.ofDays(3)))).isCloseTo(8, within(1e-9));
            assertThat(feed.fresh()).hasHours(1);
            assertThat(feed.poll(PLACE, NOW)).isEmpty();
            assertThat(vendor.weather.requests).allMatch(request -> request.endsWith(" Arcfleet roads@example.org"));
            assertThat(vendor.weather.requests.get(0)).containsPattern("-71\\.1235\\D");
        }
    }
}
