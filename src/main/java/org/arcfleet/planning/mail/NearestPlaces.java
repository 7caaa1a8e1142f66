package org.arcfleet.planning.mail;

import java.util.Arrays;
import java.util.BitSet;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.streets.Segment;

/** For each junction, which of some places is the nearest on foot. A place's junctions hang together. */
final class NearestPlaces {
    static final int NONE = -1;

    private final PathSearch search;
    private final int[] placeOf;

    NearestPlaces(WalkingGraph footways, BitSet places) {
        search = new PathSearch(footways.graph);
        placeOf = new int[footways.graph.nodeCount()];
        Arrays.fill(placeOf, NONE);
        places.stream().forEach(search::addSource);
        for (int junction = search.next(); junction != PathSearch.DONE; junction = search.next()) {
            placeOf[junction] = places.get(junction) ? junction : placeOf[search.reachedFrom(junction)];
        }
    }

    /** {@link #NONE} if no walk leads to any. */
    int placeOf(int junction) {
        return placeOf[junction];
    }

    int placeOf(Segment segment) {
        return placeOf[ticksTo(segment.from()) <= ticksTo(segment.to()) ? segment.from() : segment.to()];
    }

    int ticksTo(int junction) {
        return search.distanceTo(junction);
    }
}
