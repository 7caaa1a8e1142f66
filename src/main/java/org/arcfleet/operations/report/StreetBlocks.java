package org.arcfleet.operations.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.tasks.StreetPass;
import org.arcfleet.program.Side;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;

/** A street as people speak of it: its blocks in a row, each between two cross streets. */
public final class StreetBlocks {
    /** A long road is told of near the place that is asked about. */
    private static final int MOST_BLOCKS = 100;

    private static final List<String> COMPASS = List.of("north", "east", "south", "west");

    private final Network network;
    private final Map<String, List<Integer>> byName;

    public StreetBlocks(Network network) {
        this.network = network;
        byName = IntStream.range(0, network.segments().size())
                .boxed()
                .filter(index -> !network.segments().get(index).street().isEmpty())
                .collect(Collectors.groupingBy(
                        index -> network.segments().get(index).street()));
    }

    /** The segments of each street that has a name. */
    public Map<String, List<Integer>> byName() {
        return byName;
    }

    /** A segment with the others of its name, from one end of the street to the other. */
    public List<Integer> around(int segment) {
        List<Integer> nearest = byName
                .getOrDefault(network.segments().get(segment).street(), List.of(segment))
                .stream()
                .sorted(byDistanceFrom(segment))
                .limit(MOST_BLOCKS)
                .toList();
        return nearest.stream()
                .sorted(byDistanceFrom(nearest.get(nearest.size() - 1)))
                .toList();
    }

    private Comparator<Integer> byDistanceFrom(int segment) {
        LonLat place = network.segments().get(segment).line().first();
        return Comparator.comparingDouble(other -> other == segment
                ? -1
                : network.segments().get(other).line().first().metresTo(place));
    }

    /** The names of the streets that cross at its two ends, as far as there are any. */
    public List<String> crossStreets(int segment) {
        Segment own = network.segments().get(segment);
        return Stream.of(own.from(), own.to())
                .flatMap(junction -> network.arms(junction).stream()
                        .map(arm -> network.segment(arm).street())
                        .filter(name -> !name.isEmpty() && !name.equals(own.street()))
                        .limit(1))
                .distinct()
                .toList();
    }

    /** Such as "north side" or "eastbound, lane 2"; empty for the one pass that a street has. */
    public String nameOf(StreetPass pass) {
        Arc arc = pass.arcs().get(0);
        Polyline line = network.segment(arc).line();
        double forward = line.first().equals(line.last())
                ? line.startBearing()
                : line.first().bearingTo(line.last());
        if (pass.side() == Side.LEFT || pass.side() == Side.RIGHT) {
            return compass(forward + (pass.right() ? 90 : -90)) + " side";
        }
        return pass.arcs().size() > 1
                ? ""
                : compass(forward + (arc.forward() ? 0 : 180)) + "bound"
                        + (pass.lane() > 0 ? ", lane " + (pass.lane() + 1) : "");
    }

    private static String compass(double bearing) {
        return COMPASS.get(Math.floorMod(Math.round(bearing / 90), COMPASS.size()));
    }
}
