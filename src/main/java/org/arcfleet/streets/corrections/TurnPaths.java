package org.arcfleet.streets.corrections;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.StreetMatcher;

/** Finds the drives that a correction of a turn is about. */
final class TurnPaths {
    private static final double REACH_METRES = 20;

    /** A line may give a turn with every bend of its streets. Of its inner points, only those this near are junctions. */
    private static final double ON_JUNCTION_METRES = 3;

    /** No turn leads through more segments. */
    private static final int LONGEST = 20;

    private final Network network;
    private final StreetMatcher matcher;
    private final Map<String, Map<String, List<Integer>>> byField = new HashMap<>();

    TurnPaths(Network network, StreetMatcher matcher) {
        this.network = network;
        this.matcher = matcher;
    }

    /** None if it fits no streets. */
    List<List<Arc>> of(Correction turn) {
        return turn.line().isEmpty() ? byIds(turn) : byLine(turn.line());
    }

    /** The nearest junction within reach, or -1. */
    int junctionAt(LonLat place, double reachMetres) {
        return matcher.near(place, reachMetres).stream()
                .map(network.segments()::get)
                .flatMap(segment -> Stream.of(segment.from(), segment.to()))
                .filter(junction -> network.junction(junction).metresTo(place) <= reachMetres)
                .min(Comparator.comparingDouble(
                        junction -> network.junction(junction).metresTo(place)))
                .orElse(-1);
    }

    int junctionAt(LonLat place) {
        return junctionAt(place, REACH_METRES);
    }

    private List<List<Arc>> byLine(List<LonLat> line) {
        List<Integer> junctions = line.subList(1, line.size() - 1).stream()
                .map(point -> junctionAt(point, line.size() == 3 ? REACH_METRES : ON_JUNCTION_METRES))
                .filter(junction -> junction >= 0)
                .distinct()
                .toList();
        if (junctions.isEmpty()) {
            return List.of();
        }
        List<Optional<Arc>> path =
                new ArrayList<>(List.of(armToward(junctions.get(0), line.get(0)).map(Arc::reversed)));
        for (int place = 1; place < junctions.size(); place++) {
            int next = junctions.get(place);
            path.add(network.leaving(junctions.get(place - 1)).stream()
                    .filter(arm -> network.head(arm) == next)
                    .findFirst());
        }
        path.add(armToward(junctions.get(junctions.size() - 1), line.get(line.size() - 1)));
        return path.stream().allMatch(Optional::isPresent)
                ? List.of(path.stream().map(Optional::orElseThrow).toList())
                : List.of();
    }

    /** An arm that comes no nearer to the place than the junction does leads elsewhere. */
    private Optional<Arc> armToward(int junction, LonLat place) {
        double reach = Math.min(REACH_METRES, network.junction(junction).metresTo(place) / 2);
        return network.arms(junction).stream()
                .filter(arm -> network.line(arm).metresFrom(place) <= reach
                        || (network.line(arm).metres()
                                        < network.junction(junction).metresTo(place)
                                && Math.abs(Math.IEEEremainder(
                                                network.startBearing(arm)
                                                        - network.junction(junction)
                                                                .bearingTo(place),
                                                360))
                                        < 15))
                .min(Comparator.comparingDouble(arm -> network.line(arm).metresFrom(place)));
    }

    private List<List<Arc>> byIds(Correction turn) {
        List<List<Integer>> streets = Stream.of(turn.get("from"), turn.get("via"), turn.get("to"))
                .flatMap(ids -> Stream.of(ids.split(";", -1)))
                .filter(id -> !id.isEmpty())
                .map(id -> segmentsOf(id, turn.get("idField")))
                .toList();
        List<List<Arc>> paths = new ArrayList<>();
        String end = turn.get("fromEnd").toUpperCase(Locale.ROOT);
        for (int segment : streets.get(0)) {
            Stream.of(true, false)
                    .filter(forward -> !end.equals(forward ? "N" : "Y"))
                    .forEach(forward -> extend(List.of(new Arc(segment, forward)), streets, 1, paths));
        }
        return paths;
    }

    /** A line that the import has cut is several segments in a row. From a street into itself is a U-turn. */
    private void extend(List<Arc> path, List<List<Integer>> streets, int next, List<List<Arc>> found) {
        Arc last = path.get(path.size() - 1);
        if (next == streets.size()) {
            found.add(path);
            return;
        }
        for (Arc arm : path.size() < LONGEST ? network.arms(network.head(last)) : List.<Arc>of()) {
            List<Arc> longer = Stream.concat(path.stream(), Stream.of(arm)).toList();
            if (streets.get(next).contains(arm.segment())
                    && arm.equals(last.reversed()) == streets.get(next).contains(last.segment())) {
                extend(longer, streets, next + 1, found);
            } else if (next > 1 && streets.get(next - 1).contains(arm.segment()) && arm.segment() != last.segment()) {
                extend(longer, streets, next, found);
            }
        }
    }

    private List<Integer> segmentsOf(String id, String field) {
        if (field.isEmpty()) {
            return matcher.segments(new StreetReference.SourceIds(List.of(id)));
        }
        return byField.computeIfAbsent(field, this::index).getOrDefault(id, List.of());
    }

    private Map<String, List<Integer>> index(String field) {
        Set<String> fields = network.segments().stream()
                .flatMap(segment -> segment.attributes().keySet().stream())
                .collect(Collectors.toSet());
        String spelt = Stream.of(field, "FID")
                .flatMap(wanted -> fields.stream().filter(wanted::equalsIgnoreCase))
                .findFirst()
                .orElse(field);
        return IntStream.range(0, network.segments().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        segment -> network.segments().get(segment).attributes().getOrDefault(spelt, "")));
    }
}
