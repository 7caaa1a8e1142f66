package org.arcfleet.lab.classics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.lab.formats.DeliveredStop;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.solver.model.RouteStop;

/**
 * An undirected capacitated problem, with the steps that the classic heuristics share.
 *
 * <p>A trip is a list of passes. Task {@code t} has the passes {@code 2t}, forwards, and {@code 2t + 1}. Shortest paths join them.
 */
public final class PlainCarp {
    public static final int MOST_TASKS = 1500;
    public static final int MOST_NODES = 3000;
    static final int NO_TASK = -1;

    final int depot;
    final long capacity;
    final Graph roads;
    final List<PlainEdge> tasks = new ArrayList<>();
    final List<PlainEdge> edges = new ArrayList<>();
    private final int[] from;
    private final int[][] distance;

    /** An edge of a graph, which need not be served if it has {@link #NO_TASK}. */
    record PlainEdge(int one, int other, int cost, int task, long demand) {
        int beyond(int node) {
            return one + other - node;
        }

        int passFrom(int node) {
            return 2 * task + (node == one ? 0 : 1);
        }
    }

    /** A pass, the index in a trip that it would get, and how much longer it makes that. */
    record TripPlace(int pass, int index, long detour) {}

    public PlainCarp(LinkProblem file, Graph roads) {
        this.roads = roads;
        depot = file.usualStart();
        capacity = file.capacity();
        for (InstanceLink link : file.links()) {
            if (link.isRoad()) {
                edges.add(new PlainEdge(
                        link.from(),
                        link.to(),
                        link.cost(),
                        link.required() ? tasks.size() : NO_TASK,
                        link.required() ? link.demand() : 0));
                if (link.required()) {
                    tasks.add(edges.get(edges.size() - 1));
                }
            }
        }
        from = tasks.stream()
                .flatMapToInt(task -> IntStream.of(task.one, task.other))
                .toArray();
        distance = IntStream.range(0, roads.nodeCount())
                .mapToObj(new PathSearch(roads)::allFrom)
                .toArray(int[][]::new);
    }

    /** As the stops of the file's {@link LinkInstance}, where a loop has only one way round. */
    public List<List<DeliveredStop>> stopsOf(List<IntArrayList> trips) {
        return trips.stream()
                .filter(trip -> !trip.isEmpty())
                .map(trip -> trip.intStream()
                        .mapToObj(pass -> new DeliveredStop(
                                new RouteStop(pass / 2, from[pass] == from[pass ^ 1] ? 0 : pass % 2), demand(pass / 2)))
                        .toList())
                .toList();
    }

    /** The heuristics know no limit on the fleet. While there are too many trips, the two lightest are joined, if they fit together. */
    public List<IntArrayList> joinedDownTo(int most, List<IntArrayList> trips) {
        List<IntArrayList> joined = new ArrayList<>(trips);
        joined.removeIf(IntArrayList::isEmpty);
        while (joined.size() > most) {
            joined.sort(Comparator.comparingLong(this::load));
            if (load(joined.get(0)) + load(joined.get(1)) > capacity) {
                break;
            }
            joined.get(1).addAll(joined.get(0));
            joined.remove(0);
        }
        return joined;
    }

    int between(int one, int other) {
        return distance[one][other];
    }

    long demand(int task) {
        return tasks.get(task).demand;
    }

    long load(IntArrayList trip) {
        return trip.intStream().mapToLong(pass -> demand(pass / 2)).sum();
    }

    int fewestTrips() {
        return (int) Math.max(1, (tasks.stream().mapToLong(PlainEdge::demand).sum() + capacity - 1) / capacity);
    }

    /** The length of a trip for this task alone. */
    long roundTrip(int task) {
        return detour(depot, 2 * task, depot);
    }

    List<Integer> farthestFirst() {
        return IntStream.range(0, tasks.size())
                .boxed()
                .sorted(Comparator.comparingLong(task -> tasks.get(task).cost - roundTrip(task)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    long length(IntArrayList trip) {
        long length = 0;
        for (int index = 0; index <= trip.size(); index++) {
            length += between(before(trip, index), after(trip, index));
            length += index < trip.size() ? tasks.get(trip.getInt(index) / 2).cost : 0;
        }
        return length;
    }

    long total(List<IntArrayList> trips) {
        return trips.stream().mapToLong(this::length).sum();
    }

    List<IntArrayList> shortest(Stream<List<IntArrayList>> solutions) {
        return solutions.min(Comparator.comparingLong(this::total)).orElseThrow();
    }

    /** The cheapest place for a task (the book's ADD). */
    TripPlace placeFor(int task, IntArrayList trip) {
        TripPlace best = placeAt(task, trip, 0);
        for (int index = 1; index <= trip.size(); index++) {
            TripPlace place = placeAt(task, trip, index);
            best = place.detour < best.detour ? place : best;
        }
        return best;
    }

    TripPlace placeAt(int task, IntArrayList trip, int index) {
        long forwards = detour(before(trip, index), 2 * task, after(trip, index));
        long backwards = detour(before(trip, index), 2 * task + 1, after(trip, index));
        return new TripPlace(2 * task + (backwards < forwards ? 1 : 0), index, Math.min(forwards, backwards));
    }

    /** What the trip is shorter without the pass at this index (the book's DROP). */
    long saving(IntArrayList trip, int index) {
        return detour(before(trip, index), trip.getInt(index), after(trip, index + 1));
    }

    /** Moves single passes and reverses stretches while that shortens the trip (the book's DROP-ADD and 2-OPT). */
    IntArrayList polished(IntArrayList trip) {
        for (long length = Long.MAX_VALUE; length(trip) < length; ) {
            length = length(trip);
            for (int first = 0; first < trip.size(); first++) {
                TripPlace place = placeFor(trip.removeInt(first) / 2, trip);
                trip.add(place.index, place.pass);
                for (int end = first + 1; end <= trip.size(); end++) {
                    if (between(before(trip, first), before(trip, end)) + between(after(trip, first), after(trip, end))
                            < between(before(trip, first), after(trip, first))
                                    + between(before(trip, end), after(trip, end))) {
                        IntArrays.reverse(trip.elements(), first, end);
                        IntStream.range(first, end).forEach(index -> trip.set(index, trip.getInt(index) ^ 1));
                    }
                }
            }
        }
        return trip;
    }

    private long detour(int before, int pass, int after) {
        return (long) between(before, from[pass])
                + tasks.get(pass / 2).cost
                + between(from[pass ^ 1], after)
                - between(before, after);
    }

    /** Where the deadhead to the pass at this index begins. */
    private int before(IntArrayList trip, int index) {
        return index == 0 ? depot : from[trip.getInt(index - 1) ^ 1];
    }

    private int after(IntArrayList trip, int index) {
        return index == trip.size() ? depot : from[trip.getInt(index)];
    }
}
