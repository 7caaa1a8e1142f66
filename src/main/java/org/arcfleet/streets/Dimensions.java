package org.arcfleet.streets;

import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A vehicle's loaded weight and its size, each 0 if unknown, and the signed limits that keep it off a street. */
public record Dimensions(double tonnes, double heightMetres, double widthMetres) {
    public static final Dimensions UNKNOWN = new Dimensions(0, 0, 0);

    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,3})?) ?([a-z]*)");
    private static final Pattern FEET_AND_INCHES = Pattern.compile("(\\d{1,3}) ?(?:'|ft) ?(?:(\\d{1,2}) ?(?:\"|in)?)?");
    private static final double METRES_PER_INCH = 0.0254;
    private static final Map<String, Double> METRES = Map.of("", 1.0, "m", 1.0, "cm", 0.01, "ft", 12 * METRES_PER_INCH);
    private static final Map<String, Double> TONNES =
            Map.of("", 1.0, "t", 1.0, "kg", 0.001, "st", 0.90718, "lt", 1.01605, "lbs", 0.00045359, "lb", 0.00045359);

    /** Whether the segment's limits let such a vehicle through. A limit that cannot be read is none. */
    public boolean fits(Segment segment) {
        return within(
                        tonnes,
                        segment,
                        value -> quantity(value, TONNES),
                        "maxweight",
                        "maxweightrating",
                        "maxweight:hgv",
                        "maxweightrating:hgv")
                && within(heightMetres, segment, Dimensions::metres, "maxheight", "maxheight:physical")
                && within(widthMetres, segment, Dimensions::metres, "maxwidth", "maxwidth:physical");
    }

    private static boolean within(double own, Segment segment, ToDoubleFunction<String> reader, String... keys) {
        for (int i = 0; own > 0 && i < keys.length; i++) {
            @Nullable String limit = segment.attributes().get(keys[i]);
            if (limit != null && own > reader.applyAsDouble(limit.strip().toLowerCase(Locale.ROOT))) {
                return false;
            }
        }
        return true;
    }

    private static double metres(String limit) {
        Matcher imperial = FEET_AND_INCHES.matcher(limit);
        if (!imperial.matches()) {
            return quantity(limit, METRES);
        }
        int inches = imperial.group(2) == null ? 0 : Integer.parseInt(imperial.group(2));
        return (12 * Integer.parseInt(imperial.group(1)) + inches) * METRES_PER_INCH;
    }

    private static double quantity(String limit, Map<String, Double> units) {
        Matcher quantity = QUANTITY.matcher(limit);
        Double unit = quantity.matches() ? units.get(quantity.group(2)) : null;
        return unit == null
                ? Double.POSITIVE_INFINITY
                : unit * Double.parseDouble(quantity.group(1).replace(',', '.'));
    }
}
