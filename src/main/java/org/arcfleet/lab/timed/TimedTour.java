package org.arcfleet.lab.timed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;

/**
 * A walk with its times.
 *
 * @param late the links that it serves after their deadlines
 */
public record TimedTour(List<TimedLeg> legs, List<Integer> late) {

    /** One way driven. */
    public record TimedLeg(int way, boolean serve, long departure, long arrival) {}

    /** Drives the ways as early as it can, and serves each link the first time that its rank allows. */
    static TimedTour along(TimedProblem problem, int[] ways) {
        var waiting = new BitSet();
        var waitingByRank = new TreeMap<Integer, Integer>();
        for (int link : problem.tasks()) {
            waiting.set(link);
            waitingByRank.merge(problem.ranks().get(link), 1, Integer::sum);
        }
        List<TimedLeg> legs = new ArrayList<>();
        List<Integer> late = new ArrayList<>();
        long time = 0;
        for (int way : ways) {
            int link = way / 2;
            boolean serve = waiting.get(link) && problem.ranks().get(link).equals(waitingByRank.firstKey());
            legs.add(new TimedLeg(way, serve, problem.times().get(way).departure(time), problem.arrival(way, time)));
            time = problem.arrival(way, time);
            if (serve) {
                waiting.clear(link);
                waitingByRank.computeIfPresent(waitingByRank.firstKey(), (rank, left) -> left == 1 ? null : left - 1);
                if (time > problem.deadlines().get(link)) {
                    late.add(link);
                }
            }
        }
        if (!waiting.isEmpty()) {
            throw new IllegalStateException("the walk does not serve the links " + waiting);
        }
        return new TimedTour(legs, late);
    }

    public long finish() {
        return legs.isEmpty() ? 0 : legs.get(legs.size() - 1).arrival();
    }

    /** The finish, or {@link TimedProblem#NEVER} if a deadline is missed. */
    long cost() {
        return late.isEmpty() ? finish() : TimedProblem.NEVER;
    }

    int[] served() {
        return legs.stream().filter(TimedLeg::serve).mapToInt(TimedLeg::way).toArray();
    }

    boolean isBetterThan(TimedTour other) {
        return late.size() == other.late.size() ? finish() < other.finish() : late.size() < other.late.size();
    }
}
