package org.arcfleet.program.read;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.arcfleet.common.Durations;
import org.arcfleet.common.MessageWords;
import org.arcfleet.program.AttributePredicate;
import org.arcfleet.program.TripCapacity;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.layers.DateColumn;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.StreetIdFields;
import org.arcfleet.streets.layers.StreetNameFields;
import org.jspecify.annotations.Nullable;

/** A layer or table as a program names it: by its file, perhaps with options, a choice of rows, and the names of columns. */
final class NamedTable {
    private static final String FILE = "file";
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(FILE, "attributes", "columns"), ReadOptions.OF_FILES.stream())
            .toList();

    final ProgramMapping keys;
    final Layer layer;
    final List<LayerRow> rows;

    final ColumnUse use;
    private final NumberReader numbers;
    private final Set<String> roles = new TreeSet<>();

    /** Takes a file's name, or a mapping that names it and may have these keys too. */
    NamedTable(ProgramValue value, ProgramFiles files, List<String> warnings, List<String> ownKeys) {
        keys = value.isMapping()
                ? value.fields(Stream.concat(KEYS.stream(), ownKeys.stream()).toArray(String[]::new))
                : new ProgramMapping(value, Map.of(FILE, value));
        Map<String, String> given = new TreeMap<>();
        ReadOptions.OF_FILES.forEach(key -> given.put(key, keys.or(key, "", ProgramValue::text)));
        ReadOptions options = ReadOptions.of(given, ReadOptions.OF_FILES);
        layer = keys.required(FILE).parsed(name -> files.read(name, options));
        numbers = new NumberReader(layer);
        use = new ColumnUse(layer);
        layer.notes().forEach(note -> warnings.add(layer.name() + ": " + note));
        Stream<LayerRow> chosen = layer.rows().stream();
        for (var attribute : AttributePredicate.read(keys.find("attributes")).entrySet()) {
            String field = layer.requiredField(attribute.getKey());
            Predicate<String> wanted = AttributePredicate.anyOf(attribute.getValue());
            use.use("choice of rows", List.of(field));
            chosen = chosen.filter(row -> wanted.test(row.value(field)));
        }
        rows = chosen.toList();
        if (rows.isEmpty()) {
            warnings.add(value.place() + ": No row of " + layer.name()
                    + (layer.rows().isEmpty() ? " has a value." : " has these attributes."));
        }
    }

    /** Whether an item of a list stands for a file. */
    static boolean isNamedBy(ProgramValue item) {
        return !item.isMapping() || item.entries().containsKey(FILE);
    }

    /** The column that the program names for a role, or else the first with the role's name or one of these. */
    @Nullable
    String column(String role, String otherNames) {
        roles.add(role);
        ProgramValue named = namedColumn(role);
        String field = named == null
                ? layer.field((role + " " + otherNames).strip().split(" ")).orElse(null)
                : named.is("none") ? null : named.parsed(layer::requiredField);
        use.use(role, Stream.ofNullable(field).toList());
        return field;
    }

    /** The column that the program names for a role. None is taken for it unasked. */
    @Nullable
    String namedOnly(String role) {
        roles.add(role);
        return namedColumn(role) == null ? null : column(role, "");
    }

    /** As {@link #column}, for a role that the table is of no use without. */
    String requiredColumn(String role, String otherNames) {
        String field = column(role, otherNames);
        if (field == null) {
            throw keys.mapping()
                    .refusal(layer.name() + " has no column " + role + ". " + layer.fieldList()
                            + " Name one with columns: {" + role + ": NAME}");
        }
        return field;
    }

    private @Nullable ProgramValue namedColumn(String role) {
        return keys.or("columns", Map.<String, ProgramValue>of(), ProgramValue::entries)
                .get(role);
    }

    /**
     * For a role that has no {@link #column}: the one column of numbers whose name is like it. It is only named in a warning if there are
     * several, or if it is not to be taken.
     */
    @Nullable
    String likelyColumn(String role, Pattern like, boolean mayTake) {
        List<String> likely = layer.fieldsLike(like).stream()
                .filter(field -> namedColumn(role) == null && use.unused().contains(field))
                .filter(field -> layer.share(field, value -> value.matches("\\d[\\d.,: ]*[a-zA-Z]{0,7}")) > 0.9)
                .toList();
        if (mayTake
                && likely.size() == 1
                && layer.values(likely.get(0)).allMatch(value -> value.matches("\\d{1,6}([.,](\\d\\d?|\\d{4,}))?"))) {
            use.use(role, likely);
            use.doubt("If " + likely.get(0) + " is not the " + role + ", add columns: {" + role + ": none}.");
            return likely.get(0);
        }
        likely.stream()
                .limit(1)
                .forEach(field ->
                        use.doubt("If " + field + " is the " + role + ", add columns: {" + role + ": " + field + "}."));
        return null;
    }

    /** The columns with a street's name: one, or its parts. With no {@code byValues}, they are found by their names alone. */
    StreetNameFields street(String otherNames, boolean byValues) {
        roles.add("street");
        ProgramValue named = namedColumn("street");
        Optional<String> found = layer.field(("street " + otherNames).split(" "))
                .or(() -> byValues
                        ? StreetNameFields.find(layer, List.of()).filter(use.unused()::contains)
                        : Optional.empty());
        StreetNameFields names = named == null || named.is("none")
                ? found.filter(field -> named == null)
                        .map(field -> StreetNameFields.around(layer, field))
                        .orElse(new StreetNameFields(List.of()))
                : named.parsed(chosen -> StreetNameFields.named(layer, chosen));
        use.use("street", names.fields());
        return names;
    }

    /** Each row's address, from one column or from a house number and a street. It is empty where a row has coordinates or no number. */
    Function<LayerRow, String> addresses() {
        roles.addAll(List.of("address", "houseNumber"));
        if (rows.stream()
                .allMatch(row -> row.geometry() != null && !row.geometry().isEmpty())) {
            return row -> "";
        }
        String whole =
                column("address", "fulladdress streetaddress siteaddress serviceaddress adresse anschrift direccion");
        String number = whole != null
                ? null
                : column(
                        "houseNumber",
                        "houseno housenum addrnum addressnumber streetnumber streetno hausnummer hausnr");
        StreetNameFields street = number == null
                ? new StreetNameFields(List.of())
                : street("streetname road roadname strasse straße", true);
        return row -> row.geometry() != null && !row.geometry().isEmpty()
                ? ""
                : whole != null
                        ? row.value(whole)
                        : row.value(number).isEmpty() || street.of(row).isEmpty()
                                ? ""
                                : row.value(number) + " " + street.of(row);
    }

    /** With no {@link #column} of source ids: one with a name that cities give to their own ids. It may be of another map. */
    @Nullable
    String likelySourceId() {
        List<String> likely = StreetIdFields.of(layer).stream()
                .filter(field -> namedColumn("sourceId") == null && use.unused().contains(field))
                .limit(1)
                .toList();
        use.use("sourceId", likely);
        return likely.isEmpty() ? null : likely.get(0);
    }

    /** Once every role has been asked for, refuses any other that the program has named a column for. */
    void checkRoles() {
        keys.optional("columns", columns -> columns.fields(roles.toArray(String[]::new)));
    }

    /** A weight in kilograms. A cell, or else the column's name, may give another unit. Null where the row has no value. */
    @Nullable
    Double load(LayerRow row, @Nullable String field) {
        if (field == null || row.value(field).isEmpty()) {
            return null;
        }
        Matcher value =
                Pattern.compile("(?i)(.*?)\\s*(kg|t|tonnes?|lbs?)?").matcher(MessageWords.brief(row.value(field)));
        Matcher header = Pattern.compile("(?i)[ _(\\[](t|tonnes?|lbs?)[)\\]]?$").matcher(field);
        String unit = (value.matches() && value.group(2) != null
                        ? value.group(2)
                        : header.find() ? header.group(1) : "kg")
                .toLowerCase(Locale.ROOT);
        double kilograms = numbers.parse(row, field, value.matches() ? value.group(1) : row.value(field))
                * (unit.startsWith("t") ? 1000 : unit.startsWith("lb") ? 0.45359237 : 1);
        return within(row, field, kilograms, 0, TripCapacity.MAX_LOAD);
    }

    @Nullable
    Double number(LayerRow row, @Nullable String field, double least, double most) {
        Double number = numbers.of(row, field);
        return number == null ? null : within(row, field, number, least, most);
    }

    @Nullable
    Integer wholeNumber(LayerRow row, @Nullable String field, int least, int most) {
        Double number = number(row, field, least, most);
        if (number != null && number != Math.rint(number)) {
            throw layer.refusal(
                    row, field + " is " + MessageWords.brief(row.value(field)) + ", which is not a whole number");
        }
        return number == null ? null : number.intValue();
    }

    /** Such as 7h30m, or 7:30 unless the column's name speaks of minutes. A bare number is in the unit that the column's name gives, or else in this one. */
    @Nullable
    Duration duration(LayerRow row, @Nullable String field, Duration unit) {
        String text = MessageWords.brief(row.value(field)).toLowerCase(Locale.ROOT);
        if (field == null || text.isEmpty()) {
            return null;
        }
        if (text.matches(".*[a-z:].*")) {
            boolean inMinutes = field.matches("(?i)(?!.*\\bh).*(mm?:ss|min).*");
            String spelt = text.replaceFirst("^(\\d+):(\\d\\d)$", inMinutes ? "$1m$2s" : "$1h$2m")
                    .replaceFirst("^(\\d+):(\\d\\d):(\\d\\d)$", "$1h$2m$3s")
                    .replace(',', '.')
                    .replaceAll("hours?|hrs?", "h")
                    .replaceAll("minutes?|mins", "m")
                    .replaceAll("seconds?|secs?", "s");
            try {
                return Durations.parse(spelt);
            } catch (BadInputException problem) {
                throw layer.refusal(
                        row, field + " is \"" + text + "\", which is not a length of time such as 8h, 7:30 or 90s");
            }
        }
        String name = field.toLowerCase(Locale.ROOT);
        Duration each = name.matches(".*min.*")
                ? Duration.ofMinutes(1)
                : name.matches(".*(hour|\\bh\\b).*")
                        ? Duration.ofHours(1)
                        : name.contains("sec") ? Duration.ofSeconds(1) : unit;
        return Duration.ofMillis(Math.round(each.toMillis() * requireNonNull(number(row, field, 0, 1e6))));
    }

    Function<LayerRow, @Nullable LocalDate> dates(@Nullable String field) {
        return field == null ? row -> null : new DateColumn(layer, field)::of;
    }

    /** Each row's hours, from one column such as 06:00-08:00 or from one for each end. */
    Function<LayerRow, List<DailyHours>> windows() {
        String window = column("window", "timewindow mealtime");
        String opens = column("opens", "earliest windowstart");
        String closes = column("closes", "latest windowend");
        return row -> {
            String text = !row.value(window).isEmpty() || (row.value(opens) + row.value(closes)).isEmpty()
                    ? row.value(window)
                    : (row.value(opens).isEmpty() ? "00:00" : row.value(opens)) + "-"
                            + (row.value(closes).isEmpty() ? "24:00" : row.value(closes));
            try {
                return text.isEmpty()
                        ? List.of()
                        : Arrays.stream(text.split(";", -1))
                                .map(hours -> DailyHours.parse(MessageWords.brief(hours)))
                                .toList();
            } catch (BadInputException problem) {
                throw layer.refusal(row, "its window cannot be read: " + problem.getMessage());
            }
        };
    }

    private double within(LayerRow row, @Nullable String field, double number, double least, double most) {
        if (number < least || number > most) {
            throw layer.refusal(
                    row,
                    String.format(
                            Locale.ROOT,
                            "%s is %s, which is not between %,.0f and %,.0f",
                            field,
                            MessageWords.brief(row.value(field)),
                            least,
                            most));
        }
        return number;
    }
}
