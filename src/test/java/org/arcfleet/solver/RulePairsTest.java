package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.solver.RuledInstances.TestedRule;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches under each rule and each pair of rules in the test mode, which works every move out again in full. */
class RulePairsTest {
    private static final Budget BUDGET = Budget.ofIterations(600).withThreads(1);
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    static Stream<Set<TestedRule>> singlesAndPairs() {
        return Stream.of(TestedRule.values())
                .flatMap(one -> Stream.of(TestedRule.values())
                        .filter(other -> one.compareTo(other) <= 0)
                        .map(other -> EnumSet.of(one, other)));
    }

    @ParameterizedTest
    @MethodSource("singlesAndPairs")
    void pricesEveryMoveRightAndKeepsTheRules(Set<TestedRule> rules) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Instance instance = RuledInstances.of(seed, rules);
            Solution solution = Solver.solveAudited(instance, BUDGET);
            RouteReplay.check(instance, solution);
            assertThat(solution.unserved().size()).isLessThan(instance.tasks().size() / 2);
        }
    }

    @Test
    void doesSoUnderAnyMixOfRules() {
        for (int seed = 0; seed < 50 * SEEDS; seed++) {
            var random = new Random(seed * 104_729L);
            Set<TestedRule> rules = EnumSet.allOf(TestedRule.class);
            rules.removeIf(unused -> random.nextBoolean());
            Instance instance = RuledInstances.of(seed, rules);
            Solution solution = Solver.solveAudited(instance, BUDGET);
            RouteReplay.check(instance, solution);
            assertThat(solution.lowerBound()).as("seed %d, %s", seed, rules).isLessThanOrEqualTo(solution.cost());
        }
    }

    /** The budget is ample enough for an evolution. */
    @Test
    void breedsRoutesThatKeepAnyMixOfRules() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            var random = new Random(seed * 7907L);
            Set<TestedRule> rules = EnumSet.allOf(TestedRule.class);
            rules.removeIf(rule -> rule == TestedRule.PREVIOUS_ORDER || random.nextInt(3) > 0);
            rules.add(TestedRule.CAPACITY);
            Instance instance = RuledInstances.of(seed, rules);
            Solution bred = Solver.solve(
                    instance, Budget.ofIterations(60_000).withThreads(2), ProgressListener.SILENT, Long::toString);
            RouteReplay.check(instance, bred);
            assertThat(bred.unserved().size())
                    .isLessThanOrEqualTo(
                            Solver.solveAudited(instance, BUDGET).unserved().size());
        }
    }

    @Test
    void changesCrewsWhereTheWorkOutlastsAShift() {
        Instance instance = RuledInstances.of(1, EnumSet.of(TestedRule.SEVERAL_SHIFTS, TestedRule.BREAKS));
        Solution solution = Solver.solveAudited(instance, BUDGET);
        assertThat(solution.unserved()).isEmpty();
        assertThat(solution.routes().stream().flatMap(List::stream))
                .anyMatch(Solution.CrewChange.class::isInstance)
                .anyMatch(Solution.Rest.class::isInstance);
    }
}
