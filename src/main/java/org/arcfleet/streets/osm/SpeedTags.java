package org.arcfleet.streets.osm;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** How fast a truck drives on a way when it is not working: the limit, but no more than such a road allows. */
final class SpeedTags {
    private static final double KM_PER_MILE = 1.609344;
    private static final int NO_LIMIT = 999;

    private static final Pattern NUMBER = Pattern.compile("(\\d{1,3}(?:\\.\\d+)?) *(mph|km/h|kmh|kph)?");

    /** Such as DE:zone30, DE:zone:30, DE:30 and GB:zone20. */
    private static final Pattern ZONE = Pattern.compile("([a-z-]+):(?:zone:?)?(\\d{1,3})");

    /** Limits that a country's law sets, such as DE:urban. Above 80 the figure makes no difference to a truck. */
    private static final Map<String, Integer> IMPLICIT_KMH = Map.ofEntries(
            Map.entry("walk", 7),
            Map.entry("living_street", 10),
            Map.entry("bicycle_road", 30),
            Map.entry("urban", 50),
            Map.entry("nsl_restricted", 48),
            Map.entry("rural", 80),
            Map.entry("nsl_single", 80),
            Map.entry("nsl_dual", NO_LIMIT),
            Map.entry("trunk", NO_LIMIT),
            Map.entry("motorway", NO_LIMIT),
            Map.entry("none", NO_LIMIT));

    private static final List<String> ZONE_KEYS = List.of("zone:maxspeed", "maxspeed:type", "source:maxspeed");
    private static final List<String> VARIABLE = List.of("signals", "variable");

    private SpeedTags() {}

    static int kmh(Map<String, String> tags, RoadClass roadClass, Segment.Form form, boolean forward) {
        String direction = forward ? ":forward" : ":backward";
        OptionalInt limit = limit(tags.getOrDefault("maxspeed" + direction, tags.get("maxspeed")));
        for (String key : ZONE_KEYS) {
            limit = limit.isPresent() ? limit : limit(tags.get(key));
        }
        int kmh = roadClass.kmh(limit);
        kmh = Math.min(
                kmh,
                limit(tags.getOrDefault("maxspeed:hgv" + direction, tags.get("maxspeed:hgv")))
                        .orElse(kmh));
        return form.limited(kmh);
    }

    /** A speed limit that is not understood, as {@code key=value}; null when there is none. */
    static @Nullable String unclearTag(Map<String, String> tags) {
        for (String key : List.of("maxspeed", "maxspeed:forward", "maxspeed:backward")) {
            String value = tags.get(key);
            if (value != null && limit(value).isEmpty() && !VARIABLE.contains(value)) {
                return key + "=" + value;
            }
        }
        return null;
    }

    /** Of several limits, the lowest. */
    private static OptionalInt limit(@Nullable String value) {
        return value == null
                ? OptionalInt.empty()
                : AccessTags.parts(value).stream()
                        .mapToInt(SpeedTags::parse)
                        .filter(kmh -> kmh > 0)
                        .min();
    }

    private static int parse(String limit) {
        Matcher number = NUMBER.matcher(limit);
        if (number.matches()) {
            return toKmh(number.group(1), "mph".equals(number.group(2)));
        }
        Matcher zone = ZONE.matcher(limit);
        if (zone.matches()) {
            return toKmh(zone.group(2), zone.group(1).matches("(gb|uk|us)(-.*)?"));
        }
        return IMPLICIT_KMH.getOrDefault(limit.substring(limit.indexOf(':') + 1), 0);
    }

    private static int toKmh(String number, boolean miles) {
        return (int) Math.round(Double.parseDouble(number) * (miles ? KM_PER_MILE : 1));
    }
}
