package org.arcfleet.planning;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.check.PlanCheck;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanBuilder;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.stops.QuietStops;
import org.arcfleet.planning.tasks.CyclePasses;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.ResumingSolver;
import org.arcfleet.solver.model.Solution;

/**
 * How some vehicles go on from their outsets. It has passed the plan check.
 *
 * @param steps by vehicle; none for one that has nothing left to do
 * @param stranded the vehicles that cannot end their routes by the rules, even with no work
 */
public record OnwardRoutes(
        Map<String, List<Step>> steps,
        Set<String> stranded,
        List<UnservedEntry> unserved,
        List<String> warnings,
        List<PlanCycles.PlannedLoop> loops) {
    /**
     * Each vehicle of the request's program needs an outset. Its previous stops are kept in order where they can be.
     *
     * @param searches whether to search for better routes even if few tasks need a new place
     */
    public static OnwardRoutes plan(
            PlanRequest request,
            Horizon horizon,
            StreetSelection selection,
            List<StreetTask> open,
            Map<String, VehicleStartState> outsets,
            boolean searches,
            Budget budget) {
        List<StreetTask> tasks = CyclePasses.nextOfEach(open);
        var formulation = new InstanceFormulation(request, horizon, selection, tasks, outsets, budget);
        SolvedInstance solved = RoundsFormulation.solve(
                formulation,
                request.previous(),
                horizon,
                searches ? ResumingSolver::search : ResumingSolver::solve,
                budget);
        Solution solution = solved.solution();
        List<Vehicle> vehicles = request.program().vehicles();
        Set<String> stranded = new HashSet<>();
        for (Solution.Left left : solution.unserved()) {
            if (left.task() >= formulation.firstOutset()) {
                stranded.add(
                        vehicles.get(left.task() - formulation.firstOutset()).id());
            }
        }
        List<List<Step>> written =
                StepWriter.write(horizon, formulation, new SplitDeliveries(formulation, solution), solved);
        List<StreetTask> work = new CyclePasses(formulation.asSettled(tasks), request.network())
                .with(written.stream().flatMap(List::stream).map(Step::task));
        List<List<Step>> routes = QuietStops.of(
                formulation.setting(request.conditions(), horizon),
                work,
                formulation.priorities.seconds(solution.targets().times()),
                written);
        Map<String, List<Step>> steps = new LinkedHashMap<>();
        for (int index = 0; index < vehicles.size(); index++) {
            Vehicle vehicle = vehicles.get(index);
            List<Step> own = routes.get(index);
            boolean atDepot = Objects.requireNonNull(outsets.get(vehicle.id())).isAtDepot();
            boolean staysIn = atDepot
                    && own.stream().noneMatch(step -> step.action() == Step.Action.SERVE || step.tandem() != null);
            steps.put(vehicle.id(), staysIn ? List.of() : own);
            if (atDepot) {
                stranded.remove(vehicle.id());
            }
        }
        PlanCycles cycles = solved.cycles();
        var onward = new OnwardRoutes(
                steps,
                stranded,
                formulation.unserved(solution),
                formulation.territory.places().warnings(),
                cycles == null ? List.of() : cycles.loops());
        PlanCheck.verify(
                onward.asPlan(request),
                horizon,
                request.network(),
                request.program(),
                request.conditions(),
                work,
                outsets);
        return onward;
    }

    private Plan asPlan(PlanRequest request) {

        List<Route> routes = steps.entrySet().stream()
                .filter(own -> !own.getValue().isEmpty())
                .map(own -> new Route(own.getKey(), own.getValue(), List.of()))
                .toList();
        return new PlanBuilder(request.program(), request.start())
                .on(request.network())
                .routes(routes)
                .unserved(unserved)
                .costSeconds(workingSeconds(routes))
                .build();
    }

    /** The time of these routes together, without their breaks. */
    public static long workingSeconds(List<Route> routes) {
        return routes.stream()
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.action() != Step.Action.BREAK)
                .map(Step::duration)
                .reduce(Duration.ZERO, Duration::plus)
                .toSeconds();
    }
}
