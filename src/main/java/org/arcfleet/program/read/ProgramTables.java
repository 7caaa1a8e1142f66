package org.arcfleet.program.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.DailyHours;
import org.arcfleet.common.Durations;
import org.arcfleet.common.MessageWords;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.TripCapacity;
import org.arcfleet.program.rows.ListedDemand;
import org.arcfleet.program.rows.ListedStreets;
import org.arcfleet.program.rows.RowNotes;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.program.yaml.CommandFlags;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.StreetNameFields;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads the layers and tables that one program names, and gathers what its author should know about them. */
final class ProgramTables {
    private static final int MOST_HOUSEHOLDS = 10_000;
    private static final String DATES = "servicedate pickupdate collectiondate duedate datum";
    private static final String LOADS = "weight kg loadkg weightkg amount menge gewicht";

    private static final Pattern LIKE_A_LOAD = Pattern.compile(
            "^(?!.*(max|limit|capac|tare|empty|upload|download|id$)).*(weight|wgt|load|kg$|lbs?$|gewicht|poids|peso|menge|tonn|quantit|amount)");
    private static final Pattern LIKE_A_TIME =
            Pattern.compile("duration|dwell|stoptime|min(ute)?s?$|sec(ond)?s?$|dauer|duree|duracion");
    private static final Pattern LIKE_A_PRIORITY = Pattern.compile("prio|urgen|severity");

    private final ProgramFiles files;
    private final List<String> warnings = new ArrayList<>();
    private final RowNotes notes = new RowNotes();
    private final Set<String> readings = new LinkedHashSet<>();

    ProgramTables(ProgramFiles files) {
        this.files = files;
    }

    List<String> warnings() {
        return Stream.concat(warnings.stream(), notes.warnings().stream())
                .distinct()
                .toList();
    }

    /** For each table, which of its columns were used and which were not. */
    List<String> readings() {
        return List.copyOf(readings);
    }

    /** The rows of a second layer, for choosing streets by their geometry. */
    List<ListedStreets> overlay(ProgramValue value) {
        var sheet = named(value, List.of());
        sheet.checkRoles();
        report(sheet);
        return placed(sheet, row -> "")
                .map(row -> new ListedStreets(
                        RowOrigin.of(sheet.layer, row), new StreetReference.Shape(requireNonNull(row.geometry()))))
                .toList();
    }

    /** The same for a layer that must hold areas. */
    List<ListedStreets> polygons(ProgramValue value) {
        List<ListedStreets> rows = overlay(value).stream()
                .filter(row -> row.where() instanceof StreetReference.Shape shape
                        && shape.geometry().getDimension() == 2)
                .toList();
        if (rows.isEmpty()) {
            throw value.refusal("this layer has no polygon, and so outlines no area");
        }
        return rows;
    }

    /** The entry's own load, time, reach, product and window hold for each row that has none. */
    List<ServicePoint> points(ProgramValue value, Function<ProgramMapping, ServicePoint> defaults) {
        var sheet = named(value, List.of("load", "time", "reach", "product", "window"));
        ServicePoint usual = defaults.apply(sheet.keys);
        String name = sheet.column("name", "address pen label description");
        String product = sheet.column("product", "feed feedtype ration");
        Function<LayerRow, List<DailyHours>> windows = sheet.windows();
        String load = Optional.ofNullable(sheet.column("load", LOADS))
                .orElseGet(() -> sheet.likelyColumn("load", LIKE_A_LOAD, sheet.keys.find("load") == null));
        String time = Optional.ofNullable(sheet.column("time", "servicetime duration minutes seconds"))
                .orElseGet(() -> sheet.likelyColumn("time", LIKE_A_TIME, false));
        Function<LayerRow, @Nullable LocalDate> date = sheet.dates(sheet.column("date", DATES));
        String households = sheet.namedOnly("households");
        Function<LayerRow, String> address = sheet.addresses();
        sheet.checkRoles();
        String usualLoad = "a load of "
                + BigDecimal.valueOf(usual.load()).stripTrailingZeros().toPlainString() + " kg, the default.";
        if (load == null && sheet.keys.find("load") == null) {
            sheet.use.tookDefault("Each point has " + usualLoad);
        }
        if (time == null && sheet.keys.find("time") == null) {
            sheet.use.tookDefault("Each stop takes " + Durations.format(usual.time()) + ", the default.");
        }
        report(sheet);
        List<ServicePoint> points = new ArrayList<>();
        placed(sheet, address).forEach(row -> {
            var origin = RowOrigin.of(sheet.layer, row);
            if (load != null && row.value(load).isEmpty() && sheet.keys.find("load") == null) {
                notes.add(origin, "No " + load + " is given, and so " + usualLoad);
            }
            Duration stop = requireNonNullElse(sheet.duration(row, time, Duration.ofSeconds(1)), usual.time());
            if (stop.compareTo(WorkReader.LONGEST_STOP) > 0) {
                throw sheet.layer.refusal(
                        row, time + " is longer than a stop can be. If it is a time of day, add columns: {time: none}");
            }
            int count = requireNonNullElse(sheet.wholeNumber(row, households, 0, MOST_HOUSEHOLDS), 1);
            for (LonLat at : count == 0 ? List.<LonLat>of() : placesOf(row.geometry())) {
                points.add(new ServicePoint(
                        row.value(name).isEmpty() ? origin.toString() : row.value(name) + " (" + origin + ")",
                        at,
                        address.apply(row),
                        requireNonNullElse(sheet.load(row, load), count * usual.load()),
                        row.value(time).isEmpty() ? stop.multipliedBy(count) : stop,
                        count,
                        usual.reachMetres(),
                        row.value(product).isEmpty()
                                ? usual.product()
                                : TripCapacity.productName(MessageWords.brief(row.value(product))),
                        windows.apply(row).isEmpty() ? usual.windows() : windows.apply(row),
                        date.apply(row),
                        origin));
            }
        });
        return points;
    }

    /** One that is null, for a row with no geometry. */
    private static List<@Nullable LonLat> placesOf(@Nullable Geometry shape) {
        if (shape == null || shape.isEmpty()) {
            return Collections.singletonList(null);
        }
        return Stream.of(
                        (shape.getDimension() == 0 ? shape : shape.getEnvelope().getCentroid()).getCoordinates())
                .<@Nullable LonLat>map(at -> new LonLat(at.x, at.y))
                .toList();
    }

    /** A row names its streets by a segment's id, else by its geometry, else by the map's id, else by its address, else by name. */
    List<ListedDemand> demand(ProgramValue value) {
        var sheet = named(value, List.of());
        String segment = sheet.column("segment", "");
        String knownId = sheet.column("sourceId", "wayid osmid segmentid segid");
        String sourceId = knownId == null ? sheet.likelySourceId() : knownId;
        StreetNameFields street = sheet.street("streetname road roadname strasse straße name", true);
        String quantity = Optional.ofNullable(sheet.column("quantity", "demand load qty " + LOADS))
                .orElseGet(() -> sheet.likelyColumn("quantity", LIKE_A_LOAD, false));
        String priority = Optional.ofNullable(sheet.column("priority", "prio priorität"))
                .orElseGet(() -> sheet.likelyColumn("priority", LIKE_A_PRIORITY, false));
        Function<LayerRow, @Nullable LocalDate> date = sheet.dates(sheet.column("date", DATES));
        Function<LayerRow, String> address = sheet.addresses();
        String from = sheet.column("fromStreet", "fromst crossstreet1 fromcrossstreet");
        String to = sheet.column("toStreet", "tost crossstreet2 tocrossstreet");
        sheet.checkRoles();
        if (sheet.rows.stream().map(address).allMatch(String::isEmpty)
                && segment == null
                && sourceId == null
                && street.fields().isEmpty()
                && sheet.layer.crs().isEmpty()) {
            throw value.refusal(sheet.layer.name() + " has no column street, segment or sourceId, and no geometry. "
                    + sheet.layer.fieldList() + " Name one with columns: {street: NAME}");
        }
        if (quantity == null) {
            sheet.use.tookDefault("No row adds a load.");
        }
        if (priority == null) {
            sheet.use.tookDefault("Each street has the priority that the rules give it.");
        }
        List<ListedDemand> demand = new ArrayList<>();
        for (LayerRow row : sheet.rows) {
            StreetReference name = !address.apply(row).isEmpty()
                    ? new StreetReference.Address(address.apply(row))
                    : street.of(row).isEmpty()
                            ? null
                            : row.value(from).isEmpty() || row.value(to).isEmpty()
                                    ? new StreetReference.Street(street.of(row))
                                    : new StreetReference.Between(street.of(row), row.value(from), row.value(to));
            StreetReference where =
                    Optional.ofNullable(exactPlace(row, segment, sourceId)).orElse(name);
            if (where == null) {
                notes.add(RowOrigin.of(sheet.layer, row), "Left out, for want of a street.");
            } else {
                demand.add(new ListedDemand(
                        new ListedStreets(RowOrigin.of(sheet.layer, row), where),
                        where instanceof StreetReference.SourceIds && knownId == null ? name : null,
                        requireNonNullElse(sheet.load(row, quantity), 0.0),
                        sheet.wholeNumber(row, priority, 1, ServiceRule.MAX_PRIORITY),
                        date.apply(row)));
            }
        }
        Map.of(
                        "coordinates",
                        StreetReference.Shape.class,
                        "sourceId",
                        StreetReference.SourceIds.class,
                        "street",
                        StreetReference.Street.class)
                .forEach((role, kind) -> {
                    if (demand.stream()
                            .flatMap(row -> Stream.of(row.streets().where(), row.byName()))
                            .noneMatch(where -> kind.isInstance(where)
                                    || (role.equals("street") && where instanceof StreetReference.Between))) {
                        sheet.use.passOver(role);
                    }
                });
        report(sheet);
        return demand;
    }

    static @Nullable StreetReference exactPlace(LayerRow row, @Nullable String segment, @Nullable String sourceId) {
        Geometry shape = row.geometry();
        if (!row.value(segment).isEmpty()) {
            return new StreetReference.Segments(List.of(row.value(segment)));
        }
        if (shape != null && !shape.isEmpty()) {
            return new StreetReference.Shape(shape);
        }
        return row.value(sourceId).isEmpty() ? null : new StreetReference.SourceIds(List.of(row.value(sourceId)));
    }

    /** Each row as the entry of a program that it stands for, so that one reader checks both. The entry's own keys fill the gaps. */
    List<ProgramMapping> vehicles(ProgramValue value, List<String> keys) {
        var sheet = named(value, keys);
        Map<String, Function<LayerRow, @Nullable Object>> cells = new LinkedHashMap<>();
        String id = sheet.column("id", "vehicle vehicleid truck truckid unit unitno unitnumber name fahrzeug");
        if (id == null) {
            throw value.refusal(sheet.layer.name() + " has no column id or vehicle. " + sheet.layer.fieldList()
                    + " Name one with columns: {id: NAME}");
        }
        cells.put("id", row -> row.value(id).replaceAll("[\\s\\p{Z}]+", "-"));
        Map.of("depot", "yard garage", "end", "", "arm", "side").forEach((key, names) -> {
            String field = sheet.column(key, names);
            cells.put(key, row -> row.value(field));
        });
        for (String key : List.of("count", "speedFactor", "weight", "height", "width", "backsUp")) {
            String field = sheet.column(key, "");
            cells.put(key, row -> sheet.number(row, field, 0, TripCapacity.MAX_LOAD));
        }
        String capacity = sheet.column("capacity", "capacitykg capacityt capacitylbs payload kapazität nutzlast");
        cells.put(
                "capacity",
                row -> row.value(capacity).equalsIgnoreCase("unlimited") ? "unlimited" : sheet.load(row, capacity));
        String shift = sheet.column("shift", "shifthours shiftlength hours schicht");
        cells.put(
                "shift",
                row -> Optional.ofNullable(sheet.duration(row, shift, Duration.ofHours(1)))
                        .map(length -> length.toSeconds() + "s")
                        .orElse(null));
        sheet.checkRoles();
        sheet.use.passOver("coordinates");
        sheet.use.tookDefault("What a row leaves out comes from the keys beside the file, or else from the preset.");
        report(sheet);
        return sheet.rows.stream()
                .map(row -> {
                    String place = RowOrigin.of(sheet.layer, row).toString();
                    Map<String, ProgramValue> entries = new HashMap<>(sheet.keys.entries());
                    cells.forEach((key, cell) -> {
                        Object content = cell.apply(row);
                        String text = content instanceof Double number
                                ? BigDecimal.valueOf(number).toPlainString()
                                : Objects.toString(content, "");
                        if (!text.isEmpty() && !(entries.containsKey(key) && CommandFlags.isFlag(entries.get(key)))) {
                            entries.put(key, ProgramValue.of(place + ", " + key, text));
                        }
                    });
                    return new ProgramMapping(ProgramValue.of(place, ""), entries);
                })
                .toList();
    }

    NamedTable named(ProgramValue value, List<String> ownKeys) {
        return new NamedTable(value, files, warnings, ownKeys);
    }

    void note(RowOrigin row, String sentence) {
        notes.add(row, sentence);
    }

    void report(NamedTable sheet) {
        readings.add(sheet.use.toString());
        if (sheet.use.needsWarning()) {
            warnings.add(sheet.use.toString());
        }
    }

    private Stream<LayerRow> placed(NamedTable sheet, Function<LayerRow, String> address) {
        if (sheet.layer.crs().isEmpty()
                && !sheet.layer.rows().isEmpty()
                && sheet.layer.rows().stream().map(address).allMatch(String::isEmpty)) {
            throw sheet.keys
                    .mapping()
                    .refusal(sheet.layer.name()
                            + " has no coordinates. They go into the columns lon and lat, x and y, or one of WKT. "
                            + sheet.layer.fieldList());
        }
        Map<Boolean, List<LayerRow>> rows = sheet.rows.stream()
                .collect(Collectors.partitioningBy(
                        row -> (row.geometry() != null && !row.geometry().isEmpty())
                                || !address.apply(row).isEmpty()));
        rows.getOrDefault(false, List.of())
                .forEach(row -> notes.add(RowOrigin.of(sheet.layer, row), "Left out, for want of coordinates."));
        return rows.getOrDefault(true, List.of()).stream();
    }

    SpeedTable learntSpeeds(ProgramValue value) {
        return SpeedTable.read(named(value, List.of()));
    }
}
