package org.arcfleet.streets.tracks;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.ReadOptions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Reads GPS tracks from a table or a layer of points, or from GeoJSON lines that list a time for each vertex. */
public final class TrackReader {
    /** Those of a track, beside {@link ReadOptions#OF_FILES}. */
    public static final List<String> OPTIONS =
            List.of("vehicle", "time", "zone", "heading", "gpsSpeed", "equipment", "on", "rate");

    private static final String VEHICLES =
            "vehicle vehicleid vehiclename truck truckid truckname unit unitid unitname asset assetid assetname "
                    + "device deviceid devicename fahrzeug vehiculo vehicule track trackid tripid taxiid imei";

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    /** A column with more values than this is no state. It may be the plows' numbers. */
    private static final int MOST_STATES = 4;

    private final Layer layer;
    private final NumberReader numbers;
    private final EquipmentWords words;
    private final List<String> notes = new ArrayList<>();
    private final @Nullable String vehicle;
    private final @Nullable String heading;
    private final @Nullable String speed;
    private final @Nullable String rate;
    private final List<String> equipment;

    private record TimedRow(Instant time, LayerRow row) {}

    private TrackReader(Layer layer) {
        this.layer = layer;
        numbers = new NumberReader(layer);
        words = EquipmentWords.of(layer.options()
                .get("on")
                .map(list -> List.of(list.split(",", -1)))
                .orElse(List.of()));
        vehicle = column("vehicle", VEHICLES + (layer.format().equals("gpx") || hasLines() ? " name" : ""));
        heading = column("heading", "heading bearing course direction azimuth headingdegrees");
        speed = column(
                "gpsSpeed", "speed speedkmh speedkph speedmph speedknots speedms gpsspeed velocity geschwindigkeit");
        rate = column("rate", "kgperkm ratekgkm ratekgperkm");
        equipment = layer.options()
                .get("equipment")
                .map(names -> names.equals("none")
                        ? List.<String>of()
                        : Stream.of(names.split(",", -1))
                                .map(layer::requiredField)
                                .toList())
                .orElseGet(() -> layer.fieldsLike(EquipmentWords.USUAL_NAMES).stream()
                        .filter(field -> !field.equals(vehicle)
                                && layer.values(field)
                                                .distinct()
                                                .limit(MOST_STATES + 1)
                                                .count()
                                        <= MOST_STATES)
                        .filter(field -> layer.values(field)
                                .anyMatch(value -> value.matches("[01](\\.0+)?")
                                        || (NumberReader.ifPlain(value) == null && words.read(value) != null)))
                        .toList());
    }

    /** The zone that the options name, or else UTC. */
    public static ZoneId zoneOf(ReadOptions options) {
        return options.get("zone").map(TimeColumns::zone).orElse(ZoneOffset.UTC);
    }

    public static TrackFile read(Layer layer) {
        if (layer.crs().isEmpty()) {
            throw new BadInputException(layer.name()
                    + " has no positions: no geometry, and no columns such as lon and lat. " + layer.fieldList());
        }
        var reader = new TrackReader(layer);
        return reader.hasLines() ? reader.ofLines() : reader.ofPoints();
    }

    private boolean hasLines() {
        return layer.rows().stream()
                .anyMatch(row -> row.geometry() != null && row.geometry().getDimension() > 0);
    }

    private @Nullable String column(String option, String names) {
        Optional<String> named = layer.options().get(option);
        return named.isPresent()
                ? named.filter(name -> !name.equals("none"))
                        .map(layer::requiredField)
                        .orElse(null)
                : layer.fieldsNamed(names).stream().findFirst().orElse(null);
    }

    /** A spreadsheet may write truck 7 as 7.0. With no column, a file is one vehicle. */
    private String vehicleOf(LayerRow row) {
        String name = SPACES.matcher(MessageWords.brief(row.value(vehicle)))
                .replaceAll(" ")
                .strip();
        return name.isEmpty()
                ? layer.name().replaceFirst("(?<=.)\\.\\w+$", "")
                : name.replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    private TrackFile ofPoints() {
        var times = new TimeColumns(layer);
        Map<String, List<TimedRow>> rows = new TreeMap<>();
        int unread = 0;
        for (LayerRow row : layer.rows()) {
            Instant time = times.of(row);
            unread += time == null || placeOf(row) == null ? 1 : 0;
            if (time != null) {
                rows.computeIfAbsent(vehicleOf(row), unused -> new ArrayList<>())
                        .add(new TimedRow(time, row));
            }
        }
        List<VehicleTrack> tracks = new ArrayList<>();
        rows.forEach((name, own) -> tracks.add(new VehicleTrack(name, fixes(own))));
        notes.add(layer.name() + ": the time is from " + times.field
                + (vehicle == null ? ", and all rows are one vehicle" : ", the vehicle from " + vehicle)
                + (heading == null ? "" : ", the heading from " + heading)
                + (equipment.isEmpty()
                        ? ". No column has the blade or the spreader."
                        : ", and serving from " + String.join(" or ", equipment) + "."));
        if (times.wasZoneAssumed()) {
            notes.add(layer.name() + ": its times name no zone, and were read as UTC. The option zone sets another.");
        }
        return new TrackFile(speed == null ? tracks : SpeedUnit.inKmh(tracks, speed), unread, notes);
    }

    /** A device with no signal sends 0, 0. */
    private static @Nullable LonLat placeOf(LayerRow row) {
        Coordinate point = row.geometry() == null ? null : row.geometry().getCoordinate();
        return point == null || (point.x == 0 && point.y == 0) || Math.abs(point.y) > 90
                ? null
                : new LonLat(point.x, point.y);
    }

    /** The state of the equipment holds until a row changes it, even one with no position. */
    private List<Fix> fixes(List<TimedRow> rows) {
        rows.sort(Comparator.comparing(TimedRow::time));
        EquipmentState state = EquipmentState.UNKNOWN;
        List<Fix> fixes = new ArrayList<>();
        for (TimedRow timed : rows) {
            LayerRow row = timed.row;
            state = state.then(new EquipmentState(
                    equipment.stream()
                            .distinct()
                            .filter(field -> !row.value(field).isEmpty())
                            .collect(Collectors.toMap(field -> field, field -> state(row, field))),
                    numbers.of(row, rate)));
            LonLat at = placeOf(row);
            if (at != null) {
                fixes.add(new Fix(
                        timed.time,
                        at,
                        measure(row, heading),
                        measure(row, speed),
                        state.isServing(),
                        state.spreadKgPerKm()));
            }
        }
        return fixes;
    }

    /** Devices write a negative number or a word for what they do not know. */
    private static @Nullable Double measure(LayerRow row, @Nullable String field) {
        Double value = NumberReader.ifPlain(row.value(field));
        return value == null || value < 0 ? null : value;
    }

    private boolean state(LayerRow row, String field) {
        Boolean on = words.read(row.value(field));
        if (on == null) {
            throw layer.refusal(
                    row,
                    field + " is \"" + MessageWords.brief(row.value(field))
                            + "\", which is neither on nor off. List the values that mean on with the option on, or set equipment to none");
        }
        return on;
    }

    private TrackFile ofLines() {
        String field = layer.options()
                .get("time")
                .map(layer::requiredField)
                .or(() -> layer.field("coordTimes", "times", "timestamps", "coordinateProperties", "time"))
                .orElseThrow(() -> new BadInputException(layer.name()
                        + " has lines, and no field coordTimes or times with a time for each vertex. Export the track as points. "
                        + layer.fieldList()));
        Pattern time = Pattern.compile("\\d{4}-[-\\d]+T[\\d:.]+(Z|[-+][\\d:]+)|[1-3]\\d{9,12}(\\.\\d+)?");
        List<VehicleTrack> tracks = new ArrayList<>();
        for (LayerRow row : layer.rows()) {
            Coordinate[] points =
                    row.geometry() == null ? new Coordinate[0] : row.geometry().getCoordinates();
            List<String> times = time.matcher(row.value(field))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            if (times.size() != points.length) {
                throw layer.refusal(
                        row,
                        "it has " + points.length + " vertices, and " + field + " has " + times.size()
                                + " times such as 2027-01-13T05:00:15Z");
            }
            tracks.add(new VehicleTrack(
                    vehicleOf(row),
                    IntStream.range(0, points.length)
                            .mapToObj(index -> Fix.of(
                                    instant(row, times.get(index)), new LonLat(points[index].x, points[index].y), null))
                            .toList()));
        }
        return TrackFile.joined(List.of(new TrackFile(tracks, 0, notes)));
    }

    private Instant instant(LayerRow row, String text) {
        try {
            return text.contains("T")
                    ? OffsetDateTime.parse(text).toInstant()
                    : TimeColumns.sinceEpoch(Double.parseDouble(text));
        } catch (DateTimeException impossible) {
            throw layer.refusal(row, "\"" + MessageWords.brief(text) + "\" is not a time such as 2027-01-13T05:00:15Z");
        }
    }
}
