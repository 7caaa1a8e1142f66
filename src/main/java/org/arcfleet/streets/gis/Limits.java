package org.arcfleet.streets.gis;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.layers.Row;
import org.arcfleet.streets.layers.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Reads speed limits and lanes. */
final class Limits {
    private static final double KM_PER_MILE = 1.609344;
    private static final Pattern SPEED = Pattern.compile("(?i)(\\d{1,3})(?:[.,]\\d+)? *(mph|km/?h|kph)?");

    /** Great Britain's signs are in miles too, although they end in 0. */
    private static final Envelope BRITAIN = new Envelope(-5.8, 1.8, 50.5, 61);

    private final @Nullable String speed;
    private final @Nullable String lanes;
    private final boolean miles;

    Limits(Roles roles, LonLat place) {
        speed = roles
                .candidates(
                        "speed",
                        "speedlimit speedlim spdlimit spdlim maxspeed postedspeed postedspd speedmph speedkmh speedkph speed mph kmh kph tempo")
                .stream()
                .findFirst()
                .orElse(null);
        String name = String.valueOf(speed).toLowerCase(Locale.ROOT);
        List<Integer> figures = roles.layer.rows().stream()
                .map(row -> SPEED.matcher(row.value(speed)))
                .filter(found -> found.matches() && found.group(2) == null)
                .map(found -> Integer.valueOf(found.group(1)))
                .filter(figure -> figure > 0)
                .toList();
        boolean endInFive =
                5 * figures.stream().filter(figure -> figure % 10 == 5).count() > figures.size();
        Optional<String> said = roles.options
                .choice("speedUnit", "mph", "kmh")
                .or(() -> Stream.of("mph", "km", "kph").filter(name::contains).findFirst());
        miles = said.map("mph"::equals)
                .orElse(!name.equals("maxspeed") && (endInFive || BRITAIN.contains(place.lon(), place.lat())));
        roles.note(
                "speed",
                speed,
                speed == null
                        ? "Each street has the usual speed of its class."
                        : (miles ? "In miles an hour" : "In km/h")
                                + (said.isPresent()
                                        ? "."
                                        : ", going by its values and its place. The option speedUnit can say otherwise."));
        lanes = roles
                .candidates(
                        "lanes",
                        "lanes numlanes nolanes nlanes lanecount numberoflanes totallanes travellanes throughlanes thrulanes")
                .stream()
                .findFirst()
                .orElse(null);
        roles.note(
                "lanes",
                lanes,
                lanes == null ? "One lane in each direction." : "The lanes of both directions together.");
    }

    /** The limit in km/h. Zero, as many layers have it, is none. */
    OptionalInt kmh(Row row) {
        Matcher value = SPEED.matcher(row.value(speed));
        if (!value.matches() || Integer.parseInt(value.group(1)) == 0) {
            return OptionalInt.empty();
        }
        boolean inMiles = value.group(2) == null ? miles : value.group(2).equalsIgnoreCase("mph");
        return OptionalInt.of((int) Math.round(Integer.parseInt(value.group(1)) * (inMiles ? KM_PER_MILE : 1)));
    }

    /** A speed that is not understood, as FIELD=VALUE. */
    Optional<String> unclear(Row row) {
        return Optional.of(row.value(speed))
                .filter(value -> !value.isEmpty() && !SPEED.matcher(value).matches())
                .map(value -> speed + "=" + Words.brief(value));
    }

    /** The row's values, with its lanes under the name that the planner looks for. */
    Map<String, String> attributes(Row row) {
        Map<String, String> attributes = new HashMap<>(row.values());
        attributes.remove("lanes");
        if (!row.value(lanes).isEmpty()) {
            attributes.put("lanes", row.value(lanes));
        }
        return Map.copyOf(attributes);
    }
}
