package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.arcfleet.graph.Distances;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.program.CrewShift;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.TrafficProfile;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/** A program's vehicles, sites and speeds in the solver's terms. */
final class FleetModel {
    private final Program program;
    private final Horizon horizon;
    private final FleetReach territory;
    private final List<Visit> reloads = new ArrayList<>();
    private final List<Site> reloadSites = new ArrayList<>();
    private final Map<List<Integer>, List<Visit>> endsByGraphAndHome = new HashMap<>();
    private final Map<List<Integer>, Integer> yardByGraphAndHome = new HashMap<>();
    private final List<SolverVehicle> vehicles = new ArrayList<>();

    FleetModel(
            Program program,
            Horizon horizon,
            FleetReach territory,
            Function<LonLat, PlanePoint> plane,
            boolean underWay,
            PriorityNumbering priorities,
            TripProducts products) {
        this.program = program;
        this.horizon = horizon;
        this.territory = territory;
        DrivingGraph driving = territory.driving();
        for (Site site : program.sites()) {
            for (int state : site.reloads() ? driving.arrivals(site) : List.<Integer>of()) {
                int node = driving.past(state);
                reloads.add(new Visit(
                        node, node, 0, (int) Horizon.ticks(site.serviceTime()), horizon.openHours(site.open())));
                reloadSites.add(site);
            }
        }
        for (int index = 0; index < program.vehicles().size(); index++) {
            var vehicle = program.vehicles().get(index);
            Site end = vehicle.end();
            int home = end == null ? Visit.ANYWHERE : driving.home(end);

            vehicles.add(new SolverVehicle(
                    underWay ? driving.outset(vehicle) : driving.departure(vehicle.depot()),
                    ends(territory.graphOf(index), home),
                    products.capacity(vehicle),
                    Horizon.ticks(vehicle.backBy()),
                    Horizon.ticks(vehicle.type().fixedCost()),
                    percent(vehicle.type().speedFactor()),
                    territory.graphOf(index),
                    breakOf(vehicle.shifts().get(0)),
                    plane.apply(vehicle.depot().at()),
                    products.capacities(vehicle),
                    new RouteDuty(
                            underWay
                                    ? 0
                                    : Math.max(preparation(vehicle.depot(), 0), (int) Horizon.ticks(vehicle.joins())),
                            RouteDuty.FAIR_SHARE,
                            0,
                            priorities.ofRoute(vehicle.priority()),
                            vehicle.capacity().trips()),
                    changeovers(vehicle, index)));
        }
    }

    private static SolverVehicle.@Nullable BreakWindow breakOf(CrewShift shift) {
        CrewShift.Break rest = shift.rest();
        return rest == null
                ? null
                : new SolverVehicle.BreakWindow(
                        Horizon.ticks(rest.from()),
                        Horizon.ticks(rest.until().minus(rest.length())),
                        Horizon.ticks(rest.length()));
    }

    private Changeovers changeovers(Vehicle vehicle, int index) {
        if (vehicle.shifts().size() == 1) {
            return Changeovers.NONE;
        }
        int node = yardOf(index);
        return new Changeovers(
                new Visit(node, node, 0, (int) Horizon.ticks(vehicle.changeover()), TimeWindows.ALWAYS),
                vehicle.shifts().stream()
                        .skip(1)
                        .map(shift -> new Changeovers.NextCrew(Horizon.ticks(shift.from()), breakOf(shift)))
                        .toList());
    }

    /** The node at which a vehicle's crews change, and its rounds begin. */
    int yardOf(int vehicle) {
        int graph = territory.graphOf(vehicle);
        Site depot = program.vehicles().get(vehicle).depot();
        return yardByGraphAndHome.computeIfAbsent(
                List.of(graph, territory.driving().home(depot)), unused -> yard(graph, depot));
    }

    /** The ways to reload and then drive to the vehicle's yard, numbered as the reloads are. */
    List<Visit> reloadsOnTheWayToYard(int vehicle) {
        int graph = territory.graphOf(vehicle);
        return endsByGraphAndHome.computeIfAbsent(
                List.of(graph, yardOf(vehicle)), key -> unloadingEnds(graph, key.get(1)));
    }

    /** A yard is the arrival at the depot that is soonest driven round to. The vehicle keeps its heading there. */
    private int yard(int graph, Site depot) {
        DrivingGraph driving = territory.driving();
        Graph streets = territory.graphs().get(graph);
        int[] out = new PathSearch(streets).allFrom(driving.departure(depot));
        return driving.arrivals(depot).stream()
                .map(driving::past)
                .min(Comparator.comparingInt(node -> out[node]))
                .orElse(driving.departure(depot));
    }

    List<SolverVehicle> vehicles() {
        return vehicles;
    }

    /** How long a vehicle that is at its depot at this time has yet to stay: for the office, or to take on its first load. */
    int preparation(Site depot, long now) {
        long office = Math.max(0, Horizon.ticks(program.mode().office()) - now);
        long loading = Horizon.ticks(depot.serviceTime());
        boolean loads = program.preset().loadsFirst()
                && depot.reloads()
                && horizon.openHours(depot.open()).hold(now, now + loading);
        return (int) (loads ? loading : office);
    }

    /** Every way to arrive at a site that reloads. */
    List<Visit> reloads() {
        return reloads;
    }

    /** The site of a reload. Where routes end by unloading, their ends are numbered as the reloads are. */
    Site siteOf(int reload) {
        return reloadSites.get(reload);
    }

    /** Whether every route unloads before it ends. */
    boolean unloadsLast() {
        return program.preset().collects() && !reloads.isEmpty();
    }

    /** Where several periods hold at one time, the last in the program counts. */
    TrafficProfile traffic() {
        List<Program.SpeedPeriod> speeds = program.driving().speeds();
        List<TimeWindows> hours = speeds.stream()
                .map(period -> horizon.hours(List.of(period.hours())))
                .toList();
        long end = Horizon.ticks(program.horizon());
        var changes = new TreeSet<Long>();
        for (TimeWindows period : hours) {
            for (int window = 0; window < period.windowCount(); window++) {
                changes.add(period.opens(window));
                changes.add(Math.min(end, period.closes(window)));
            }
        }
        List<TrafficProfile.TrafficPeriod> periods = new ArrayList<>();
        for (long until : changes.tailSet(0L, false)) {
            int percent = SolverVehicle.USUAL_SPEED;
            for (int i = 0; i < speeds.size(); i++) {
                percent = hours.get(i).hold(until - 1, until)
                        ? percent(speeds.get(i).factor())
                        : percent;
            }
            periods.add(new TrafficProfile.TrafficPeriod(until, percent));
        }
        return new TrafficProfile(periods);
    }

    private static int percent(double factor) {
        return (int) Math.round(factor * SolverVehicle.USUAL_SPEED);
    }

    private List<Visit> ends(int graph, int home) {
        if (!unloadsLast()) {
            return List.of(Visit.at(home));
        }
        return endsByGraphAndHome.computeIfAbsent(List.of(graph, home), unused -> unloadingEnds(graph, home));
    }

    /** An unloading from which no way leads home is never open. */
    private List<Visit> unloadingEnds(int graph, int home) {
        if (home == Visit.ANYWHERE) {
            return reloads;
        }
        int[] toHome = new PathSearch(territory.graphs().get(graph).reversed()).allFrom(home);
        return reloads.stream()
                .map(reload -> toHome[reload.from()] == Distances.NO_PATH
                        ? new Visit(reload.from(), reload.from(), 0, reload.dwell(), TimeWindows.NONE)
                        : new Visit(reload.from(), home, toHome[reload.from()], reload.dwell(), reload.hours()))
                .toList();
    }
}
