package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.events.JsonField;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.tracks.TimeColumns;
import org.jspecify.annotations.Nullable;

/** The OsmAnd protocol, as Traccar defines it: a query or a form, with speeds in knots, or JSON, with speeds in metres a second. */
public final class OsmAndFormat {
    private OsmAndFormat() {}

    /** A message with no time is of now. */
    public static void read(String query, byte[] body, Instant now, DeviceBatch into) {
        String text = new String(body, StandardCharsets.UTF_8).strip();
        if (text.startsWith("{")) {
            readJson(WireJson.read("message", body), now, into);
        } else {
            into.reports.add(ofForm(form(query + "&" + text), now));
        }
    }

    private static Map<String, String> form(String encoded) {
        Map<String, String> values = new HashMap<>();
        for (String pair : encoded.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                if (parts.length == 2 && !parts[1].isEmpty()) {
                    values.put(
                            URLDecoder.decode(parts[0], StandardCharsets.UTF_8),
                            URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
                }
            } catch (IllegalArgumentException malformed) {
                throw new BadInputException(
                        "the value of " + MessageWords.brief(parts[0]) + " is not URL-encoded", malformed);
            }
        }
        return values;
    }

    private static DeviceReport ofForm(Map<String, String> values, Instant now) {
        String device = values.getOrDefault("id", values.get("deviceid"));
        if (device == null) {
            throw new BadInputException("the message names no device. Send id=NAME");
        }
        String[] both = values.getOrDefault("location", "").split(",", 2);
        if (values.containsKey("location")) {
            values.put("lat", both[0]);
            values.put("lon", both.length == 2 ? both[1] : "");
        }
        Double lon = number(values, "lon");
        Double lat = number(values, "lat");
        if ((lon == null) != (lat == null)) {
            throw new BadInputException("the message has only one of lat and lon");
        }
        Double knots = number(values, "speed");
        boolean valid = values.getOrDefault("valid", "1").matches("(?i)1|true");
        return new DeviceReport(
                device,
                values.containsKey("timestamp") ? time(values.getOrDefault("timestamp", "")) : now,
                lon == null || lat == null || !valid ? null : new LonLat(lon, lat),
                number(values, values.containsKey("bearing") ? "bearing" : "heading"),
                knots == null ? null : Double.valueOf(knots * DeviceReport.KMH_PER_KNOT),
                values);
    }

    private static @Nullable Double number(Map<String, String> values, String key) {
        String text = values.get(key);
        if (text != null && !text.strip().matches("[-+]?(\\d{1,20}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d\\d?)?")) {
            throw new BadInputException(key + " is \"" + MessageWords.brief(text) + "\", which is not a number");
        }
        return text == null ? null : Double.valueOf(text.strip());
    }

    /** A time with no zone is UTC. An offset's plus sign may have been read as a space. */
    private static Instant time(String text) {
        if (text.matches("\\d{1,14}(\\.\\d{1,9})?")) {
            return TimeColumns.sinceEpoch(Double.parseDouble(text));
        }
        String spelt = MessageWords.brief(text).replaceFirst("(:\\d\\d(?:\\.\\d+)?) (\\d\\d:?\\d\\d)$", "$1+$2");
        return new JsonField("timestamp", TextNode.valueOf(spelt.matches(".*:.*(Z|[-+][\\d:]+)") ? spelt : spelt + "Z"))
                .instant();
    }

    /** A phone that has been offline may send a list of locations. */
    private static void readJson(JsonField message, Instant now, DeviceBatch into) {
        String device = message.get("device_id").textOrInteger();
        JsonField all = message.get("location").orEmpty();
        for (JsonField location : all.node().isArray() ? all.items(0) : List.of(all)) {
            JsonField coords = location.get("coords").orEmpty();
            into.reports.add(new DeviceReport(
                    device,
                    location.get("timestamp").isPresent()
                            ? time(location.get("timestamp").node().asText())
                            : now,
                    coords.node().isEmpty() ? null : DeviceReport.place(coords, "longitude", "latitude"),
                    DeviceReport.measure(coords.get("heading"), 1),
                    DeviceReport.measure(coords.get("speed"), 3.6),
                    DeviceReport.attributesOf(location.get("extras").node())));
        }
    }
}
