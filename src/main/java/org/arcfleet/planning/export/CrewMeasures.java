package org.arcfleet.planning.export;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.planning.export.CrewFigures.MainRoadFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Side;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * Measures {@link CrewFigures}. Only the first service of each side of a segment counts, so a further lane, a later
 * round or the rest of a load that was shared between trips splits no block and changes no main road's vehicle.
 */
final class CrewMeasures {
    private static final Duration SOON_AFTER = Duration.ofMinutes(30);

    private record ServedSide(String vehicle, Step step) {}

    private record SideOfBlock(boolean forward, @Nullable Side curb) {}

    private record TravelledWay(@Nullable String segment, boolean forward, Step.Mode mode) {}

    private record RoadJunction(String road, LonLat at) {}

    private CrewMeasures() {}

    static CrewFigures of(Plan plan) {
        List<Route> routes = plan.routes();
        List<Collection<ServedSide>> segments = firstServices(routes);
        List<Collection<ServedSide>> blocks =
                segments.stream().filter(sides -> sides.size() > 1).toList();
        int split = (int)
                blocks.stream().filter(sides -> vehicles(sides).size() > 1).count();
        int[] pieces = routes.stream()
                .mapToInt(CrewMeasures::pieces)
                .filter(count -> count > 0)
                .sorted()
                .toArray();
        return new CrewFigures(
                blocks.size(),
                split,
                ValueFormats.share(split, Math.max(1, blocks.size())),
                (int) blocks.stream().filter(CrewMeasures::staysHalfServed).count(),
                pieces.length == 0 ? 0 : pieces[pieces.length / 2],
                pieces.length == 0 ? 0 : pieces[pieces.length - 1],
                ValueFormats.km(routes.stream()
                        .mapToDouble(CrewMeasures::passedOverMetres)
                        .sum()),
                mainRoads(segments),
                plan.busyStops());
    }

    /** For each served segment, the first service of each of its sides. */
    private static List<Collection<ServedSide>> firstServices(List<Route> routes) {
        Map<String, Map<SideOfBlock, ServedSide>> bySegment = new HashMap<>();
        for (Route route : routes) {
            for (Step step : served(route)) {
                bySegment
                        .computeIfAbsent(step.task().segment(), segment -> new HashMap<>(4))
                        .merge(
                                new SideOfBlock(step.forward(), step.side()),
                                new ServedSide(route.vehicle(), step),
                                (one, other) ->
                                        other.step().end().isBefore(one.step().end()) ? other : one);
            }
        }
        return bySegment.values().stream().map(Map::values).toList();
    }

    /** In the first round. */
    private static List<Step> served(Route route) {
        return route.steps().stream()
                .filter(step -> step.action() == Step.Action.SERVE && !step.repeat())
                .toList();
    }

    private static Set<String> vehicles(Collection<ServedSide> sides) {
        Set<String> vehicles = new HashSet<>(4);
        sides.forEach(side -> vehicles.add(side.vehicle()));
        return vehicles;
    }

    private static boolean staysHalfServed(Collection<ServedSide> sides) {
        Comparator<ServedSide> byEnd = Comparator.comparing(side -> side.step().end());
        Instant first = Collections.min(sides, byEnd).step().end();
        return first.plus(SOON_AFTER)
                .isBefore(Collections.max(sides, byEnd).step().end());
    }

    /** The connected components of the route's served segments. */
    private static int pieces(Route route) {
        List<Step> served = served(route);
        var pieces = new DisjointSets(served.size());
        Map<LonLat, Integer> firstAt = new HashMap<>();
        for (int index = 0; index < served.size(); index++) {
            for (LonLat junction : ends(served.get(index))) {
                pieces.merge(index, Objects.requireNonNullElse(firstAt.putIfAbsent(junction, index), index));
            }
        }
        return (int) IntStream.range(0, served.size())
                .filter(index -> pieces.find(index) == index)
                .count();
    }

    private static List<LonLat> ends(Step step) {
        return List.of(step.line().first(), step.line().last());
    }

    private static double passedOverMetres(Route route) {
        Map<TravelledWay, Double> driven = new HashMap<>();
        Set<TravelledWay> served = new HashSet<>();
        double metres = 0;
        for (Step step : route.steps()) {
            var way = new TravelledWay(step.segment(), step.forward(), step.mode());
            if (step.action() == Step.Action.DEADHEAD) {
                driven.merge(way, step.line().metres(), Double::sum);
            } else if (step.action() == Step.Action.SERVE && !step.repeat() && served.add(way)) {
                metres += driven.getOrDefault(way, 0.0);
            }
        }
        return metres;
    }

    private static @Nullable MainRoadFigures mainRoads(List<Collection<ServedSide>> segments) {
        int lowest = segments.stream()
                .mapToInt(sides -> priority(anyStep(sides)))
                .max()
                .orElse(0);
        Map<String, Set<String>> vehiclesOn = new TreeMap<>();
        Map<RoadJunction, List<Set<String>>> meeting = new HashMap<>();
        for (Collection<ServedSide> sides : segments) {
            Step step = anyStep(sides);
            if (priority(step) < lowest && !step.street().isEmpty()) {
                Set<String> vehicles = vehicles(sides);
                vehiclesOn
                        .computeIfAbsent(step.street(), road -> new HashSet<>())
                        .addAll(vehicles);
                for (LonLat end : ends(step)) {
                    meeting.computeIfAbsent(new RoadJunction(step.street(), end), junction -> new ArrayList<>())
                            .add(vehicles);
                }
            }
        }
        int changes = (int) meeting.values().stream()
                .filter(sets -> Collections.frequency(sets, sets.get(0)) < sets.size())
                .count();
        return vehiclesOn.entrySet().stream()
                .max(Comparator.comparingInt(road -> road.getValue().size()))
                .map(road -> new MainRoadFigures(changes, road.getValue().size(), road.getKey()))
                .orElse(null);
    }

    /** The sides of a segment have its street's name and its ends, and seldom differ in priority. */
    private static Step anyStep(Collection<ServedSide> sides) {
        return Collections.min(sides, Comparator.comparingInt(side -> priority(side.step())))
                .step();
    }

    private static int priority(Step step) {
        return Objects.requireNonNullElse(step.priority(), 0);
    }
}
