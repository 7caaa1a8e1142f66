package org.arcfleet.planning.mail;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.directions.DirectionWording;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.StockingRound;
import org.arcfleet.planning.roads.DrivingGraph;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.program.Program;
import org.arcfleet.program.Site;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;

/**
 * Plans the vans that fill the relay boxes, as few as will do (a vehicle routing problem with deadlines). They leave when the mail is
 * sorted, as the carriers do. A carrier takes the first satchel along, and each box must be filled before a carrier next needs it.
 */
public final class BoxStocking {
    private static final Duration TIME_AT_A_BOX = Duration.ofMinutes(1);

    /** A van goes straight from a box only to one of so many of the nearest. */
    private static final int NEAREST_BOXES = 25;

    private static final int MOVES_PER_BOX = 40;
    private static final int DEPOT = 0;

    private final Network network;
    private final Horizon horizon;
    private final DrivingGraph driving;
    private final StopoverGraph stopovers;
    private final Graph streets;
    private final long sorted;

    /** What carriers from one depot take out of a box, and when the first of them comes. */
    private record BoxNeed(int junction, long due, double load) {
        BoxNeed and(BoxNeed other) {
            return new BoxNeed(junction, Math.min(due, other.due), load + other.load);
        }
    }

    public BoxStocking(
            Network network, Program program, Horizon horizon, FleetReach territory, StopoverGraph stopovers) {
        this.network = network;
        this.horizon = horizon;
        this.stopovers = stopovers;
        driving = territory.driving();
        streets = territory.graphs().get(0);
        sorted = Horizon.ticks(program.mode().office());
    }

    /** For the routes that leave from one depot. */
    public List<StockingRound> rounds(Site depot, List<List<Step>> routes) {
        Map<Integer, BoxNeed> needs = new TreeMap<>();
        routes.forEach(steps ->
                needsOf(steps).stream().skip(1).forEach(need -> needs.merge(need.junction, need, BoxNeed::and)));
        List<BoxNeed> boxes = List.copyOf(needs.values());
        if (boxes.isEmpty()) {
            return List.of();
        }
        int[] out = new PathSearch(streets).allFrom(driving.departure(depot));
        int dwell = (int) Horizon.ticks(TIME_AT_A_BOX);
        List<Task> tasks = new ArrayList<>();
        for (BoxNeed box : boxes) {
            // Where a carrier could be there before any van, the van that goes straight there will do.
            long latest = Math.max(box.due - sorted, out[stopovers.arrivalAt(box.junction)] + (long) dwell);
            tasks.add(Task.of(
                    List.of(new Visit(tasks.size() + 1, tasks.size() + 1, 0, dwell, TimeWindows.between(0, latest))),
                    0));
        }
        SolverVehicle van = SolverVehicle.basedAt(DEPOT, SolverVehicle.UNLIMITED_CAPACITY)
                .costing(Horizon.ticks(Duration.ofHours(8)));
        Solution solution = Solver.solveSmall(
                Instance.of(RoadGraphs.of(between(depot, boxes, out)), tasks, Collections.nCopies(boxes.size(), van)),
                Budget.ofIterations((long) MOVES_PER_BOX * boxes.size()));
        return solution.routes().stream()
                .filter(events -> !events.isEmpty())
                .map(events -> round(depot, boxes, events))
                .toList();
    }

    /** One for each time that the satchel is filled. */
    private List<BoxNeed> needsOf(List<Step> steps) {
        List<BoxNeed> needs = new ArrayList<>();
        for (int index = 0; index < steps.size(); index++) {
            if (steps.get(index).onFoot() && steps.get(index).action() == Step.Action.RELOAD) {
                List<Step> loop = steps.stream()
                        .skip(index + 1L)
                        .takeWhile(step -> step.action() != Step.Action.RELOAD)
                        .filter(step -> step.segment() != null)
                        .toList();
                var first = new Arc(
                        network.indexOf(loop.get(0).task().segment()),
                        loop.get(0).forward());
                needs.add(new BoxNeed(
                        network.tail(first),
                        Horizon.ticks(Duration.between(
                                horizon.start(), steps.get(index).start())),
                        loop.stream().mapToDouble(Step::load).max().orElse(0)));
            }
        }
        return needs;
    }

    /** The depot and the boxes, with the driving times between them. */
    private Graph between(Site depot, List<BoxNeed> boxes, int[] out) {
        int[] back = new PathSearch(streets.reversed()).allFrom(driving.home(depot));
        Map<Integer, Integer> numberAt = new LinkedHashMap<>();
        boxes.forEach(box -> numberAt.put(stopovers.arrivalAt(box.junction), numberAt.size() + 1));
        var links = new Graph.GraphBuilder();
        var search = new PathSearch(streets);
        numberAt.forEach((arrival, number) -> {
            links.link(DEPOT, number, out[arrival], 0);
            links.link(number, DEPOT, back[arrival], 0);
            search.reset();
            search.addSource(arrival);
            for (int found = 0, node = search.next();
                    node != PathSearch.DONE && found < NEAREST_BOXES;
                    node = search.next()) {
                Integer other = numberAt.get(node);
                if (other != null && node != arrival) {
                    links.link(number, other, search.distanceTo(node), 0);
                    found++;
                }
            }
        });
        return links.build(boxes.size() + 1);
    }

    private StockingRound round(Site depot, List<BoxNeed> boxes, List<Solution.RouteEvent> events) {
        List<StockingRound.StockedBox> stops = new ArrayList<>();
        for (Solution.RouteEvent event : events) {
            if (event instanceof Solution.AtStop stop && stop.stop().task() >= 0) {
                BoxNeed box = boxes.get(stop.stop().task());
                LonLat at = network.junction(box.junction);
                stops.add(new StockingRound.StockedBox(
                        DirectionWording.corner(network, box.junction),
                        at.lon(),
                        at.lat(),
                        seconds(sorted + stop.end()),
                        seconds(box.due),
                        Math.rint(10 * box.load) / 10));
            }
        }
        return new StockingRound(
                depot.name(),
                seconds(sorted),
                seconds(sorted + events.get(events.size() - 1).end()),
                stops);
    }

    private static long seconds(long ticks) {
        return Horizon.duration(ticks).toSeconds();
    }
}
