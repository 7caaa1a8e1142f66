package org.arcfleet.events.sources;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.arcfleet.events.JsonField;

/** Samsara's feed of vehicle stats. One request may ask for three types, and each set of types has its own cursor. */
public final class SamsaraFeed {
    private static final String PATH = "/fleet/vehicles/stats/feed";
    private static final int TYPES_AT_ONCE = 3;
    private static final double KMH_PER_MPH = 1.609344;

    private SamsaraFeed() {}

    public static void poll(SourceSettings settings, Map<String, String> credentials, SourceHttp http, DeviceBatch into)
            throws InterruptedException {
        String url = Objects.requireNonNull(settings.url());
        List<String> all =
                Stream.concat(Stream.of("gps"), settings.namedFields().stream()).toList();
        for (int first = 0; first < all.size(); first += TYPES_AT_ONCE) {
            List<String> types = all.subList(first, Math.min(all.size(), first + TYPES_AT_ONCE));
            String key = String.join(",", types);
            Map<String, String> query = new HashMap<>(Map.of("types", key));
            Optional.ofNullable(into.cursors.get(key)).ifPresent(cursor -> query.put("after", cursor));
            JsonField answer =
                    http.get(url.endsWith(PATH) ? url : url + PATH, query, credentials.getOrDefault("token", ""));
            for (JsonField vehicle : answer.get("data").items(0)) {
                types.forEach(type -> into.read(() -> read(vehicle, type, into)));
            }
            String cursor = answer.get("pagination").get("endCursor").node().asText("");
            if (!cursor.isEmpty()) {
                into.cursors.put(key, cursor);
            }
            into.more |= answer.get("pagination").get("hasNextPage").node().asBoolean();
        }
    }

    private static void read(JsonField vehicle, String type, DeviceBatch into) {
        String device = vehicle.get("id").textOrInteger();
        into.label(device, vehicle.get("name").node());
        for (JsonField stat : vehicle.get(type).isPresent() ? vehicle.get(type).items(0) : List.<JsonField>of()) {
            into.read(() -> into.reports.add(
                    type.equals("gps")
                            ? new DeviceReport(
                                    device,
                                    stat.get("time").instant(),
                                    DeviceReport.place(stat, "longitude", "latitude"),
                                    DeviceReport.measure(stat.get("headingDegrees"), 1),
                                    DeviceReport.measure(stat.get("speedMilesPerHour"), KMH_PER_MPH),
                                    Map.of())
                            : DeviceReport.ofAttributes(
                                    device,
                                    stat.get("time").instant(),
                                    Map.of(type, stat.get("value").node().asText("")))));
        }
    }
}
