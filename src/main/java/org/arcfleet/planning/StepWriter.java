package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.directions.DirectionWording;
import org.arcfleet.planning.mail.StopoverGraph;
import org.arcfleet.planning.mail.WalkingLoop;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.Step.Action;
import org.arcfleet.planning.plan.Step.Mode;
import org.arcfleet.planning.plan.TandemPlace;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** Turns one vehicle's events into the steps of a route. A turn has no step: its time goes to the step that follows. */
final class StepWriter {
    private final Network network;
    private final Horizon horizon;
    private final InstanceFormulation formulation;
    private final Instance instance;
    private final SplitDeliveries deliveries;
    private final Site depot;
    private final Vehicle vehicle;

    /** By task, how often it has been served. */
    private final Map<Integer, Integer> rounds = new HashMap<>();

    private final List<Solution.RouteEvent> events;
    private final List<Step> steps = new ArrayList<>();
    private LonLat here;
    private String street = "";
    private int junction;
    private double load;
    private long stepEnded;
    private long eventEnded;

    private int eventIndex;
    private int shift;
    private @Nullable TandemPlace tandem;

    private StepWriter(
            Horizon horizon,
            InstanceFormulation formulation,
            Instance instance,
            SplitDeliveries deliveries,
            Vehicle vehicle,
            List<Solution.RouteEvent> events) {
        this.horizon = horizon;
        this.formulation = formulation;
        this.instance = instance;
        this.deliveries = deliveries;
        this.vehicle = vehicle;
        depot = vehicle.depot();
        stepEnded = Horizon.ticks(vehicle.joins());
        shift = vehicle.shifts().get(0).number();
        this.events = events;
        network = formulation.network;
        junction = formulation.territory.places().junctionOf(depot);
        here = network.junction(junction);
    }

    /** The steps of each vehicle, in the program's order. */
    static List<List<Step>> write(
            Horizon horizon, InstanceFormulation formulation, SplitDeliveries deliveries, SolvedInstance solved) {
        List<List<Step>> routes = new ArrayList<>();
        for (List<Solution.RouteEvent> events : solved.solution().routes()) {
            var writer = new StepWriter(
                    horizon,
                    formulation,
                    solved.instance(),
                    deliveries,
                    formulation.program.vehicles().get(routes.size()),
                    events);
            for (Solution.RouteEvent event : events) {
                writer.add(event);
                writer.eventEnded = event.end();
                writer.eventIndex++;
            }
            routes.add(List.copyOf(writer.steps));
        }
        return routes;
    }

    private void add(Solution.RouteEvent event) {
        if (event instanceof Solution.Drive drive) {
            StopoverGraph stopovers = formulation.stopovers;
            List<WalkingLoop.WalkedLeg> walked = stopovers == null ? List.of() : stopovers.walked(drive.label());
            if (!walked.isEmpty()) {
                walkOn(walked, drive.end());
            } else if (drive.label() == StopoverGraph.LIFT) {
                stand(Action.WAIT, Mode.DRIVE, street, null, drive.end());
            } else if (drive.label() == StopoverGraph.PARK) {
                stand(Action.PARK, Mode.DRIVE, DirectionWording.corner(network, junction), null, drive.end());
            } else if (drive.label() != DrivingGraph.TURN) {
                Arc arc = Arc.ofIndex(drive.label());
                drive(arc, null, formulation.streets.openHours(arc), drive.end());
            }
        } else if (event instanceof Solution.AtStop work) {
            work(work.stop(), work.end());
        } else if (event instanceof Solution.Follow follow) {
            Arc arc = arcOf(follow.stop());
            drive(arc, null, formulation.streets.openHours(arc), follow.end());
        } else if (event instanceof Solution.TeamChange change) {
            changeTeam(change);
        } else if (event instanceof Solution.StandBy) {
            street = depot.name();
            if (event.end() > stepEnded) {
                stand(Action.WAIT, Mode.DRIVE, street, null, event.end());
            }
        } else if (event instanceof Solution.Prepare) {
            prepare(event.end());
        } else if (event instanceof Solution.CrewChange) {
            if (eventEnded > stepEnded) {
                stand(Action.WAIT, Mode.DRIVE, depot.name(), null, eventEnded);
            }
            shift++;
            stand(Action.CHANGEOVER, Mode.DRIVE, depot.name(), null, event.end());
        } else {
            stand(event instanceof Solution.Rest ? Action.BREAK : Action.WAIT, Mode.DRIVE, street, null, event.end());
        }
    }

    private void changeTeam(Solution.TeamChange change) {
        List<String> team = change.team().stream()
                .map(member -> formulation.program.vehicles().get(member).id())
                .toList();
        tandem = team.isEmpty() ? null : new TandemPlace(team, team.indexOf(vehicle.id()) + 1);
        if (tandem != null) {
            stand(Action.WAIT, Mode.DRIVE, street, null, change.end());
        }
    }

    private Visit visitOf(RouteStop stop) {
        return instance.tasks().get(stop.task()).visits().get(stop.visit());
    }

    private Arc arcOf(RouteStop stop) {
        return formulation.territory.driving().arcAt(visitOf(stop).from());
    }

    /** A vehicle that joins later has nothing to do until then. */
    private void prepare(long end) {
        if (end == stepEnded) {
            return;
        }
        if (formulation.program.mode().limitsVehicleLoad()) {
            reload(depot, end);
        } else {
            stand(Action.OFFICE, Mode.DRIVE, depot.name(), null, end);
        }
    }

    private void reload(Site site, long end) {
        load = 0;
        String product = events.stream()
                .skip(eventIndex + 1L)
                .flatMap(event ->
                        event instanceof Solution.AtStop work && work.stop().task() >= 0
                                ? formulation.tasksOf(work.stop().task()).stream()
                                : Stream.empty())
                .findFirst()
                .map(each -> each.terms().product())
                .orElse(null);
        stand(Action.RELOAD, Mode.DRIVE, site.name(), product, end);
    }

    private void walk(WalkingLoop loop, long end) {
        load = 0;
        long now = end - loop.ticks();
        stand(Action.RELOAD, Mode.WALK, DirectionWording.corner(network, loop.place()), null, now);
        for (WalkingLoop.WalkedLeg leg : loop.legs()) {
            now += leg.ticks();
            move(leg.arc(), Mode.WALK, leg.task(), now);
        }
    }

    /** The walk to another relay box, whose legs share its time. */
    private void walkOn(List<WalkingLoop.WalkedLeg> legs, long end) {
        long left = legs.stream().mapToLong(WalkingLoop.WalkedLeg::ticks).sum();
        long whole = Math.max(1, left);
        for (WalkingLoop.WalkedLeg leg : legs) {
            left -= leg.ticks();
            move(leg.arc(), Mode.WALK, null, end - (end - eventEnded) * left / whole);
        }
    }

    private void work(RouteStop stop, long end) {
        VehicleStartState outset = formulation.outsetOf(stop.task());
        WalkingLoop loop = formulation.loopOf(stop.task());
        if (outset != null) {
            stepEnded = Math.max(stepEnded, Horizon.ticks(Duration.between(horizon.start(), outset.time())));
            load = outset.load();
            if (stepEnded < end) {
                prepare(end);
            } else if (!outset.isAtDepot()) {
                Arc arc = outset.approach().get(outset.approach().size() - 1);
                here = network.line(arc).last();
                street = network.segment(arc).street();
                junction = network.head(arc);
            }
        } else if (loop != null) {
            walk(loop, end);
        } else if (stop.task() >= 0) {
            StreetTask task = deliveries.next(stop.task());
            int earlier = task.rhythm().hasCycle() ? rounds.merge(stop.task(), 1, Integer::sum) - 1 : 0;
            drive(
                    arcOf(stop),
                    task.inRound(task.key().round() + earlier),
                    visitOf(stop).hours(),
                    end);
        } else if (stop.task() == RouteStop.RELOAD || formulation.fleet.unloadsLast()) {
            keepWithin(formulation.fleet.reloads().get(stop.visit()).hours(), end);
            reload(formulation.fleet.siteOf(stop.visit()), end);
        }
    }

    /** Where a turn would have the next step begin before its hours do, those seconds become a wait. */
    private void keepWithin(TimeWindows hours, long end) {
        if (!hours.hold(stepEnded, end)) {
            stand(Action.WAIT, Mode.DRIVE, street, null, eventEnded);
        }
    }

    private void drive(Arc arc, @Nullable StreetTask task, TimeWindows hours, long end) {
        keepWithin(hours, end);
        move(arc, Mode.DRIVE, task, end);
    }

    private void move(Arc arc, Mode mode, @Nullable StreetTask task, long end) {
        junction = network.head(arc);

        street = network.segment(arc).street();
        load += task == null ? 0 : task.load();
        Step step = Step.along(network, arc, mode, horizon.instant(stepEnded), horizon.instant(end), load)
                .inShift(shift)
                .in(tandem);
        steps.add(
                task == null
                        ? step
                        : step.serving(task.pass(), task.priority(), task.sideOn(arc))
                                .repeating(task.repeat())
                                .withProduct(task.terms().product()));
        here = step.line().last();
        stepEnded = end;
    }

    private void stand(Action action, Mode mode, String where, @Nullable String product, long end) {
        steps.add(Step.stop(action, mode, where, here, horizon.instant(stepEnded), horizon.instant(end), load)
                .withProduct(product)
                .inShift(shift)
                .in(tandem));
        stepEnded = end;
    }
}
