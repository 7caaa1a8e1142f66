package org.arcfleet.lab.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;

/**
 * Improves a large tour one region at a time. The rest of the graph shrinks to one node, and the drives between it and the
 * region stay as they are.
 */
final class RegionSearch {
    /** A region of this many nodes is mostly solved by cuts alone. */
    static final int SIZE = 150;

    private static final int OUTSIDE = 0;

    private final TourProblem problem;
    private final PathSearch search;
    private final Random random;

    RegionSearch(TourProblem problem, long seed) {
        this.problem = problem;
        search = new PathSearch(problem.undirected(link -> !problem.link(link).gate(), link -> 1));
        random = new Random(seed);
    }

    /** The tour with a random region solved again. It may be dearer, or fall apart outside the region. */
    DriveCounts resolved(DriveCounts tour, Function<TourProblem, TourResult> solver) {
        int[] index = new int[problem.nodeCount()];
        int count = 1;
        search.reset();
        search.addSource(random.nextInt(problem.nodeCount()));
        for (int node = search.next(); node != PathSearch.DONE && count <= SIZE; node = search.next()) {
            index[node] = count++;
        }
        var inside = new IntArrayList();
        List<TourLink> links = new ArrayList<>();
        for (int link = 0; link < problem.linkCount(); link++) {
            TourLink road = problem.link(link);
            if (index[road.from()] != OUTSIDE && index[road.to()] != OUTSIDE) {
                inside.add(link);
                links.add(new TourLink(
                        index[road.from()],
                        index[road.to()],
                        road.cost(),
                        road.reverseCost(),
                        road.min(),
                        road.max(),
                        false));
            }
        }
        for (int way = 0; way < problem.wayCount(); way++) {
            int from = index[problem.tail(way)];
            int to = index[problem.head(way)];
            if (tour.along(way) > 0 && (from == OUTSIDE) != (to == OUTSIDE)) {
                links.add(new TourLink(from, to, 0, TourLink.NO_WAY, tour.along(way), tour.along(way), false));
            }
        }
        var stops = new BitSet();
        problem.stops().stream().filter(stop -> index[stop] != OUTSIDE).forEach(stop -> stops.set(index[stop]));
        DriveCounts part =
                solver.apply(new TourProblem(count, links, stops, count)).drives();
        DriveCounts changed = tour.copy();
        for (int way = 0; part != null && way < 2 * inside.size(); way++) {
            int original = 2 * inside.getInt(way / 2) + way % 2;
            changed.add(original, part.along(way) - tour.along(original));
        }
        return changed;
    }
}
