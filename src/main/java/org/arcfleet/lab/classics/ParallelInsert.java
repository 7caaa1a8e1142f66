package org.arcfleet.lab.classics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.arcfleet.lab.classics.PlainCarp.TripPlace;

/**
 * The parallel-insert of Chapleau, Ferland, Lapalme and Rousseau. The farthest edges choose their trips, and then the emptiest trip
 * chooses its edges. It needs a limit on a trip's length, which the problem does not have. Several are tried, and the best counts.
 */
public final class ParallelInsert {
    /** As multiples of the longest trip for a single edge. */
    private static final double[] LIMITS = {1, 1.1, 1.25, 1.5, 2, 3, 5, 1000};

    private final PlainCarp problem;
    private final double limit;
    private final List<Integer> left;
    private final List<IntArrayList> trips = new ArrayList<>();

    private ParallelInsert(PlainCarp problem, double limit) {
        this.problem = problem;
        this.limit = limit;
        left = problem.farthestFirst();
    }

    public static List<IntArrayList> trips(PlainCarp problem) {
        long longest = IntStream.range(0, problem.tasks.size())
                .mapToLong(problem::roundTrip)
                .max()
                .orElse(0);
        return problem.shortest(
                Arrays.stream(LIMITS).mapToObj(factor -> new ParallelInsert(problem, factor * longest).build()));
    }

    private List<IntArrayList> build() {
        while (!left.isEmpty()) {
            trips.add(IntArrayList.of(2 * left.remove(0)));
            for (boolean placed = true; placed && !left.isEmpty(); ) {
                placed = insertCheapest(List.of(left.get(0)), trips);
            }
            if (trips.size() >= problem.fewestTrips()) {
                fillTheEmptiest();
            }
        }
        trips.forEach(problem::polished);
        return trips;
    }

    private void fillTheEmptiest() {
        var open = new PriorityQueue<IntArrayList>(Comparator.comparingLong(problem::load));
        open.addAll(trips);
        while (!open.isEmpty()) {
            IntArrayList trip = open.remove();
            if (insertCheapest(left, List.of(trip))) {
                open.add(trip);
            }
        }
    }

    /** Tells whether any of these tasks fitted into any of these trips. */
    private boolean insertCheapest(List<Integer> tasks, List<IntArrayList> offered) {
        TripPlace best = null;
        IntArrayList taker = null;
        for (IntArrayList trip : offered) {
            long room = problem.capacity - problem.load(trip);
            double spare = limit - (double) problem.length(trip);
            for (int task : tasks) {
                TripPlace place = problem.demand(task) > room ? null : problem.placeFor(task, trip);
                if (place != null
                        && (double) place.detour() <= spare
                        && (best == null || place.detour() < best.detour())) {
                    best = place;
                    taker = trip;
                }
            }
        }
        if (best != null && taker != null) {
            taker.add(best.index(), best.pass());
            left.remove(Integer.valueOf(best.pass() / 2));
        }
        return best != null;
    }
}
