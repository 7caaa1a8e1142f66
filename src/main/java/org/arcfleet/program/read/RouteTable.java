package org.arcfleet.program.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arcfleet.common.MessageWords;
import org.arcfleet.program.TodaysRoutes;
import org.arcfleet.program.TodaysRoutes.RouteRow;
import org.arcfleet.program.TodaysRoutes.Unassigned;
import org.arcfleet.program.rows.RowNotes;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.program.yaml.CommandFlags;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.StreetNameFields;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.TrackReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Reads today's routes from a table or a layer, or notes the attribute that holds them. */
final class RouteTable {
    private static final String ROUTES =
            "routename routeid routeno routenumber zone zonename zoneid district territory beat tour bezirk vehicle truck";

    /** In a table of streets these would be the street's. */
    private static final String NAMES_OF_SHAPES = " folder label name";

    private static final Pattern TIMESTAMP = Pattern.compile("(.*[T ])?\\d{1,2}:\\d\\d.*|1\\d{9}(\\d{3})?(\\.\\d+)?");
    private static final Pattern OF_A_GPS_LOG =
            Pattern.compile("speed|heading|bearing|course|odometer|hdop|satellit|ignition");
    private static final int FEWEST_FIXES = 10;
    private static final double MAX_ORDER = 1e9;

    /** What a plan's own files call the steps that are no drive along a street. */
    private static final Set<String> STOPS = Set.of("reload", "break", "wait", "park", "changeover");

    private static final Set<String> NOT_SERVING = Set.of("deadhead", "drive", "driveonly", "travel", "transit");

    private static final Map<TravelDirection, Set<String>> DIRECTIONS = Map.of(
            TravelDirection.BOTH, Set.of("", "both", "either", "any", "twoway"),
            TravelDirection.FORWARD, Set.of("forward", "f", "ft", "true"),
            TravelDirection.BACKWARD, Set.of("backward", "reverse", "tf", "false"),
            TravelDirection.NORTHBOUND, Set.of("northbound", "north", "nb", "n"),
            TravelDirection.EASTBOUND, Set.of("eastbound", "east", "eb", "e"),
            TravelDirection.SOUTHBOUND, Set.of("southbound", "south", "sb", "s"),
            TravelDirection.WESTBOUND, Set.of("westbound", "west", "wb", "w"));

    private RouteTable() {}

    static TodaysRoutes read(ProgramValue value, ProgramFiles files, List<String> warnings) {
        if (NamedTable.isNamedBy(value)) {
            var sheet = new NamedTable(value, files, warnings, List.of("except", "unassigned"));
            return isGpsLog(sheet)
                    ? routes(sheet.keys, null, null, List.of(), TrackReader.read(sheet.layer.withRows(sheet.rows)))
                    : routes(sheet.keys, null, null, entries(sheet, value, warnings), null);
        }
        ProgramMapping keys = value.fields("attribute", "order", "except", "unassigned", "file");
        if (keys.find("attribute") == null) {
            throw value.refusal("expected the key \"file\", or \"attribute\" for a field of the streets themselves");
        }
        return routes(
                keys, keys.required("attribute").text(), keys.optional("order", ProgramValue::text), List.of(), null);
    }

    private static TodaysRoutes routes(
            ProgramMapping keys,
            @Nullable String attribute,
            @Nullable String order,
            List<RouteRow> rows,
            @Nullable TrackFile tracks) {
        return new TodaysRoutes(
                keys.mapping().place(),
                attribute,
                order,
                rows,
                tracks,
                keys.or("except", List.<String>of(), names -> names.list(ProgramValue::text)).stream()
                        .map(TodaysRoutes::key)
                        .collect(Collectors.toSet()),
                keys.or("unassigned", Unassigned.NEAREST, choice -> choice.choice(Unassigned.class)));
    }

    private static List<RouteRow> entries(NamedTable sheet, ProgramValue value, List<String> warnings) {
        Layer layer = sheet.layer;
        boolean hasShapes = !layer.crs().isEmpty();

        String route = sheet.column("route", ROUTES + (hasShapes ? NAMES_OF_SHAPES : ""));
        if (route == null) {
            throw value.refusal(layer.name() + " has no column route, zone or district. " + layer.fieldList()
                    + (CommandFlags.isFlag(value)
                            ? " Name one with --route-field NAME"
                            : " Name one with columns: {route: NAME}"));
        }
        String vehicle = sheet.column("vehicle", "truck");
        String segment = sheet.column("segment", "");
        String knownId = sheet.column("sourceId", "wayid osmid segmentid segid");
        String sourceId = knownId == null && !hasShapes ? sheet.likelySourceId() : knownId;
        StreetNameFields street =
                sheet.street("streetname road roadname strasse straße" + (hasShapes ? "" : " name"), !hasShapes);
        String order = sheet.column("order", "seq sequence step stop stopno position reihenfolge");
        String direction = sheet.column("direction", hasShapes ? "forward" : "forward dir heading richtung");
        String action = sheet.column("action", "");
        sheet.checkRoles();

        if (segment == null && sourceId == null && street.fields().isEmpty() && !hasShapes) {
            throw value.refusal(layer.name() + " has no column street, segment or sourceId, and no geometry. "
                    + layer.fieldList() + " Name one with columns: {street: NAME}");
        }
        if (order == null) {
            sheet.use.tookDefault("The order of a route's streets is not known.");
        }
        if (!hasShapes && direction == null && action == null) {
            sheet.use.tookDefault("A street may be driven either way.");
        }
        if (sheet.use.needsWarning()
                && (!hasShapes
                        || sheet.rows.stream()
                                .anyMatch(row ->
                                        row.geometry() != null && row.geometry().getDimension() < 2))) {
            warnings.add(sheet.use.toString());
        }

        var notes = new RowNotes();
        List<RouteRow> entries = new ArrayList<>();
        List<Map.Entry<String, Double>> reloads = new ArrayList<>();
        for (LayerRow row : sheet.rows) {
            String deed = Layer.key(row.value(action));
            if (STOPS.contains(deed)) {
                Double place = deed.equals("reload") ? sheet.number(row, order, 0, MAX_ORDER) : null;
                if (place != null) {
                    reloads.add(Map.entry(row.value(route), place));
                }
                continue;
            }
            Geometry shape = row.geometry();
            boolean isArea = shape != null && shape.getDimension() == 2;
            List<StreetReference> where = where(row, segment, sourceId, street.of(row), knownId == null);
            if (where.isEmpty() || row.value(route).isEmpty()) {
                notes.add(
                        RowOrigin.of(layer, row),
                        "Left out, for want of a " + (where.isEmpty() ? "street." : "route."));
            } else {
                entries.add(new RouteRow(
                        RowOrigin.of(layer, row),
                        row.value(route),
                        row.value(vehicle),
                        where,
                        isArea ? null : sheet.number(row, order, 0, MAX_ORDER),
                        isArea ? TravelDirection.BOTH : direction(layer, row, direction),
                        !NOT_SERVING.contains(deed),
                        false));
            }
        }
        if (entries.isEmpty()) {
            throw value.refusal("no row of " + layer.name() + " has both a route, in the column " + route
                    + ", and a street or a shape");
        }
        warnings.addAll(notes.warnings());
        return withReloads(entries, reloads);
    }

    /** Marks the row that comes last before each reload of a route. */
    private static List<RouteRow> withReloads(List<RouteRow> entries, List<Map.Entry<String, Double>> reloads) {
        Map<String, NavigableMap<Double, Integer>> rows = new TreeMap<>(Comparator.comparing(TodaysRoutes::key));
        for (int index = 0; index < entries.size(); index++) {
            RouteRow entry = entries.get(index);
            if (entry.order() != null) {
                rows.computeIfAbsent(entry.route(), unused -> new TreeMap<>()).put(entry.order(), index);
            }
        }
        List<RouteRow> marked = new ArrayList<>(entries);
        for (var reload : reloads) {
            var before = rows.getOrDefault(reload.getKey(), new TreeMap<>()).floorEntry(reload.getValue());
            if (before != null) {
                marked.set(before.getValue(), entries.get(before.getValue()).withReload());
            }
        }
        return marked;
    }

    /** Points with times are a truck's fixes, unless they are numbered like the stops of a route. */
    private static boolean isGpsLog(NamedTable sheet) {
        Layer layer = sheet.layer;
        boolean points = 2
                        * sheet.rows.stream()
                                .filter(row -> row.geometry() instanceof Point)
                                .count()
                > sheet.rows.size();
        Optional<String> time = sheet.use.unused().stream()
                .filter(field -> points && layer.share(field, TIMESTAMP.asMatchPredicate()) > 0.9)
                .findFirst();
        boolean said = sheet.keys
                .or("columns", Map.<String, ProgramValue>of(), ProgramValue::entries)
                .containsKey("order");
        boolean ordered = layer.field("order", "seq", "sequence", "step", "stop", "stopno", "reihenfolge")
                .isPresent();
        return time.isPresent()
                && !said
                && (!layer.fieldsLike(OF_A_GPS_LOG).isEmpty()
                        || (!ordered && layer.values(time.get()).distinct().count() >= FEWEST_FIXES));
    }

    /** A column of segments may hold Arcfleet's ids or the map's own. One that only looks like ids may be of another map. */
    private static List<StreetReference> where(
            LayerRow row, @Nullable String segment, @Nullable String sourceId, String street, boolean idsInDoubt) {
        List<StreetReference> where = new ArrayList<>();
        if (!row.value(segment).isEmpty()) {
            where.add(new StreetReference.Segments(List.of(row.value(segment))));
            where.add(new StreetReference.SourceIds(List.of(row.value(segment))));
        }
        Geometry shape = row.geometry();
        if (shape != null && !shape.isEmpty()) {
            where.add(new StreetReference.Shape(shape));
        }
        if (!where.isEmpty()) {
            return where;
        }
        if (!row.value(sourceId).isEmpty()) {
            where.add(new StreetReference.SourceIds(List.of(row.value(sourceId))));
        }
        if ((where.isEmpty() || idsInDoubt) && !street.isEmpty()) {
            where.add(new StreetReference.Street(street));
        }
        return where;
    }

    private static TravelDirection direction(Layer layer, LayerRow row, @Nullable String field) {
        String word = Layer.key(row.value(field));
        return DIRECTIONS.entrySet().stream()
                .filter(entry -> entry.getValue().contains(word))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> layer.refusal(
                        row,
                        field + " is \"" + MessageWords.brief(row.value(field))
                                + "\", which is not forward, backward, both, or a heading such as northbound or NB."
                                + " If the column means something else, add columns: {direction: none}"));
    }
}
