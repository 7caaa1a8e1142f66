package org.arcfleet.lab.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.solver.postman.EasyCases;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;
import org.junit.jupiter.api.Test;

/** Graphs too large for brute force, on which methods that share no proof must agree. */
class ProofsTest {
    private static final Budget BUDGET = Budget.ofIterations(1_000_000);

    private final Random random = new Random(4);

    @Test
    void theFlowProgramIsIntegralOnEvenGraphs() {
        for (int i = 0; i < 60; i++) {
            List<TourLink> links = new ArrayList<>();
            int here = 0;
            for (int step = 0; step < 40; step++) {
                int next = step == 39 ? 0 : random.nextInt(15);
                links.add(mixed(here, next));
                here = next;
            }
            TourProblem problem = TourProblem.of(15, links);
            LinearCases linear = LinearCases.flow(problem, BUDGET);
            TourResult byFlow = TourResult.proven(EasyCases.evenThenBalanced(problem, problem.minimums()));
            assertThat(linear.outcome().lowerBound()).isEqualTo(byFlow.lowerBound());
            assertThat(linear.integral()).isEqualTo(byFlow.drives() != null);
        }
    }

    @Test
    void oddCutsMakeItIntegralOnSeriesParallelGraphs() {
        int fractionalWithoutCuts = 0;
        for (int i = 0; i < 80; i++) {
            List<TourLink> links = new ArrayList<>(List.of(edge(0, 1, 1)));
            int nodes = 2;
            while (links.size() < 30) {
                TourLink beside = links.get(random.nextInt(links.size()));
                if (random.nextInt(3) == 0 && links.size() > 2) {
                    links.remove(beside);
                }
                links.add(mixed(beside.from(), nodes));
                links.add(mixed(nodes++, beside.to()));
            }
            TourProblem problem = TourProblem.of(nodes, links);
            LinearCases linear = LinearCases.withOddCuts(problem, BUDGET);
            if (linear.outcome().lowerBound() != TourResult.NO_TOUR) {
                assertThat(linear.integral()).isTrue();
                assertThat(linear.outcome().drives().cost())
                        .isEqualTo(linear.outcome().lowerBound());
                fractionalWithoutCuts += LinearCases.flow(problem, BUDGET).integral() ? 0 : 1;
            }
        }
        assertThat(fractionalWithoutCuts).isGreaterThan(10);
    }

    @Test
    void matchingAgreesWithOddCutsOnUndirectedGraphs() {
        for (int i = 0; i < 30; i++) {
            TourProblem problem = TourProblem.of(36, grid(6, 1));
            assertThat(EasyCases.matchingOrFlow(problem).cost())
                    .isEqualTo(
                            LinearCases.withOddCuts(problem, BUDGET).outcome().lowerBound());
        }
    }

    @Test
    void threeWaysOfBranchingAgreeOnRuralGraphs() {
        int boundsBelowTheOptimum = 0;
        for (int i = 0; i < 40; i++) {
            List<TourLink> links = grid(5, 0.25);
            TourProblem problem = TourProblem.of(25, links);
            long optimum = proven(CuttingPlanes.solve(problem, BUDGET, ProgressListener.SILENT, Long::toString));
            assertThat(proven(new RuralBranching(problem, BUDGET).solve())).isEqualTo(optimum);
            assertThat(proven(byFlowForm(problem))).isEqualTo(optimum);
            TourResult root = new RuralBranching(problem, BUDGET).atRoot();
            assertThat(optimum).isBetween(root.lowerBound(), root.drives().cost());
            assertThat(2 * root.drives().cost()).isLessThanOrEqualTo(3 * optimum);
            boundsBelowTheOptimum += root.lowerBound() < optimum ? 1 : 0;
        }
        assertThat(boundsBelowTheOptimum).isGreaterThan(10);
    }

    @Test
    void twoThreadsProveWhatTheFlowFormDoes() {
        Budget twoThreads = Budget.of(Duration.ofMinutes(10)).withThreads(2);
        for (int i = 0; i < 12; i++) {
            TourProblem problem = TourProblem.of(81, grid(9, 0.3));
            assertThat(proven(CuttingPlanes.solve(problem, twoThreads, ProgressListener.SILENT, Long::toString)))
                    .isEqualTo(proven(byFlowForm(problem)));
        }
    }

    @Test
    void aSpentBudgetStillGivesATourAndATrueBound() {
        TourProblem problem = TourProblem.of(81, grid(9, 0.3));
        TourResult hurried =
                CuttingPlanes.solve(problem, Budget.of(Duration.ZERO), ProgressListener.SILENT, Long::toString);
        assertThat(hurried.drives().isTour()).isTrue();
        assertThat(proven(byFlowForm(problem)))
                .isBetween(hurried.lowerBound() + 1, hurried.drives().cost());
    }

    @Test
    void solvingRegionsAgainKeepsATourAndMakesItCheaper() {
        List<TourLink> links = new ArrayList<>(grid(15, 1));
        for (int i = 0; i < 120; i++) {
            int from = random.nextInt(209);
            links.add(TourLink.road(from, from + 16, 1 + random.nextInt(30), TourLink.NO_WAY, 1));
        }
        TourProblem problem = TourProblem.of(225, links);
        var tour = EasyCases.evenThenBalanced(problem, problem.minimums());
        var better = new RegionSearch(problem, 1)
                .resolved(tour, region -> CuttingPlanes.solve(region, BUDGET, ProgressListener.SILENT, Long::toString));
        assertThat(better.isTour()).isTrue();
        assertThat(better.cost()).isLessThan(tour.cost());
    }

    /** A useless one-way loop makes the problem directed. */
    private static TourResult byFlowForm(TourProblem problem) {
        List<TourLink> links = new ArrayList<>(problem.links());
        links.add(TourLink.road(0, 0, 1, TourLink.NO_WAY, 0));
        return CuttingPlanes.solve(
                TourProblem.of(problem.nodeCount(), links), BUDGET, ProgressListener.SILENT, Long::toString);
    }

    private static long proven(TourResult outcome) {
        assertThat(outcome.drives().isTour()).isTrue();
        assertThat(outcome.lowerBound()).isEqualTo(outcome.drives().cost());
        return outcome.lowerBound();
    }

    private List<TourLink> grid(int size, double required) {
        List<TourLink> links = new ArrayList<>();
        for (int node = 0; node < size * size; node++) {
            if (node % size > 0) {
                links.add(edge(node - 1, node, random.nextDouble() < required ? 1 : 0));
            }
            if (node >= size) {
                links.add(edge(node - size, node, random.nextDouble() < required ? 1 : 0));
            }
        }
        return links;
    }

    private TourLink edge(int from, int to, int min) {
        int cost = 1 + random.nextInt(30);
        return TourLink.road(from, to, cost, cost, min);
    }

    private TourLink mixed(int from, int to) {
        TourLink edge = random.nextBoolean() ? edge(from, to, 1) : edge(to, from, 1);
        return random.nextInt(4) > 0 ? edge : TourLink.road(edge.from(), edge.to(), edge.cost(), TourLink.NO_WAY, 1);
    }
}
