package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.events.JsonField;
import org.arcfleet.streets.layers.Layer;

/**
 * An ArcGIS feature layer of points, which has either each vehicle's latest position or a row for each fix. It has no cursor of its own,
 * so each poll asks for the rows from shortly before the latest time seen.
 */
public final class ArcGisFeed {
    private static final Duration OVERLAP = Duration.ofMinutes(15);

    /** Enough for a layer whose local times pass for UTC. */
    private static final Duration FIRST_LOOK_BACK = Duration.ofHours(14);

    private static final Duration LONGEST_LOOK_BACK = Duration.ofDays(1);
    private static final int MOST_ROWS = 500_000;
    private static final String LATEST = "latest";
    private static final DateTimeFormatter LITERAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final String DEVICES = "(vehicle|truck|unit|asset|device|plow|track)(id|name|number|no)?|name";

    private final SourceSettings settings;
    private final Map<String, String> credentials;
    private final SourceHttp http;
    private final DeviceBatch into;
    private final ZoneId zone;

    public ArcGisFeed(SourceSettings settings, Map<String, String> credentials, SourceHttp http, DeviceBatch into) {
        this.settings = settings;
        this.credentials = credentials;
        this.http = http;
        this.into = into;
        zone = ZoneId.of(Objects.requireNonNullElse(settings.zone(), "UTC"));
    }

    public void poll(Instant now) throws InterruptedException {
        JsonNode layer = ask("", Map.of()).node();
        String time = field(
                        layer,
                        "time",
                        "/timeInfo/startTimeField",
                        ".*(gps|fix|position|location|message|event).*|timestamp|(date)?time|date")
                .or(() -> fields(layer, "esriFieldTypeDate").findFirst())
                .orElseThrow(() -> missing(layer, "time"));
        String device =
                field(layer, "device", "/timeInfo/trackIdField", DEVICES).orElseThrow(() -> missing(layer, "device"));
        String heading =
                field(layer, "heading", "/none", "heading|bearing|course").orElse("");
        Instant latest = Optional.ofNullable(into.cursors.get(LATEST))
                .map(Instant::parse)
                .orElse(now.minus(FIRST_LOOK_BACK));
        Map<String, String> query = new HashMap<>(Map.of(
                "where",
                time + " >= TIMESTAMP '"
                        + literal(layer, Collections.max(List.of(latest.minus(OVERLAP), now.minus(LONGEST_LOOK_BACK))))
                        + "'",
                "outFields",
                "*",
                "outSR",
                "4326",
                "orderByFields",
                fields(layer, "esriFieldTypeOID").findFirst().orElse(time)));
        for (int offset = 0, rows = 1; rows > 0; offset += rows) {
            JsonField page = ask("/query", query);
            List<JsonField> features = page.get("features").items(0);
            features.forEach(feature -> into.read(() -> read(feature, device, time, heading)));
            rows = page.get("exceededTransferLimit").node().asBoolean() ? features.size() : 0;
            query.put("resultOffset", Integer.toString(offset + rows));
            if (offset > MOST_ROWS) {
                throw new PollFailure(
                        "the layer has more than " + MOST_ROWS + " new rows, or gives the same page again and again");
            }
        }
        into.cursors.put(
                LATEST,
                into.reports.stream()
                        .map(DeviceReport::time)
                        .filter(seen -> !seen.isAfter(now))
                        .reduce(latest, BinaryOperator.maxBy(Comparator.naturalOrder()))
                        .toString());
    }

    /** A layer that knows its zone answers in UTC, but reads a query's times in that zone. If that has no name, the earliest will do. */
    private String literal(JsonNode layer, Instant time) {
        JsonNode reference = layer.path("dateFieldsTimeReference");
        String name =
                reference.path("timeZoneIANA").asText(reference.path("timeZone").asText("UTC"));
        return LITERAL.format(time.atZone(
                settings.zone() != null
                        ? zone
                        : ZoneId.getAvailableZoneIds().contains(name) ? ZoneId.of(name) : ZoneOffset.ofHours(-12)));
    }

    private void read(JsonField feature, String device, String time, String heading) {
        JsonField values = feature.get("attributes");
        long millis = (long) values.get(time).number("a date", any -> true);
        JsonField point = feature.get("geometry").orEmpty();
        into.reports.add(new DeviceReport(
                values.get(device).textOrInteger(),
                Instant.ofEpochMilli(millis)
                        .atOffset(ZoneOffset.UTC)
                        .atZoneSimilarLocal(zone)
                        .toInstant(),
                point.get("x").node().isNumber() ? DeviceReport.place(point, "x", "y") : null,
                DeviceReport.measure(values.get(heading), 1),
                null,
                DeviceReport.attributesOf(values.node())));
    }

    /** The one that the source names, or else the one that the layer does, or else the first with a usual name. */
    private Optional<String> field(JsonNode layer, String role, String pointer, String usualNames) {
        String named = Objects.requireNonNullElse(settings.fields(), Map.<String, String>of())
                .getOrDefault(role, layer.at(pointer).asText(""));
        Stream<String> fields = fields(layer, role.equals("time") ? "esriFieldTypeDate" : "");
        return named.isEmpty()
                ? fields.filter(name -> Layer.key(name).matches(usualNames)).findFirst()
                : Optional.of(
                        fields.filter(named::equalsIgnoreCase).findFirst().orElseThrow(() -> missing(layer, role)));
    }

    private static Stream<String> fields(JsonNode layer, String type) {
        return layer.path("fields")
                .valueStream()
                .filter(field -> type.isEmpty() || field.path("type").asText().equals(type))
                .map(field -> field.path("name").asText());
    }

    private static PollFailure missing(JsonNode layer, String role) {
        return new PollFailure(
                layer.has("fields")
                        ? "the layer's field of the " + role + " was not found. Name it in fields. It has "
                                + MessageWords.some(fields(layer, "").toList(), 20)
                        : "url is not that of one layer. It should end like FeatureServer/0");
    }

    private JsonField ask(String path, Map<String, String> values) throws InterruptedException {
        return ask(
                http, Objects.requireNonNull(settings.url()).replaceFirst("/query$", "") + path, values, credentials);
    }

    /** An error comes with the status 200. */
    static JsonField ask(SourceHttp http, String url, Map<String, String> values, Map<String, String> credentials)
            throws InterruptedException {
        Map<String, String> form = new HashMap<>(values);
        form.putAll(credentials);
        form.put("f", "json");
        JsonField answer = http.postForm(url, form);
        JsonNode error = answer.get("error").node();
        if (error.isObject()) {
            throw new PollFailure("ArcGIS answers with the error "
                    + error.path("code").asText() + ": " + error.path("message").asText() + " "
                    + error.at("/details/0").asText());
        }
        return answer;
    }
}
