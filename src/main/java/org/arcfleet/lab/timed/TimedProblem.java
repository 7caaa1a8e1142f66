package org.arcfleet.lab.timed;

import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.postman.TourProblem;

/**
 * The tour that leaves at time 0, serves each required link, and ends soonest. It may wait at any node.
 *
 * @param roads with each way's least time as its cost
 * @param times by way
 * @param deadlines by link: when it must have been served, or {@link #NEVER}
 * @param ranks by link: no link is served before all of a lower rank
 * @param end a node, or {@link #ANYWHERE}
 */
public record TimedProblem(
        TourProblem roads, List<TravelTimes> times, List<Long> deadlines, List<Integer> ranks, int start, int end) {

    public static final long NEVER = Long.MAX_VALUE / 4;
    public static final int ANYWHERE = -1;

    /** The required links. */
    public int[] tasks() {
        return IntStream.range(0, roads.linkCount())
                .filter(link -> roads.link(link).min() > 0)
                .toArray();
    }

    boolean mayEndAt(int node) {
        return end == ANYWHERE || node == end;
    }

    long arrival(int way, long ready) {
        return times.get(way).arrival(ready);
    }
}
