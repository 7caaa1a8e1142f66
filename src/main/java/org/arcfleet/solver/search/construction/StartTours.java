package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.route.PassedTasks;
import org.arcfleet.solver.search.route.SearchProblem;

/** The postman tours from which first routes are cut: one for each set of tasks that a route serves in turn. */
final class StartTours {
    /** Tasks that are due within the same such part of the shift share a tour. */
    private static final int DUE_CLASSES = 8;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final PassedTasks passed;
    private final WorkThreads threads;
    private final long longestShift;
    private final int productCount;

    StartTours(SearchProblem problem, WorkThreads threads) {
        this.threads = threads;
        this.problem = problem;
        tables = problem.tables;
        passed = new PassedTasks(problem);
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

    /** A tour for each turn. Under targets, each also serves the tasks of later ones that it drives along. */
    List<int[]> of(int[] visits) {
        return tours(visits, this::turn, problem.hasTargets);
    }

    /** The same, with every task in the tour of its own turn. */
    List<int[]> strict(int[] visits) {
        return tours(visits, this::turn, false);
    }

    /** With each turn divided by priority, for a fleet that cannot serve all. */
    List<int[]> byPriority(int[] visits) {
        return tours(
                visits, visit -> turn(visit) * tables.priorityCount() + tables.priority(tables.taskOf(visit)), false);
    }

    /** A visit's turn goes by its stage, within that by how soon it is due, then by its target, and then by its product. */
    private int turn(int visit) {
        int task = tables.taskOf(visit);
        TimeWindows hours = tables.visit(visit).hours();
        long due = hours.isEmpty() ? TimeWindows.NEVER : hours.closes(hours.windowCount() - 1);
        int urgency = due >= longestShift ? DUE_CLASSES : (int) (due * DUE_CLASSES / longestShift);
        int turn = tables.stage(task) * (DUE_CLASSES + 1) + urgency;
        return (turn * (tables.targetClassCount() + 1) + problem.targetTurn(task)) * productCount
                + tables.product(task);
    }

    private List<int[]> tours(int[] visits, IntUnaryOperator turnOfVisit, boolean upgrades) {
        Map<Integer, IntArrayList> byTurn = new TreeMap<>();
        for (int visit : visits) {
            byTurn.computeIfAbsent(turnOfVisit.applyAsInt(visit), unused -> new IntArrayList())
                    .add(visit);
        }
        List<IntArrayList> groups = List.copyOf(byTurn.values());
        if (!upgrades) {
            // The last turn is most often the largest, and so is begun first.
            List<int[]> tours = new ArrayList<>(threads.share(
                    groups.size(),
                    index -> problem.postman()
                            .through(groups.get(groups.size() - 1 - index).toIntArray())));
            Collections.reverse(tours);
            return tours;
        }
        var left = new BitSet();
        Arrays.stream(visits).map(tables::taskOf).forEach(left::set);
        List<int[]> tours = new ArrayList<>();
        for (IntArrayList group : groups) {
            int[] own = group.intStream()
                    .filter(visit -> left.get(tables.taskOf(visit)))
                    .toArray();
            Arrays.stream(own).map(tables::taskOf).forEach(left::clear);
            if (own.length > 0) {
                int[] tour = problem.postman().through(own);
                tours.add(left.isEmpty() ? tour : upgraded(tour, left));
            }
        }
        return tours;
    }

    /** The tour with those of the tasks left that lie on its deadheads (class upgrading: Perrier, Langevin and Amaya 2008). */
    private int[] upgraded(int[] tour, BitSet left) {
        var longer = new IntArrayList();
        for (int index = 0; index < tour.length; index++) {
            int own = tables.taskOf(tour[index]);
            longer.add(tour[index]);
            for (int visit : passed.between(
                    0,
                    tour[index],
                    tour[(index + 1) % tour.length],
                    task -> left.get(task)
                            && tables.stage(task) == tables.stage(own)
                            && tables.product(task) == tables.product(own))) {
                if (left.get(tables.taskOf(visit)) && !tables.isTimed(visit)) {
                    left.clear(tables.taskOf(visit));
                    longer.add(visit);
                }
            }
        }
        return longer.toIntArray();
    }
}
