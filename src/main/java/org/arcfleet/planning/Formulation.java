package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.arcfleet.planning.Eligibility.Verdict;
import org.arcfleet.planning.Reasons.Reason;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.Outset;
import org.arcfleet.planning.plan.Unserved;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.roads.StreetState;
import org.arcfleet.planning.roads.Territory;
import org.arcfleet.planning.tasks.Selection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.solver.model.Goal;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Roads;
import org.arcfleet.solver.model.Spot;
import org.arcfleet.solver.model.Stop;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/** A plan request as an instance for the solver, with what it takes to read the answer back. */
final class Formulation {
    final Territory territory;
    final StreetState streets;
    final FleetModel fleet;

    /** The tasks that some vehicle could serve, numbered as the instance's are. */
    final List<StreetTask> tasks = new ArrayList<>();

    /** The others. */
    final List<Unserved> impossible = new ArrayList<>();

    final Instance instance;

    private final Network network;
    private final Program program;
    private final Map<String, Outset> outsets;

    /** Either all vehicles have an outset, or none has. */
    Formulation(
            PlanRequest request,
            Horizon horizon,
            Selection selection,
            List<StreetTask> work,
            Map<String, Outset> outsets) {
        this.outsets = outsets;
        network = request.network();
        program = request.program();
        streets = new StreetState(network, request.conditions(), horizon);
        territory = new Territory(network, program, streets, selection::barredTo, outsets);
        fleet = new FleetModel(program, horizon, territory, this::spot, !outsets.isEmpty());
        var eligibility = new Eligibility(program.vehicles(), streets, territory, selection);
        List<Verdict> verdicts = new ArrayList<>();
        for (StreetTask task : work) {
            Verdict verdict = eligibility.of(task);
            Reason obstacle = verdict.obstacle();
            if (obstacle == null) {
                tasks.add(task);
                verdicts.add(verdict);
            } else {
                impossible.add(obstacle.of(task, network));
            }
        }
        List<Task> model = model(verdicts);
        for (int index = 0; !outsets.isEmpty() && index < program.vehicles().size(); index++) {
            model.add(pastOf(index, horizon));
        }
        int[] junctions = territory.driving().junctions();
        boolean reloads = program.vehicles().stream().anyMatch(vehicle -> vehicle.capacity() != null);
        Program.Shape shape = program.shape();
        instance = new Instance(
                new Roads(territory.graphs(), node -> junctions[node], streets.partlyOpen(), fleet.traffic()),
                model,
                fleet.vehicles(),
                reloads ? fleet.reloads() : List.of(),
                new Goal(
                        program.objective() == Program.Objective.FINISH,
                        shape.balance(),
                        shape.compactness(),
                        Horizon.ticks(shape.stability())),
                outsets.isEmpty()
                                && (shape.stability().isZero()
                                        || request.previous().byVehicle().isEmpty())
                        ? List.of()
                        : previous(request.previous(), model, reloads ? fleet.reloads() : List.of()));
    }

    /** The outset that one of the instance's tasks stands for, or null for a street's task. */
    @Nullable
    Outset outsetOf(int task) {
        return task < tasks.size()
                ? null
                : outsets.get(program.vehicles().get(task - tasks.size()).id());
    }

    /**
     * A vehicle's day so far, as a task that takes its time and its load. It is the only way out of the vehicle's start, so
     * the solver needs no rule for vehicles that are under way.
     */
    private Task pastOf(int index, Horizon horizon) {
        var vehicle = program.vehicles().get(index);
        Outset outset = Objects.requireNonNull(outsets.get(vehicle.id()));
        int node = territory.driving().outset(vehicle);
        int time = (int) Horizon.ticks(Duration.between(horizon.start(), outset.time()));
        LonLat place = outset.isAtDepot()
                ? vehicle.depot().at()
                : network.junction(
                        network.head(outset.approach().get(outset.approach().size() - 1)));
        long load = Math.min(Loads.units(outset.load()), Loads.capacity(vehicle));
        return new Task(
                List.of(new Visit(node, node + 1, 0, time, Hours.ALWAYS)), load, 0, 0, null, Task.ALONE, spot(place));
    }

    private List<Task> model(List<Verdict> verdicts) {
        List<Integer> priorities =
                tasks.stream().map(StreetTask::priority).distinct().sorted().toList();
        boolean ordered = program.priorities() == Program.Priorities.ORDERED;
        Map<Integer, BitSet> sharedBySegment = new HashMap<>();
        for (int index = 0; index < tasks.size(); index++) {
            if (tasks.get(index).together()) {
                BitSet vehicles = verdicts.get(index).vehicles();
                sharedBySegment
                        .computeIfAbsent(tasks.get(index).segment(), unused -> (BitSet) vehicles.clone())
                        .and(vehicles);
            }
        }
        List<Task> model = new ArrayList<>();
        for (int index = 0; index < tasks.size(); index++) {
            StreetTask task = tasks.get(index);
            BitSet shared = sharedBySegment.get(task.segment());
            BitSet vehicles =
                    shared == null || shared.isEmpty() ? verdicts.get(index).vehicles() : shared;
            int rank = priorities.indexOf(task.priority());
            Polyline line = network.segments().get(task.segment()).line();
            Spot first = spot(line.first());
            Spot last = spot(line.last());
            model.add(new Task(
                    verdicts.get(index).states().stream()
                            .map(state -> visit(task, state))
                            .toList(),
                    Loads.units(task.load()),
                    rank,
                    !ordered ? 0 : task.repeat() ? priorities.size() - 1 : rank,
                    vehicles.cardinality() == program.vehicles().size() ? null : vehicles,
                    task.together() ? task.segment() : Task.ALONE,
                    new Spot((first.x() + last.x()) / 2, (first.y() + last.y()) / 2)));
        }
        return model;
    }

    private Visit visit(StreetTask task, int state) {
        DrivingGraph driving = territory.driving();
        int entry = driving.entry(state);
        return new Visit(
                entry,
                driving.exit(state),
                streets.ticks(driving.arcAt(entry), task.kmh()),
                (int) Math.min(Horizon.ticks(task.dwell()), Horizon.ticks(program.longestShift()) + 1),
                task.hours().and(territory.hoursOf(state)));
    }

    /** Metres east and north of the first site. */
    private Spot spot(LonLat place) {
        LonLat origin = program.sites().get(0).at();
        double bearing = Math.toRadians(origin.bearingTo(place));
        double metres = origin.metresTo(place);
        return new Spot((int) (metres * Math.sin(bearing)), (int) (metres * Math.cos(bearing)));
    }

    /** The earlier stops that are still there to make. */
    private List<List<Stop>> previous(PreviousRoutes previous, List<Task> model, List<Visit> reloads) {
        Map<List<Integer>, Integer> taskByPass = new HashMap<>();
        for (int index = 0; index < tasks.size(); index++) {
            taskByPass.put(List.of(tasks.get(index).segment(), tasks.get(index).pass()), index);
        }
        List<List<Stop>> routes = new ArrayList<>();
        for (var vehicle : program.vehicles()) {
            List<Stop> stops = new ArrayList<>();
            if (!outsets.isEmpty()) {
                stops.add(new Stop(tasks.size() + routes.size(), 0));
            }
            for (PreviousRoutes.Stop stop : previous.byVehicle().getOrDefault(vehicle.id(), List.of())) {
                var arc = new Arc(network.indexOf(stop.segment()), stop.forward());
                Integer task = taskByPass.remove(List.of(arc.segment(), stop.pass()));
                if (task != null) {
                    stops.add(new Stop(
                            task, Math.max(0, visitOn(arc, model.get(task).visits()))));
                } else if (stop.pass() == 0 && visitOn(arc, reloads) >= 0) {
                    stops.add(new Stop(Stop.RELOAD, visitOn(arc, reloads)));
                }
            }
            routes.add(stops);
        }
        return routes;
    }

    private int visitOn(Arc arc, List<Visit> visits) {
        return IntStream.range(0, visits.size())
                .filter(index ->
                        territory.driving().arcAt(visits.get(index).from()).equals(arc))
                .findFirst()
                .orElse(-1);
    }
}
