package org.arcfleet.lab.classics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.lab.classics.PlainCarp.TripPlace;

/**
 * CARPET, the tabu search of Hertz, Laporte and Mittaz. Each step moves the service of one edge to another trip, which may be
 * overloaded at a price that adjusts itself. When that stalls, the best trips are joined into one, which is shortened and cut anew.
 */
public final class CarpetSearch {
    private static final int LEAST_TABU = 5;
    private static final int MOST_TABU = 10;
    private static final int STEPS_PER_PRICE = 5;

    /** It starts afresh after so many steps with no better solution, and ends after so many fresh starts with none. */
    private static final int PATIENCE = 400;

    private static final int FRESH_STARTS = 20;

    private final PlainCarp problem;
    private final SplittableRandom random;

    /** By task and trip, the step until which it may not go back there. */
    private final Long2LongMap tabuUntil = new Long2LongOpenHashMap();

    private List<IntArrayList> trips;
    private List<IntArrayList> best;
    private double overloadPrice;
    private long step;

    private CarpetSearch(PlainCarp problem, List<IntArrayList> start, long seed) {
        this.problem = problem;
        random = new SplittableRandom(seed);
        trips = copy(start);
        best = start;
        overloadPrice = Math.max(
                1,
                IntStream.range(0, problem.tasks.size())
                                .mapToLong(problem::roundTrip)
                                .average()
                                .orElse(0)
                        / 2);
    }

    /** It begins with a postman tour's passes, cut into trips. */
    public static List<IntArrayList> trips(PlainCarp problem, IntArrayList tour, Budget budget) {
        var search = new CarpetSearch(problem, cut(problem, tour), budget.seed());
        for (int starts = 0; starts < FRESH_STARTS && BudgetShares.allows(budget, search.step); ) {
            long before = problem.total(search.best);
            search.runUntilStalled(budget);
            starts = problem.total(search.best) < before ? 0 : starts + 1;
            search.diversify();
        }
        return search.best;
    }

    private void runUntilStalled(Budget budget) {
        int overloaded = 0;
        for (long since = step; step - since < PATIENCE && BudgetShares.allows(budget, step); ) {
            move();
            boolean fits = trips.stream().allMatch(trip -> problem.load(trip) <= problem.capacity);
            if (fits && problem.total(trips) < problem.total(best)) {
                best = copy(trips);
                since = step;
            }
            overloaded += fits ? 0 : 1;
            if (++step % STEPS_PER_PRICE == 0) {
                overloadPrice *= overloaded == 0 ? 0.5 : overloaded == STEPS_PER_PRICE ? 2 : 1;
                overloadPrice = Math.max(1e-6, Math.min(1e9, overloadPrice));
                overloaded = 0;
            }
        }
    }

    private void move() {
        if (trips.stream().noneMatch(IntArrayList::isEmpty)) {
            trips.add(new IntArrayList());
        }
        long[] loads = trips.stream().mapToLong(problem::load).toArray();
        double least = Double.POSITIVE_INFINITY;
        Runnable chosen = () -> {};
        for (int giver = 0; giver < loads.length; giver++) {
            for (int index = 0; index < trips.get(giver).size(); index++) {
                int task = trips.get(giver).getInt(index) / 2;
                double dropped = price(loads[giver] - problem.demand(task))
                        - price(loads[giver])
                        - (double) problem.saving(trips.get(giver), index);
                for (int taker = 0; taker < loads.length; taker++) {
                    double change = dropped + price(loads[taker] + problem.demand(task)) - price(loads[taker]);
                    if (taker != giver && change < least && tabuUntil.get(pair(task, taker)) <= step) {
                        TripPlace place = problem.placeFor(task, trips.get(taker));
                        if (change + (double) place.detour() < least) {
                            least = change + (double) place.detour();
                            chosen = transfer(giver, index, taker, place);
                        }
                    }
                }
            }
        }
        chosen.run();
    }

    private Runnable transfer(int giver, int index, int taker, TripPlace place) {
        return () -> {
            trips.get(giver).removeInt(index);
            trips.get(taker).add(place.index(), place.pass());
            problem.polished(trips.get(giver));
            problem.polished(trips.get(taker));
            tabuUntil.put(pair(place.pass() / 2, giver), step + random.nextInt(LEAST_TABU, MOST_TABU + 1));
        };
    }

    private static long pair(int task, int trip) {
        return ((long) task << Integer.SIZE) | trip;
    }

    private double price(long load) {
        return overloadPrice * (double) Math.max(0, load - problem.capacity);
    }

    /** Merges a few trips of the best solution, shortens the result, and cuts it again. */
    private void diversify() {
        trips = copy(best);
        var merged = new IntArrayList();
        for (int count = 2 + random.nextInt(1 + trips.size() / 2); count > 0 && !trips.isEmpty(); count--) {
            merged.addAll(trips.remove(random.nextInt(trips.size())));
        }
        trips.addAll(cut(problem, problem.polished(merged)));
        tabuUntil.clear();
    }

    private static List<IntArrayList> cut(PlainCarp problem, IntArrayList tour) {
        List<IntArrayList> trips = new ArrayList<>(List.of(new IntArrayList()));
        for (int pass : tour) {
            if (problem.load(trips.get(trips.size() - 1)) + problem.demand(pass / 2) > problem.capacity) {
                trips.add(new IntArrayList());
            }
            trips.get(trips.size() - 1).add(pass);
        }
        trips.forEach(problem::polished);
        return trips;
    }

    private static List<IntArrayList> copy(List<IntArrayList> trips) {
        return trips.stream()
                .filter(trip -> !trip.isEmpty())
                .map(IntArrayList::clone)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
