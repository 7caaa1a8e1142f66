package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Route.Driven;
import org.arcfleet.planning.plan.Route.Past;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.tracks.Fix;
import org.jspecify.annotations.Nullable;

/**
 * What is left of one vehicle's route, cut in two. The lead is what it will have driven before a new route can reach its
 * driver, and stays as it is. The rest is free to change.
 */
final class RouteRemainder {

    final String vehicle;

    /** Whether it is out of service. */
    final boolean lost;

    /** Whether its place is taken from the timetable, for want of any report. */
    final boolean presumed;

    /** Whether it is past its start, and still where its route begins. */
    final boolean notStarted;

    /** The index of the first step that is not behind it. */
    final int first;

    /** With no steps for a vehicle that has no route. */
    private final Route route;

    private final PassableStreets ways;
    private final ExpectedPace pace;
    private final Instant now;
    private final boolean isRelay;
    private final List<Step> lead = new ArrayList<>();
    private int restFrom;
    private Past beforeLead;
    private Past afterLead;
    private @Nullable List<Step> expected;

    /** The timetable says nothing of where a vehicle is that was {@code lost}. */
    RouteRemainder(String vehicle, RepairSituation situation, PassableStreets ways, ExpectedPace pace, boolean lost) {
        this.pace = pace;
        this.vehicle = vehicle;
        this.ways = ways;
        this.lost = lost;
        isRelay = situation.program().mode().isRelay();
        route = situation.routes().getOrDefault(vehicle, new Route(vehicle, List.of(), List.of()));
        List<Step> steps = route.steps();
        RouteProgress place = situation.reports().whereabouts().get(vehicle);
        now = whole(place == null ? situation.now() : latest(situation.now(), place.time()));
        boolean overdue = place == null
                && !lost
                && !steps.isEmpty()
                && situation.now().isAfter(steps.get(0).start());
        notStarted = overdue && situation.reports().notStarted().contains(vehicle);
        presumed = overdue && !notStarted;
        place = presumed ? onSchedule() : place;
        first = place == null ? 0 : place.step();
        restFrom = first;
        beforeLead = route.before(first);
        afterLead = beforeLead;

        Fix fix = place == null || !place.astray() || isMidLoop(first) ? null : place.fix();
        Arc strayedTo = fix == null ? null : situation.matcher().arcAt(fix.at(), fix.heading());
        if (strayedTo != null && !ways.isCutOff(strayedTo)) {
            leadAlong(strayedTo);
        } else if (place != null) {
            leadOn(place);
        }
    }

    /** The steps that it drives whatever happens, at the times when it is now expected to. */
    List<Step> lead() {
        return lead;
    }

    /** The steps after those, as they were planned. */
    List<Step> rest() {
        return route.steps().subList(restFrom, route.steps().size());
    }

    /** The same steps at the times when it is now expected to drive them. A wait takes up a delay. */
    List<Step> restAsExpected() {
        if (expected == null) {
            List<Step> steps = new ArrayList<>();
            Instant time = free();
            for (Step step : rest()) {
                Instant end =
                        step.action() == Step.Action.WAIT ? latest(time, step.end()) : time.plus(pace.of(step, time));
                steps.add(step.during(time, end));
                time = end;
            }
            expected = List.copyOf(steps);
        }
        return expected;
    }

    /** How much longer those steps take than was planned, for slowdowns. */
    Duration slowedBy() {
        return IntStream.range(0, rest().size())
                .filter(index -> rest().get(index).action() != Step.Action.WAIT)
                .mapToObj(index -> restAsExpected()
                        .get(index)
                        .duration()
                        .minus(rest().get(index).duration()))
                .reduce(Duration.ZERO, Duration::plus);
    }

    List<Step> behind() {
        return route.steps().subList(0, first);
    }

    /** The index from which its route stays as it is if it gets no new one. Only a report puts work behind a vehicle for good. */
    int keptFrom() {
        return presumed ? 0 : first;
    }

    List<Step> ahead() {
        return route.steps().subList(first, route.steps().size());
    }

    @Nullable
    Past beforeLead() {
        return beforeLead.equals(Past.NONE) ? null : beforeLead;
    }

    /** Whether its route ends short of its site, since it had no way there. */
    boolean isStranded() {
        return route.stranded();
    }

    /** Whether it was shut in, and has a way out now. */
    boolean isFreed() {
        return isStranded() && !ways.endsCutOff(afterLead);
    }

    /** The shift whose crew has the vehicle when the lead is over, as far as its route tells. */
    int shift() {
        List<Step> steps = route.steps();
        if (restFrom > 0 || steps.isEmpty()) {
            return restFrom == 0 ? 1 : steps.get(restFrom - 1).shift();
        }
        return steps.get(0).shift() - (steps.get(0).action() == Step.Action.CHANGEOVER ? 1 : 0);
    }

    /** Whether it has yet to set out, or is back for good. A fresh crew then takes it over with no changeover. */
    boolean isInYard() {
        return afterLead.driven().isEmpty() || (ahead().isEmpty() && !isStranded());
    }

    /** Where it is when the lead is over, if this is its depot. */
    LonLat place(Site depot) {
        List<Arc> approach = ways.arcsOf(afterLead);
        return approach.isEmpty()
                ? depot.at()
                : ways.network.line(approach.get(approach.size() - 1)).last();
    }

    /** The vehicle with only the trips that it has left. It may always finish the one that it is on. */
    Vehicle withTripsLeft(Vehicle whole) {
        int trips = whole.capacity().trips();
        return trips == Integer.MAX_VALUE
                ? whole
                : whole.with(whole.capacity().forTrips(Math.max(1, trips - afterLead.reloads())));
    }

    boolean isRested() {
        return afterLead.rested();
    }

    /** When the lead is over. */
    Instant free() {
        return lead.isEmpty() ? now : lead.get(lead.size() - 1).end();
    }

    /** When it will be done, if nothing changes. */
    Instant end() {
        return rest().isEmpty()
                ? free()
                : restAsExpected().get(rest().size() - 1).end();
    }

    VehicleStartState outset() {
        return new VehicleStartState(ways.arcsOf(afterLead), free(), afterLead.load(), afterLead.product());
    }

    private RouteProgress onSchedule() {
        List<Step> steps = route.steps();
        int index = 0;
        while (index < steps.size() && !steps.get(index).end().isAfter(now)) {
            index++;
        }
        if (index == steps.size()) {
            return RouteProgress.onRoute(now, index, now, 0, null);
        }
        Step step = steps.get(index);
        double share = (double) Duration.between(step.start(), now).toMillis()
                / step.duration().toMillis();
        return RouteProgress.onRoute(
                now, index, step.start(), share * step.line().metres(), null);
    }

    /** A vehicle that has left its route drives to the end of the street that it is on. */
    private void leadAlong(Arc arc) {
        Segment segment = ways.network.segment(arc);
        Instant end = now.plusSeconds(1 + (long) (3.6 * segment.metres() / segment.kmh(arc.forward())));
        lead.add(Step.along(ways.network, arc, Step.Mode.DRIVE, now, end, afterLead.load())
                .inShift(shift()));
        afterLead = new Past(
                List.of(new Driven(segment.id(), arc.forward())),
                afterLead.load(),
                afterLead.rested(),
                afterLead.product(),
                afterLead.reloads());
        beforeLead = afterLead;
    }

    private void leadOn(RouteProgress place) {
        Instant time = place.since().truncatedTo(ChronoUnit.SECONDS);
        double passed = place.metres();
        int begun = 0;
        for (Step step : ahead()) {
            boolean waits =
                    passed == 0 && !lead.isEmpty() && lead.get(lead.size() - 1).action() == Step.Action.WAIT;
            if ((passed < 0 || waits) && !time.isBefore(now.plus(Repair.LEAD))) {
                break;
            }
            Instant end = whole(expectedEnd(step, time, passed));
            Closure closure = ways.closure(step, now, latest(now, end).plus(Repair.LEAD));
            if (closure != null
                    && passed > 0
                    && !closure.subject().startsWith(RepairSituation.blockedPrefix(vehicle))) {
                // It is in the street already, and drives out at the end. Only one that found it blocked turns back.
                beforeLead = route.before(first + lead.size() + 1);
                afterLead = beforeLead;
                lead.clear();
                return;
            }
            if (closure != null) {
                break;
            }
            lead.add(step.during(time, end));
            begun += passed > 0 ? 1 : 0;
            passed -= step.line().metres();
            time = end;
        }
        endLead(begun);
    }

    /** For a step that began at this time, and whose beginning is so many metres behind the vehicle. */
    private Instant expectedEnd(Step step, Instant start, double passed) {
        double metres = step.line().metres();
        if (step.action() == Step.Action.WAIT) {
            return latest(start, step.end());
        }
        if (passed <= 0 || metres == 0) {
            return start.plus(step.duration());
        }
        double shareToGo = Math.max(0, 1 - passed / metres);
        return shareToGo == 0
                ? start
                : latest(start, now)
                        .plusMillis((long) (shareToGo * step.duration().toMillis()));
    }

    /** The lead must not take it past the last way out, nor end before now. */
    private void endLead(int begun) {
        while (lead.size() > begun && ways.endsCutOff(route.before(first + lead.size()))) {
            lead.remove(lead.size() - 1);
        }
        if (route.before(first + lead.size()).driven().isEmpty()) {
            // It is still in the yard, and free to leave at once.
            lead.clear();
        }
        while (isMidLoop(first + lead.size())) {
            Step step = route.steps().get(first + lead.size());
            lead.add(step.during(free(), whole(free().plus(step.duration()))));
        }
        if (free().isBefore(now)) {
            Step last = lead.remove(lead.size() - 1);
            lead.add(last.during(last.start(), now));
        }
        restFrom = first + lead.size();
        afterLead = route.before(restFrom);
    }

    /** A carrier who is about to take this step has left the vehicle, and can take a new route only back there. */
    private boolean isMidLoop(int index) {
        if (index >= route.steps().size()) {
            return false;
        }
        Step step = route.steps().get(index);
        return step.segment() != null ? step.onFoot() : isRelay && isAwayFromVehicle(index);
    }

    /** As a relay carrier is at every box but the first. */
    private boolean isAwayFromVehicle(int index) {
        List<Arc> driven = ways.arcsOf(route.before(index));
        return !driven.isEmpty()
                && ways.network
                                .line(driven.get(driven.size() - 1))
                                .last()
                                .metresTo(route.steps().get(index).line().first())
                        > 1;
    }

    /** Plans begin on whole seconds, so such a time is one of their ticks. */
    private static Instant whole(Instant time) {
        return time.plusNanos(999_999_999).truncatedTo(ChronoUnit.SECONDS);
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
