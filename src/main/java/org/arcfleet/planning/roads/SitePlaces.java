package org.arcfleet.planning.roads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.Site;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;

/**
 * The junction that each site attaches to: the nearest that vehicles can reach and leave.
 *
 * <p>No yard opens on a motorway, a ramp, a bridge or a tunnel, so a junction on those is taken only if no other is near.
 *
 * <p>Where several separate parts of the network are near, it takes the largest, so that a stub behind a gate does not
 * capture a depot.
 */
public final class SitePlaces {
    public static final double MAX_METRES = 500;

    private static final int NONE = -1;

    private final Network network;
    private final Map<Site, Integer> junctions = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Attaches the sites, or refuses one that is too far.
     *
     * @param usual what can be reached with no closure
     * @param now what can be reached during the plan
     */
    public SitePlaces(Network network, List<Site> sites, ReachableParts usual, ReachableParts now) {
        this.network = network;
        for (Site site : sites) {
            int junction = attach(site.at(), usual);
            if (junction == NONE) {
                throw refusal(site, usual);
            }
            int open = attach(site.at(), now);
            if (open != NONE && open != junction) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "Closures block the way to site %s. Routes use the junction at %s, %.0f m from it.",
                        site.name(),
                        network.junction(open),
                        network.junction(open).metresTo(site.at())));
            }
            if (!suitsAYard(junction)) {
                warnings.add("No ordinary street is near site " + site.name() + ". Routes use the junction at "
                        + network.junction(junction) + ", on a motorway, a ramp, a bridge or a tunnel.");
            }
            junctions.put(site, open == NONE ? junction : open);
        }
    }

    public int junctionOf(Site site) {
        return Objects.requireNonNull(junctions.get(site));
    }

    public List<String> warnings() {
        return warnings;
    }

    private int attach(LonLat place, ReachableParts reach) {
        List<Integer> near = IntStream.range(0, network.junctionCount())
                .filter(junction -> network.junction(junction).metresTo(place) <= MAX_METRES
                        && reach.partAt(junction) != ReachableParts.NO_PART)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        junction -> network.junction(junction).metresTo(place)))
                .toList();
        int size = near.stream()
                .mapToInt(junction -> reach.size(reach.partAt(junction)))
                .max()
                .orElse(0);
        List<Integer> ofLargest = near.stream()
                .filter(junction -> reach.size(reach.partAt(junction)) == size)
                .toList();
        if (ofLargest.isEmpty() || suitsAYard(ofLargest.get(0))) {
            return ofLargest.isEmpty() ? NONE : ofLargest.get(0);
        }
        // The next nearest junction may lie across the motorway, so the street that passes nearest counts.
        return ofLargest.stream()
                .filter(this::suitsAYard)
                .min(Comparator.comparingDouble(junction -> network.arms(junction).stream()
                        .map(network::segment)
                        .filter(SitePlaces::hasFrontage)
                        .mapToDouble(street -> street.line().metresFrom(place))
                        .min()
                        .orElseThrow()))
                .orElse(ofLargest.get(0));
    }

    private boolean suitsAYard(int junction) {
        List<Segment> arms =
                network.arms(junction).stream().map(network::segment).toList();
        return arms.stream().noneMatch(arm -> arm.roadClass() == RoadClass.MOTORWAY && arm.form() != Segment.Form.RAMP)
                && arms.stream().anyMatch(SitePlaces::hasFrontage);
    }

    private static boolean hasFrontage(Segment street) {
        return street.form() != Segment.Form.RAMP
                && Stream.of("motorroad", "bridge", "tunnel")
                        .allMatch(key ->
                                street.attributes().getOrDefault(key, "no").matches("(?i)no|n|f|false|0"));
    }

    private BadInputException refusal(Site site, ReachableParts usual) {
        LonLat place = site.at();
        LonLat nearest = null;
        for (int junction = 0; junction < network.junctionCount(); junction++) {
            LonLat other = network.junction(junction);
            if (usual.partAt(junction) != ReachableParts.NO_PART
                    && (nearest == null || other.metresTo(place) < nearest.metresTo(place))) {
                nearest = other;
            }
        }
        if (nearest == null) {
            return new BadInputException("the network has no street that a vehicle can both reach and leave.");
        }
        double metres = nearest.metresTo(place);
        LonLat swapped = place.swapped();
        String advice = Math.abs(swapped.lat()) <= 90 && attach(swapped, usual) != NONE
                ? "Coordinates are LON,LAT, and these look swapped. Did you mean " + swapped + "?"
                : "A site must be within 500 m of a junction, as LON,LAT. The nearest is at " + nearest + ".";
        return new BadInputException(String.format(
                Locale.ROOT,
                metres < 10_000
                        ? "site %s at %s is %,.1f km from the network. %s"
                        : "site %s at %s is %,.0f km from the network. %s",
                site.name(),
                place,
                metres / 1000,
                advice));
    }
}
