package org.arcfleet.planning;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.Durations;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.FleetAvailability;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.roads.SitePlaces;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.ResumingSolver;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.search.construction.ConstructionMethod;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.TurnGraph;

/** Makes a checked plan. The {@code plan} command and the service both come here. */
public final class Planner {
    /** Each step of path scanning ranks every task. */
    private static final int MAX_SCANNED_TASKS = 5000;

    /** What it is worth at least to keep a task of a master where it is. */
    private static final Duration LEAST_STABILITY = Duration.ofMinutes(1);

    private Planner() {}

    /** Gives what the program names that the network does not have. A site that is too far from it is bad input. */
    public static List<String> check(Network network, Program program, Instant now) {
        var selection = new StreetSelection(network);
        BitSet shut = selection.access.shutTo(program);
        var reach = new ReachableParts(network, TurnGraph.of(network), arc -> !shut.get(arc.segment()));
        var unused = new SitePlaces(network, program.sites(), reach, reach);
        var unusedWork =
                new PlanWork(network, program, Conditions.NONE, Horizon.of(program, program.nextStart(now)), selection);
        return Stream.concat(program.work().warnings().stream(), selection.warnings().stream())
                .toList();
    }

    /** Plans within the budget. The first solution is always finished, even past the deadline, with a warning. */
    public static Plan plan(PlanRequest asked, Budget budget, ProgressListener progress) {
        return plan(asked, budget, progress, searching(progress));
    }

    /**
     * The request's previous routes at its start, changed only where its work or its conditions differ. The budget is spent only if much
     * work needs a new place.
     */
    public static Plan fromMaster(PlanRequest asked, Budget budget, ProgressListener progress) {
        Program program = asked.program();
        Program.ShapeWeights shape = program.goal().shape();
        var steady = new Program.ShapeWeights(
                shape.balance(),
                shape.compactness(),
                Collections.max(List.of(shape.stability(), LEAST_STABILITY)),
                shape.continuity(),
                shape.crews());
        return plan(
                new PlanRequest(
                        asked.network(),
                        program.with(program.goal().objective(), program.goal().priorities(), steady),
                        asked.conditions(),
                        asked.start(),
                        asked.previous()),
                budget,
                progress,
                ResumingSolver::solve);
    }

    /** The plan that path scanning gives, with no search: a baseline to compare with. */
    public static Plan byPathScanning(PlanRequest asked, Budget budget, ProgressListener progress) {
        return plan(asked, budget, progress, (instance, unused) -> {
            if (instance.tasks().size() > MAX_SCANNED_TASKS) {
                throw new BadInputException("path scanning takes up to " + MAX_SCANNED_TASKS
                        + " tasks, and this plan has " + instance.tasks().size() + ".");
            }
            return Solver.construct(instance, ConstructionMethod.TRIP_SCANNING);
        });
    }

    private static Plan plan(
            PlanRequest asked,
            Budget budget,
            ProgressListener progress,
            BiFunction<Instance, Budget, Solution> solver) {
        PlanRequest request = withoutAbsent(asked);
        progress.report(0, "selecting the work");
        Horizon horizon = Horizon.of(asked.program(), request.start());
        var selection = new StreetSelection(request.network());
        var work = new PlanWork(request.network(), request.program(), request.conditions(), horizon, selection);
        if (work.segmentsWithoutDays() > 0) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the days of %,d segments have yet to be chosen. Plan the program's calendar first, and make it the master.",
                    work.segmentsWithoutDays()));
        }
        return new PlanAssembly(request, horizon, selection, work.tasks(), work.strays(), budget)
                .staffed(solver, progress);
    }

    /**
     * Plans just these tasks, with every vehicle of the request. The strays are listed as left out. Mail is sized to the workday, unless it
     * is to finish soonest or is all pinned.
     */
    public static Plan plan(
            PlanRequest request,
            Horizon horizon,
            StreetSelection selection,
            List<StreetTask> tasks,
            List<UnservedEntry> strays,
            Budget budget,
            ProgressListener progress) {
        var assembly = new PlanAssembly(request, horizon, selection, tasks, strays, budget);
        return request.program().goal().objective() == Program.Objective.FINISH
                        || tasks.stream().allMatch(task -> task.terms().vehicle() != null)
                ? assembly.solved(searching(progress), progress)
                : assembly.staffed(searching(progress), progress);
    }

    private static BiFunction<Instance, Budget, Solution> searching(ProgressListener progress) {
        return (instance, budget) -> Solver.solve(
                instance, budget, progress, ticks -> "working time " + Durations.format(Horizon.duration(ticks)));
    }

    /** The request with only the vehicles that can work, and a warning about the others. */
    public static PlanRequest withoutAbsent(PlanRequest request) {
        List<Vehicle> fleet = request.program().vehicles();
        List<Vehicle> present =
                FleetAvailability.of(fleet, request.conditions().absences(), request.start(), request.start());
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
}
