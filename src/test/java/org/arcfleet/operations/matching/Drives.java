package org.arcfleet.operations.matching;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.tracks.Fix;

/** Routes and GPS tracks along the letters of a sketch. */
public final class Drives {
    private static final double METRES_PER_DEGREE = 111_195;

    public static final Sketch GRID = Sketch.of("""
            A-----B-----C-----D
            |     |     |     |
            |     |     |     |
            E-----F-----G-----H
            |     |     |     |
            |     |     |     |
            I-----J-----K-----L
            """);

    private Drives() {}

    /** A walk over the grid that never turns round. */
    public static String wandering(int steps, Random random) {
        Network network = GRID.network();
        Arc arc = GRID.arc("AB");
        var path = new StringBuilder("AB");
        while (path.length() <= steps) {
            Arc back = arc.reversed();
            List<Arc> ways = network.leaving(network.head(arc)).stream()
                    .filter(way -> !way.equals(back))
                    .toList();
            arc = ways.get(random.nextInt(ways.size()));
            path.append(GRID.letters(arc).charAt(1));
        }
        return path.toString();
    }

    public static ProgramStreets streets(Sketch town, String program) {
        PlanRequest request = Scenario.of(town, program).request();
        return new ProgramStreets(request.network(), request.program());
    }

    /** A route that serves every step of a path. Going against a segment's own line is its second pass. */
    public static List<Step> serving(Sketch town, String path) {
        List<Step> steps = new ArrayList<>();
        Instant time = Scenario.START;
        for (Arc arc : town.arcs(path)) {
            Instant end = time.plusSeconds((long) (town.network().line(arc).metres() / 7));
            steps.add(Step.along(town.network(), arc, Step.Mode.DRIVE, time, end, 0)
                    .serving(arc.forward() ? 1 : 2, 1, null));
            time = end;
        }
        return steps;
    }

    /** A fix every so many seconds after the start, and one at the path's end. */
    public static List<Fix> along(
            Sketch town, String path, Instant start, double metresPerSecond, int every, double noise, Random random) {
        List<Fix> fixes = new ArrayList<>();
        double before = 0;
        double next = metresPerSecond * every;
        for (int index = 1; index < path.length(); index++) {
            LonLat from = town.at(path.substring(index - 1, index));
            LonLat to = town.at(path.substring(index, index + 1));
            double length = from.metresTo(to);
            boolean last = index == path.length() - 1;
            for (; next < before + length + (last ? metresPerSecond * every : 0); next += metresPerSecond * every) {
                double share = Math.min(1, (next - before) / length);
                double lat = from.lat()
                        + (to.lat() - from.lat()) * share
                        + random.nextGaussian() * noise / METRES_PER_DEGREE;
                double lon = from.lon()
                        + (to.lon() - from.lon()) * share
                        + random.nextGaussian() * noise / METRES_PER_DEGREE / Math.cos(Math.toRadians(lat));
                fixes.add(Fix.of(start.plusSeconds((long) every * (fixes.size() + 1)), new LonLat(lon, lat), null));
            }
            before += length;
        }
        return fixes;
    }
}
