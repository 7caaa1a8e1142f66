package org.arcfleet.operations.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcfleet.common.Budget;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.check.GroupCheck;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;

/** A plan that is being driven exactly to its timetable, and repaired as its scenario's conditions change. */
public final class Day {
    private final Scenario scenario;
    private final Map<String, Route> routes = new HashMap<>();
    private final Map<String, RouteProgress> whereabouts = new HashMap<>();
    private final Map<TaskId, Instant> served = new HashMap<>();
    private final Map<String, Set<TaskId>> skipped = new HashMap<>();
    private final Set<String> notStarted = new HashSet<>();
    private final Map<String, String> moves = new HashMap<>();
    private Plan plan;
    private Instant now = Scenario.START;

    public Day(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        this.plan = plan;
        plan.routes().forEach(route -> routes.put(route.vehicle(), route));
    }

    public List<String> vehicles() {
        return scenario.request().program().vehicles().stream().map(Vehicle::id).toList();
    }

    public Scenario.Result result() {
        return new Scenario.Result(scenario.town(), plan);
    }

    public Map<TaskId, Instant> served() {
        return served;
    }

    /** Up to the middle of a vehicle's step. */
    public Day driveInto(String vehicle, int index) {
        Step step = routes.get(vehicle).steps().get(index);
        return driveFor(Duration.between(now, step.start().plus(step.duration().dividedBy(2))));
    }

    public Day driveFor(Duration time) {
        now = now.plus(time);
        routes.forEach((vehicle, route) -> {
            int index = 0;
            for (;
                    index < route.steps().size()
                            && !route.steps().get(index).end().isAfter(now);
                    index++) {
                Step step = route.steps().get(index);
                if (step.pass() > 0) {
                    served.putIfAbsent(step.task(), step.end());
                }
            }
            Step step = index < route.steps().size() ? route.steps().get(index) : null;
            double share = step == null
                    ? 0
                    : Math.max(
                            0,
                            (double) Duration.between(step.start(), now).toMillis()
                                    / step.duration().toMillis());
            whereabouts.put(
                    vehicle,
                    RouteProgress.onRoute(
                            now,
                            index,
                            step == null ? now : step.start(),
                            step == null ? 0 : share * step.line().metres(),
                            null));
        });
        return this;
    }

    private FleetReports reports() {
        return new FleetReports(whereabouts, served, skipped, notStarted);
    }

    /** For the next repair. */
    public Day moving(String segment, String vehicle) {
        moves.put(segment, vehicle);
        return this;
    }

    public void skip(String vehicle, TaskId task) {
        skipped.computeIfAbsent(vehicle, unused -> new HashSet<>()).add(task);
    }

    /** Forgets all that has been reported. The vehicles that are named have not set out, and the others keep to their timetables. */
    public Day silently(String... atTheDepot) {
        whereabouts.clear();
        served.clear();
        notStarted.addAll(List.of(atTheDepot));
        return this;
    }

    public void place(String vehicle, RouteProgress place) {
        whereabouts.put(vehicle, place);
    }

    /** Gives the vehicles whose routes change. */
    public Set<String> repair() {
        return repair(false);
    }

    public Set<String> repair(boolean thorough) {
        PlanRequest request = scenario.request();
        var situation = new RepairSituation(
                request.network(),
                new StreetMatcher(request.network()),
                request.program(),
                request.conditions(),
                plan,
                routes,
                reports(),
                now,
                thorough,
                Map.copyOf(moves));
        moves.clear();
        Optional<Repair> repair = Repair.of(situation, Budget.ofIterations(300).withThreads(1));
        if (repair.isEmpty()) {
            return Set.of();
        }
        plan = repair.get().plan();
        Set<String> changed = repair.get().changed();
        routes.keySet().removeAll(changed);
        whereabouts.keySet().removeAll(changed);
        plan.routes().stream()
                .filter(route -> changed.contains(route.vehicle()))
                .forEach(route -> routes.put(route.vehicle(), route));
        return changed;
    }

    private PlanWork work(PlanRequest request) {
        return new PlanWork(
                request.network(),
                request.program(),
                request.conditions(),
                Horizon.of(request.program(), plan.start()),
                new StreetSelection(request.network()));
    }

    /** Of the work that is ahead. What begins within a minute is too near for a repair to hold back. */
    public void assertKeepsGroupsInOrder() {
        PlanRequest request = scenario.request();
        Map<TaskId, StreetTask> tasks = new HashMap<>();
        work(request).tasks().forEach(task -> tasks.put(task.id(request.network()), task));
        var groups = new GroupCheck(request.program());
        routes.values().stream()
                .flatMap(route -> route.steps().stream())
                .filter(step -> tasks.containsKey(step.task()) && step.start().isAfter(now.plusSeconds(60)))
                .forEach(step -> groups.add(tasks.get(step.task()), step.start(), step.end()));
        assertThat(groups.faults()).isEmpty();
    }

    public void assertAccountsForEveryTask() {
        PlanRequest request = scenario.request();
        Network network = request.network();
        PlanWork work = work(request);
        List<TaskId> accounted = new ArrayList<>(served.keySet());
        for (Route route : routes.values()) {
            for (int index = 0; index < route.steps().size(); index++) {
                Step step = route.steps().get(index);
                if (step.pass() > 0 && step.end().isAfter(now)) {
                    accounted.add(step.task());
                }
                if (index > 0) {
                    assertThat(step.start())
                            .isEqualTo(route.steps().get(index - 1).end());
                    assertThat(step.line().first())
                            .isEqualTo(route.steps().get(index - 1).line().last());
                }
            }
        }
        plan.unserved().stream()
                .filter(task -> task.cause() != UnservedEntry.Cause.NO_STREET)
                .forEach(task -> accounted.add(task.task()));
        assertThat(accounted)
                .doesNotHaveDuplicates()
                .containsAll(work.tasks().stream().map(task -> task.id(network)).toList());
    }
}
