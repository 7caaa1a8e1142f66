package org.arcfleet.service.forecasts;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.SqlRows;

/** Keeps forecasts, in the caller's transaction. A source's past hours stay as they were last forecast. */
@Singleton
public class ForecastStore {
    /** The name of the source of a forecast that was typed. */
    public static final String BY_HAND = "";

    /** Past snow is kept for so long, for the accounts of storms. */
    private static final Duration KEPT = Duration.ofDays(400);

    /** A typed forecast overrules the sources until so long after its last snow, or after it was typed. */
    private static final Duration BY_HAND_FOR = Duration.ofHours(12);

    private final ApiJson json;
    private final Clock clock;

    /** A forecast, and whom it is to be credited to. */
    public record StoredForecast(String source, String credit, Instant receivedAt, Snowfall snowfall) {
        private boolean overrules(Instant now) {
            return source.equals(BY_HAND)
                    && (receivedAt.plus(BY_HAND_FOR).isAfter(now)
                            || (!snowfall.periods().isEmpty()
                                    && snowfall.ends().plus(BY_HAND_FOR).isAfter(now)));
        }
    }

    ForecastStore(ApiJson json, Clock clock) {
        this.json = json;
        this.clock = clock;
    }

    /** Nothing is stored for a program that has been deleted. */
    public void put(String program, String source, String credit, Snowfall forecast) {
        Instant now = clock.instant();
        Instant takeover = forecast.periods().isEmpty() || forecast.begins().isAfter(now) ? now : forecast.begins();
        Snowfall whole = all(program).stream()
                .filter(old -> old.source.equals(source) && !source.equals(BY_HAND))
                .findFirst()
                .map(old -> old.snowfall.within(now.minus(KEPT), now).until(takeover, forecast))
                .orElse(forecast);
        SqlRows.update("""
                insert into forecasts select name, ?, ?, ?, ? from programs where name = ?
                on conflict (program, source) do update
                    set credit = excluded.credit, received_at = excluded.received_at, snowfall = excluded.snowfall""", source, credit, now, json.write(whole), program);
    }

    public void deleteTyped(String program) {
        SqlRows.update("delete from forecasts where program = ? and source = ?", program, BY_HAND);
    }

    /** The one that holds: a recent typed one, or else the latest. */
    public Optional<StoredForecast> current(String program) {
        List<StoredForecast> all = all(program);
        return all.stream()
                .filter(forecast -> forecast.overrules(clock.instant()))
                .findFirst()
                .or(() -> all.stream().findFirst());
    }

    public Snowfall snowfall(String program) {
        return current(program).map(StoredForecast::snowfall).orElse(Snowfall.NONE);
    }

    private List<StoredForecast> all(String program) {
        return SqlRows.query(
                "select * from forecasts where program = ? order by received_at desc",
                row -> new StoredForecast(
                        row.getString("source"),
                        row.getString("credit"),
                        SqlRows.time(row, "received_at"),
                        json.read(row.getString("snowfall"), Snowfall.class)),
                program);
    }
}
