package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.TaskEligibility.Verdict;
import org.arcfleet.planning.UnservedReasons.Reason;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.mail.LoopPlanner;
import org.arcfleet.planning.mail.StopoverGraph;
import org.arcfleet.planning.mail.WalkingLoop;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.planning.roads.StreetState;
import org.arcfleet.planning.stops.QuietStops;
import org.arcfleet.planning.tasks.LoadUnits;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.PriorityTargets;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/** A plan request as an instance for the solver, with what it takes to read the answer back. */
final class InstanceFormulation {
    final FleetReach territory;
    final StreetState streets;
    final FleetModel fleet;

    /** The tasks that some vehicle could serve as it drives, numbered as the instance's are. */
    final List<StreetTask> tasks = new ArrayList<>();

    /** The walking loops, which are the instance's next tasks. */
    final List<WalkingLoop> loops = new ArrayList<>();

    /** The tasks that none could serve. */
    final List<UnservedEntry> impossible = new ArrayList<>();

    /** Null if no work is done on foot. */
    final @Nullable StopoverGraph stopovers;

    final Instance instance;

    final Network network;
    final Program program;
    final PriorityNumbering priorities;
    private final TripProducts products;
    private final long horizonTicks;
    final Map<String, VehicleStartState> outsets;

    /** Whether some lanes are served alone for want of vehicles for their tandem. */
    boolean lacksTeam;

    /** The tasks that a route was to begin with, and that none can begin with. */
    private final BitSet putOff = new BitSet();

    /** Either all vehicles have an outset, or none has. The budget is for making walking loops. */
    InstanceFormulation(
            PlanRequest request,
            Horizon horizon,
            StreetSelection selection,
            List<StreetTask> work,
            Map<String, VehicleStartState> outsets,
            Budget budget) {
        this.outsets = outsets;
        network = request.network();
        program = request.program();
        horizonTicks = Horizon.ticks(program.horizon());
        streets = new StreetState(network, request.program().driving().learnt(), request.conditions(), horizon);
        territory = new FleetReach(network, program, streets, selection.access, outsets);
        var eligibility = new TaskEligibility(program, streets, territory, selection);
        List<Verdict> verdicts = new ArrayList<>();
        List<StreetTask> onFoot = new ArrayList<>();
        for (StreetTask task : work) {
            Verdict verdict = eligibility.of(task);
            Reason obstacle = verdict.obstacle();
            if (obstacle == null && task.terms().onFoot()) {
                onFoot.add(task);
            } else if (obstacle == null) {
                tasks.add(task);
                verdicts.add(verdict);
            } else {
                impossible.add(obstacle.of(task, network));
            }
        }
        List<StreetTask> possible =
                Stream.concat(tasks.stream(), onFoot.stream()).toList();
        priorities = new PriorityNumbering(program.goal().priorities(), possible);
        products = new TripProducts(program, possible, outsets.values());
        fleet = new FleetModel(program, horizon, territory, this::spot, !outsets.isEmpty(), priorities, products);
        List<Task> model = model(verdicts, horizon);
        stopovers = onFoot.isEmpty() ? null : addLoops(onFoot, eligibility, request.previous(), model, budget);
        for (int index = 0; !outsets.isEmpty() && index < program.vehicles().size(); index++) {
            model.add(pastOf(index, horizon, request.previous()));
        }
        int[] junctions = stopovers == null ? territory.driving().junctions() : stopovers.junctions();
        List<Visit> reloads = products.needReloads() ? fleet.reloads() : List.of();
        Program.ShapeWeights shape = program.goal().shape();
        instance = new Instance(
                streets.on(
                        stopovers == null ? territory.graphs() : stopovers.graphs(),
                        node -> junctions[node],
                        fleet.traffic()),
                model,
                fleet.vehicles(),
                reloads,
                new SearchGoal(
                        program.goal().objective() == Program.Objective.FINISH,
                        shape.balance(),
                        shape.compactness(),
                        Horizon.ticks(shape.stability()),
                        shape.continuity(),
                        false,
                        outsets.isEmpty() || !program.goal().targets().isEmpty()
                                ? priorities.targets(program.goal())
                                : PriorityTargets.NONE,
                        ShapeFormulation.of(network, tasks, shape.crews())),
                outsets.isEmpty()
                                && (shape.stability().isZero()
                                        || request.previous().byVehicle().isEmpty())
                        ? List.of()
                        : previous(request.previous(), model, reloads),
                program.work().split());
    }

    /** Each loop is a task, done standing at its place. */
    private StopoverGraph addLoops(
            List<StreetTask> onFoot,
            TaskEligibility eligibility,
            PreviousRoutes previous,
            List<Task> model,
            Budget budget) {
        List<List<LoopPlanner.EarlierLeg>> earlier = previous.loops().stream()
                .map(steps -> steps.stream()
                        .map(step -> new LoopPlanner.EarlierLeg(
                                new Arc(network.indexOf(step.task().segment()), step.forward()), step.pass()))
                        .toList())
                .filter(legs -> legs.stream().allMatch(leg -> leg.arc().segment() >= 0))
                .toList();
        var walks = new LoopPlanner(
                network,
                program,
                territory,
                onFoot,
                task -> eligibility.of(task).vehicles(),
                earlier,
                budget);
        walks.unreachable().forEach(task -> impossible.add(UnservedReasons.NO_WALK.of(task, network)));
        loops.addAll(walks.loops());
        var places = new StopoverGraph(network, program, territory, walks);
        int refill = (int) Horizon.ticks(MailSettings.of(program).refill());
        for (WalkingLoop loop : loops) {
            StreetTask first = loop.tasks().get(0);
            model.add(new Task(
                    places.nodesAt(loop.place()).stream()
                            .map(node -> new Visit(node, node, 0, refill + loop.ticks(), loop.hours()))
                            .toList(),
                    0,
                    priorities.numberOf(loop.priority()),
                    priorities.stage(loop.priority(), first.repeat()),
                    unlessAll(eligibility.of(first).vehicles()),
                    Task.ALONE,
                    spot(network.junction(loop.place())),
                    0,
                    !first.repeat()));
        }
        return places;
    }

    private @Nullable BitSet unlessAll(BitSet vehicles) {
        return vehicles.cardinality() == program.vehicles().size() ? null : vehicles;
    }

    /** The street tasks that one of the instance's tasks stands for. */
    List<StreetTask> tasksOf(int task) {
        WalkingLoop loop = loopOf(task);
        return loop != null ? loop.tasks() : task < tasks.size() ? List.of(tasks.get(task)) : List.of();
    }

    @Nullable
    WalkingLoop loopOf(int task) {
        return task >= tasks.size() && task < firstOutset() ? loops.get(task - tasks.size()) : null;
    }

    /** The number of the task that stands for the first vehicle's day so far. */
    int firstOutset() {
        return tasks.size() + loops.size();
    }

    QuietStops.RouteSetting setting(Conditions conditions, Horizon horizon) {
        return new QuietStops.RouteSetting(
                network,
                program,
                conditions,
                horizon,
                outsets,
                territory,
                instance.roads().traffic());
    }

    /** This work, which the formulation was made from, with only the beginners and the tandems that are possible. */
    List<StreetTask> asSettled(List<StreetTask> work) {
        if (work.stream()
                .noneMatch(task -> task.turn().beginsRoute() || task.rhythm().inTandem())) {
            return work;
        }
        Map<TaskKey, StreetTask> settled = new HashMap<>();
        tasks.forEach(task -> settled.put(task.key(), task));
        return work.stream().map(task -> settled.getOrDefault(task.key(), task)).toList();
    }

    /** What a solution leaves out, after what none could serve. */
    List<UnservedEntry> unserved(Solution solution) {
        List<UnservedEntry> unserved = new ArrayList<>(impossible);
        for (Solution.Left left : solution.unserved()) {
            tasksOf(left.task())
                    .forEach(task ->
                            unserved.add(UnservedReasons.of(left.why(), task).of(task, network)));
        }
        return unserved;
    }

    /** The outset that one of the instance's tasks stands for, or null for a street's task. */
    @Nullable
    VehicleStartState outsetOf(int task) {
        return task < firstOutset()
                ? null
                : outsets.get(program.vehicles().get(task - firstOutset()).id());
    }

    /**
     * A vehicle's day so far, as a task that takes its time and its load. It is the only way out of the vehicle's start, so
     * the solver needs no rule for vehicles that are under way.
     */
    private Task pastOf(int index, Horizon horizon, PreviousRoutes previous) {
        var vehicle = program.vehicles().get(index);
        VehicleStartState outset = Objects.requireNonNull(outsets.get(vehicle.id()));
        int node = territory.driving().outset(vehicle);
        int time = (int) Math.max(
                Horizon.ticks(Duration.between(horizon.start(), outset.time())), Horizon.ticks(vehicle.joins()));
        time += outset.isAtDepot() ? fleet.preparation(vehicle.depot(), time) : 0;
        LonLat place = outset.isAtDepot()
                ? vehicle.depot().at()
                : network.junction(
                        network.head(outset.approach().get(outset.approach().size() - 1)));
        int product = outset.isAtDepot()
                ? products.firstOf(tasksAt(previous.byVehicle().getOrDefault(vehicle.id(), List.of())))
                : products.numberOf(outset.product());
        long load = Math.min(
                LoadUnits.units(outset.load()), fleet.vehicles().get(index).capacity(product));
        return new Task(
                List.of(new Visit(node, node + 1, 0, time, TimeWindows.ALWAYS)),
                load,
                0,
                0,
                null,
                Task.ALONE,
                spot(place),
                product,
                false);
    }

    private Stream<StreetTask> tasksAt(List<PreviousRoutes.Stop> stops) {
        return stops.stream()
                .flatMap(stop -> tasks.stream()
                        .filter(task -> task.id(network).equals(new TaskId(stop.segment(), stop.pass()))));
    }

    private List<Task> model(List<Verdict> verdicts, Horizon horizon) {
        Map<Integer, BitSet> sharedBySegment = new HashMap<>();
        for (int index = 0; index < tasks.size(); index++) {
            if (tasks.get(index).terms().together()) {
                BitSet vehicles = verdicts.get(index).vehicles();
                sharedBySegment
                        .computeIfAbsent(tasks.get(index).segment(), unused -> (BitSet) vehicles.clone())
                        .and(vehicles);
            }
        }
        var beginnings = new RouteBeginnings(program, horizon, outsets, tasks);
        List<List<Visit>> visits = new ArrayList<>();
        List<BitSet> vehicles = new ArrayList<>();
        for (int index = 0; index < tasks.size(); index++) {
            StreetTask task = tasks.get(index);
            BitSet shared = sharedBySegment.get(task.segment());
            BitSet able =
                    shared == null || shared.isEmpty() ? verdicts.get(index).vehicles() : shared;
            visits.add(verdicts.get(index).states().stream()
                    .map(state -> visit(task, state))
                    .toList());
            BitSet beginners = beginnings.beginners(task, visits.get(index), able);
            vehicles.add(beginners.isEmpty() ? able : beginners);
            putOff.set(index, task.turn().beginsRoute() && beginners.isEmpty());
            tasks.set(index, beginnings.settled(task, beginners));
        }
        int firstStage = tasks.stream().anyMatch(task -> task.turn().beginsRoute()) ? 1 : 0;
        List<Task> model = new ArrayList<>();
        for (int index = 0; index < tasks.size(); index++) {
            StreetTask task = tasks.get(index);
            Polyline line = network.segments().get(task.segment()).line();
            PlanePoint first = spot(line.first());
            PlanePoint last = spot(line.last());
            model.add(new Task(
                    visits.get(index),
                    LoadUnits.units(task.load()),
                    priorities.numberOf(task.priority()),
                    task.turn().beginsRoute() ? 0 : firstStage + priorities.stage(task.priority(), task.repeat()),
                    unlessAll(vehicles.get(index)),
                    task.terms().together() ? task.segment() : Task.ALONE,
                    new PlanePoint((first.x() + last.x()) / 2, (first.y() + last.y()) / 2),
                    products.numberOf(task.terms().product()),
                    !task.repeat()));
        }
        return model;
    }

    private Visit visit(StreetTask task, int state) {
        DrivingGraph driving = territory.driving();
        int entry = driving.entry(state);
        return new Visit(
                entry,
                driving.exit(state),
                streets.ticks(driving.arcAt(entry), task.terms().kmh()),
                (int) Math.min(Horizon.ticks(task.dwell()), horizonTicks + 1),
                task.terms().hours().and(territory.hoursOf(state)),
                streets.slowHours(driving.arcAt(entry), task.terms().kmh()));
    }

    /** Metres east and north of the first site. */
    private PlanePoint spot(LonLat place) {
        LonLat origin = program.sites().get(0).at();
        double bearing = Math.toRadians(origin.bearingTo(place));
        double metres = origin.metresTo(place);
        return new PlanePoint((int) (metres * Math.sin(bearing)), (int) (metres * Math.cos(bearing)));
    }

    /** The earlier stops that are still there to make. */
    private List<List<RouteStop>> previous(PreviousRoutes previous, List<Task> model, List<Visit> reloads) {
        Map<List<Integer>, Integer> taskByPass = new HashMap<>();
        for (int index = 0; index < firstOutset(); index++) {
            StreetTask first = tasksOf(index).get(0);
            taskByPass.put(List.of(first.segment(), first.pass()), index);
        }
        List<List<RouteStop>> routes = new ArrayList<>();
        for (var vehicle : program.vehicles()) {
            List<RouteStop> stops = new ArrayList<>();
            if (!outsets.isEmpty()) {
                stops.add(new RouteStop(firstOutset() + routes.size(), 0));
            }
            for (PreviousRoutes.Stop stop : previous.byVehicle().getOrDefault(vehicle.id(), List.of())) {
                var arc = new Arc(network.indexOf(stop.segment()), stop.forward());
                Integer task = taskByPass.remove(List.of(arc.segment(), stop.pass()));
                // In a repair, such a task would stay at the front, ahead of its priority's turn.
                if (task != null && (outsets.isEmpty() || !putOff.get(task))) {
                    stops.add(new RouteStop(
                            task,
                            task >= tasks.size()
                                    ? 0
                                    : Math.max(0, visitOn(arc, model.get(task).visits()))));
                } else if (stop.pass() == 0 && visitOn(arc, reloads) >= 0) {
                    stops.add(new RouteStop(RouteStop.RELOAD, visitOn(arc, reloads)));
                }
            }
            routes.add(stops);
        }
        return routes;
    }

    int visitOn(Arc arc, List<Visit> visits) {
        return IntStream.range(0, visits.size())
                .filter(index ->
                        territory.driving().arcAt(visits.get(index).from()).equals(arc))
                .findFirst()
                .orElse(-1);
    }
}
