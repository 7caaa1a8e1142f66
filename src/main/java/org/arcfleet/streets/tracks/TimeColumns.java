package org.arcfleet.streets.tracks;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.DateColumn;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.jspecify.annotations.Nullable;

/** Finds and reads a table's times: timestamps, seconds or milliseconds since 1970, or a date and a time of day in two columns. */
public final class TimeColumns {
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:^|[T ,]+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([AP]M)? ?(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?$");
    private static final Pattern EPOCH = Pattern.compile("[1-3]\\d{9}(\\d{3})?(\\.\\d+)?");
    private static final Pattern TIME_NAME =
            Pattern.compile("time|date|zeit|datum|fecha|hora|heure|^(ts|t|when|epoch|utc)$");

    /** These say when a server had the fix, and not when it was made. */
    private static final Pattern OF_THE_SERVER =
            Pattern.compile("server|receiv|insert|upload|creat|updat|modif|process");

    private static final double MOSTLY = 0.8;
    private static final double LEAST_MILLIS = 1e11;

    final String field;
    private final Layer layer;
    private final DateColumn dates;
    private final @Nullable String dateField;
    private final ZoneId zone;
    private final Map<String, LocalDate> dateOfText = new HashMap<>();
    private boolean zoneAssumed;

    /** Of several columns it takes the one that tells most moments apart, and of those one that states its zone. */
    TimeColumns(Layer layer) {
        this.layer = layer;
        field = layer.options()
                .get("time")
                .map(layer::requiredField)
                .or(() -> likeliest(layer))
                .orElseThrow(() ->
                        new BadInputException(layer.name() + " has no column of times, such as 2027-01-13T05:00:15Z. "
                                + layer.fieldList() + " Name one with the option time."));
        boolean onlyClock = layer.share(field, value -> CLOCK.matcher(value).matches()) > MOSTLY;
        dateField = onlyClock
                ? layer.fieldsLike(Pattern.compile("date|datum|fecha|day")).stream()
                        .filter(other -> !other.equals(field))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(layer.name() + " has times of day in " + field
                                + ", and no column of dates. " + layer.fieldList()))
                : null;
        dates = new DateColumn(layer, dateField == null ? field : dateField);
        zone = TrackReader.zoneOf(layer.options());
    }

    private static Optional<String> likeliest(Layer layer) {
        return layer.fields().stream()
                .filter(field ->
                        layer.share(field, value -> CLOCK.matcher(value).find()) > MOSTLY
                                || (TIME_NAME.matcher(Layer.key(field)).find()
                                        && layer.share(field, EPOCH.asMatchPredicate()) > MOSTLY))
                .max(Comparator.comparing((String field) ->
                                !OF_THE_SERVER.matcher(Layer.key(field)).find())
                        .thenComparing(field -> layer.values(field).distinct().count())
                        .thenComparing(field -> layer.share(field, TimeColumns::statesItsZone)));
    }

    private static boolean statesItsZone(String value) {
        Matcher clock = CLOCK.matcher(value);
        return !clock.find() || clock.group(6) != null;
    }

    static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new BadInputException(
                    "the option zone is \"" + MessageWords.brief(name)
                            + "\", which is no time zone such as America/New_York.",
                    unknown);
        }
    }

    /** Whether a time has been read as UTC with nothing to say so. */
    boolean wasZoneAssumed() {
        return zoneAssumed;
    }

    /** Null where the row has none. */
    @Nullable
    Instant of(LayerRow row) {
        String value = MessageWords.brief(row.value(field));
        if (value.isEmpty()) {
            return null;
        }
        if (EPOCH.matcher(value).matches()) {
            return sinceEpoch(Double.parseDouble(value));
        }
        Matcher clock = CLOCK.matcher(value);
        // A spreadsheet's midnight is written with no time of day.
        boolean timed = clock.find();
        String day = dateField != null ? row.value(dateField) : timed ? value.substring(0, clock.start()) : value;
        LocalDate date = dateOfText.computeIfAbsent(day, unused -> dates.of(row));
        if (date == null) {
            return null;
        }
        try {
            String offset = timed ? clock.group(6) : null;
            zoneAssumed |= offset == null
                    && layer.options().get("zone").isEmpty()
                    && !field.toLowerCase(Locale.ROOT).matches(".*(utc|gmt).*");
            return date.atTime(timed ? timeOfDay(clock) : LocalTime.MIDNIGHT)
                    .atZone(offset == null ? zone : ZoneId.of(offset.toUpperCase(Locale.ROOT)))
                    .toInstant();
        } catch (DateTimeException impossible) {
            throw layer.refusal(row, field + " is \"" + value + "\", which is not a time such as 2027-01-13T05:00:15Z");
        }
    }

    public static Instant sinceEpoch(double secondsOrMillis) {
        return Instant.ofEpochMilli(
                Math.round(secondsOrMillis < LEAST_MILLIS ? 1000 * secondsOrMillis : secondsOrMillis));
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        String half = clock.group(5);
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0),
                Integer.parseInt(clock.group(2)),
                clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)),
                clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9)));
    }
}
