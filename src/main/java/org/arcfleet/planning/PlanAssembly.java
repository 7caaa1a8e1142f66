package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.planning.check.PassWaits;
import org.arcfleet.planning.check.PlanCheck;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.directions.DirectionWriter;
import org.arcfleet.planning.mail.BoxStocking;
import org.arcfleet.planning.mail.StopoverGraph;
import org.arcfleet.planning.mail.WorkdaySolver;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.MailWorkload;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanBuilder;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.StockingRound;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.stops.QuietStops;
import org.arcfleet.planning.stops.StopPlaces;
import org.arcfleet.planning.tasks.CyclePasses;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskSplitter;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.jspecify.annotations.Nullable;

/** One plan in the making: the instance for some tasks, and the way from its solution to a checked plan. */
final class PlanAssembly {
    /** What is kept back from the search for spelling the routes out and checking them. */
    private static final Duration FINISHING_TIME = Duration.ofMillis(150);

    private static final Duration FINISHING_TIME_PER_TASK = Duration.ofNanos(25_000);

    private final PlanRequest request;
    private final Horizon horizon;
    private final StreetSelection selection;
    private final List<StreetTask> tasks;
    private final List<UnservedEntry> strays;
    private final Budget budget;
    private final InstanceFormulation formulation;

    PlanAssembly(
            PlanRequest request,
            Horizon horizon,
            StreetSelection selection,
            List<StreetTask> tasks,
            List<UnservedEntry> strays,
            Budget budget) {
        this.request = request;
        this.horizon = horizon;
        this.selection = selection;
        this.tasks = tasks;
        this.strays = strays;
        this.budget = budget.reserving(
                FINISHING_TIME.plus(FINISHING_TIME_PER_TASK.multipliedBy(CyclePasses.count(tasks, horizon))));
        formulation = new InstanceFormulation(request, horizon, selection, tasks, Map.of(), this.budget);
    }

    /** With as many carriers as the work fills, if it is mail. */
    Plan staffed(BiFunction<Instance, Budget, Solution> solver, ProgressListener progress) {
        if (!(request.program().mode() instanceof MailSettings)
                || formulation.instance.tasks().isEmpty()) {
            return solved(solver, progress);
        }
        WorkdaySolver.StaffedSolution days =
                WorkdaySolver.solve(formulation.instance, request.program(), budget, solver);
        return checked(
                new SolvedInstance(formulation.instance, days.solution()), days.workload(), days.warnings(), progress);
    }

    Plan solved(BiFunction<Instance, Budget, Solution> solver, ProgressListener progress) {
        return checked(
                RoundsFormulation.solve(formulation, request.previous(), horizon, solver, budget),
                null,
                List.of(),
                progress);
    }

    private Plan checked(
            SolvedInstance solved,
            @Nullable MailWorkload workload,
            List<String> moreWarnings,
            ProgressListener progress) {
        Solution solution = solved.solution();
        progress.report(1, "checking the plan");
        Program program = request.program();
        List<UnservedEntry> unserved = new ArrayList<>(strays);
        unserved.addAll(formulation.unserved(solution));
        List<String> warnings = new ArrayList<>(request.conditions().warnings());
        warnings.addAll(request.network().warnings());
        warnings.addAll(program.work().warnings());
        warnings.addAll(selection.warnings());
        warnings.addAll(formulation.territory.places().warnings());
        warnings.addAll(PlanWarnings.about(program, formulation, solution, unserved));
        warnings.addAll(moreWarnings);
        var deliveries = new SplitDeliveries(formulation, solution);
        List<List<Step>> written = StepWriter.write(horizon, formulation, deliveries, solved);
        List<StreetTask> work = new CyclePasses(
                        TaskSplitter.as(deliveries.parts(), formulation.asSettled(tasks), request.network()),
                        request.network())
                .with(written.stream().flatMap(List::stream).map(Step::task));
        Map<Integer, Long> targets = targetSeconds(solution);
        List<List<Step>> steps =
                QuietStops.of(formulation.setting(request.conditions(), horizon), work, targets, written);
        PlanCycles cycles = new PassWaits(
                        request.network(), horizon, work, steps.stream().flatMap(List::stream), unserved)
                .in(solved.cycles());
        List<List<Direction>> directions;
        try (var threads = new WorkThreads(budget.threads())) {
            directions = threads.share(
                    steps.size(),
                    index -> DirectionWriter.of(
                            request.network(),
                            steps.get(index),
                            program.preset(),
                            selection.access.backedBy(program.vehicles().get(index))));
        }
        List<Route> routes = new ArrayList<>();
        List<String> idle = new ArrayList<>();
        for (int index = 0; index < steps.size(); index++) {
            String vehicle = program.vehicles().get(index).id();
            if (steps.get(index).isEmpty()) {
                idle.add(vehicle);
            } else {
                routes.add(new Route(vehicle, steps.get(index), directions.get(index)));
            }
        }
        long cost = OnwardRoutes.workingSeconds(routes);
        var plan = new PlanBuilder(program, request.start())
                .on(request.network())
                .routes(routes)
                .idleVehicles(idle)
                .unserved(unserved)
                .costSeconds(cost)
                .lowerBoundSeconds(
                        cycles != null
                                ? 0
                                : Math.min(
                                        cost,
                                        Horizon.duration(lowerBound(solution)).toSeconds()))
                .targetSeconds(targets)
                .finishBoundSeconds(formulation.priorities.seconds(solution.finishBounds()))
                .busyStops(StopPlaces.busyStops(request.network(), routes))
                .keptShare(keptShare(request.previous(), routes))
                .parts(deliveries.parts())
                .workload(workload == null ? null : workload.with(stocking(steps)))
                .cycles(cycles)
                .warnings(warnings)
                .build();
        PlanCheck.verify(plan, horizon, request.network(), program, request.conditions(), work, Map.of());
        return plan.withMissedTargets();
    }

    private List<StockingRound> stocking(List<List<Step>> steps) {
        Program program = request.program();
        StopoverGraph stopovers = formulation.stopovers;
        if (stopovers == null || !program.mode().isRelay()) {
            return List.of();
        }
        Map<Site, List<List<Step>>> byDepot = new LinkedHashMap<>();
        for (int index = 0; index < steps.size(); index++) {
            byDepot.computeIfAbsent(program.vehicles().get(index).depot(), unused -> new ArrayList<>())
                    .add(steps.get(index));
        }
        var vans = new BoxStocking(request.network(), program, horizon, formulation.territory, stopovers);
        return byDepot.entrySet().stream()
                .flatMap(depot -> vans.rounds(depot.getKey(), depot.getValue()).stream())
                .toList();
    }

    /** Those of the program, also for a priority that has no work today, or else those that the search chose. */
    private Map<Integer, Long> targetSeconds(Solution solution) {
        Map<Integer, Long> seconds =
                new HashMap<>(formulation.priorities.seconds(solution.targets().times()));
        request.program().goal().targets().forEach((priority, target) -> seconds.put(priority, target.toSeconds()));
        return seconds;
    }

    /**
     * The solver's bound takes the walking loops as given, so with those, or with no bound, only the work itself counts.
     * Mail adds the office time of as few routes as that work needs.
     */
    private long lowerBound(Solution solution) {
        Program program = request.program();

        Set<Integer> left =
                solution.unserved().stream().map(Solution.Left::task).collect(Collectors.toSet());
        long street = formulation.loops.isEmpty() && solution.lowerBound() > 0
                ? solution.lowerBound()
                : Horizon.TICKS_PER_SECOND
                        * PlanWork.leastSeconds(
                                IntStream.range(0, formulation.firstOutset())
                                        .filter(task -> !left.contains(task))
                                        .boxed()
                                        .flatMap(task -> formulation.tasksOf(task).stream())
                                        .toList(),
                                request.network(),
                                program);
        long office = Horizon.ticks(program.mode().office());
        return street
                + office * (long) Math.ceil((double) street / Math.max(1, Horizon.ticks(program.horizon()) - office));
    }

    private static @Nullable Double keptShare(PreviousRoutes previous, List<Route> routes) {
        Map<TaskId, String> vehicleOfTask = new HashMap<>();
        previous.byVehicle()
                .forEach((vehicle, stops) ->
                        stops.forEach(stop -> vehicleOfTask.put(new TaskId(stop.segment(), stop.pass()), vehicle)));
        int again = 0;
        int kept = 0;
        for (Route route : vehicleOfTask.isEmpty() ? List.<Route>of() : routes) {
            for (Step step : route.steps()) {
                String before = step.pass() == 0 ? null : vehicleOfTask.get(step.task());
                again += before == null ? 0 : 1;
                kept += route.vehicle().equals(before) ? 1 : 0;
            }
        }
        return again == 0 ? null : (double) kept / again;
    }
}
