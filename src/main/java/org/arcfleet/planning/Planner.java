package org.arcfleet.planning;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.planning.check.PlanCheck;
import org.arcfleet.planning.conditions.Availability;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.directions.Directions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.Unserved;
import org.arcfleet.planning.program.Durations;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.planning.roads.SitePlaces;
import org.arcfleet.planning.tasks.Selection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.Work;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Progress;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Reach;
import org.arcfleet.streets.TurnGraph;
import org.jspecify.annotations.Nullable;

/** Makes a checked plan. The {@code plan} command and the service both come here. */
public final class Planner {
    /** What is kept back from the search for spelling the routes out and checking them. */
    private static final Duration FINISHING_TIME = Duration.ofMillis(150);

    private static final Duration FINISHING_TIME_PER_TASK = Duration.ofNanos(25_000);

    private Planner() {}

    /** Gives what the program names that the network does not have. A site that is too far from it is bad input. */
    public static List<String> check(Network network, Program program) {
        var reach = new Reach(network, TurnGraph.of(network), arc -> true);
        var unused = new SitePlaces(network, program.sites(), reach, reach);
        var selection = new Selection(network);
        var unusedWork = new Work(
                network, program, Conditions.NONE, Horizon.of(program, program.nextStart(Instant.now())), selection);
        return Stream.concat(program.work().warnings().stream(), selection.warnings().stream())
                .toList();
    }

    /** Plans within the budget. The first solution is always finished, even past the deadline, with a warning. */
    public static Plan plan(PlanRequest asked, Budget budget, Progress progress) {
        PlanRequest request = withoutAbsent(asked);
        progress.report(0, "selecting the work");
        Horizon horizon = Horizon.of(asked.program(), request.start());
        var selection = new Selection(request.network());
        var work = new Work(request.network(), request.program(), request.conditions(), horizon, selection);
        return plan(request, horizon, selection, work.tasks(), work.strays(), budget, progress);
    }

    /** Plans just these tasks, with every vehicle of the request. The strays are listed as left out. */
    public static Plan plan(
            PlanRequest request,
            Horizon horizon,
            Selection selection,
            List<StreetTask> tasks,
            List<Unserved> strays,
            Budget budget,
            Progress progress) {
        var formulation = new Formulation(request, horizon, selection, tasks, Map.of());
        Solution solution = Solver.solve(
                formulation.instance,
                budget.reserving(FINISHING_TIME.plus(FINISHING_TIME_PER_TASK.multipliedBy(tasks.size()))),
                progress,
                ticks -> "working time " + Durations.format(Horizon.duration(ticks)));

        progress.report(1, "checking the plan");
        List<Unserved> unserved = new ArrayList<>(strays);
        unserved.addAll(formulation.impossible);
        for (Solution.Left left : solution.unserved()) {
            StreetTask task = formulation.tasks.get(left.task());
            unserved.add(Reasons.of(left.why(), !task.hours().isAlways()).of(task, request.network()));
        }
        List<String> warnings = new ArrayList<>(request.conditions().warnings());
        warnings.addAll(request.program().work().warnings());
        warnings.addAll(selection.warnings());
        warnings.addAll(formulation.territory.places().warnings());
        warnings.addAll(Warnings.about(request.program(), formulation, solution, unserved));
        Plan plan = assemble(request, routes(request, horizon, formulation, solution), solution, unserved, warnings);
        PlanCheck.verify(plan, horizon, request.network(), request.program(), request.conditions(), tasks, Map.of());
        return plan;
    }

    /** The request with only the vehicles that can work, and a warning about the others. */
    public static PlanRequest withoutAbsent(PlanRequest request) {
        List<Vehicle> fleet = request.program().vehicles();
        List<Vehicle> present =
                Availability.of(fleet, request.conditions().absences(), request.start(), request.start());
        List<String> absent = fleet.stream()
                .map(Vehicle::id)
                .filter(id -> present.stream().noneMatch(other -> other.id().equals(id)))
                .toList();
        if (present.isEmpty()) {
            throw new BadInputException(
                    "every vehicle of the program is unavailable. An arcfleet.vehicle.available event puts one back.");
        }
        return new PlanRequest(
                request.network(),
                request.program().with(present),
                absent.isEmpty()
                        ? request.conditions()
                        : request.conditions()
                                .withWarning("These vehicles are unavailable: " + String.join(", ", absent) + "."),
                request.start(),
                request.previous());
    }

    private static List<Route> routes(
            PlanRequest request, Horizon horizon, Formulation formulation, Solution solution) {
        Network network = request.network();
        List<Route> routes = new ArrayList<>();
        for (int index = 0; index < solution.routes().size(); index++) {
            Vehicle vehicle = request.program().vehicles().get(index);
            LonLat start = network.junction(formulation.territory.places().junctionOf(vehicle.depot()));
            List<Step> steps = StepWriter.write(
                    network, horizon, formulation, start, solution.routes().get(index));
            if (!steps.isEmpty()) {
                routes.add(new Route(
                        vehicle.id(),
                        steps,
                        Directions.of(network, steps, request.program().preset().collects())));
            }
        }
        return routes;
    }

    private static Plan assemble(
            PlanRequest request,
            List<Route> routes,
            Solution solution,
            List<Unserved> unserved,
            List<String> warnings) {
        Program program = request.program();
        List<String> idle =
                new ArrayList<>(program.vehicles().stream().map(Vehicle::id).toList());
        routes.forEach(route -> idle.remove(route.vehicle()));
        return new Plan(
                program.preset(),
                program.objective(),
                program.priorities(),
                program.zone(),
                request.start(),
                List.copyOf(routes),
                List.copyOf(idle),
                List.copyOf(unserved),
                Horizon.duration(solution.cost()).toSeconds(),
                Horizon.duration(solution.lowerBound()).toSeconds(),
                keptShare(request.previous(), routes),
                List.copyOf(warnings));
    }

    private static @Nullable Double keptShare(PreviousRoutes previous, List<Route> routes) {
        Map<String, String> vehicleOfTask = new HashMap<>();
        previous.byVehicle()
                .forEach((vehicle, stops) ->
                        stops.forEach(stop -> vehicleOfTask.put(stop.pass() + " " + stop.segment(), vehicle)));
        int again = 0;
        int kept = 0;
        for (Route route : vehicleOfTask.isEmpty() ? List.<Route>of() : routes) {
            for (Step step : route.steps()) {
                String before = step.pass() == 0 ? null : vehicleOfTask.get(step.pass() + " " + step.segment());
                again += before == null ? 0 : 1;
                kept += route.vehicle().equals(before) ? 1 : 0;
            }
        }
        return again == 0 ? null : (double) kept / again;
    }
}
