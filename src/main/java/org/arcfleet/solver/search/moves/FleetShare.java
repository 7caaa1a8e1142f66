package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/** The vehicles that one thread works on for a round, with their tasks and some of the unserved ones. */
@SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
public record FleetShare(int[] vehicles, int[] tasks) {
    private static final int SAMPLED_STOPS = 16;

    private static final int IDLE_PER_KIND = 2;

    public static FleetShare everything(InstanceArrays tables) {
        return new FleetShare(
                IntStream.range(0, tables.vehicleCount()).toArray(),
                IntStream.range(0, tables.taskCount()).toArray());
    }

    /** The routes that differ from those before, with an idle vehicle from each start that has one. */
    public static FleetShare changed(InstanceArrays tables, int[][] before, int[][] routes) {
        Map<Integer, Integer> spares = new HashMap<>();
        IntStream.range(0, routes.length)
                .filter(vehicle -> routes[vehicle].length == 2)
                .forEach(vehicle -> spares.putIfAbsent(tables.vehicle(vehicle).start(), vehicle));
        Collection<Integer> spare = spares.isEmpty() ? List.of(0) : spares.values();
        int[] vehicles = IntStream.range(0, routes.length)
                .filter(vehicle -> spare.contains(vehicle) || !Arrays.equals(before[vehicle], routes[vehicle]))
                .toArray();
        return new FleetShare(
                vehicles,
                Arrays.stream(vehicles)
                        .flatMap(vehicle -> Arrays.stream(routes[vehicle]))
                        .map(tables::taskOf)
                        .filter(task -> task >= 0)
                        .toArray());
    }

    /** Without all but a few of each kind of idle vehicle, which every insertion would have to pass over. */
    public FleetShare withFewIdle(SearchProblem problem, int[][] routes) {
        int[] idle = new int[routes.length];
        return new FleetShare(
                Arrays.stream(vehicles)
                        .filter(vehicle -> routes[vehicle].length > 2 || idle[problem.kind(vehicle)]++ < IDLE_PER_KIND)
                        .toArray(),
                tasks);
    }

    /** Divides the fleet into shares of about equal work, along a random line, so that near routes stay together. */
    public static List<FleetShare> divide(SearchProblem problem, int[][] routes, int count, SplittableRandom random) {
        InstanceArrays tables = problem.tables;
        int[] shareOfVehicle = assignVehicles(problem, routes, count, random);
        int[] shareOfTask = new int[tables.taskCount()];
        Arrays.fill(shareOfTask, InstanceArrays.NONE);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            for (int visit : routes[vehicle]) {
                if (tables.taskOf(visit) >= 0) {
                    shareOfTask[tables.taskOf(visit)] = shareOfVehicle[vehicle];
                }
            }
        }
        assignUnserved(problem, shareOfTask, count, random);
        List<FleetShare> shares = new ArrayList<>();
        for (int share = 0; share < count; share++) {
            shares.add(new FleetShare(members(shareOfVehicle, share), members(shareOfTask, share)));
        }
        return shares;
    }

    private static int[] assignVehicles(SearchProblem problem, int[][] routes, int count, SplittableRandom random) {
        InstanceArrays tables = problem.tables;
        int onePole = tables.firstVisit(random.nextInt(tables.taskCount()));
        int otherPole = tables.firstVisit(random.nextInt(tables.taskCount()));
        double[] position = new double[routes.length];
        int[] share = new int[routes.length];
        List<Integer> used = new ArrayList<>();
        long total = 0;
        int idle = random.nextInt(count);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            int[] route = routes[vehicle];
            if (route.length == 2) {
                share[vehicle] = idle++ % count;
                continue;
            }
            used.add(vehicle);
            total += route.length;
            for (int i = 0; i < SAMPLED_STOPS; i++) {
                int visit = route[1 + random.nextInt(route.length - 2)];
                position[vehicle] += (double) problem.deadheads.between(onePole, visit)
                        - problem.deadheads.between(otherPole, visit);
            }
        }
        used.sort(Comparator.comparingDouble(vehicle -> position[vehicle]));
        long before = 0;
        for (int vehicle : used) {
            share[vehicle] = (int) ((before + routes[vehicle].length / 2) * count / total);
            before += routes[vehicle].length;
        }
        return share;
    }

    /** An unserved task goes with its group, or else mostly with its nearest neighbour. */
    private static void assignUnserved(SearchProblem problem, int[] share, int count, SplittableRandom random) {
        InstanceArrays tables = problem.tables;
        boolean byNeighbour = random.nextInt(4) > 0;
        int anyShare = random.nextInt(count);
        for (int task = 0; task < share.length; task++) {
            if (share[task] != InstanceArrays.NONE) {
                continue;
            }
            for (int other = tables.nextInGroup(task); other != task; other = tables.nextInGroup(other)) {
                share[task] = Math.max(share[task], share[other]);
            }
            int[] around = problem.neighbours.around(task);
            for (int i = 0; byNeighbour && i < around.length && share[task] == InstanceArrays.NONE; i++) {
                share[task] = share[around[i]];
            }
            share[task] = share[task] == InstanceArrays.NONE ? anyShare : share[task];
        }
    }

    private static int[] members(int[] shareOf, int share) {
        var members = new IntArrayList();
        for (int member = 0; member < shareOf.length; member++) {
            if (shareOf[member] == share) {
                members.add(member);
            }
        }
        return members.toIntArray();
    }
}
