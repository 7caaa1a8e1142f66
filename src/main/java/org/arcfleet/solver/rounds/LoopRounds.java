package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Solution.RouteEvent;

/** Puts the rounds of one loop into the days of its team. A team that is under way first finishes the round that it is on. */
final class LoopRounds {
    /** A few passes that went unreported are no reason to hurry: the first round is due by this share of the tasks. */
    private static final double DUE_SHARE = 0.1;

    private final RoundsProblem problem;
    private final LoopFleet fleet;
    private final CrewLoop loop;
    private final TripTimer timer;
    private final List<VehicleDay> days;
    private final Map<Integer, Long> lastPasses = new HashMap<>();

    /** By vehicle, the way home of one that is between two rounds. Other tasks may yet be put on it. */
    private final Map<Integer, List<RouteEvent>> waysHome = new HashMap<>();

    private boolean stranded;

    /** The stops are what is left of the round under way. */
    LoopRounds(RoundsProblem problem, LoopFleet fleet, CrewLoop loop, List<RouteStop> underWay) {
        this.problem = problem;
        this.fleet = fleet;
        this.loop = loop;
        timer = new TripTimer(problem, fleet, loop);
        days = loop.team().stream()
                .map(vehicle -> new VehicleDay(problem, vehicle))
                .toList();
        loop.tasks()
                .forEach(
                        task -> lastPasses.put(task, problem.rhythms().get(task).lastPass()));
        boolean midRound = !underWay.isEmpty() && underWay.size() < loop.stops().size() && problem.isRepair();
        if (midRound
                || loop.team().stream()
                        .anyMatch(vehicle -> problem.bases().get(vehicle).underWay())) {
            goOn(underWay);
        }
        if (stranded) {
            return;
        }
        if (loop.kind().repeats()) {
            addRounds();
        } else {
            addTrips();
        }
    }

    CrewLoop loop() {
        return loop;
    }

    /** By place in the team. */
    List<VehicleDay> days() {
        return days;
    }

    /** Whether some member cannot get back to its depot in time, so that the loop is not driven. */
    boolean isStranded() {
        return stranded;
    }

    /** The events by which the vehicle is to reach the yard, if they are not yet part of its day. */
    List<RouteEvent> wayHome(int vehicle) {
        return waysHome.getOrDefault(vehicle, List.of());
    }

    private void goOn(List<RouteStop> stops) {
        if (loop.team().size() > 1 && !stops.isEmpty() && !timer.usesLoad() && meetOnTheWay(stops)) {
            return;
        }
        for (int place = 0; place < days.size(); place++) {
            int vehicle = loop.team().get(place);
            if (problem.bases().get(vehicle).underWay() || days.size() == 1) {
                List<RouteEvent> events = timer.onward(vehicle, days.size() == 1 ? stops : List.of());
                stranded |= events.isEmpty();
                note(events);
                if (stops.isEmpty() && loop.kind().repeats() && events.stream().noneMatch(LoopRounds::isPause)) {
                    waysHome.put(vehicle, events);
                    days.get(place).holdUntil(events.isEmpty() ? 0 : TripTimer.endOf(events));
                } else {
                    begin(place, events);
                }
            }
        }
    }

    /** Each member drives to the first of the stops, and waits there for the others. That is given up if a pause gets in the way. */
    private boolean meetOnTheWay(List<RouteStop> stops) {
        RouteStop first =
                stops.stream().filter(stop -> stop.task() >= 0).findFirst().orElse(null);
        if (first == null) {
            return false;
        }
        List<List<RouteEvent>> ways = new ArrayList<>();
        for (int vehicle : loop.team()) {
            List<RouteEvent> events = timer.onward(vehicle, List.of(first));
            List<RouteEvent> way = events.stream()
                    .takeWhile(event -> !(event instanceof Solution.AtStop work
                            && work.stop().equals(first)))
                    .toList();
            if (way.size() == events.size() || way.stream().anyMatch(LoopRounds::isPause)) {
                return false;
            }
            ways.add(way);
        }
        long meeting = RoundsProblem.STAGGER
                + ways.stream().mapToLong(TripTimer::endOf).max().orElseThrow();
        long until = days.stream().mapToLong(VehicleDay::freeUntil).min().orElseThrow();
        List<RouteEvent> together = timer.from(
                problem.task(first.task()).visits().get(first.visit()).from(), stops, new TimeSpan(meeting, until));
        for (int place = 0; place < days.size() && !together.isEmpty(); place++) {
            begin(place, ways.get(place));
            days.get(place).begin(asTeam(place, meeting, together));
        }
        note(together);
        return !together.isEmpty();
    }

    /** The day of a vehicle that is at its depot has its past already. */
    private void begin(int place, List<RouteEvent> events) {
        boolean underWay = problem.bases().get(loop.team().get(place)).underWay();
        days.get(place).begin(underWay ? events : events.stream().skip(1).toList());
    }

    private static boolean isPause(RouteEvent event) {
        return event instanceof Solution.Rest || event instanceof Solution.CrewChange;
    }

    private void note(List<RouteEvent> events) {
        for (RouteEvent event : events) {
            if (event instanceof Solution.AtStop work
                    && lastPasses.containsKey(work.stop().task())) {
                lastPasses.put(work.stop().task(), work.end());
            }
        }
    }

    /** A loop that has yet to be driven begins at once, if the cycle still holds then. */
    private void addRounds() {
        long cycle = RoundTimetable.steadyCycle(loop.kind().cycle(), loop.length(), fleet.swing());
        List<TimeSpan> free = VehicleDay.free(days);
        long[] due = lastPasses.entrySet().stream()
                .mapToLong(pass -> pass.getValue() + cycle - timer.offsetOf(pass.getKey()))
                .sorted()
                .toArray();
        long[] passes =
                lastPasses.values().stream().mapToLong(time -> time).sorted().toArray();
        int few = (int) (DUE_SHARE * due.length);
        boolean unbegun = passes[few] == 0;
        if (free.isEmpty() || (!unbegun && passes[few] + cycle >= problem.horizon())) {
            return;
        }
        long end = Math.min(problem.horizon(), free.get(free.size() - 1).until());
        RoundTimetable atOnce = RoundTimetable.withReserve(
                free, loop.length(), cycle, free.get(0).from(), end);
        RoundTimetable inTime = RoundTimetable.withReserve(
                free, loop.length(), cycle, Math.max(free.get(0).from(), due[unbegun ? 0 : few]), end);
        for (long departure : (unbegun && (atOnce.holds() || !inTime.holds()) ? atOnce : inTime).departures()) {
            long from = days.stream().mapToLong(VehicleDay::busyUntil).reduce(departure, Math::max);
            free.stream()
                    .filter(span -> span.from() <= departure && from < span.until())
                    .findFirst()
                    .ifPresent(span -> add(from, timer.round(new TimeSpan(from, span.until()))));
        }
    }

    /** A loop that is driven once goes on after each pause. */
    private void addTrips() {
        for (TimeSpan span : VehicleDay.free(days)) {
            List<RouteStop> stops = loop.stops().stream()
                    .filter(stop -> lastPasses.getOrDefault(stop.task(), 0L) == 0)
                    .toList();
            List<RouteEvent> trip = timer.fromYard(stops, span);
            note(trip);
            add(span.from(), trip);
        }
    }

    private void add(long departure, List<RouteEvent> leader) {
        IntStream.range(0, leader.isEmpty() ? 0 : days.size())
                .forEach(place -> days.get(place).add(departure, asTeam(place, departure, leader)));
    }

    private List<RouteEvent> asTeam(int place, long meeting, List<RouteEvent> leader) {
        if (days.size() == 1) {
            return leader;
        }
        List<RouteEvent> own = timer.forMember(place, leader);
        return Stream.of(
                        List.of(new Solution.TeamChange(loop.team(), meeting + (long) place * RoundsProblem.STAGGER)),
                        own,
                        List.of(new Solution.TeamChange(List.of(), TripTimer.endOf(own))))
                .<RouteEvent>flatMap(List::stream)
                .toList();
    }
}
