package org.arcfleet.planning.directions;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Preset;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Sketch;

/** Writes out a route by hand. It goes at 10 m/s, and spreads one unit of load on every 10 m that it serves. */
public final class HandRoute {
    public static final Instant START = Instant.parse("2027-01-12T04:00:00Z");

    private final Sketch town;
    private final Network network;
    private final List<Step> steps = new ArrayList<>();
    private Instant now = START;
    private double load;

    public HandRoute(Sketch town) {
        this.town = town;
        this.network = town.network();
    }

    public HandRoute serve(String path) {
        return serve(path, 1);
    }

    public HandRoute serve(String path, int priority) {
        town.arcs(path).forEach(arc -> add(Step.Action.SERVE, arc, priority));
        return this;
    }

    public HandRoute deadhead(String path) {
        town.arcs(path).forEach(arc -> add(Step.Action.DEADHEAD, arc, null));
        return this;
    }

    /** Ten minutes at the site called "yard". */
    public HandRoute reload() {
        load = 0;
        Polyline at = Polyline.of(List.of(steps.get(steps.size() - 1).line().last()));
        Instant start = now;
        now = now.plusSeconds(600);
        steps.add(new Step(
                Step.Action.RELOAD,
                Step.Mode.DRIVE,
                null,
                true,
                "yard",
                null,
                0,
                null,
                start,
                now,
                load,
                null,
                at,
                1,
                false,
                null));
        return this;
    }

    private void add(Step.Action action, Arc arc, Integer priority) {
        Segment segment = network.segment(arc);
        Instant start = now;
        now = now.plusMillis(Math.round(segment.metres() * 100));
        load += action == Step.Action.SERVE ? segment.metres() / 10 : 0;
        steps.add(new Step(
                action,
                Step.Mode.DRIVE,
                segment.id(),
                arc.forward(),
                segment.street(),
                priority,
                action == Step.Action.SERVE ? 1 : 0,
                null,
                start,
                now,
                load,
                null,
                network.line(arc),
                1,
                false,
                null));
    }

    public Route by(String vehicle) {
        return new Route(vehicle, steps, DirectionWriter.of(network, steps, Preset.SALTING, List.of()));
    }
}
