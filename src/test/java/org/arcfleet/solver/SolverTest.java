package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.arcfleet.solver.BruteForce.Optimum;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Progress;
import org.junit.jupiter.api.Test;

class SolverTest {
    private static final Budget BUDGET = Budget.ofIterations(2000).withThreads(1);

    private static Solution solve(Instance instance, Budget budget) {
        return Solver.solve(instance, budget, Progress.SILENT, Long::toString);
    }

    @Test
    void findsTheOptimumOfTinyCapacitatedInstances() {
        assertThat(misses(100, 0, false)).isEmpty();
    }

    @Test
    void findsTheOptimumOfTinyInstancesUnderAnyMixOfRules() {
        assertThat(misses(400, 4, false)).isEmpty();
    }

    @Test
    void findsTheSoonestFinishOfTinyInstances() {
        assertThat(misses(150, 5, true)).isEmpty();
    }

    private static List<String> misses(int seeds, int odds, boolean finish) {
        List<String> misses = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
            Instance instance = RandomInstances.of(seed, odds, finish);
            var bruteForce = new BruteForce(instance);
            Solution solution = solve(instance, BUDGET);
            Optimum best = bruteForce.optimum();
            Optimum found = bruteForce.of(solution);
            boolean equal = finish ? found.finish() == best.finish() : found.price() == best.price();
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
