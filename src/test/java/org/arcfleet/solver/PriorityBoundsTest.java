package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.EveryPlan.Outcome;
import org.arcfleet.solver.bounds.LowerBound;
import org.arcfleet.solver.bounds.PriorityBounds;
import org.arcfleet.solver.bounds.PriorityBounds.ReachedSoFar;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;
import org.junit.jupiter.api.Test;

class PriorityBoundsTest {
    private static final Budget BUDGET = Budget.ofIterations(200).withThreads(1);
    private static final int SEEDS = 150;

    @Test
    void noPlanInStagesBeatsItsBounds() {
        assertThat(timesAboveThePlainBound(true, PriorityTargets.NONE)).isGreaterThan(SEEDS / 3);
    }

    /** With targets that cannot be met, each plan is held to its own times, which is as tight as they can be. */
    @Test
    void noPlanWithTargetsBeatsItsBounds() {
        assertThat(timesAboveThePlainBound(false, new PriorityTargets(List.of(0L, 0L))))
                .isGreaterThan(SEEDS / 20);
    }

    /** Round a one-way ring of 40, the second street comes before the first, so the order costs another lap. */
    @Test
    void knowsThatOrderCostsALapOfARing() {
        Solution strict = solve(ring(true, PriorityTargets.NONE));
        assertThat(strict.cost()).isEqualTo(95);
        assertThat(strict.lowerBound()).isEqualTo(95);
        assertThat(strict.finishBounds().get(0)).isEqualTo(30);
    }

    /** Serving the near street takes 15 more than passing it, which fits before a target of 45, but not of 30. */
    @Test
    void knowsThatATightTargetCostsThatLapToo() {
        Solution loose = solve(ring(false, new PriorityTargets(List.of(45L))));
        assertThat(loose.cost()).isEqualTo(55).isEqualTo(loose.lowerBound());
        Solution tight = solve(ring(false, new PriorityTargets(List.of(30L))));
        assertThat(tight.cost()).isEqualTo(95);
        assertThat(tight.lowerBound()).isBetween(90L, 95L);
    }

    private static Solution solve(Instance instance) {
        return Solver.solve(instance, BUDGET, ProgressListener.SILENT, Long::toString);
    }

    private static Instance ring(boolean ordered, PriorityTargets targets) {
        var links = new Graph.GraphBuilder();
        for (int node = 0; node < 4; node++) {
            links.link(node, (node + 1) % 4, 10, node);
        }
        return new Instance(
                RoadGraphs.of(links.build(4)),
                List.of(street(Visit.along(2, 3, 10), 0, 0), street(Visit.along(1, 2, 25), 1, ordered ? 1 : 0)),
                List.of(SolverVehicle.basedAt(0, 10)),
                List.of(),
                SearchGoal.COST.with(targets, ShapePrices.NONE),
                List.of(),
                false);
    }

    private static Task street(Visit visit, int priority, int stage) {
        return new Task(List.of(visit), 1, priority, stage, null, Task.ALONE, PlanePoint.ORIGIN, 0);
    }

    /** Prepares the bounds for one plan, and holds them against all plans, for every set of tasks. */
    private static int timesAboveThePlainBound(boolean ordered, PriorityTargets targets) {
        int stronger = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            var random = new Random(seed);
            Instance instance = withPriorities(seed, ordered, random);
            var tables = new InstanceArrays(instance);
            Map<Integer, List<Outcome>> plans = EveryPlan.of(instance);
            int most = plans.keySet().stream().max(Integer::compare).orElseThrow();
            Outcome guide = plans.get(most).get(random.nextInt(plans.get(most).size()));
            var plain = new LowerBound(tables, new JunctionGraph(instance.roads()));
            var bounds = new PriorityBounds(tables, plain, reached(most, targets, guide), BUDGET);
            stronger += bounds.ofTime(reached(most, targets, guide)) > plain.of(bits(most), 0) ? 1 : 0;
            for (var set : plans.entrySet()) {
                for (Outcome plan : set.getValue()) {
                    ReachedSoFar reached = reached(set.getKey(), targets, plan);
                    String where = "seed " + seed + ", tasks " + reached.served();
                    assertTrue(bounds.ofTime(reached) <= plan.cost(), where);
                    assertTrue(plain.of(reached.served(), 0) <= plan.cost(), where);
                    List<Long> finishes = bounds.ofFinishes(reached);
                    set.getValue().forEach(other -> assertTrue(keepsTo(finishes, plan, other), where));
                }
            }
        }
        return stronger;
    }

    /** Whether the other plan keeps to each priority's bound, for as long as it is no later with the higher ones. */
    private static boolean keepsTo(List<Long> finishes, Outcome plan, Outcome other) {
        for (int priority = 0; priority < finishes.size(); priority++) {
            if (other.doneBy().get(priority) < finishes.get(priority)) {
                return false;
            }
            if (other.doneBy().get(priority) > plan.doneBy().get(priority)) {
                break;
            }
        }
        return true;
    }

    private static ReachedSoFar reached(int set, PriorityTargets targets, Outcome plan) {
        return new ReachedSoFar(bits(set), targets, plan.doneBy());
    }

    private static BitSet bits(int set) {
        return BitSet.valueOf(new long[] {set});
    }

    /** Some tasks are later passes, and some are quicker to serve than to drive past. */
    private static Instance withPriorities(int seed, boolean ordered, Random random) {
        Instance plain = seed % 4 == 0 ? RandomInstances.withProducts(seed, false) : RandomInstances.of(seed, 3, false);
        List<Task> tasks = new ArrayList<>();
        for (Task task : plain.tasks()) {
            int priority = random.nextInt(EveryPlan.PRIORITIES);
            boolean repeat = random.nextInt(8) == 0;
            int percent = List.of(50, 100, 200, 300).get(random.nextInt(4));
            tasks.add(new Task(
                    task.visits().stream()
                            .map(visit -> new Visit(
                                    visit.from(),
                                    visit.to(),
                                    visit.drive() * percent / 100,
                                    visit.dwell(),
                                    visit.hours()))
                            .toList(),
                    task.demand(),
                    priority,
                    !ordered ? 0 : repeat ? EveryPlan.PRIORITIES - 1 : priority,
                    null,
                    Task.ALONE,
                    task.spot(),
                    0,
                    !repeat));
        }
        return new Instance(plain.roads(), tasks, plain.vehicles(), plain.reloads(), plain.goal(), List.of(), false);
    }
}
