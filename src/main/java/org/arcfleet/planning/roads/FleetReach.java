package org.arcfleet.planning.roads;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.tasks.VehicleAccess;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.TurnGraph;

/** Where each vehicle of a program can drive to and return from during one plan, and at what times. */
public final class FleetReach {
    private final TurnGraph turns;
    private final SitePlaces places;
    private final DrivingGraph driving;
    private final List<Graph> graphs = new ArrayList<>();
    private final int[] graphOf;
    private final List<DepotRange> ranges = new ArrayList<>();
    private final List<DepotRange> usualRanges;
    private final List<DepotRange> openRanges;
    private final Map<Integer, TimeWindows> cutOffHours = new HashMap<>();

    /** What can be reached from one depot. */
    private record DepotRange(ReachableParts reach, int part) {
        boolean covers(int state) {
            return reach.covers(part, state);
        }
    }

    public FleetReach(
            Network network,
            Program program,
            StreetState streets,
            VehicleAccess access,
            Map<String, VehicleStartState> outsets) {
        turns = TurnGraph.of(network);
        BitSet shut = access.shutTo(program);
        Predicate<Arc> usable = arc -> !shut.get(arc.segment());
        Predicate<Arc> open = usable.and(arc -> !streets.isClosed(arc));
        var usual = new ReachableParts(network, turns, usable);
        ReachableParts now = streets.hasClosures() ? new ReachableParts(network, turns, open) : usual;
        places = new SitePlaces(network, program.sites(), usual, now);
        driving = new DrivingGraph(network, turns, program, streets, access, places, now, outsets);
        List<Site> depots =
                program.vehicles().stream().map(Vehicle::depot).distinct().toList();
        usualRanges = ranges(usual, depots);
        openRanges = ranges(now, depots);

        Map<BitSet, Integer> graphByBarred = new LinkedHashMap<>(Map.of(new BitSet(), 0));
        graphs.add(driving.graph());
        List<ReachableParts> reaches = new ArrayList<>(List.of(now));
        graphOf = new int[program.vehicles().size()];
        for (int index = 0; index < graphOf.length; index++) {
            Vehicle vehicle = program.vehicles().get(index);
            var own = (BitSet) access.barredTo(vehicle).clone();
            shut.stream().forEach(segment -> own.clear(2 * segment, 2 * segment + 2));
            graphOf[index] = graphByBarred.computeIfAbsent(own, barred -> {
                graphs.add(driving.graph().without(label -> label >= 0 && barred.get(label)));
                reaches.add(new ReachableParts(network, turns, open.and(arc -> !barred.get(arc.index()))));
                return graphs.size() - 1;
            });
            ranges.addAll(ranges(reaches.get(graphOf[index]), List.of(vehicle.depot())));
        }
        for (TimeWindows period : streets.steadyPeriods()) {
            Predicate<Arc> openThen = usable.and(arc -> streets.openHours(arc).hold(period.opens(0), period.closes(0)));
            List<DepotRange> then = ranges(new ReachableParts(network, turns, openThen), depots);
            IntStream.range(0, turns.stateCount())
                    .filter(state -> covers(openRanges, state) && !covers(then, state))
                    .forEach(state -> cutOffHours.merge(state, period, TimeWindows::or));
        }
    }

    private List<DepotRange> ranges(ReachableParts reach, List<Site> depots) {
        return depots.stream()
                .map(depot -> new DepotRange(reach, reach.partAt(places.junctionOf(depot))))
                .toList();
    }

    private static boolean covers(List<DepotRange> ranges, int state) {
        for (DepotRange range : ranges) {
            if (range.covers(state)) {
                return true;
            }
        }
        return false;
    }

    public SitePlaces places() {
        return places;
    }

    public DrivingGraph driving() {
        return driving;
    }

    /** The first has every open street, and the others leave out what some vehicles may not enter. */
    public List<Graph> graphs() {
        return graphs;
    }

    public int graphOf(int vehicle) {
        return graphOf[vehicle];
    }

    /** The states of the arc that can be driven on a round trip from some depot. */
    public List<Integer> reachableStates(Arc arc) {
        List<Integer> states = new ArrayList<>(1);
        for (int state : turns.statesOf(arc)) {
            if (covers(openRanges, state)) {
                states.add(state);
            }
        }
        return states;
    }

    /** Whether the arc could be driven on a round trip from some depot, if nothing were closed. */
    public boolean isUsuallyReachable(Arc arc) {
        return IntStream.of(turns.statesOf(arc)).anyMatch(state -> covers(usualRanges, state));
    }

    public boolean reaches(int vehicle, int state) {
        return ranges.get(vehicle).covers(state);
    }

    /** When the state is neither closed nor cut off by a closure. */
    public TimeWindows hoursOf(int state) {
        TimeWindows cutOff = cutOffHours.get(state);
        return cutOff == null ? TimeWindows.ALWAYS : cutOff.complement();
    }
}
