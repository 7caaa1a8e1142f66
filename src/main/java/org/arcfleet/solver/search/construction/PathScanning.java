package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/** Golden, DeArmon and Baker's path scanning: each trip goes on to the nearest task that fits, and a rule settles ties. */
final class PathScanning {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final VisitEntrances entrances;
    private final PathSearch search;

    private enum PathRanking {
        CHEAPEST_LOAD,
        DEAREST_LOAD,
        TOWARD_HOME,
        AWAY_FROM_HOME,
        AWAY_UNTIL_HALF_FULL
    }

    private PathScanning(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        entrances = new VisitEntrances(tables);
        search = new PathSearch(tables.instance().roads().graph());
    }

    /** The trips that each of the five rules gives. */
    static Stream<List<int[]>> byEachRule(SearchProblem problem) {
        return Arrays.stream(PathRanking.values()).map(new PathScanning(problem)::trips);
    }

    private List<int[]> trips(PathRanking rule) {
        List<int[]> trips = new ArrayList<>();
        var served = new BitSet();
        for (int[] trip = trip(rule, served); trip.length > 0; trip = trip(rule, served)) {
            trips.add(trip);
        }
        return trips;
    }

    private int[] trip(PathRanking rule, BitSet served) {
        var trip = new IntArrayList();
        long room = problem.capacity(0);
        int visit = next(tables.startVisit(0), room, rule, served);
        while (visit != InstanceArrays.NONE) {
            trip.add(visit);
            served.set(tables.taskOf(visit));
            room -= tables.demand(tables.taskOf(visit));
            visit = next(visit, room, rule, served);
        }
        return trip.toIntArray();
    }

    private int next(int from, long room, PathRanking rule, BitSet served) {
        var nearest = new IntArrayList();
        int distance = 0;
        search.reset();
        search.addSource(tables.exit(from));
        int node = search.next();
        while (node != PathSearch.DONE && (nearest.isEmpty() || search.distanceTo(node) == distance)) {
            distance = search.distanceTo(node);
            entrances
                    .at(node)
                    .filter(visit -> !served.get(tables.taskOf(visit)) && tables.demand(tables.taskOf(visit)) <= room)
                    .forEach(nearest::add);
            node = search.next();
        }
        return nearest.intStream()
                .boxed()
                .min(Comparator.comparingDouble(visit -> rank(rule, visit, room)))
                .orElse(InstanceArrays.NONE);
    }

    private double rank(PathRanking rule, int visit, long room) {
        double timePerLoad = tables.time(visit) / Math.max(0.5, (double) tables.demand(tables.taskOf(visit)));
        double home = problem.deadheads.between(visit, tables.firstEnd(0));
        return switch (rule) {
            case CHEAPEST_LOAD -> timePerLoad;
            case DEAREST_LOAD -> -timePerLoad;
            case TOWARD_HOME -> home;
            case AWAY_FROM_HOME -> -home;
            case AWAY_UNTIL_HALF_FULL -> room > problem.capacity(0) / 2 ? -home : home;
        };
    }
}
