package org.arcfleet.planning.roads;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.tasks.VehicleAccess;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.program.TurnTimes;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.TurnGraph;

/**
 * The open streets and their legal turns, as a graph for the solver.
 *
 * <p>Each state of the turn graph has three nodes: ready to serve its arc, done serving it, and past it without serving. A
 * link to the third drives the arc, with the turn into it, and is labelled with its index. Each site has a node to leave
 * from in any direction and a node to come home to from any. A reload on the way keeps the vehicle's heading, so that it
 * can hide neither a U-turn nor a banned turn.
 */
public final class DrivingGraph {
    /** The label of a link that drives no arc. */
    public static final int TURN = -1;

    private static final int NODES_PER_STATE = 3;

    /** Reversing is done at a walk, 5 km/h, and so takes about this much longer than going forward. */
    private static final long BACKING_MILLIS_PER_METRE = 500;

    private final Network network;
    private final TurnGraph turns;
    private final List<Site> sites;
    private final SitePlaces places;
    private final ReachableParts reach;
    private final TurnTimes times;
    private final DrivingSide side;
    private final Graph graph;
    private final BitSet shut;

    /** By the last arc of a dead end, what it adds that some vehicle of the fleet must reverse there. */
    private final Map<Arc, Duration> backing = new HashMap<>();

    private final Map<String, Integer> outsetNodes = new HashMap<>();
    private final List<Integer> outsetJunctions = new ArrayList<>();

    public DrivingGraph(
            Network network,
            TurnGraph turns,
            Program program,
            StreetState streets,
            VehicleAccess access,
            SitePlaces places,
            ReachableParts reach,
            Map<String, VehicleStartState> outsets) {
        this.network = network;
        this.turns = turns;
        this.places = places;
        this.reach = reach;
        sites = program.sites();
        times = program.driving().turns();
        side = program.driving().sideOn(network);
        shut = access.shutTo(program);
        program.vehicles().stream()
                .flatMap(vehicle -> access.backedBy(vehicle).stream())
                .forEach(street -> backing.put(
                        street.last(), Duration.ofMillis(Math.round(street.metres() * BACKING_MILLIS_PER_METRE))));
        var links = new Graph.GraphBuilder();
        for (int state = 0; state < turns.stateCount(); state++) {
            if (!streets.isClosed(turns.arc(state))
                    && !shut.get(turns.arc(state).segment())) {
                links.link(exit(state), past(state), (int) Horizon.ticks(times.lift()), TURN);
                for (int next : turns.next(state)) {
                    int turn = (int) Horizon.ticks(turnTime(state, next));
                    linkOnward(links, past(state), next, turn, streets);
                    links.link(exit(state), entry(next), turn, TURN);
                }
            }
        }
        for (Site site : sites) {
            for (Arc arc : network.leaving(places.junctionOf(site))) {
                linkOnward(links, departure(site), turns.statesOf(arc)[0], 0, streets);
            }
            for (int state : arrivals(site)) {
                links.link(past(state), home(site), 0, TURN);
                links.link(exit(state), home(site), 0, TURN);
            }
            links.link(departure(site), home(site), 0, TURN);
        }
        for (Vehicle vehicle : program.vehicles()) {
            VehicleStartState outset = outsets.get(vehicle.id());
            if (outset != null) {
                linkOutset(links, vehicle, outset, streets);
            }
        }
        graph = links.build(firstOutsetNode() + 2 * outsetJunctions.size());
    }

    private int firstOutsetNode() {
        return NODES_PER_STATE * turns.stateCount() + 2 * sites.size();
    }

    /** The arc that the vehicle is on may be closed. It can still drive out of it. */
    private void linkOutset(Graph.GraphBuilder links, Vehicle vehicle, VehicleStartState outset, StreetState streets) {
        int node = firstOutsetNode() + 2 * outsetJunctions.size();
        outsetNodes.put(vehicle.id(), node);
        if (outset.isAtDepot()) {
            outsetJunctions.add(places.junctionOf(vehicle.depot()));
            links.link(node + 1, departure(vehicle.depot()), 0, TURN);
            return;
        }
        int state = turns.stateAfter(outset.approach());
        outsetJunctions.add(network.head(turns.arc(state)));
        links.link(node + 1, past(state), 0, TURN);
        for (int next : turns.next(state)) {
            linkOnward(links, node + 1, next, (int) Horizon.ticks(turnTime(state, next)), streets);
        }
    }

    /** The node at which a vehicle with an outset starts. No link leaves it; the node after it leads on to the streets. */
    public int outset(Vehicle vehicle) {
        return Objects.requireNonNull(outsetNodes.get(vehicle.id()));
    }

    private void linkOnward(Graph.GraphBuilder links, int from, int state, int turn, StreetState streets) {
        Arc arc = turns.arc(state);
        if (!streets.isClosed(arc) && !shut.get(arc.segment())) {
            links.link(from, entry(state), turn, TURN);
            links.link(from, past(state), turn + streets.ticks(arc, Double.MAX_VALUE), arc.index());
        }
    }

    public Graph graph() {
        return graph;
    }

    /** The node at which serving the state's arc begins. */
    public int entry(int state) {
        return turns.stateCount() + state;
    }

    /** The node at which serving it ends. */
    public int exit(int state) {
        return state;
    }

    /** The node at the end of the state's arc, for a vehicle that is not serving. */
    public int past(int state) {
        return 2 * turns.stateCount() + state;
    }

    /** The node at which a vehicle is that has just driven these arcs, of which there is at least one. */
    public int after(List<Arc> driven) {
        return past(turns.stateAfter(driven));
    }

    /** The arc of a node which is not a site's. */
    public Arc arcAt(int node) {
        return turns.arc(node % turns.stateCount());
    }

    public int departure(Site site) {
        return NODES_PER_STATE * turns.stateCount() + 2 * sites.indexOf(site);
    }

    public int home(Site site) {
        return departure(site) + 1;
    }

    /** The states in which a vehicle can arrive at the site, and go on from it. */
    public List<Integer> arrivals(Site site) {
        int junction = places.junctionOf(site);
        int part = reach.partAt(junction);
        List<Integer> states = new ArrayList<>();
        IntStream.range(0, turns.stateCount())
                .filter(state -> network.head(turns.arc(state)) == junction && reach.covers(part, state))
                .forEach(states::add);
        return states;
    }

    /** Each node's junction. */
    public int[] junctions() {
        int[] junctions = new int[graph.nodeCount()];
        for (int state = 0; state < turns.stateCount(); state++) {
            junctions[entry(state)] = network.tail(turns.arc(state));
            junctions[exit(state)] = network.head(turns.arc(state));
            junctions[past(state)] = network.head(turns.arc(state));
        }
        for (Site site : sites) {
            junctions[departure(site)] = places.junctionOf(site);
            junctions[home(site)] = places.junctionOf(site);
        }
        for (int node = firstOutsetNode(); node < junctions.length; node++) {
            junctions[node] = outsetJunctions.get((node - firstOutsetNode()) / 2);
        }
        return junctions;
    }

    private Duration turnTime(int state, int next) {
        Duration time = times.between(network, turns.arc(state), turns.arc(next), side, () -> isDeadEnd(state, next));
        return backing.isEmpty() ? time : time.plus(backing.getOrDefault(turns.arc(state), Duration.ZERO));
    }

    /** A way on from which there is no way back, such as a one-way street off the map, is no way on. */
    private boolean isDeadEnd(int state, int back) {
        int part = reach.partOf(state);
        return IntStream.of(turns.next(state)).noneMatch(next -> next != back && reach.covers(part, next));
    }
}
