package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.bounds.LowerBound;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.search.construction.ConstructionMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Like vehicles with one trip each: the constructions, the evolution and the capacitated bounds. */
class CapacitatedTest {
    private static Solution solve(Instance instance, long iterations) {
        return Solver.solve(
                instance, Budget.ofIterations(iterations).withThreads(2), ProgressListener.SILENT, Long::toString);
    }

    @ParameterizedTest
    @EnumSource
    void aConstructionServesAllWithinTheCapacityAndNeverBeatsTheOptimum(ConstructionMethod construction) {
        for (int seed = 0; seed < 30; seed++) {
            Instance town = grid(seed, 2, 3, 3);
            Solution solution = Solver.construct(town, construction);
            assertServesAll(town, solution);
            assertThat(solution.cost())
                    .isGreaterThanOrEqualTo(new BruteForce(town).optimum().price());

            Instance city = grid(seed, 7, 7, 60);
            assertServesAll(city, Solver.construct(city, construction));
        }
    }

    @Test
    void noBoundIsAboveTheOptimum() {
        for (int seed = 0; seed < 60; seed++) {
            Instance town = grid(seed, 2, 3, 3);
            assertThat(solve(town, 20).lowerBound())
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(new BruteForce(town).optimum().price());
        }
    }

    @Test
    void theEvolutionRepeatsItselfAndLiesBetweenTheBoundAndTheConstructions() {
        for (int seed = 0; seed < 3; seed++) {
            Instance town = grid(seed, 4, 5, 30);
            Solution solution = solve(town, 50_000);
            assertServesAll(town, solution);
            assertThat(solve(town, 50_000)).isEqualTo(solution);
            assertThat(solution.cost()).isGreaterThanOrEqualTo(solution.lowerBound());
            for (ConstructionMethod construction : ConstructionMethod.values()) {
                assertThat(solution.cost())
                        .isLessThan(Solver.construct(town, construction).cost());
            }
        }
    }

    /** The trucks take two streets each, so they drive 6, 4 and 2 streets out and back. No linear program is needed. */
    @Test
    void theBoundCountsTheDrivesToTheFarEndOfARoad() {
        var links = new Graph.GraphBuilder();
        List<Task> tasks = new ArrayList<>();
        for (int node = 0; node < 6; node++) {
            street(links, tasks, node, node + 1, 10, 1, true);
        }
        Instance road =
                Instance.of(RoadGraphs.of(links.build(7)), tasks, Collections.nCopies(6, SolverVehicle.basedAt(0, 2)));
        assertThat(solve(road, 0).lowerBound()).isEqualTo(2 * (60 + 40 + 20));
    }

    /** Only the middle row's streets can be one-way, so every node can be reached and left. */
    private static Instance grid(int seed, int rows, int columns, int vehicles) {
        var random = new Random(seed * 7919L);
        var links = new Graph.GraphBuilder();
        List<Task> tasks = new ArrayList<>();
        for (int node = 0; node < rows * columns; node++) {
            if (node % columns < columns - 1) {
                boolean twoWay = node / columns != 1 || random.nextBoolean();
                street(links, tasks, node, node + 1, 1 + random.nextInt(20), 1 + random.nextInt(4), twoWay);
            }
            if (node + columns < rows * columns) {
                street(links, tasks, node, node + columns, 1 + random.nextInt(20), 1 + random.nextInt(4), true);
            }
        }
        tasks.remove(random.nextInt(tasks.size()));
        tasks.remove(random.nextInt(tasks.size()));
        SolverVehicle vehicle = SolverVehicle.basedAt(random.nextInt(rows * columns), 8 + random.nextInt(4));
        return Instance.of(RoadGraphs.of(links.build(rows * columns)), tasks, Collections.nCopies(vehicles, vehicle));
    }

    private static void street(
            Graph.GraphBuilder links, List<Task> tasks, int from, int to, int cost, int demand, boolean twoWay) {
        links.link(from, to, cost, 0);
        if (twoWay) {
            links.link(to, from, cost, 0);
        }
        Visit forward = Visit.along(from, to, cost);
        tasks.add(Task.of(twoWay ? List.of(forward, Visit.along(to, from, cost)) : List.of(forward), demand));
    }

    private static void assertServesAll(Instance instance, Solution solution) {
        List<Integer> served = new ArrayList<>();
        for (List<Solution.RouteEvent> route : solution.routes()) {
            long load = 0;
            for (Solution.RouteEvent event : route) {
                if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                    served.add(work.stop().task());
                    load += instance.tasks().get(work.stop().task()).demand();
                }
            }
            assertThat(load).isLessThanOrEqualTo(instance.vehicles().get(0).capacity());
        }
        assertThat(served)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, instance.tasks().size()).boxed().toList());
    }

    /** With reloads, several depots, ends elsewhere and one-ways. */
    @Test
    void theCutsAreBelowTheOptimumUnderEveryRule() {
        int stronger = 0;
        for (int seed = 0; seed < 400; seed++) {
            Instance instance = RandomInstances.of(seed, 3, false);
            var tables = new InstanceArrays(instance);
            var all = new BitSet();
            all.set(0, tables.taskCount());
            var bound = new LowerBound(tables, new JunctionGraph(instance.roads()));
            BruteForce.Optimum optimum = new BruteForce(instance).optimum();
            if (optimum.left().stream().allMatch(left -> left == 0)) {
                long byCuts = bound.byCuts(Budget.ofIterations(1));
                assertThat(byCuts).as("seed %d", seed).isLessThanOrEqualTo(optimum.price());
                stronger += byCuts > bound.of(all, 0) ? 1 : 0;
            }
        }
        assertThat(stronger).isGreaterThan(20);
    }
}
