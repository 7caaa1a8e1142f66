package org.arcfleet.cli.simulate;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** What is really so in a simulation, to hold the service's view against. */
final class SimulatedTown {
    /** Every task that any plan has named, with its direction. */
    final Map<TaskId, Boolean> tasks = new HashMap<>();

    final Set<TaskId> served = new HashSet<>();
    /** Those that were served more than once, with their metres. */
    final Map<TaskId, Double> servedTwice = new HashMap<>();

    double servedMetres;
    double drivenMetres;

    final List<String> faults = new ArrayList<>();

    private final double mistakeRate;
    private final Map<List<Object>, LastPass> lastPasses = new HashMap<>();
    private final Map<LonLat, Map<Polyline, SimulatedLeg>> streetsFrom = new HashMap<>();

    /** The closed segments, and whether their repair is out. */
    private final Map<String, Boolean> closed = new HashMap<>();

    private record LastPass(int pass, Instant time) {}

    SimulatedTown(double mistakeRate) {
        this.mistakeRate = mistakeRate;
    }

    double mistakeRate() {
        return mistakeRate;
    }

    void learn(List<SimulatedLeg> route) {
        for (SimulatedLeg leg : route) {
            if (leg.pass() > 0) {
                tasks.put(leg.task(), leg.forward());
            }
            if (leg.isDriven()) {
                streetsFrom
                        .computeIfAbsent(leg.line().first(), unused -> new LinkedHashMap<>())
                        .putIfAbsent(leg.line(), leg);
            }
        }
    }

    List<SimulatedLeg> openStreetsFrom(LonLat junction) {
        return streetsFrom.getOrDefault(junction, Map.of()).values().stream()
                .filter(leg -> !isClosed(leg.segment()))
                .toList();
    }

    /** The shortest way over the open streets that any route drives; nothing if there is none. */
    Optional<List<SimulatedLeg>> way(LonLat from, LonLat to) {
        var streets = new DirectedWeightedPseudograph<LonLat, SimulatedLeg>(SimulatedLeg.class);
        Graphs.addAllVertices(streets, List.of(from, to));
        streetsFrom.keySet().stream()
                .flatMap(junction -> openStreetsFrom(junction).stream())
                .map(SimulatedLeg::onlyDriven)
                .forEach(leg -> {
                    Graphs.addAllVertices(
                            streets, List.of(leg.line().first(), leg.line().last()));
                    streets.addEdge(leg.line().first(), leg.line().last(), leg);
                });
        return Optional.ofNullable(DijkstraShortestPath.findPathBetween(
                        new AsWeightedGraph<>(streets, leg -> leg.line().metres(), false, false), from, to))
                .map(GraphPath::getEdgeList);
    }

    boolean isClosed(String segment) {
        return closed.containsKey(segment);
    }

    void close(String segment) {
        closed.put(segment, false);
    }

    void reopen(String segment) {
        closed.remove(segment);
    }

    /** From now on, no route may lead into any street that is closed. */
    void repairsAreOut(Collection<SimulatedTruck> trucks) {
        closed.replaceAll((segment, before) -> true);
        trucks.stream()
                .filter(truck -> !truck.isOnItsOwn())
                .forEach(truck -> truck.ahead().stream()
                        .skip(1)
                        .filter(leg -> leg.isDriven() && isClosed(leg.segment()))
                        .findFirst()
                        .ifPresent(leg -> faults.add(
                                truck.id + " still has the closed segment " + leg.segment() + " on its route")));
    }

    void checkForServedWork(SimulatedTruck truck) {
        truck.ahead().stream()
                .filter(leg -> served.contains(leg.task()))
                .forEach(leg -> faults.add(
                        truck.id + " is to serve " + leg.segment() + " again, in assignment " + truck.assignment));
    }

    void enter(String truck, SimulatedLeg leg) {
        if (leg.isDriven() && closed.getOrDefault(leg.segment(), false)) {
            faults.add(truck + " was sent into the closed segment " + leg.segment());
        }
    }

    /** Whether the last pass in the task's direction was an earlier round, and came after this time. */
    boolean endedWithEarlierRound(TaskId task, Instant after) {
        LastPass last = lastPasses.get(List.of(task.segment(), tasks.getOrDefault(task, true)));
        return last != null && last.pass < task.pass() && last.time.isAfter(after);
    }

    void finish(SimulatedLeg leg, Instant now) {
        drivenMetres += leg.line().metres();
        if (leg.pass() > 0) {
            lastPasses.put(List.of(leg.segment(), leg.forward()), new LastPass(leg.pass(), now));
        }
        if (leg.pass() > 0 && served.add(leg.task())) {
            servedMetres += leg.line().metres();
        } else if (leg.pass() > 0) {
            servedTwice.put(leg.task(), leg.line().metres());
        }
    }
}
