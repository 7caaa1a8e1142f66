package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.solver.EveryPlan.Outcome;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.junit.jupiter.api.Test;

/** Holds the search with targets against every plan of tiny instances. */
class TimedPrioritiesTest {
    private static final Budget BUDGET = Budget.ofIterations(2000).withThreads(1);
    private static final int SEEDS = Integer.getInteger("seeds", 120);

    @Test
    void findsTheCheapestPlanThatMeetsTargetsThatCanBeMet() {
        int dearer = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            List<Outcome> plans = completePlans(instance(seed, List.of()));
            if (plans.isEmpty()) {
                continue;
            }
            List<Long> targets =
                    plans.get(new Random(seed).nextInt(plans.size())).doneBy().subList(0, 2);
            Outcome best = best(plans, targets);

            assertThat(rank(solve(instance(seed, targets)), targets))
                    .as("seed %d", seed)
                    .containsExactly(0, 0, best.cost());
            dearer += best.cost() > best(plans, List.of()).cost() ? 1 : 0;
        }
        assertThat(dearer).as("instances in which the targets cost something").isGreaterThan(SEEDS / 10);
    }

    @Test
    void missesATargetThatCannotBeMetByAsLittleAsPossible() {
        for (int seed = 0; seed < SEEDS; seed++) {
            List<Long> targets = List.of(1L);
            Instance instance = instance(seed, targets);
            List<Outcome> plans = completePlans(instance);
            if (!plans.isEmpty()) {
                assertThat(rank(solve(instance), targets)[0])
                        .as("seed %d", seed)
                        .isEqualTo(rank(best(plans, targets), targets)[0]);
            }
        }
    }

    private static List<Outcome> completePlans(Instance instance) {
        return EveryPlan.of(instance).getOrDefault((1 << instance.tasks().size()) - 1, List.of());
    }

    private static Outcome best(List<Outcome> plans, List<Long> targets) {
        return plans.stream()
                .min(Comparator.comparing(plan -> rank(plan, targets), Arrays::compare))
                .orElseThrow();
    }

    /** How late each priority is, and then the cost. */
    private static long[] rank(Outcome plan, List<Long> targets) {
        return IntStream.rangeClosed(0, targets.size())
                .mapToLong(index -> index < targets.size()
                        ? Math.max(0, plan.doneBy().get(index) - targets.get(index))
                        : plan.cost())
                .toArray();
    }

    private static Outcome solve(Instance instance) {
        Solution solution = Solver.solveAudited(instance, BUDGET);
        RouteReplay.check(instance, solution);
        assertThat(solution.unserved()).isEmpty();
        Long[] doneBy = {0L, 0L, 0L};
        solution.routes().stream().flatMap(List::stream).forEach(event -> {
            if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                int priority = instance.tasks().get(work.stop().task()).priority();
                doneBy[priority] = Math.max(doneBy[priority], work.end());
            }
        });
        return new Outcome(solution.cost(), List.of(doneBy));
    }

    private static Instance instance(int seed, List<Long> targets) {
        Instance plain = RandomInstances.of(seed, 0, false);
        var random = new Random(seed * 31L);
        List<Task> tasks = plain.tasks().stream()
                .map(task -> new Task(
                        task.visits(),
                        task.demand() / 2,
                        random.nextInt(EveryPlan.PRIORITIES),
                        0,
                        null,
                        Task.ALONE,
                        task.spot(),
                        0))
                .toList();
        return new Instance(
                plain.roads(),
                tasks,
                plain.vehicles(),
                plain.reloads(),
                SearchGoal.COST.with(new PriorityTargets(targets), ShapePrices.NONE),
                List.of(),
                false);
    }
}
