package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.DistrictCentres;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Cluster first: gives each vehicle a district with its share of the work, by halving the fleet and the tasks together
 * along a straight line, again and again. Tasks that few vehicles may serve are dealt out first.
 */
final class DistrictAssignment {
    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final DistrictCentres centres;
    private final DistrictCut cuts;
    private final WorkShares shares;
    private final int[] vehicleOf;
    private final double[] given;
    private final double[] quota;

    /** How far each task lies in the direction of its last cut. */
    private final double[] along;

    /** Tasks that are dealt out together. */
    private record TaskLot(int stage, List<Integer> vehicles) {}

    private DistrictAssignment(SearchProblem problem, WorkShares shares) {
        this.shares = shares;
        this.problem = problem;
        tables = problem.tables;
        centres = new DistrictCentres(tables, new int[0][]);
        cuts = new DistrictCut(problem, problem.wantsOnePiece());
        vehicleOf = new int[tables.taskCount()];
        Arrays.fill(vehicleOf, InstanceArrays.NONE);
        given = new double[tables.vehicleCount()];
        along = new double[tables.taskCount()];
        quota = new double[tables.vehicleCount()];
    }

    /**
     * The vehicle for the task of each of these visits: one of those preferred, if any of them may serve it.
     *
     * @param begun the routes so far. A district lies near where its vehicle has got to.
     */
    static int[] assign(SearchProblem problem, int[] visits, List<Integer> preferred, FleetBuilder begun) {
        var districts = new DistrictAssignment(
                problem,
                new WorkShares(problem, preferred)
                        .next(Arrays.stream(visits)
                                .mapToLong(problem.tables::time)
                                .sum()));
        for (int vehicle : preferred) {
            int last = problem.tables.taskOf(begun.route(vehicle).lastVisit());
            if (last >= 0) {
                districts.centres.add(vehicle, last);
                districts.given[vehicle] = (double) begun.route(vehicle).time();
            }
        }
        Map<TaskLot, IntArrayList> lots = districts.lots(visits, preferred);
        lots.entrySet().stream()
                .sorted(Comparator.comparingInt(lot -> lot.getKey().vehicles().size()))
                .forEach(lot -> districts.deal(lot.getValue(), lot.getKey().vehicles()));
        if (problem.wantsOnePiece()) {
            DistrictBorders.tidy(problem, districts.vehicleOf);
        }
        return districts.vehicleOf;
    }

    private Map<TaskLot, IntArrayList> lots(int[] visits, List<Integer> preferred) {
        Map<TaskLot, IntArrayList> lots = new LinkedHashMap<>();
        Map<Integer, IntArrayList> unlimitedByStage = new HashMap<>();
        for (int visit : visits) {
            int task = tables.taskOf(visit);
            var allowed = tables.task(task).vehicles();
            int stage = problem.goal.finish() && !problem.wantsOnePiece() ? tables.stage(task) : 0;
            if (allowed == null) {
                unlimitedByStage
                        .computeIfAbsent(stage, unused -> lot(lots, stage, preferred))
                        .add(task);
            } else {
                List<Integer> vehicles = preferred.stream().filter(allowed::get).toList();
                lot(lots, stage, vehicles.isEmpty() ? allowed.stream().boxed().toList() : vehicles)
                        .add(task);
            }
        }
        lots.keySet().removeIf(lot -> lot.vehicles().isEmpty());
        return lots;
    }

    private static IntArrayList lot(Map<TaskLot, IntArrayList> lots, int stage, List<Integer> vehicles) {
        return lots.computeIfAbsent(new TaskLot(stage, vehicles), unused -> new IntArrayList());
    }

    /** The quotas top the vehicles up to one level, as far as the work goes. */
    private void deal(IntArrayList tasks, List<Integer> vehicles) {
        List<Integer> takers = new ArrayList<>(vehicles);
        double work = tasks.intStream().mapToLong(problem::weight).sum();
        boolean settled = false;
        while (!settled) {
            double level = (work + takers.stream().mapToDouble(v -> given[v]).sum())
                    / takers.stream().mapToDouble(this::strength).sum();
            takers.forEach(vehicle -> quota[vehicle] = level * strength(vehicle) - given[vehicle]);
            settled = !takers.removeIf(vehicle -> quota[vehicle] <= 0);
        }
        halve(tasks, takers);
    }

    private double strength(int vehicle) {
        double speed = tables.vehicle(vehicle).speedPercent();
        return problem.goal.finish()
                ? speed * shares.of(vehicle)
                : speed
                        * Math.max(
                                1,
                                problem.shift(vehicle)
                                        - tables.vehicle(vehicle).duty().preparation());
    }

    private void halve(IntArrayList tasks, List<Integer> vehicles) {
        if (vehicles.size() == 1) {
            tasks.forEach(task -> give(task, vehicles.get(0)));
            return;
        }
        int half = vehicles.size() / 2;
        double angle = cuts.direction(tasks, (double) half / vehicles.size(), vehicles.size());
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        tasks.forEach(task -> along[task] = cos * tables.x(task) + sin * tables.y(task));
        tasks.sort((a, b) -> Double.compare(along[a], along[b]));
        vehicles.sort(Comparator.comparingDouble(v -> cos * centres.x(v) + sin * centres.y(v)));
        List<Integer> low = new ArrayList<>(vehicles.subList(0, half));
        List<Integer> high = new ArrayList<>(vehicles.subList(low.size(), vehicles.size()));
        double wanted = tasks.intStream().mapToLong(problem::weight).sum() * quotaOf(low) / quotaOf(vehicles);
        int cut = 0;
        for (; cut < tasks.size() && wanted > problem.weight(tasks.getInt(cut)) / 2.0; cut++) {
            wanted -= (double) problem.weight(tasks.getInt(cut));
        }
        halve(new IntArrayList(tasks.subList(0, cut)), low);
        halve(new IntArrayList(tasks.subList(cut, tasks.size())), high);
    }

    private double quotaOf(List<Integer> vehicles) {
        return vehicles.stream().mapToDouble(vehicle -> quota[vehicle]).sum();
    }

    private void give(int task, int vehicle) {
        int member = task;
        while (vehicleOf[member] == InstanceArrays.NONE) {
            vehicleOf[member] = vehicle;
            given[vehicle] += (double) problem.weight(member);
            centres.add(vehicle, member);
            member = tables.nextInGroup(member);
        }
    }
}
