package org.arcfleet.solver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.PeriodicInstance;
import org.arcfleet.solver.search.annealing.CoolingSchedule;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Finds a pattern for each job of a {@link PeriodicInstance} and a vehicle for each of their tasks, so that none is overloaded. That does
 * not depend on the routes, so it anneals the overload alone, a hundred times as fast as they could be searched.
 */
final class PatternPacking {
    /** Temperatures, in the mean load of a task. */
    private static final double HOT = 0.15;

    private static final double COLD = 0.003;
    private static final int MOVES_PER_JOB = 3000;

    private final List<List<int[]>> patterns;
    private final long[] demand;
    private final int[][] vehiclesOf;
    private final long[] room;
    private final int[][] chosen;
    private final int[] vehicleOf;
    private final SplittableRandom random;

    /** The tasks that this move has taken off, each with its vehicle. */
    private final IntArrayList taken = new IntArrayList();

    private long overload;

    PatternPacking(PeriodicInstance periodic, SearchProblem problem, SplittableRandom random) {
        this.random = random;
        patterns = periodic.patterns();
        InstanceArrays tables = problem.tables;
        demand =
                IntStream.range(0, tables.taskCount()).mapToLong(tables::demand).toArray();
        vehiclesOf =
                IntStream.range(0, demand.length).mapToObj(periodic::vehiclesOf).toArray(int[][]::new);
        room = IntStream.range(0, tables.vehicleCount())
                .mapToLong(vehicle -> problem.capacityFor(vehicle, 0))
                .toArray();
        chosen = new int[patterns.size()][];
        vehicleOf = new int[demand.length];
        IntStream.range(0, chosen.length).forEach(this::place);
    }

    /** Each vehicle's tasks; nothing if some overload is left after one annealing. */
    Optional<int[][]> anneal(Budget budget) {
        double meanLoad = LongStream.of(demand).average().orElse(1);
        var cooling = new CoolingSchedule(HOT * meanLoad, COLD * meanLoad);
        for (int round = 0; round < MOVES_PER_JOB && overload > 0 && !budget.isOverdue(); round++) {
            budget.throwIfCancelled();
            double temperature = cooling.at((double) round / MOVES_PER_JOB);
            for (int job = 0; job < chosen.length && overload > 0; job++) {
                move(job, random.nextInt(chosen.length), temperature);
            }
        }
        return overload > 0
                ? Optional.empty()
                : Optional.of(IntStream.range(0, room.length)
                        .mapToObj(vehicle -> Stream.of(chosen)
                                .flatMapToInt(IntStream::of)
                                .filter(task -> vehicleOf[task] == vehicle)
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** Takes two jobs off, and puts them back. */
    private void move(int job, int other, double temperature) {
        long before = overload;
        int[] jobs = job == other ? new int[] {job} : new int[] {job, other};
        int[][] earlier = {chosen[job], chosen[other]};
        taken.clear();
        for (int own : jobs) {
            for (int task : chosen[own]) {
                taken.add(task);
                taken.add(vehicleOf[task]);
                load(vehicleOf[task], -demand[task]);
            }
        }
        for (int own : jobs) {
            place(own);
        }
        if (overload - before > -temperature * Math.log(1 - random.nextDouble())) {
            for (int index = 0; index < jobs.length; index++) {
                for (int task : chosen[jobs[index]]) {
                    load(vehicleOf[task], -demand[task]);
                }
                chosen[jobs[index]] = earlier[index];
            }
            for (int index = 0; index < taken.size(); index += 2) {
                put(taken.getInt(index), taken.getInt(index + 1));
            }
        }
    }

    /** Half of the time by the pattern that it had. A task goes to any vehicle that has room, or else to the emptiest. */
    private void place(int job) {
        List<int[]> own = patterns.get(job);
        if (chosen[job] == null || random.nextBoolean()) {
            chosen[job] = own.get(random.nextInt(own.size()));
        }
        for (int task : chosen[job]) {
            int[] vehicles = vehiclesOf[task];
            int first = random.nextInt(vehicles.length);
            int best = vehicles[first];
            for (int index = 1; index < vehicles.length && room[best] < demand[task]; index++) {
                int vehicle = vehicles[(first + index) % vehicles.length];
                best = room[vehicle] > room[best] ? vehicle : best;
            }
            put(task, best);
        }
    }

    private void put(int task, int vehicle) {
        vehicleOf[task] = vehicle;
        load(vehicle, demand[task]);
    }

    private void load(int vehicle, long amount) {
        overload += Math.max(0, amount - room[vehicle]) - Math.max(0, -room[vehicle]);
        room[vehicle] -= amount;
    }
}
