package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.JsonField;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * What one device has sent, in Arcfleet's units.
 *
 * @param at null for a message with no position
 * @param attributes all else that it says, such as the state of a blade
 */
public record DeviceReport(
        String device,
        Instant time,
        @Nullable LonLat at,
        @Nullable Double heading,
        @Nullable Double kmh,
        Map<String, String> attributes) {
    static final double KMH_PER_KNOT = 1.852;

    private static final int LONGEST_ID = 100;
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

    /** Devices send 0, 0 when they have no signal, and a negative number for what they do not know. */
    public DeviceReport {
        if (device.isBlank()
                || device.length() > LONGEST_ID
                || !JsonField.clipped(device).equals(device)) {
            throw new BadInputException("the device's id must have 1 to " + LONGEST_ID + " printable characters");
        }
        if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
            throw new BadInputException("the time from the device " + device + " is not between 1970 and 9999");
        }
        if (at != null && !at.onEarth()) {
            throw new BadInputException(
                    "the position of the device " + device + " is not on Earth. Are longitude and latitude swapped?");
        }
        at = at != null && at.lon() == 0 && at.lat() == 0 ? null : at;
        heading = heading != null && heading >= 0 && heading <= 360 ? heading : null;
        kmh = kmh != null && kmh >= 0 && kmh < 1000 ? kmh : null;
    }

    /** One that tells only of equipment. */
    static DeviceReport ofAttributes(String device, Instant time, Map<String, String> attributes) {
        return new DeviceReport(device, time, null, null, null, attributes);
    }

    /** The position in two fields of an object. */
    static LonLat place(JsonField object, String lon, String lat) {
        return new LonLat(
                object.get(lon).number("a number", any -> true), object.get(lat).number("a number", any -> true));
    }

    static @Nullable Double measure(JsonField field, double factor) {
        return field.node().isNumber() ? Double.valueOf(factor * field.node().doubleValue()) : null;
    }

    static Map<String, String> attributesOf(JsonNode object) {
        return object.propertyStream()
                .filter(field ->
                        field.getValue().isValueNode() && !field.getValue().isNull())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, field -> field.getValue().asText()));
    }
}
