package org.arcfleet.solver.search.genetic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.FleetSolution;

/**
 * Good solutions that differ from each other. Two members must lie a certain distance apart, which shrinks to nothing as the
 * budget runs out, so that the search neither settles early nor ends unsettled (after Segura and others).
 */
final class SolutionPopulation {
    /** The distance that is asked for at first, as a share of that between the founders. */
    private static final double FIRST_SPACING = 0.5;

    private final InstanceArrays tables;
    private final int capacity;
    private final List<Individual> members = new ArrayList<>();
    private double foundersApart;

    private static final class Individual {
        final FleetSolution candidate;
        final int[][] tasksByVehicle;
        final int[] vehicleOf;

        Individual(InstanceArrays tables, FleetSolution candidate) {
            this.candidate = candidate;
            vehicleOf = new int[tables.taskCount()];
            tasksByVehicle = new int[candidate.routes.length][];
            for (int vehicle = 0; vehicle < tasksByVehicle.length; vehicle++) {
                tasksByVehicle[vehicle] = DistrictCrossover.tasks(tables, candidate.routes[vehicle])
                        .toArray();
                for (int task : tasksByVehicle[vehicle]) {
                    vehicleOf[task] = vehicle;
                }
            }
        }
    }

    SolutionPopulation(InstanceArrays tables, int capacity) {
        this.tables = tables;
        this.capacity = capacity;
    }

    int size() {
        return members.size();
    }

    boolean isFull() {
        return members.size() >= capacity;
    }

    /** Two different members. */
    List<FleetSolution> draw(SplittableRandom random) {
        int one = random.nextInt(size());
        int other = (one + 1 + random.nextInt(size() - 1)) % size();
        return List.of(members.get(one).candidate, members.get(other).candidate);
    }

    /** Once it is full, a newcomer replaces the worst of those too near it, if it beats them all, and otherwise the worst. */
    void add(FleetSolution candidate, double fraction) {
        var newcomer = new Individual(tables, candidate);
        if (!isFull()) {
            if (!members.isEmpty()) {
                foundersApart += (distance(newcomer, members.get(size() - 1)) - foundersApart) / size();
            }
            members.add(newcomer);
            return;
        }
        double spacing = FIRST_SPACING * foundersApart * (1 - fraction);
        List<Individual> near = members.stream()
                .filter(member -> member.candidate.cost() == candidate.cost() || distance(newcomer, member) < spacing)
                .toList();
        Individual worst = (near.isEmpty() ? members : near)
                .stream()
                        .reduce((one, other) -> one.candidate.isBetterThan(other.candidate) ? other : one)
                        .orElseThrow();
        if (!worst.candidate.isBetterThan(candidate)
                && near.stream().noneMatch(member -> member.candidate.isBetterThan(candidate))) {
            members.set(members.indexOf(worst), newcomer);
        }
    }

    /** The share of tasks that are not with most of their route's other tasks in the second solution. */
    private double distance(Individual one, Individual other) {
        int[] shared = new int[tables.vehicleCount()];
        var met = new IntArrayList();
        int together = 0;
        for (int[] tasks : one.tasksByVehicle) {
            int most = 0;
            for (int task : tasks) {
                int vehicle = other.vehicleOf[task];
                met.push(vehicle);
                most = Math.max(most, ++shared[vehicle]);
            }
            together += most;
            while (!met.isEmpty()) {
                shared[met.popInt()] = 0;
            }
        }
        return 1 - (double) together / tables.taskCount();
    }
}
