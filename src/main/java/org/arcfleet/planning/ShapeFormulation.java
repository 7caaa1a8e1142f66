package org.arcfleet.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.CrewPreferences;
import org.arcfleet.solver.model.ShapePrices;
import org.arcfleet.solver.model.ShapePrices.TaskTie;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;

/** A program's preferences for the shape of routes, as prices for the solver. Each is the working time worth spending, at a weight of 1. */
final class ShapeFormulation {
    /** For each further vehicle on a block, at a junction, and where a main road passes through a junction. */
    private static final Duration SPLIT_BLOCK = Duration.ofSeconds(30);

    private static final Duration SHARED_JUNCTION = Duration.ofSeconds(4);
    private static final Duration MAIN_ROAD_CHANGE = Duration.ofSeconds(10);
    private static final Duration FURTHER_PIECE = Duration.ofMinutes(2);
    private static final Duration HALF_SERVED = Duration.ofSeconds(3);
    private static final Duration PASSED_OVER = Duration.ofSeconds(15);

    /** Two times that are no further apart count as much the same. */
    private static final Duration GRACE = Duration.ofMinutes(15);

    private record RoadAtJunction(String street, int junction) {}

    private ShapeFormulation() {}

    /** The tasks are numbered as the instance's are. */
    static ShapePrices of(Network network, List<StreetTask> tasks, CrewPreferences wanted) {
        Map<Integer, List<Integer>> blocks = new LinkedHashMap<>();
        Map<Integer, List<Integer>> junctions = new LinkedHashMap<>();
        Map<RoadAtJunction, List<Integer>> mainRoads = new LinkedHashMap<>();
        for (int index = 0; index < tasks.size(); index++) {
            StreetTask task = tasks.get(index);
            if (task.repeat()) {
                continue;
            }
            Segment segment = network.segments().get(task.segment());
            Arc arc = task.arcs().get(0);
            join(blocks, task.segment(), index);
            for (int junction : IntStream.of(network.tail(arc), network.head(arc))
                    .distinct()
                    .toArray()) {
                join(junctions, junction, index);
                if (segment.roadClass().compareTo(RoadClass.TERTIARY) <= 0
                        && !segment.street().isEmpty()) {
                    join(mainRoads, new RoadAtJunction(segment.street(), junction), index);
                }
            }
        }
        List<TaskTie> ties = new ArrayList<>();
        tie(blocks.values(), price(SPLIT_BLOCK, wanted.bothSides()), true, ties);
        tie(junctions.values(), price(SHARED_JUNCTION, wanted.district()), false, ties);
        tie(mainRoads.values(), price(MAIN_ROAD_CHANGE, wanted.mainRoads()), false, ties);
        return new ShapePrices(
                ties,
                tasks.isEmpty() ? 0 : price(FURTHER_PIECE, wanted.district()),
                price(HALF_SERVED, wanted.bothSides()),
                price(PASSED_OVER, wanted.bladeUp()),
                Horizon.ticks(GRACE));
    }

    private static <K> void join(Map<K, List<Integer>> sets, K key, int task) {
        sets.computeIfAbsent(key, unused -> new ArrayList<>()).add(task);
    }

    private static void tie(Collection<List<Integer>> sets, long price, boolean block, List<TaskTie> ties) {
        sets.stream()
                .filter(set -> price > 0 && set.size() > 1)
                .forEach(set -> ties.add(new TaskTie(set, price, block)));
    }

    private static long price(Duration worth, double weight) {
        return Math.round(weight * Horizon.ticks(worth));
    }
}
