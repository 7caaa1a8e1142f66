package org.arcfleet.cli.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.arcfleet.operations.matching.PlannedRoutes;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.tracks.Fix;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.VehicleTrack;

/** The fixes that trucks would send if they drove a plan's routes: each at a pace of its own that drifts, and with stops at junctions. */
final class NoisyTracks {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));
    private static final double PACE_RANGE = 0.15;
    private static final double PACE_DRIFT = 0.1;
    private static final double STOP_RATE = 0.08;
    private static final double LONGEST_STOP_SECONDS = 40;

    private NoisyTracks() {}

    static TrackFile of(PlannedRoutes plan, Network network, int everySeconds, double noiseMetres, Random random) {
        List<VehicleTrack> tracks = new ArrayList<>();
        plan.arcs().forEach((vehicle, arcs) -> {
            List<PlannedRoutes.PlannedTime> times =
                    Objects.requireNonNull(plan.times().get(vehicle));
            double pace = 1 + PACE_RANGE * (2 * random.nextDouble() - 1);
            List<Fix> fixes = new ArrayList<>();
            double clock = 0;
            for (int step = 0; step < arcs.size(); step++) {
                Polyline line = network.line(arcs.get(step).arc());
                double planned = Math.max(0.5, (double) Duration.between(
                                times.get(step).start(), times.get(step).end())
                        .toSeconds());
                double standing = random.nextDouble() < STOP_RATE ? LONGEST_STOP_SECONDS * random.nextDouble() : 0;
                double driving = planned * pace * Math.exp(PACE_DRIFT * random.nextGaussian());
                for (long due = (long) fixes.size() * everySeconds;
                        due < clock + standing + driving;
                        due += everySeconds) {
                    LonLat at = along(line, Math.max(0, due - clock - standing) / driving);
                    double degrees = noiseMetres / METRES_PER_DEGREE;
                    fixes.add(Fix.of(
                            times.get(0).start().plusSeconds(due),
                            new LonLat(
                                    at.lon() + degrees * random.nextGaussian() / Math.cos(Math.toRadians(at.lat())),
                                    at.lat() + degrees * random.nextGaussian()),
                            null));
                }
                clock += standing + driving;
            }
            tracks.add(new VehicleTrack(vehicle, fixes));
        });
        return new TrackFile(tracks, 0, List.of());
    }

    private static LonLat along(Polyline line, double share) {
        double left = share * line.metres();
        for (int index = 1; index < line.size(); index++) {
            LonLat from = line.point(index - 1);
            LonLat to = line.point(index);
            double metres = from.metresTo(to);
            if (left < metres) {
                return new LonLat(
                        from.lon() + (to.lon() - from.lon()) * left / metres,
                        from.lat() + (to.lat() - from.lat()) * left / metres);
            }
            left -= metres;
        }
        return line.last();
    }

    /** The routes as drivers would drive them who leave out a share of the loops of up to eight steps. */
    static PlannedRoutes withoutSomeLoops(PlannedRoutes plan, Network network, double share, Random random) {
        var driven = new PlannedRoutes(new TreeMap<>(), new TreeMap<>());
        plan.arcs().forEach((vehicle, arcs) -> {
            List<PlannedRoutes.PlannedTime> times =
                    Objects.requireNonNull(plan.times().get(vehicle));
            Duration gained = Duration.ZERO;
            int index = 0;
            while (index < arcs.size()) {
                int junction = network.tail(arcs.get(index).arc());
                int last = IntStream.range(index, Math.min(arcs.size(), index + 8))
                        .filter(step -> network.head(arcs.get(step).arc()) == junction)
                        .findFirst()
                        .orElse(-1);
                PlannedRoutes.PlannedTime time = times.get(index);
                if (last >= 0 && random.nextDouble() < share) {
                    gained = gained.plus(
                            Duration.between(time.start(), times.get(last).end()));
                    index = last + 1;
                } else {
                    driven.arcs()
                            .computeIfAbsent(vehicle, unused -> new ArrayList<>())
                            .add(arcs.get(index++));
                    driven.times()
                            .computeIfAbsent(vehicle, unused -> new ArrayList<>())
                            .add(new PlannedRoutes.PlannedTime(
                                    time.start().minus(gained), time.end().minus(gained)));
                }
            }
        });
        return driven;
    }
}
