package org.arcfleet.operations.repair;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.plan.Route.Past;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.TurnGraph;
import org.jspecify.annotations.Nullable;

/** Which streets a vehicle that is out can still take. */
final class PassableStreets {
    final Network network;
    private final Map<Arc, List<Closure>> closures = new HashMap<>();
    private final TurnGraph turns;
    private final ReachableParts usual;
    private final ReachableParts open;

    /** The segments that are {@code shut} are never a way for these vehicles. */
    PassableStreets(Network network, BitSet shut, List<Closure> all, Instant now) {
        this.network = network;
        all.forEach(closure -> closure.arcs()
                .forEach(arc -> closures.computeIfAbsent(arc, unused -> new ArrayList<>())
                        .add(closure)));
        turns = TurnGraph.of(network);
        usual = new ReachableParts(network, turns, arc -> !shut.get(arc.segment()));
        open = new ReachableParts(
                network, turns, arc -> !shut.get(arc.segment()) && closure(arc, now, now.plusSeconds(1)) == null);
    }

    /** The arc that a step drives; null for a stop. */
    private @Nullable Arc arcOf(Step step) {
        String segment = step.segment();
        return segment == null ? null : new Arc(network.indexOf(segment), step.forward());
    }

    List<Arc> arcsOf(Past past) {
        return past.driven().stream()
                .map(driven -> new Arc(network.indexOf(driven.segment()), driven.forward()))
                .toList();
    }

    boolean endsCutOff(Past past) {
        List<Arc> arcs = arcsOf(past);
        return !arcs.isEmpty() && isCutOff(arcs.get(arcs.size() - 1));
    }

    /** A closure of the step's arc at some time between two others, if there is one. */
    @Nullable
    Closure closure(Step step, Instant from, Instant until) {
        Arc arc = closures.isEmpty() || step.onFoot() ? null : arcOf(step);
        return arc == null ? null : closure(arc, from, until);
    }

    private @Nullable Closure closure(Arc arc, Instant from, Instant until) {
        for (Closure closure : closures.getOrDefault(arc, List.of())) {
            if (closure.holdsBetween(from, until)) {
                return closure;
            }
        }
        return null;
    }

    /** Whether closures part the arc from most of the streets that it is usually joined to. */
    boolean isCutOff(Arc arc) {
        int state = turns.statesOf(arc)[0];
        return 2 * open.size(open.partOf(state)) < usual.size(usual.partOf(state));
    }
}
