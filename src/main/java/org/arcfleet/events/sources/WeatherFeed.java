package org.arcfleet.events.sources;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcfleet.events.JsonField;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.events.weather.Snowfall.SnowPeriod;
import org.arcfleet.streets.LonLat;

/**
 * Asks a weather service for the snow at one place. As their terms require, each request names who sends it, gives at most four decimals,
 * and asks only for what has changed; and none is sent before the last answer has expired.
 */
public final class WeatherFeed {
    private static final String PLACE = "place";
    private static final String GRID = "grid";
    private static final String MODIFIED = "modified";

    /** MET Norway gives water, of which a millimetre is taken as a centimetre of snow. Sleet counts half. */
    private static final double CM_PER_MM_OF_WATER = 1;

    private final SourceSettings settings;
    private final SourceHttp http;
    private final Map<String, String> cursors;
    private Duration fresh = Duration.ZERO;

    /** It updates the cursors. */
    public WeatherFeed(SourceSettings settings, SourceHttp http, Map<String, String> cursors) {
        this.settings = settings;
        this.http = http;
        this.cursors = cursors;
    }

    /** Whom the forecast must be credited to. */
    public String credit() {
        return switch (settings.kind()) {
            case NWS -> "US National Weather Service";
            case OPEN_METEO -> "Open-Meteo.com, CC BY 4.0";
            default -> "MET Norway, CC BY 4.0";
        };
    }

    /** For how long the last answer holds. */
    public Duration fresh() {
        return fresh;
    }

    /** Nothing if the forecast has not changed. */
    public Optional<Snowfall> poll(LonLat at, Instant now) throws InterruptedException {
        String lat = degrees(at.lat());
        String lon = degrees(at.lon());
        if (!(lat + "," + lon).equals(cursors.get(PLACE))) {
            cursors.clear();
            cursors.put(PLACE, lat + "," + lon);
        }
        String url = Objects.requireNonNull(settings.url());
        return switch (settings.kind()) {
            case NWS -> get(grid(url), Map.of(), now).map(WeatherFeed::ofNws);
            case OPEN_METEO ->
                get(
                                url + "/v1/forecast",
                                Map.of(
                                        "latitude",
                                        lat,
                                        "longitude",
                                        lon,
                                        "hourly",
                                        "snowfall",
                                        "timeformat",
                                        "unixtime",
                                        "past_days",
                                        "1"),
                                now)
                        .map(WeatherFeed::ofOpenMeteo);
            default ->
                get(url + "/weatherapi/locationforecast/2.0/compact", Map.of("lat", lat, "lon", lon), now)
                        .map(WeatherFeed::ofMetNorway);
        };
    }

    private static String degrees(double value) {
        return BigDecimal.valueOf(value)
                .setScale(4, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The service moves its grid now and then, so the place is looked up each time. Another cell has its own date of change. */
    private String grid(String url) throws InterruptedException {
        String grid = http.getIfChanged(url + "/points/" + cursors.get(PLACE), Map.of(), agent(), null)
                .content()
                .orElseThrow(() -> new PollFailure("the place was answered with no content"))
                .get("properties")
                .get("forecastGridData")
                .text();
        if (!grid.equals(cursors.put(GRID, grid))) {
            cursors.remove(MODIFIED);
        }
        return grid;
    }

    private String agent() {
        return "Arcfleet " + settings.contact();
    }

    private Optional<JsonField> get(String url, Map<String, String> query, Instant now) throws InterruptedException {
        SourceHttp.DatedAnswer answer = http.getIfChanged(url, query, agent(), cursors.get(MODIFIED));
        answer.modified().ifPresent(date -> cursors.put(MODIFIED, date));
        fresh = answer.expires().map(time -> Duration.between(now, time)).orElse(Duration.ZERO);
        return answer.content();
    }

    /** Millimetres, for intervals written as a start and a length. */
    static Snowfall ofNws(JsonField answer) {
        JsonField snow = answer.get("properties").get("snowfallAmount");
        if (snow.get("uom").isPresent() && !snow.get("uom").text().endsWith(":mm")) {
            throw snow.get("uom").mustBe("wmoUnit:mm");
        }
        return Snowfall.of(snow.get("values").items(0).stream()
                .filter(item -> item.get("value").isPresent())
                .map(item -> {
                    String[] interval = item.get("validTime").text().split("/", 2);
                    try {
                        Instant from = OffsetDateTime.parse(interval[0]).toInstant();
                        return new SnowPeriod(
                                from,
                                from.plus(Duration.parse(interval[interval.length - 1])),
                                Snowfall.depth(item.get("value"), 0.1));
                    } catch (DateTimeException unreadable) {
                        throw item.get("validTime")
                                .mustBe("a start and a length, such as 2027-01-12T06:00:00+00:00/PT6H");
                    }
                }));
    }

    /** Centimetres, in the hour before each time. */
    static Snowfall ofOpenMeteo(JsonField answer) {
        JsonField unit = answer.get("hourly_units").get("snowfall");
        if (!unit.text().equals("cm")) {
            throw unit.mustBe("cm");
        }
        List<JsonField> times = answer.get("hourly").get("time").items(0);
        List<JsonField> depths = answer.get("hourly").get("snowfall").items(times.size());
        return Snowfall.of(IntStream.range(0, times.size())
                .filter(hour -> depths.get(hour).isPresent())
                .mapToObj(hour -> {
                    Instant end = Instant.ofEpochSecond(
                            (long) times.get(hour).number("seconds since 1970", seconds -> Math.abs(seconds) < 1e11));
                    return new SnowPeriod(end.minus(Duration.ofHours(1)), end, Snowfall.depth(depths.get(hour), 1));
                }));
    }

    /** Hour by hour at first, and then for six hours at a time. The symbol says what falls. */
    static Snowfall ofMetNorway(JsonField answer) {
        List<SnowPeriod> periods = new ArrayList<>();
        Instant covered = Instant.MIN;
        for (JsonField step : answer.get("properties").get("timeseries").items(0)) {
            Instant from = step.get("time").instant();
            boolean hourly = step.get("data").get("next_1_hours").isPresent();
            JsonField next = step.get("data").get(hourly ? "next_1_hours" : "next_6_hours");
            if (next.isPresent() && !from.isBefore(covered)) {
                covered = from.plus(Duration.ofHours(hourly ? 1 : 6));
                String symbol = next.get("summary").get("symbol_code").text();
                double share = symbol.contains("snow") ? 1 : symbol.contains("sleet") ? 0.5 : 0;
                periods.add(new SnowPeriod(
                        from,
                        covered,
                        share == 0
                                ? 0
                                : Snowfall.depth(
                                        next.get("details").get("precipitation_amount"), share * CM_PER_MM_OF_WATER)));
            }
        }
        return Snowfall.of(periods.stream());
    }
}
