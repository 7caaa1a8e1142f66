package org.arcfleet.planning.check;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/** That a route can be driven: joined up, legal, through nothing closed or too small, and no faster than is possible. */
final class DrivingCheck {
    /** Times are rounded to tenths of a second, at the usual speed. */
    private static final double ROUNDING_SECONDS = 0.1;

    private static final double ROUNDING_FACTOR = 1.06;

    private final Network network;
    private final StreetSelection selection;
    private final double topTrafficFactor;

    private final Map<Arc, List<List<Arc>>> bansEndingWith = new HashMap<>();
    private final Map<Arc, List<Closure>> closuresOf = new HashMap<>();

    DrivingCheck(Network network, Program program, Conditions conditions, StreetSelection selection) {
        this.network = network;
        this.selection = selection;

        topTrafficFactor = program.driving().speeds().stream()
                .mapToDouble(Program.SpeedPeriod::factor)
                .reduce(1, Math::max);
        for (List<Arc> ban : network.bannedPaths()) {
            bansEndingWith
                    .computeIfAbsent(ban.get(ban.size() - 1), unused -> new ArrayList<>())
                    .add(ban);
        }
        for (Closure closure : conditions.closures()) {
            closure.arcs()
                    .forEach(arc -> closuresOf
                            .computeIfAbsent(arc, unused -> new ArrayList<>())
                            .add(closure));
        }
    }

    void check(Vehicle vehicle, List<Step> steps, List<Arc> approach, RouteFaults faults) {
        List<Arc> driven = new ArrayList<>(approach);
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            faults.unless(
                    index == 0
                            || step.line()
                                    .first()
                                    .equals(steps.get(index - 1).line().last()),
                    index,
                    "it does not begin where the step before ends");
            if (step.segment() == null) {
                continue;
            }
            var arc = new Arc(network.indexOf(step.segment()), step.forward());
            if (arc.segment() < 0) {
                faults.add(index, "the segment is not in the network");
                continue;
            }
            faults.unless(step.line().equals(network.line(arc)), index, "its line is not the segment's");
            if (step.onFoot()) {

                continue;
            }
            faults.unless(network.allows(arc), index, "it goes the wrong way");
            faults.unless(
                    driven.isEmpty() || network.head(driven.get(driven.size() - 1)) == network.tail(arc),
                    index,
                    "it jumps to another junction");
            driven.add(arc);
            faults.unless(!endsWithBan(driven), index, "it makes a banned turn");
            faults.unless(isOpen(arc, step), index, "the street is closed");
            faults.unless(selection.mayEnter(vehicle, arc), index, "the vehicle may not enter the street");
            faults.unless(isSlowEnough(vehicle, arc, step), index, "it is too fast");
        }
    }

    private boolean endsWithBan(List<Arc> driven) {
        for (List<Arc> ban : bansEndingWith.getOrDefault(driven.get(driven.size() - 1), List.of())) {
            if (ban.size() <= driven.size() && ban.equals(driven.subList(driven.size() - ban.size(), driven.size()))) {
                return true;
            }
        }
        return false;
    }

    private boolean isOpen(Arc arc, Step step) {
        for (Closure closure : closuresOf.getOrDefault(arc, List.of())) {
            Instant until = closure.until();
            if (closure.from().isBefore(step.end()) && (until == null || until.isAfter(step.start()))) {
                return false;
            }
        }
        return true;
    }

    private boolean isSlowEnough(Vehicle vehicle, Arc arc, Step step) {
        double usualSeconds = network.segment(arc).metres()
                * 3.6
                / Math.max(1, network.segment(arc).kmh(arc.forward()));
        double seconds = Duration.between(step.start(), step.end()).toMillis() / 1000.0;
        return (seconds + ROUNDING_SECONDS) * vehicle.type().speedFactor() * topTrafficFactor * ROUNDING_FACTOR
                >= usualSeconds - ROUNDING_SECONDS;
    }
}
