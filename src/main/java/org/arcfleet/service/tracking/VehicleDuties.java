package org.arcfleet.service.tracking;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.arcfleet.events.Event;
import org.arcfleet.operations.history.VehicleLog;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.dispatch.RecentAssignments;
import org.arcfleet.service.programs.ProgramRoster;
import org.jspecify.annotations.Nullable;

/** Tells for whom vehicles work, and on which routes. It serves for one transaction. */
final class VehicleDuties {
    private static final String LIKELIEST_PROGRAM = """
            select name from unnest(?) as name
            order by exists (select from plans where program = name and status = 'PUBLISHED' and ? between starts_at and shifts_end_at) desc,
                (select max(sequence) from assignments where vehicle = ? and program = name) desc nulls last, name
            limit 1""";

    private final TrackedWork work;
    private final StoredProgress progress;
    private final RecentAssignments<VehicleLog.GivenRoute> routes;
    private final List<ProgramRoster.ListedProgram> programs;
    private final Map<String, Optional<TrackedWork.ProgramWork>> workOf = new HashMap<>();
    private final Map<List<Object>, Optional<VehicleLog.VehicleDuty>> withoutRoute = new HashMap<>();

    VehicleDuties(
            TrackedWork work,
            StoredProgress progress,
            RecentAssignments<VehicleLog.GivenRoute> routes,
            List<ProgramRoster.ListedProgram> programs) {
        this.work = work;
        this.progress = progress;
        this.routes = routes;
        this.programs = programs;
    }

    Optional<TrackedWork.ProgramWork> workOf(String program) {
        return workOf.computeIfAbsent(
                program,
                unused -> programs.stream()
                        .filter(listed -> listed.name().equals(program))
                        .findFirst()
                        .flatMap(work::ofProgram));
    }

    /** For a fix: the route that it names, or else the one of its time, or else a program that has the vehicle. Nothing if none has. */
    Optional<VehicleLog.VehicleDuty> of(Event fix, List<Assignment> assignments) {
        long number = ReportMatching.number(fix);
        return assignments.stream()
                .filter(each -> number == 0
                        ? ReportMatching.isActive(each, fix.time())
                        : each.hasNumber(number) && !fix.time().isAfter(each.trackedUntil.plus(ReportMatching.OFFLINE)))
                .reduce((earlier, later) -> later)
                .flatMap(this::onRoute)
                .or(() -> withoutRoute.computeIfAbsent(
                        List.of(fix.subject(), fix.time().truncatedTo(ChronoUnit.HOURS)),
                        unused -> inProgram(fix.subject(), fix.time())));
    }

    private Optional<VehicleLog.VehicleDuty> onRoute(Assignment assignment) {
        return work.ofPlan(assignment.original)
                .map(plan -> duty(assignment.program, plan.work, routes.get(assignment, () -> {
                    List<Step> steps = progress.routeOf(assignment).steps();
                    return new VehicleLog.GivenRoute(
                            assignment.original,
                            assignment.sequence,
                            steps,
                            RouteAlignment.of(steps, plan.work.network().network()));
                })));
    }

    /** Of several programs it is one that has a plan out, and of those the one that last gave the vehicle a route. */
    private Optional<VehicleLog.VehicleDuty> inProgram(String vehicle, Instant time) {
        List<String> names = programs.stream()
                .filter(listed -> listed.vehicles().contains(vehicle))
                .map(ProgramRoster.ListedProgram::name)
                .toList();
        if (names.size() > 1) {
            names = SqlRows.query(
                    LIKELIEST_PROGRAM, row -> row.getString(1), names.toArray(String[]::new), time, vehicle);
        }
        return names.stream().findFirst().flatMap(name -> workOf(name).map(own -> duty(name, own, null)));
    }

    private static VehicleLog.VehicleDuty duty(
            String program, TrackedWork.ProgramWork own, VehicleLog.@Nullable GivenRoute route) {
        return new VehicleLog.VehicleDuty(
                program,
                own.streets(),
                own.network().graph().apply(own.streets().program().goesOnFootways()),
                route);
    }
}
