package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/** First solutions for the search to choose from. They may leave tasks out, which the search then inserts. */
public final class StartSolutions {
    /** Districts take more deadhead than one tour does, and need some room to trade. */
    private static final double DISTRICT_MARGIN = 1.08;

    /** A fleet that is too small for the targets is tried again with one vehicle more for so many. */
    private static final int MORE_VEHICLES_ONE_IN = 8;

    /** On more tasks, the constructions that know no tour take long and do not win. */
    private static final int MAX_TASKS_TO_SCAN = 1000;

    /** On more tasks, a search of the usual length is too short to trade whole main roads between districts. */
    private static final int MAX_TASKS_TO_EVEN_OUT = 20_000;

    private final SearchProblem problem;
    private final StartTours tours;
    private final InstanceArrays tables;
    private final int[] visits;
    private final WorkThreads threads;
    private final UnaryOperator<FleetSolution> completion;

    private StartSolutions(
            SearchProblem problem, int[] visits, WorkThreads threads, UnaryOperator<FleetSolution> completion) {
        this.completion = completion;
        this.threads = threads;
        this.problem = problem;
        this.visits = visits;
        tables = problem.tables;
        tours = new StartTours(problem, threads);
    }

    /**
     * The previous routes if they still fit the work and the fleet, and otherwise routes from postman tours as well.
     *
     * @param visits for each task, the visit that a postman tour should take
     * @param completion inserts the tasks that are left out, if all of them fit
     */
    public static List<FleetSolution> of(
            SearchProblem problem, int[] visits, WorkThreads threads, UnaryOperator<FleetSolution> completion) {
        var starts = new StartSolutions(problem, visits, threads, completion);
        FleetSolution resumed = resumed(problem);
        if (problem.goal.targets().times().contains(PriorityTargets.FROM_FLEET)) {
            problem.setTargets(FleetTargets.of(problem, starts.strict(), resumed));
            resumed = resumed(problem);
        }
        boolean stillFits = problem.resumes(resumed.routes)
                && (!starts.problem.goal.spreadsWork() || resumed.usedVehicles() == problem.tables.vehicleCount());
        if (stillFits) {
            return List.of(resumed);
        }
        List<FleetSolution> fresh = starts.fresh();
        if (2 * resumed.servedCount() >= problem.tables.taskCount()) {
            fresh.add(resumed);
        }
        return fresh;
    }

    /** All vehicles serve the priorities in turn. Equal pieces of the tours do not fit a fleet in which some may not serve all. */
    private FleetSolution strict() {
        FleetSolution spread = TourSplit.spreading(problem, tours.strict(visits));
        return spread.servedCount() < tables.taskCount() && wantsDistricts()
                ? spread.orBetter(byDistrict(TourSplit.cheapestFirst(tables), tours::strict))
                : spread;
    }

    /** The previous routes, without the stops that no longer fit. */
    public static FleetSolution resumed(SearchProblem problem) {
        return repeated(
                problem,
                problem.tables.instance().previous().stream()
                        .map(stops ->
                                stops.stream().mapToInt(problem.tables::visitOf).toArray())
                        .toList());
    }

    /** These routes with a further reload wherever a trip is full, and without the stops that then no longer fit. */
    public static FleetSolution withinCapacity(SearchProblem problem, int[][] routes) {
        return repeated(
                problem,
                Arrays.stream(routes)
                        .map(route -> Arrays.copyOfRange(route, 1, route.length - 1))
                        .toList());
    }

    private static FleetSolution repeated(SearchProblem problem, List<int[]> visitsByVehicle) {
        var draft = new FleetBuilder(problem);
        for (int vehicle = 0; vehicle < visitsByVehicle.size(); vehicle++) {
            int reload = InstanceArrays.NONE;
            for (int visit : visitsByVehicle.get(vehicle)) {
                if (problem.tables.isReload(visit)) {
                    reload = visit;
                } else if (draft.repeat(vehicle, reload, visit) == RouteBuilder.AddResult.ADDED) {
                    reload = InstanceArrays.NONE;
                }
            }
        }
        return draft.finish();
    }

    private List<FleetSolution> fresh() {
        boolean spreads = problem.goal.spreadsWork();
        List<FleetSolution> starts = new ArrayList<>();
        boolean districtsWin = spreads && problem.wantsOnePiece() && wantsDistricts();
        if (districtsWin) {
            FleetSolution start = completion.apply(districtsForAll());
            if (start.servedCount() == tables.taskCount()) {
                return new ArrayList<>(List.of(start));
            }
            starts.add(start);
        }
        List<int[]> all = tours.of(visits);
        FleetSolution split = spreads ? TourSplit.spreading(problem, all) : TourSplit.filling(problem, all);
        starts.add(split);
        if (split.servedCount() < tables.taskCount() && tables.priorityCount() > tables.stageCount()) {
            starts.add(TourSplit.spreading(problem, tours.byPriority(visits)));
        } else if (split.servedCount() < tables.taskCount() && !spreads && all.size() > 1) {
            starts.add(TourSplit.spreading(problem, all));
        }
        if (problem.hasTargets && !spreads) {
            starts.add(TourSplit.spreading(problem, all));
            split = split.orBetter(fewestInTime(all, split));
            starts.add(split);
        }
        if (problem.hasLikeRoutes() && problem.totalDemand > problem.capacity(0) && !spreads) {
            starts.add(ConstructionMethod.TOUR_SPLITTING.build(problem, visits));
            if (tables.taskCount() <= MAX_TASKS_TO_SCAN) {
                starts.add(ConstructionMethod.PATH_SCANNING.build(problem, visits));
                starts.add(ConstructionMethod.AUGMENT_MERGE.build(problem, visits));
            }
        }
        if (problem.hasProducts && tables.taskCount() <= MAX_TASKS_TO_SCAN) {
            starts.add(ConstructionMethod.TRIP_SCANNING.build(problem, visits));
        }
        if (wantsDistricts() && !districtsWin) {
            if (problem.goal.compactness() > 0 && problem.goal.finish() && split.servedCount() == tables.taskCount()) {
                // Pieces of one tour finish a little sooner and would win, but no search turns them into districts.
                starts.clear();
            }
            starts.add(byDistrict(spreads ? TourSplit.cheapestFirst(tables) : enoughVehicles(split), tours::of));
        }
        return starts;
    }

    /** The tours spread over about as few vehicles as meet the targets, or over all. */
    private FleetSolution fewestInTime(List<int[]> all, FleetSolution filled) {
        List<Integer> vehicles = TourSplit.cheapestFirst(tables);
        int count = Math.max(1, filled.usedVehicles());
        FleetSolution spread = TourSplit.spreading(problem, all, vehicles.subList(0, count));
        while (count < vehicles.size() && (spread.missesTarget() || spread.servedCount() < filled.servedCount())) {
            count = Math.min(vehicles.size(), count + 1 + count / MORE_VEHICLES_ONE_IN);
            spread = TourSplit.spreading(problem, all, vehicles.subList(0, count));
        }
        return spread;
    }

    private boolean wantsDistricts() {
        List<SolverVehicle> vehicles = tables.instance().vehicles();
        return vehicles.size() > 1
                && (problem.goal.compactness() > 0
                        || problem.wantsOnePiece()
                        || problem.hasTies
                        || vehicles.stream()
                                        .map(SolverVehicle::start)
                                        .distinct()
                                        .count()
                                > 1);
    }

    /** As many vehicles as the work needs, the cheapest first, and from each depot in turn. */
    private List<Integer> enoughVehicles(FleetSolution split) {
        Map<Integer, Integer> countAtDepot = new HashMap<>();
        int[] placeAtDepot = IntStream.range(0, tables.vehicleCount())
                .map(vehicle -> countAtDepot.merge(tables.vehicle(vehicle).start(), 1, Integer::sum))
                .toArray();
        List<Integer> vehicles = new ArrayList<>(TourSplit.cheapestFirst(tables));
        vehicles.sort(Comparator.<Integer>comparingLong(v ->
                        tables.vehicle(v).fixedCost() + tables.vehicle(v).duty().preparation())
                .thenComparingInt(v -> placeAtDepot[v]));
        double needed = DISTRICT_MARGIN * split.cost() * tables.taskCount() / Math.max(1, split.servedCount());
        int count = 0;
        while (count < vehicles.size() && (needed > 0 || count < split.usedVehicles())) {
            int vehicle = vehicles.get(count++);
            needed -= (double)
                    (problem.shift(vehicle) - tables.vehicle(vehicle).duty().preparation());
        }
        return vehicles.subList(0, count);
    }

    /**
     * Where the fleet hurries to finish each stage, districts would get unequal shares of the early ones. On a large map those are
     * spread as tours, and only the last stage is divided.
     */
    private FleetSolution districtsForAll() {
        List<Integer> vehicles = TourSplit.cheapestFirst(tables);
        if (!problem.goal.finish()
                || problem.hasTies
                || tables.stageCount() == 1
                || tables.taskCount() <= MAX_TASKS_TO_EVEN_OUT) {
            return byDistrict(vehicles, tours::of);
        }
        IntPredicate isLast = visit -> tables.stage(tables.taskOf(visit)) == tables.stageCount() - 1;
        List<int[]> early =
                tours.of(Arrays.stream(visits).filter(isLast.negate()).toArray());
        return byDistrict(
                Arrays.stream(visits).filter(isLast).toArray(),
                vehicles,
                tours::of,
                TourSplit.begin(problem, early, vehicles));
    }

    private FleetSolution byDistrict(List<Integer> vehicles, Function<int[], List<int[]>> toursOf) {
        return byDistrict(visits, vehicles, toursOf, new FleetBuilder(problem));
    }

    private FleetSolution byDistrict(
            int[] work, List<Integer> vehicles, Function<int[], List<int[]>> toursOf, FleetBuilder draft) {
        int[] vehicleOf = DistrictAssignment.assign(problem, work, vehicles, draft);
        List<IntArrayList> districts =
                Stream.generate(IntArrayList::new).limit(tables.vehicleCount()).toList();
        for (int visit : work) {
            int owner = vehicleOf[tables.taskOf(visit)];
            if (owner != InstanceArrays.NONE) {
                districts.get(owner).add(visit);
            }
        }
        List<List<int[]>> toursByVehicle = threads.share(
                districts.size(),
                vehicle -> toursOf.apply(districts.get(vehicle).toIntArray()));
        for (int vehicle = 0; vehicle < tables.vehicleCount(); vehicle++) {
            for (int[] tour : toursByVehicle.get(vehicle)) {
                int entry = draft.bestEntry(vehicle, tour);
                for (int i = 0; i < tour.length; i++) {
                    draft.add(vehicle, tour[(entry + i) % tour.length]);
                }
            }
        }
        return draft.finish();
    }
}
