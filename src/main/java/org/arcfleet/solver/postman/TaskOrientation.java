package org.arcfleet.solver.postman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.JunctionGraph;
import org.arcfleet.solver.model.RoadGraphs;

/**
 * Picks a direction for each task that has the choice, so that little deadhead is needed to join them up.
 *
 * <p>It runs the improved Mixed-1 on the junctions, with turns left out. Mixed-2 does worse on cities, whose two-way
 * streets do not hang together. Only the directions are kept: the deadheads
 * are found again on the turns.
 */
public final class TaskOrientation {
    /** So few choices are left to the search. They are not worth a matching of the whole city. */
    private static final int RARE_CHOICES_ONE_IN = 1000;

    private final int[] visits;
    private final long parityCost;

    public TaskOrientation(InstanceArrays tables, JunctionGraph junctions) {
        visits = IntStream.range(0, tables.taskCount()).map(tables::firstVisit).toArray();
        long choices = Arrays.stream(visits)
                .filter(visit -> tables.opposite(visit) != InstanceArrays.NONE)
                .count();
        if (choices * RARE_CHOICES_ONE_IN <= visits.length) {
            parityCost = 0;
            return;
        }
        TourProblem problem = onJunctions(tables, junctions.directed());
        int[] times = problem.minimums();
        ParityMatching.evenOut(problem, times);
        parityCost = IntStream.range(0, times.length)
                .mapToLong(link -> (long) times[link] * problem.leastCost(link))
                .sum();
        DriveCounts served = MixedPostman.served(problem, FlowBalancing.ofEven(problem, times), problem.minimums());
        DriveCounts drives = TourPolishing.redirected(problem, served);
        for (int task = 0; task < visits.length; task++) {
            if (drives.along(2 * task + 1) > 0) {
                visits[task] = tables.opposite(visits[task]);
            }
        }
    }

    /** One visit for each task. */
    public int[] visits() {
        return visits;
    }

    /** What making every junction even costs, which closed routes cannot avoid; 0 if hardly any task has a choice. */
    public long parityCost() {
        return parityCost;
    }

    /** First a free link for each task, to be driven once, and then the streets. */
    private TourProblem onJunctions(InstanceArrays tables, Graph streets) {
        RoadGraphs roads = tables.instance().roads();
        List<TourLink> links = new ArrayList<>();
        for (int visit : visits) {
            int from = roads.junction(tables.entry(visit));
            int to = roads.junction(tables.exit(visit));
            links.add(TourLink.road(from, to, 0, tables.opposite(visit) == InstanceArrays.NONE ? TourLink.NO_WAY : 0, 1)
                    .within(1, 1));
        }
        for (int link = 0; link < streets.linkCount(); link++) {
            int back = costBack(streets, link);
            if (back == TourLink.NO_WAY || streets.tail(link) < streets.head(link)) {
                links.add(TourLink.road(streets.tail(link), streets.head(link), streets.cost(link), back, 0));
            }
        }
        return TourProblem.of(streets.nodeCount(), links);
    }

    private static int costBack(Graph streets, int link) {
        for (int back = streets.firstLink(streets.head(link));
                back < streets.firstLink(streets.head(link) + 1);
                back++) {
            if (streets.head(back) == streets.tail(link)) {
                return streets.cost(back);
            }
        }
        return TourLink.NO_WAY;
    }
}
