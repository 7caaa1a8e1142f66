package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Golden and Wong's augment-merge. Each task has a trip of its own, and the longest trips take over the tasks that they
 * drive along anyway. Then trips are joined end to end, the largest saving first.
 *
 * <p>Savings are listed for neighbours first, and then for all pairs of the trips that are left.
 */
final class AugmentMerge {
    /** More trips than this are not compared pair by pair. */
    private static final int MAX_COMPARED = 1500;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final VisitEntrances entrances;
    private final BitSet taken = new BitSet();
    private final List<Trip> trips = new ArrayList<>();

    /** Kept up only for the tasks at the ends of trips. */
    private final int[] tripOf;

    private static final class Trip {
        IntArrayList visits = new IntArrayList();
        long load;
    }

    /** What is saved by going straight from one visit to another. */
    private record Saving(int from, int to, long time) {}

    private AugmentMerge(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        deadheads = problem.deadheads;
        entrances = new VisitEntrances(tables);
        tripOf = new int[tables.taskCount()];
    }

    static List<int[]> trips(SearchProblem problem) {
        var method = new AugmentMerge(problem);
        method.augment();
        method.merge(problem.neighbours::after);
        int[] ends = method.endTasks();
        if (ends.length <= 2 * MAX_COMPARED) {
            method.merge(task -> ends);
        }
        return method.trips.stream()
                .filter(trip -> !trip.visits.isEmpty())
                .map(trip -> trip.visits.toIntArray())
                .toList();
    }

    private void augment() {
        List<Integer> longestFirst = IntStream.range(0, tables.taskCount())
                .mapToObj(task -> visitsOf(task)
                        .boxed()
                        .min(Comparator.comparingLong(this::roundTrip))
                        .orElseThrow())
                .filter(visit -> roundTrip(visit) < Distances.NO_PATH)
                .sorted(Comparator.comparingLong(visit -> -roundTrip(visit)))
                .toList();
        for (int visit : longestFirst) {
            if (!taken.get(tables.taskOf(visit))) {
                var trip = new Trip();
                trips.add(trip);
                take(trip, visit);
                IntArrayList out = takeAlong(trip, tables.startVisit(0), visit, true);
                trip.visits.addAll(out);
                trip.visits.add(visit);
                trip.visits.addAll(takeAlong(trip, visit, tables.firstEnd(0), false));
            }
        }
    }

    /** Takes the tasks that lie along a deadhead, those farthest from the depot first, until one does not fit. */
    private IntArrayList takeAlong(Trip trip, int from, int to, boolean outward) {
        var found = new IntArrayList();
        if (tables.entry(to) == Visit.ANYWHERE) {
            return found;
        }
        Graph graph = tables.instance().roads().graphs().get(tables.vehicle(0).graph());
        int[] path = deadheads.path(0, tables.exit(from), tables.entry(to));
        for (int link : outward ? IntArrays.reverse(path) : path) {
            int visit = entrances
                    .at(graph.tail(link))
                    .filter(each -> tables.exit(each) == graph.head(link) && !taken.get(tables.taskOf(each)))
                    .findFirst()
                    .orElse(InstanceArrays.NONE);
            if (visit != InstanceArrays.NONE) {
                if (trip.load + tables.demand(tables.taskOf(visit)) > problem.capacity(0)) {
                    break;
                }
                take(trip, visit);
                found.add(outward ? 0 : found.size(), visit);
            }
        }
        return found;
    }

    private void take(Trip trip, int visit) {
        int task = tables.taskOf(visit);
        taken.set(task);
        tripOf[task] = trips.size() - 1;
        trip.load += tables.demand(task);
    }

    private void merge(IntFunction<int[]> followers) {
        int[] ends = endTasks();
        var isEnd = new BitSet();
        Arrays.stream(ends).forEach(isEnd::set);
        List<Saving> savings = new ArrayList<>();
        for (int task : ends) {
            for (int other : followers.apply(task)) {
                if (isEnd.get(other) && fit(trips.get(tripOf[task]), trips.get(tripOf[other]))) {
                    visitsOf(task)
                            .forEach(from -> visitsOf(other)
                                    .forEach(to -> savings.add(new Saving(from, to, problem.detourHome(from, to)))));
                }
            }
        }
        savings.removeIf(saving -> saving.time() < 0);
        savings.sort(Comparator.comparingLong(saving -> -saving.time()));
        savings.forEach(this::join);
    }

    private void join(Saving saving) {
        int number = tripOf[tables.taskOf(saving.from())];
        Trip first = trips.get(number);
        Trip second = trips.get(tripOf[tables.taskOf(saving.to())]);
        if (first.visits.isEmpty() || second.visits.isEmpty() || !fit(first, second)) {
            return;
        }
        IntArrayList head = first.visits.topInt() == saving.from() ? first.visits : reversed(first.visits);
        IntArrayList tail = second.visits.getInt(0) == saving.to() ? second.visits : reversed(second.visits);
        if (!head.isEmpty() && !tail.isEmpty() && head.topInt() == saving.from() && tail.getInt(0) == saving.to()) {
            head.addAll(tail);
            first.visits = head;
            first.load += second.load;
            second.visits = new IntArrayList();
            tripOf[tables.taskOf(head.topInt())] = number;
        }
    }

    /** Empty if a task cannot be served the other way round. */
    private IntArrayList reversed(IntArrayList visits) {
        int[] opposite =
                IntArrays.reverse(visits.intStream().map(tables::opposite).toArray());
        return Arrays.stream(opposite).anyMatch(visit -> visit == InstanceArrays.NONE)
                ? new IntArrayList()
                : IntArrayList.wrap(opposite);
    }

    private boolean fit(Trip one, Trip other) {
        return !one.equals(other) && one.load + other.load <= problem.capacity(0);
    }

    private int[] endTasks() {
        return trips.stream()
                .filter(trip -> !trip.visits.isEmpty())
                .flatMapToInt(trip -> IntStream.of(trip.visits.getInt(0), trip.visits.topInt()))
                .map(tables::taskOf)
                .distinct()
                .toArray();
    }

    private long roundTrip(int visit) {
        return (long) deadheads.between(0, tables.startVisit(0), visit)
                + tables.time(visit)
                + deadheads.between(0, visit, tables.firstEnd(0));
    }

    private IntStream visitsOf(int task) {
        return IntStream.range(tables.firstVisit(task), tables.firstVisit(task + 1));
    }
}
