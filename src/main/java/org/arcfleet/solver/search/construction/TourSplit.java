package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/** Route first, cluster second: cuts postman tours into pieces, one for each vehicle in turn. */
final class TourSplit {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final FleetBuilder draft;
    private final BitSet full = new BitSet();

    private TourSplit(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;
        draft = new FleetBuilder(problem);
    }

    /** Fills one vehicle after another, so that few are used. Earlier tours are served first. */
    static FleetSolution filling(SearchProblem problem, List<int[]> tours) {
        var split = new TourSplit(problem);
        List<Integer> vehicles = cheapestFirst(problem.tables);
        for (int[] tour : tours) {
            List<Integer> free =
                    vehicles.stream().filter(v -> !split.full.get(v)).toList();
            IntArrayList left = split.enter(free.isEmpty() ? 0 : free.get(0), tour);
            for (int turn = 0; turn < free.size() && !left.isEmpty(); turn++) {
                left = split.give(free.get(turn), left, Long.MAX_VALUE);
            }
        }
        return split.draft.finish();
    }

    /** Gives every vehicle an equal piece of every tour, so that each is done early. */
    static FleetSolution spreading(SearchProblem problem, List<int[]> tours) {
        return spreading(problem, tours, cheapestFirst(problem.tables));
    }

    /** The same among these vehicles. */
    static FleetSolution spreading(SearchProblem problem, List<int[]> tours, List<Integer> vehicles) {
        return begin(problem, tours, vehicles).finish();
    }

    /** The same, as the beginning of longer routes. */
    static FleetBuilder begin(SearchProblem problem, List<int[]> tours, List<Integer> vehicles) {
        var split = new TourSplit(problem);
        var shares = new WorkShares(problem, vehicles);
        for (int[] tour : tours) {
            split.spread(
                    tour,
                    vehicles,
                    shares.next(
                            Arrays.stream(tour).mapToLong(problem.tables::time).sum()));
        }
        return split.draft;
    }

    /** Cuts a tour into trips for the first vehicle, at the cheapest places. */
    static List<int[]> intoTrips(SearchProblem problem, int[] closedTour) {
        int[] tour = new TourSplit(problem).enter(0, closedTour).toIntArray();
        BitSet cuts = TripSplit.cheapest(
                tour.length,
                index -> problem.tables.demand(problem.tables.taskOf(tour[index])),
                cut -> problem.detourHome(tour[cut - 1], tour[cut]),
                problem.capacity(0));
        cuts.set(tour.length);
        return cuts.stream()
                .mapToObj(cut -> Arrays.copyOfRange(tour, Math.max(0, cuts.previousSetBit(cut - 1)), cut))
                .toList();
    }

    static List<Integer> cheapestFirst(InstanceArrays tables) {
        return IntStream.range(0, tables.vehicleCount())
                .boxed()
                .sorted(Comparator.comparingLong(v ->
                        tables.vehicle(v).fixedCost() + tables.vehicle(v).duty().preparation()))
                .toList();
    }

    private void spread(int[] tour, List<Integer> vehicles, WorkShares shares) {
        List<Integer> waiting = new ArrayList<>(vehicles);
        waiting.removeIf(shares::comesTooLate);
        if (waiting.isEmpty()) {
            return;
        }
        IntArrayList left = enter(waiting.get(0), tour);
        var lengths = new VisitSequenceTimes();
        while (!waiting.isEmpty() && !left.isEmpty()) {
            int next = left.getInt(0);
            Integer nearest = waiting.stream()
                    .min(Comparator.comparingInt(
                            v -> problem.deadheads.between(v, draft.route(v).lastVisit(), next)))
                    .orElseThrow();
            long piece = waiting.size() == 1
                    ? Long.MAX_VALUE
                    : (long) (lengths.of(left)
                            * shares.of(nearest)
                            / waiting.stream().mapToDouble(shares::of).sum());
            waiting.remove(nearest);
            left = give(nearest, left, piece);
        }
    }

    /** Times what is left of a tour. That changes little from one vehicle to the next, so each visit keeps the deadhead to it. */
    private final class VisitSequenceTimes {
        private final int[] lastBefore = new int[tables.visitCount()];
        private final int[] deadhead = new int[tables.visitCount()];

        VisitSequenceTimes() {
            Arrays.fill(lastBefore, InstanceArrays.NONE);
        }

        long of(IntArrayList visits) {
            long time = tables.time(visits.getInt(0));
            for (int i = 1; i < visits.size(); i++) {
                int visit = visits.getInt(i);
                if (lastBefore[visit] != visits.getInt(i - 1)) {
                    lastBefore[visit] = visits.getInt(i - 1);
                    deadhead[visit] = problem.deadheads.between(lastBefore[visit], visit);
                }
                time += (long) tables.time(visit) + deadhead[visit];
            }
            return time;
        }
    }

    private IntArrayList enter(int vehicle, int[] tour) {
        int entry = draft.bestEntry(vehicle, tour);
        var visits = new IntArrayList(tour, entry, tour.length - entry);
        visits.addElements(visits.size(), tour, 0, entry);
        return visits;
    }

    /** Gives the vehicle visits from the front until it is full or has had its piece. The others come back. */
    private IntArrayList give(int vehicle, IntArrayList visits, long piece) {
        var left = new IntArrayList();
        long taken = 0;
        int index = 0;
        int last = InstanceArrays.NONE;
        for (; index < visits.size() && taken <= piece; index++) {
            int visit = visits.getInt(index);
            RouteBuilder.AddResult result = draft.add(vehicle, visit);
            if (result == RouteBuilder.AddResult.ADDED) {
                taken += tables.time(visit)
                        + (last == InstanceArrays.NONE ? 0L : problem.deadheads.between(last, visit));
                last = visit;
            } else if (result == RouteBuilder.AddResult.FULL && last != InstanceArrays.NONE) {
                full.set(vehicle);
                break;
            } else {
                left.add(visit);
            }
        }
        left.addElements(0, visits.elements(), index, visits.size() - index);
        return left;
    }
}
