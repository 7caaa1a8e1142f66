package org.arcfleet.service.sources;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.arcfleet.events.sources.SourceHttp;
import org.arcfleet.events.sources.WeatherFeed;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.forecasts.ForecastStore;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.streets.LonLat;

/** Polls a source of weather for the first site of its program, and stores the forecast. */
@Singleton
class WeatherIntake {
    /** An answer that claims to hold for longer is asked for again all the same. */
    private static final Duration LONGEST_FRESH = Duration.ofHours(2);

    private final ForecastStore forecasts;
    private final Clock clock;

    WeatherIntake(ForecastStore forecasts, Clock clock) {
        this.forecasts = forecasts;
        this.clock = clock;
    }

    /** Updates the cursors, and gives the pause until the next poll. */
    Duration poll(StoredSource source, SourceHttp http, Map<String, String> cursors) throws InterruptedException {
        String program = Objects.requireNonNull(source.settings().program());
        LonLat place = QuarkusTransaction.requiringNew()
                .call(() ->
                        StoredProgram.named(program).program().sites().get(0).at());
        var feed = new WeatherFeed(source.settings(), http, cursors);
        Optional<Snowfall> forecast = feed.poll(place, clock.instant());
        QuarkusTransaction.requiringNew().run(() -> {
            if (SqlRows.update(
                            "update sources set heard_at = ?, failures = 0 where name = ?",
                            clock.instant(),
                            source.name())
                    > 0) {
                forecast.ifPresent(snowfall -> forecasts.put(program, source.name(), feed.credit(), snowfall));
            }
        });
        return Collections.max(
                List.of(source.settings().interval(), Collections.min(List.of(feed.fresh(), LONGEST_FRESH))));
    }
}
