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
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.Country;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.jspecify.annotations.Nullable;

/** Reads speed limits and lanes. */
final class SpeedAndLaneFields {
    private static final double KM_PER_MILE = 1.609344;
    private static final Pattern SPEED = Pattern.compile("(?i)(\\d{1,3})(?:[.,]\\d+)? *(mph|km/?h|kph)?");

    private static final String SPEED_NAMES =
            "speedlimit speedlim spdlimit spdlim maxspeed postedspeed postedspd speedmph speedkmh speedkph speed mph kmh kph tempo";
    private static final String LANE_NAMES =
            "lanes numlanes nolanes nlanes lanecount numberoflanes totallanes travellanes throughlanes thrulanes numberlanes nblanes nbvoies nombredevoies carriles numcarriles fahrstreifen fahrspuren corsie faixas rijstroken";
    private static final Pattern LIKE_A_SPEED =
            Pattern.compile("speed|spd|vitesse|^vit|veloc|velmax|geschw|tempo|snelh|hastighet|predkosc");

    private final @Nullable String speed;
    private final @Nullable String lanes;
    private final boolean miles;

    SpeedAndLaneFields(FieldRoles roles, Optional<Country> country) {
        Layer layer = roles.layer;
        speed = roles
                .candidates(
                        "speed",
                        () -> Stream.concat(
                                layer.fieldsNamed(SPEED_NAMES).stream(),
                                layer.fieldsLike(LIKE_A_SPEED).stream()
                                        .filter(field -> layer.share(
                                                        field,
                                                        value -> value.matches(
                                                                "(?i)(1?\\d)?[05](\\.0+)? *(mph|km/?h|kph)?"))
                                                > 0.9)))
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
        // Signs in km/h end in 0, but for a rare 5 or 15.
        boolean likeMiles = 5
                        * figures.stream()
                                .filter(figure -> figure % 10 == 5 && figure > 15)
                                .count()
                > figures.size();
        boolean converted =
                2 * figures.stream().filter(figure -> figure % 5 != 0).count() > figures.size();
        boolean signsInMiles = country.filter(Country::signsInMiles).isPresent();
        Optional<String> said = roles.options
                .choice("speedUnit", "mph", "kmh")
                .or(() -> Stream.of("mph", "km", "kph").filter(name::contains).findFirst());
        miles = said.map("mph"::equals).orElse(!name.equals("maxspeed") && (likeMiles || (signsInMiles && !converted)));
        String unit = miles ? "miles an hour" : "km/h";
        if (speed == null) {
            roles.note("speed", null, "Each street has the usual speed of its class.");
            layer.fieldsLike(LIKE_A_SPEED).stream()
                    .findFirst()
                    .filter(field -> !roles.isChosen("speed"))
                    .ifPresent(field -> roles.warnings.add("Each street has the usual speed of its class. If " + field
                            + " holds the limit, set the option speed to it."));
        } else if (said.isPresent() || figures.isEmpty()) {
            roles.note("speed", speed, "In " + unit + ".");
        } else if (miles == signsInMiles && country.isPresent()) {
            roles.note(
                    "speed",
                    speed,
                    "In " + unit + ", as in its country, " + country.get().name()
                            + ". The option speedUnit can say otherwise.");
        } else {
            roles.note(
                    "speed",
                    speed,
                    "In " + unit + ", going by its name and values. The option speedUnit can say otherwise.");
            roles.warnings.add("The speeds in " + speed + " were read in " + unit
                    + ". If that is wrong, set the option speedUnit.");
        }
        lanes = roles.candidates("lanes", LANE_NAMES).stream().findFirst().orElse(null);
        roles.note(
                "lanes",
                lanes,
                lanes == null ? "One lane in each direction." : "The lanes of both directions together.");
    }

    /** The limit in km/h. Zero, as many layers have it, is none. */
    OptionalInt kmh(LayerRow row) {
        Matcher value = SPEED.matcher(row.value(speed));
        if (!value.matches() || Integer.parseInt(value.group(1)) == 0) {
            return OptionalInt.empty();
        }
        boolean inMiles = value.group(2) == null ? miles : value.group(2).equalsIgnoreCase("mph");
        return OptionalInt.of((int) Math.round(Integer.parseInt(value.group(1)) * (inMiles ? KM_PER_MILE : 1)));
    }

    /** A speed that is not understood, as FIELD=VALUE. */
    Optional<String> unclear(LayerRow row) {
        return Optional.of(row.value(speed))
                .filter(value -> !value.isEmpty() && !SPEED.matcher(value).matches())
                .map(value -> speed + "=" + MessageWords.brief(value));
    }

    /** The row's values, with its lanes under the name that the planner looks for. */
    Map<String, String> attributes(LayerRow row) {
        Map<String, String> attributes = new HashMap<>(row.values());
        attributes.remove("lanes");
        if (!row.value(lanes).isEmpty()) {
            attributes.put("lanes", row.value(lanes));
        }
        return Map.copyOf(attributes);
    }
}
