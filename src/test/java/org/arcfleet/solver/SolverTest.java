package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.BruteForce.Optimum;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.junit.jupiter.api.Test;

class SolverTest {
    private static final Budget BUDGET = Budget.ofIterations(2000).withThreads(1);

    private static Solution solve(Instance instance, Budget budget) {
        return Solver.solveAudited(instance, budget);
    }

    @Test
    void findsTheOptimumOfTinyCapacitatedInstances() {
        assertThat(misses(100, seed -> RandomInstances.of(seed, 0, false))).isEmpty();
    }

    @Test
    void findsTheOptimumOfTinyInstancesUnderAnyMixOfRules() {
        assertThat(misses(400, seed -> RandomInstances.of(seed, 4, false))).isEmpty();
    }

    @Test
    void findsTheSoonestFinishOfTinyInstances() {
        assertThat(misses(150, seed -> RandomInstances.of(seed, 5, true))).isEmpty();
    }

    /** The search misses about one of these optima in 300. */
    @Test
    void nearlyAlwaysFindsTheOptimumOfTinyInstancesWithProducts() {
        assertThat(misses(200, seed -> RandomInstances.withProducts(seed, false)))
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void splittingDeliversEachLoadWholeAndIsNeverLonger() {
        int shorter = 0;
        for (int seed = 0; seed < 150; seed++) {
            Instance instance = RandomInstances.withProducts(seed, true);
            Solution whole = solve(RandomInstances.withProducts(seed, false), BUDGET);
            Solution split = solve(instance, BUDGET);

            long[] delivered = new long[instance.tasks().size()];
            split.unserved()
                    .forEach(left -> delivered[left.task()] =
                            instance.tasks().get(left.task()).demand());
            split.routes().stream().flatMap(List::stream).forEach(event -> {
                if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                    delivered[work.stop().task()] += work.load();
                }
            });
            assertThat(delivered)
                    .as("seed %d", seed)
                    .isEqualTo(instance.tasks().stream().mapToLong(Task::demand).toArray());
            assertThat(split.unserved().size())
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(whole.unserved().size());
            if (split.unserved().size() == whole.unserved().size()) {
                assertThat(split.cost()).as("seed %d", seed).isBetween(split.lowerBound(), whole.cost());
                shorter += split.cost() < whole.cost() ? 1 : 0;
            }
        }
        assertThat(shorter).isPositive();
    }

    private static List<String> misses(int seeds, IntFunction<Instance> instances) {
        List<String> misses = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
            Instance instance = instances.apply(seed);
            var bruteForce = new BruteForce(instance);
            Solution solution = solve(instance, BUDGET);
            Optimum best = bruteForce.optimum();
            Optimum found = bruteForce.of(solution);
            assertThat(found.left().equals(best.left()) && found.price() < best.price())
                    .as("seed %d breaks a rule", seed)
                    .isFalse();
            boolean equal = instance.goal().finish()
                    ? found.finish() == best.finish()
                    : found.price() <= best.price() + bruteForce.worthOfKeptRoutes(solution);
            if (!found.left().equals(best.left()) || !equal || solution.lowerBound() > solution.cost()) {
                misses.add("seed " + seed + ": " + found + " against " + best + ", bound " + solution.lowerBound());
            }
        }
        return misses;
    }

    @Test
    void stopsWhenCancelled() {
        assertThatThrownBy(() -> solve(RandomInstances.of(1, 0, false), BUDGET.cancelledWhen(() -> true)))
                .isInstanceOf(CancellationException.class);
    }
}
