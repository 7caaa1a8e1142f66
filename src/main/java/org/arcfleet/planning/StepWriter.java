package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.List;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.Outset;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.Step.Action;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Stop;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/** Turns one vehicle's events into the steps of a route. A turn has no step: its time goes to the step that follows. */
final class StepWriter {
    private final Network network;
    private final Horizon horizon;
    private final Formulation formulation;
    private final List<Step> steps = new ArrayList<>();
    private LonLat here;
    private String street = "";
    private double load;
    private long stepEnded;
    private long eventEnded;

    private StepWriter(Network network, Horizon horizon, Formulation formulation, LonLat start) {
        this.network = network;
        this.horizon = horizon;
        this.formulation = formulation;
        here = start;
    }

    static List<Step> write(
            Network network, Horizon horizon, Formulation formulation, LonLat start, List<Solution.Event> events) {
        var writer = new StepWriter(network, horizon, formulation, start);
        for (Solution.Event event : events) {
            writer.add(event);
            writer.eventEnded = event.end();
        }
        return List.copyOf(writer.steps);
    }

    private void add(Solution.Event event) {
        if (event instanceof Solution.Drive drive) {
            if (drive.label() != DrivingGraph.TURN) {
                Arc arc = Arc.ofIndex(drive.label());
                drive(arc, null, formulation.streets.openHours(arc), drive.end());
            }
        } else if (event instanceof Solution.Work work) {
            work(work.stop(), work.end());
        } else {
            stand(event instanceof Solution.Rest ? Action.BREAK : Action.WAIT, street, event.end());
        }
    }

    private void work(Stop stop, long end) {
        Outset outset = formulation.outsetOf(stop.task());
        if (outset != null) {
            stepEnded = end;
            load = outset.load();
            if (!outset.isAtDepot()) {
                Arc arc = outset.approach().get(outset.approach().size() - 1);
                here = network.line(arc).last();
                street = network.segment(arc).street();
            }
        } else if (stop.task() >= 0) {
            Visit visit = formulation.instance.tasks().get(stop.task()).visits().get(stop.visit());
            StreetTask task = formulation.tasks.get(stop.task());
            drive(formulation.territory.driving().arcAt(visit.from()), task, visit.hours(), end);
        } else if (stop.task() == Stop.RELOAD || formulation.fleet.unloadsLast()) {
            keepWithin(formulation.fleet.reloads().get(stop.visit()).hours(), end);
            load = 0;
            stand(Action.RELOAD, formulation.fleet.siteOf(stop.visit()).name(), end);
        }
    }

    /** Where a turn would have the next step begin before its hours do, those seconds become a wait. */
    private void keepWithin(Hours hours, long end) {
        if (!hours.hold(stepEnded, end)) {
            stand(Action.WAIT, street, eventEnded);
        }
    }

    private void drive(Arc arc, @Nullable StreetTask task, Hours hours, long end) {
        keepWithin(hours, end);
        Polyline line = network.line(arc);
        here = line.last();
        street = network.segment(arc).street();
        load += task == null ? 0 : task.load();
        steps.add(new Step(
                task == null ? Action.DEADHEAD : Action.SERVE,
                Step.Mode.DRIVE,
                network.segment(arc).id(),
                arc.forward(),
                street,
                task == null ? null : task.priority(),
                task == null ? 0 : task.pass(),
                task == null ? null : task.side(),
                horizon.instant(stepEnded),
                horizon.instant(end),
                load,
                line));
        stepEnded = end;
    }

    private void stand(Action action, String where, long end) {
        steps.add(new Step(
                action,
                Step.Mode.DRIVE,
                null,
                true,
                where,
                null,
                0,
                null,
                horizon.instant(stepEnded),
                horizon.instant(end),
                load,
                Polyline.of(List.of(here))));
        stepEnded = end;
    }
}
