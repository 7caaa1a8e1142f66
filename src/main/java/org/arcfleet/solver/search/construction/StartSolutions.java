package org.arcfleet.solver.search.construction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.objective.FleetSolution;
import org.arcfleet.solver.search.route.SearchProblem;

/** First solutions for the search to choose from. They may leave tasks out, which the search then inserts. */
public final class StartSolutions {
    /** Districts take more deadhead than one tour does, and need some room to trade. */
    private static final double DISTRICT_MARGIN = 1.08;

    /** Tasks that are due within the same such part of the shift share a tour. */
    private static final int DUE_CLASSES = 8;

    /** On more tasks, the constructions that know no tour take long and do not win. */
    private static final int MAX_TASKS_TO_SCAN = 1000;

    private final SearchProblem problem;
    private final long longestShift;
    private final int productCount;
    private final InstanceArrays tables;
    private final int[] visits;

    private StartSolutions(SearchProblem problem, int[] visits) {
        this.problem = problem;
        this.visits = visits;
        tables = problem.tables;
        productCount = 1
                + IntStream.range(0, tables.taskCount())
                        .map(tables::product)
                        .max()
                        .orElse(0);
        longestShift = tables.instance().vehicles().stream()
                .mapToLong(SolverVehicle::shift)
                .max()
                .orElseThrow();
    }

    /**
     * The previous routes if they still fit the work and the fleet, and otherwise routes from postman tours as well.
     *
     * @param visits for each task, the visit that a postman tour should take
     */
    public static List<FleetSolution> of(SearchProblem problem, int[] visits) {
        var starts = new StartSolutions(problem, visits);
        FleetSolution resumed = resumed(problem);
        boolean stillFits = problem.resumes(resumed.routes)
                && (!starts.spreads() || resumed.usedVehicles() == problem.tables.vehicleCount());
        if (stillFits) {
            return List.of(resumed);
        }
        List<FleetSolution> fresh = starts.fresh();
        if (2 * resumed.servedCount() >= problem.tables.taskCount()) {
            fresh.add(resumed);
        }
        return fresh;
    }

    private boolean spreads() {
        return problem.goal.finish() || problem.goal.balance() > 0;
    }

    /** The previous routes, without the stops that no longer fit. */
    public static FleetSolution resumed(SearchProblem problem) {
        InstanceArrays tables = problem.tables;
        var draft = new FleetBuilder(problem);
        List<List<RouteStop>> previous = tables.instance().previous();
        for (int vehicle = 0; vehicle < previous.size(); vehicle++) {
            int reload = InstanceArrays.NONE;
            for (RouteStop stop : previous.get(vehicle)) {
                if (stop.task() == RouteStop.RELOAD) {
                    reload = tables.visitOf(stop);
                } else if (draft.repeat(vehicle, reload, tables.visitOf(stop)) == RouteBuilder.AddResult.ADDED) {
                    reload = InstanceArrays.NONE;
                }
            }
        }
        return draft.finish();
    }

    private List<FleetSolution> fresh() {
        boolean spreads = spreads();
        List<FleetSolution> starts = new ArrayList<>();
        List<int[]> tours = tours(visits, this::turn);
        FleetSolution split = spreads ? TourSplit.spreading(problem, tours) : TourSplit.filling(problem, tours);
        starts.add(split);
        if (split.servedCount() < tables.taskCount() && tables.priorityCount() > tables.stageCount()) {
            starts.add(TourSplit.spreading(
                    problem,
                    tours(
                            visits,
                            task -> turn(task) * tables.priorityCount()
                                    + tables.task(task).priority())));
        } else if (split.servedCount() < tables.taskCount() && !spreads && tours.size() > 1) {
            starts.add(TourSplit.spreading(problem, tours));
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
        if (wantsDistricts()) {
            if (problem.goal.compactness() > 0 && problem.goal.finish() && split.servedCount() == tables.taskCount()) {
                // Pieces of one tour finish a little sooner and would win, but no search turns them into districts.
                starts.clear();
            }
            starts.add(byDistrict(spreads ? TourSplit.cheapestFirst(tables) : enoughVehicles(split)));
        }
        return starts;
    }

    /** Which of a route's tours a task belongs to: by its stage, within that by how soon it is due, and then by its product. */
    private int turn(int task) {
        TimeWindows hours = tables.visit(visits[task]).hours();
        long due = hours.isEmpty() ? TimeWindows.NEVER : hours.closes(hours.windowCount() - 1);
        int urgency = due >= longestShift ? DUE_CLASSES : (int) (due * DUE_CLASSES / longestShift);
        return (tables.stage(task) * (DUE_CLASSES + 1) + urgency) * productCount + tables.product(task);
    }

    private boolean wantsDistricts() {
        List<SolverVehicle> vehicles = tables.instance().vehicles();
        return vehicles.size() > 1
                && (problem.goal.compactness() > 0
                        || problem.hasTies
                        || vehicles.stream()
                                        .map(SolverVehicle::start)
                                        .distinct()
                                        .count()
                                > 1);
    }

    /** A tour for each group of these visits, in the order of the groups' numbers. */
    private List<int[]> tours(int[] some, IntUnaryOperator groupOfTask) {
        Map<Integer, List<Integer>> groups = Arrays.stream(some)
                .boxed()
                .collect(Collectors.groupingBy(
                        visit -> groupOfTask.applyAsInt(tables.taskOf(visit)), TreeMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(group -> problem.postman()
                        .through(group.stream().mapToInt(Integer::intValue).toArray()))
                .toList();
    }

    /** As many vehicles as the work needs, the cheapest first, and from each depot in turn. */
    private List<Integer> enoughVehicles(FleetSolution split) {
        Map<Integer, Integer> countAtDepot = new HashMap<>();
        int[] placeAtDepot = IntStream.range(0, tables.vehicleCount())
                .map(vehicle -> countAtDepot.merge(tables.vehicle(vehicle).start(), 1, Integer::sum))
                .toArray();
        List<Integer> vehicles = new ArrayList<>(TourSplit.cheapestFirst(tables));
        vehicles.sort(Comparator.<Integer>comparingLong(v -> tables.vehicle(v).fixedCost())
                .thenComparingInt(v -> placeAtDepot[v]));
        double needed = DISTRICT_MARGIN * split.cost() * tables.taskCount() / Math.max(1, split.servedCount());
        int count = 0;
        while (count < vehicles.size() && (needed > 0 || count < split.usedVehicles())) {
            needed -= (double) problem.shift(vehicles.get(count++));
        }
        return vehicles.subList(0, count);
    }

    private FleetSolution byDistrict(List<Integer> vehicles) {
        int[] vehicleOf = DistrictAssignment.assign(problem, vehicles);
        var draft = new FleetBuilder(problem);
        for (int vehicle = 0; vehicle < tables.vehicleCount(); vehicle++) {
            int owner = vehicle;
            int[] own = Arrays.stream(visits)
                    .filter(visit -> vehicleOf[tables.taskOf(visit)] == owner)
                    .toArray();
            for (int[] tour : tours(own, this::turn)) {
                int entry = draft.bestEntry(vehicle, tour);
                for (int i = 0; i < tour.length; i++) {
                    draft.add(vehicle, tour[(entry + i) % tour.length]);
                }
            }
        }
        return draft.finish();
    }
}
