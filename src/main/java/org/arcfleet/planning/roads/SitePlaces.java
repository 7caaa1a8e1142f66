package org.arcfleet.planning.roads;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.planning.program.Site;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Reach;

/**
 * The junction that each site attaches to: the nearest that vehicles can reach and leave.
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
    public SitePlaces(Network network, List<Site> sites, Reach usual, Reach now) {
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
            junctions.put(site, open == NONE ? junction : open);
        }
    }

    public int junctionOf(Site site) {
        return Objects.requireNonNull(junctions.get(site));
    }

    public List<String> warnings() {
        return warnings;
    }

    private int attach(LonLat place, Reach reach) {
        int best = NONE;
        int bestSize = 0;
        double bestMetres = 0;
        for (int junction = 0; junction < network.junctionCount(); junction++) {
            double metres = network.junction(junction).metresTo(place);
            int size = metres <= MAX_METRES ? reach.size(reach.partAt(junction)) : 0;
            if (size > bestSize || (size > 0 && size == bestSize && metres < bestMetres)) {
                best = junction;
                bestSize = size;
                bestMetres = metres;
            }
        }
        return best;
    }

    private BadInputException refusal(Site site, Reach usual) {
        LonLat place = site.at();
        LonLat nearest = null;
        for (int junction = 0; junction < network.junctionCount(); junction++) {
            LonLat other = network.junction(junction);
            if (usual.partAt(junction) != Reach.NO_PART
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
