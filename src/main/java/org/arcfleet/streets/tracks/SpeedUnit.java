package org.arcfleet.streets.tracks;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units in which devices give speeds. */
public enum SpeedUnit {
    KMH(1, "km/?h|kph"),
    MPH(1.609344, "mph"),
    KNOTS(1.852, "knot|kts?\\b"),
    METRES_PER_SECOND(3.6, "m/s|mps|ms$");

    /** Speeds are compared with the way between two fixes that are this close in time, and this far apart. */
    private static final double MOST_SECONDS = 30;

    private static final double LEAST_METRES = 5;
    private static final int LEAST_PAIRS = 20;

    private final double kmh;
    private final String inAName;

    SpeedUnit(double kmh, String inAName) {
        this.kmh = kmh;
        this.inAName = inAName;
    }

    public double toKmh(double speed) {
        return speed * kmh;
    }

    /** Converts the speeds of a column, by its name or else by how far the vehicles moved. If neither tells, they are dropped. */
    static List<VehicleTrack> inKmh(List<VehicleTrack> tracks, String field) {
        Optional<SpeedUnit> unit = Stream.of(values())
                .filter(each -> Pattern.compile(each.inAName)
                        .matcher(field.toLowerCase(Locale.ROOT))
                        .find())
                .findFirst()
                .or(() -> measured(tracks));
        return tracks.stream()
                .map(track -> new VehicleTrack(
                        track.vehicle(),
                        track.fixes().stream()
                                .map(fix -> new Fix(
                                        fix.time(),
                                        fix.at(),
                                        fix.heading(),
                                        fix.kmh() == null || unit.isEmpty()
                                                ? null
                                                : unit.get().toKmh(fix.kmh()),
                                        fix.serving(),
                                        fix.kgPerKm()))
                                .toList()))
                .toList();
    }

    private static Optional<SpeedUnit> measured(List<VehicleTrack> tracks) {
        var ratios = new DoubleArrayList();
        for (VehicleTrack track : tracks) {
            for (int index = 1; index < track.fixes().size(); index++) {
                Fix from = track.fixes().get(index - 1);
                Fix to = track.fixes().get(index);
                double seconds = Duration.between(from.time(), to.time()).toMillis() / 1000.0;
                double metres = from.at().metresTo(to.at());
                if (from.kmh() != null
                        && to.kmh() != null
                        && from.kmh() * to.kmh() > 0
                        && seconds > 0
                        && seconds <= MOST_SECONDS
                        && metres > LEAST_METRES) {
                    ratios.add(3.6 * metres / seconds / ((from.kmh() + to.kmh()) / 2));
                }
            }
        }
        ratios.sort(null);
        return ratios.size() < LEAST_PAIRS
                ? Optional.empty()
                : Stream.of(values())
                        .min(Comparator.comparingDouble(
                                unit -> Math.abs(Math.log(unit.kmh / ratios.getDouble(ratios.size() / 2)))));
    }
}
