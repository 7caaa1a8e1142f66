package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Solution.RouteEvent;
import org.arcfleet.solver.model.SolverVehicle;
import org.jspecify.annotations.Nullable;

/**
 * The route of a vehicle on a loop, as it is put together from trips. Between the trips it stands at its depot, where its crews take
 * their breaks and change.
 */
final class VehicleDay {
    private final RoundsProblem problem;
    private final SolverVehicle vehicle;

    /** What it does before its first trip from the yard. The solver has placed any pauses in that. */
    private final List<RouteEvent> beginning = new ArrayList<>();

    private final List<YardTrip> trips = new ArrayList<>();
    private long ready;
    private int crewChanges;
    private boolean rested;

    /** A trip or a pause. Its events end at absolute times. */
    private record YardTrip(long from, List<RouteEvent> events) {
        TimeSpan span() {
            return new TimeSpan(from, events.get(events.size() - 1).end());
        }
    }

    VehicleDay(RoundsProblem problem, int index) {
        this.problem = problem;
        vehicle = problem.vehicle(index);
        ready = problem.readyAt(index);
        VehicleBase base = problem.bases().get(index);
        if (base.past() != VehicleBase.NO_PAST && !base.underWay()) {
            beginning.add(new Solution.AtStop(new RouteStop(base.past(), 0), 0, ready));
        }
    }

    /** When its beginning is over. */
    long ready() {
        return ready;
    }

    /** When it is back from its last trip. */
    long busyUntil() {
        return trips.stream().mapToLong(trip -> trip.span().until()).reduce(ready, Math::max);
    }

    /** Adds to its beginning. */
    void begin(List<RouteEvent> events) {
        for (RouteEvent event : events) {
            beginning.add(event);
            ready = event.end();
            crewChanges += event instanceof Solution.CrewChange ? 1 : 0;
            rested = event instanceof Solution.Rest || (rested && !(event instanceof Solution.CrewChange));
        }
    }

    /** Takes it to be back at the yard by this time, by a way that is given later. */
    void holdUntil(long time) {
        ready = Math.max(ready, time);
    }

    /** Gives that way. It may last into the first free time, if it has no pause. */
    void beginWith(List<RouteEvent> wayHome) {
        beginning.addAll(wayHome);
    }

    /** The trip must lie within a free time. */
    void add(long from, List<RouteEvent> events) {
        if (!events.isEmpty()) {
            trips.add(new YardTrip(from, events));
        }
    }

    /** The times in which it can be given a trip. */
    List<TimeSpan> free() {
        return free(List.of(this));
    }

    /** When its first pause or trip begins. */
    long freeUntil() {
        return Stream.concat(pauses().stream(), trips.stream())
                .mapToLong(YardTrip::from)
                .reduce(vehicle.shift(), Math::min);
    }

    /** The times in which all of these can. */
    static List<TimeSpan> free(List<VehicleDay> team) {
        return new TimeSpan(
                        team.stream().mapToLong(day -> day.ready).max().orElseThrow(),
                        team.stream()
                                .mapToLong(day -> day.vehicle.shift())
                                .min()
                                .orElseThrow())
                .without(team.stream()
                        .flatMap(day -> Stream.concat(day.pauses().stream(), day.trips.stream()))
                        .map(YardTrip::span)
                        .toList());
    }

    /** How many trips it has begun before this time. */
    int tripsBefore(long time) {
        return (int) trips.stream().filter(trip -> trip.from < time).count();
    }

    /** Each crew takes its break as soon as it may. */
    private List<YardTrip> pauses() {
        List<YardTrip> pauses = new ArrayList<>();
        Changeovers changeovers = vehicle.changeovers();
        SolverVehicle.BreakWindow rest = breakDue();
        long free = ready;
        for (int crew = crewChanges; crew <= changeovers.crews().size(); crew++) {
            if (rest != null) {
                long end = rest.endFrom(free);
                pauses.add(new YardTrip(end - rest.length(), List.of(new Solution.Rest(end))));
            }
            if (crew < changeovers.crews().size()) {
                Changeovers.NextCrew next = changeovers.crews().get(crew);
                free = next.due() + changeovers.atDepot().dwell();
                rest = next.rest();
                pauses.add(new YardTrip(next.due(), List.of(new Solution.CrewChange(free))));
            }
        }
        return pauses;
    }

    private SolverVehicle.@Nullable BreakWindow breakDue() {
        return rested
                ? null
                : crewChanges == 0
                        ? vehicle.rest()
                        : vehicle.changeovers().crews().get(crewChanges - 1).rest();
    }

    /** Makes all up to the end of its last loop task its beginning, and gives that stop. Without one, it changes nothing. */
    @Nullable
    RouteStop endAtLastStreet() {
        List<RouteEvent> all = events();
        for (int index = all.size() - 1; index >= 0; index--) {
            RouteStop stop = onLoop(all.get(index));
            if (stop != null) {
                beginning.clear();
                trips.clear();
                crewChanges = 0;
                rested = false;
                begin(all.subList(0, index + 1));
                begin(List.of(new Solution.TeamChange(List.of(), ready)));
                return stop;
            }
        }
        return null;
    }

    boolean hasBegunARound() {
        return beginning.stream().anyMatch(event -> onLoop(event) != null);
    }

    private @Nullable RouteStop onLoop(RouteEvent event) {
        if (event instanceof Solution.AtStop work
                && problem.needsLoop(work.stop().task())) {
            return work.stop();
        }
        return event instanceof Solution.Follow follow ? follow.stop() : null;
    }

    /** Makes all that it has so far its beginning. */
    void endAtYard() {
        List<RouteEvent> all = events();
        trips.clear();
        begin(List.copyOf(all.subList(beginning.size(), all.size())));
    }

    /** The vehicle as it is after its beginning, if that ends at this node. */
    SolverVehicle goingOnFrom(int node) {
        List<Changeovers.NextCrew> crews = vehicle.changeovers().crews();
        return vehicle.leaving(node, ready)
                .with(
                        breakDue(),
                        new Changeovers(vehicle.changeovers().atDepot(), crews.subList(crewChanges, crews.size())));
    }

    List<RouteEvent> events() {
        long end = busyUntil();
        List<RouteEvent> events = new ArrayList<>(beginning);
        Stream.concat(pauses().stream().filter(pause -> pause.from < end), trips.stream())
                .sorted(Comparator.comparingLong(YardTrip::from))
                .forEach(trip -> {
                    events.add(new Solution.StandBy(trip.from));
                    events.addAll(trip.events);
                });
        return events;
    }
}
