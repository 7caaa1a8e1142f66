package org.arcfleet.studies.resources;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.roads.SitePlaces;
import org.arcfleet.program.Site;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.TurnGraph;

/** How long it takes to drive from each of some sites to a street and back, at the speed limits and without turns. */
public final class SiteTravel {
    private final Network network;
    private final List<int[]> outward = new ArrayList<>();
    private final List<int[]> homeward = new ArrayList<>();

    /** Refuses a site that is off the network. The segments that are {@code shut} are not driven. */
    public SiteTravel(Network network, BitSet shut, List<Site> sites) {
        this.network = network;
        var reach = new ReachableParts(network, TurnGraph.of(network), arc -> !shut.get(arc.segment()));
        var places = new SitePlaces(network, sites, reach, reach);
        var links = new Graph.GraphBuilder();
        for (int index = 0; index < 2 * network.segments().size(); index++) {
            Arc arc = Arc.ofIndex(index);
            if (network.allows(arc) && !shut.get(arc.segment())) {
                links.link(network.tail(arc), network.head(arc), ticks(arc), 0);
            }
        }
        Graph streets = links.build(network.junctionCount());
        var out = new PathSearch(streets);
        var back = new PathSearch(streets.reversed());
        for (Site site : sites) {
            outward.add(out.allFrom(places.junctionOf(site)));
            homeward.add(back.allFrom(places.junctionOf(site)));
        }
    }

    private int ticks(Arc arc) {
        Segment segment = network.segment(arc);
        return (int)
                Math.round(Horizon.TICKS_PER_SECOND * 3.6 * segment.metres() / Math.max(1, segment.kmh(arc.forward())));
    }

    /** In seconds, as the mean of the segment's two ends; infinite if there is no way there and back. */
    public double roundTrip(int site, int segment) {
        Segment street = network.segments().get(segment);
        return IntStream.of(street.from(), street.to())
                        .mapToLong(end -> (long) outward.get(site)[end] + homeward.get(site)[end])
                        .filter(ticks -> ticks < Distances.NO_PATH)
                        .average()
                        .orElse(Double.POSITIVE_INFINITY)
                / Horizon.TICKS_PER_SECOND;
    }

    /** The segments on which a route serves, each once. */
    public int[] segmentsOf(Route route) {
        return route.steps().stream()
                .filter(step -> step.pass() > 0)
                .mapToInt(step -> network.indexOf(step.task().segment()))
                .distinct()
                .toArray();
    }

    public double metres(int segment) {
        return network.segments().get(segment).metres();
    }
}
