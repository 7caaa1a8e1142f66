package org.arcfleet.events.sources;

import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.events.JsonField;
import org.jspecify.annotations.Nullable;

/** A position as a Traccar server forwards it in JSON, by HTTP or on Kafka. Speeds are in knots. */
public final class TraccarFormat {
    private TraccarFormat() {}

    /** Traccar repeats the last fix with a message that has none. What that says of equipment counts from the device's own time. */
    public static void read(byte[] body, DeviceBatch into) {
        JsonField message = WireJson.read("message", body);
        String device = message.get("device").get("uniqueId").textOrInteger();
        into.label(device, message.get("device").get("name").node());
        JsonField position = message.get("position");
        Instant fixTime = position.get("fixTime").instant();
        Instant deviceTime =
                Objects.requireNonNullElse(position.get("deviceTime").optional(JsonField::instant), fixTime);
        Map<String, String> attributes =
                DeviceReport.attributesOf(position.get("attributes").node());
        boolean hasFix = position.get("valid").node().asBoolean(true)
                && !position.get("outdated").node().asBoolean(false);
        boolean apart = !hasFix || deviceTime.isAfter(fixTime);
        if (hasFix) {
            into.reports.add(new DeviceReport(
                    device,
                    fixTime,
                    DeviceReport.place(position, "longitude", "latitude"),
                    heading(position),
                    DeviceReport.measure(position.get("speed"), DeviceReport.KMH_PER_KNOT),
                    apart ? Map.of() : attributes));
        }
        if (apart) {
            into.reports.add(DeviceReport.ofAttributes(device, deviceTime, attributes));
        }
    }

    /** A course of exactly 0 is also what Traccar writes for a device that sends none. */
    private static @Nullable Double heading(JsonField position) {
        return position.get("course").node().asDouble() == 0 ? null : DeviceReport.measure(position.get("course"), 1);
    }
}
