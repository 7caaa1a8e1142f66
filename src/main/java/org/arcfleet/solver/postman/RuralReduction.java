package org.arcfleet.solver.postman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;

/**
 * An undirected rural problem on its required nodes alone (Christofides, Campos, Corberán and Mota).
 *
 * <p>Shortest paths become links. A path is left out if one as short leads through a third required node, or if a required
 * link does the same.
 */
public final class RuralReduction {
    private static final int UNSEEN = -1;
    private static final int DIRECT = Integer.MAX_VALUE;

    private final TourProblem original;
    private final Graph roads;
    private final PathSearch search;
    private final BitSet required;
    private final int[] requiredLinks;
    private final List<TourLink> links = new ArrayList<>();

    /** In one search: the distance of the first other required node on a shortest path to each node. */
    private final int[] passes;

    public RuralReduction(TourProblem original) {
        this.original = original;
        roads = original.ways(way -> true);
        search = new PathSearch(roads);
        required = original.requiredNodes();
        passes = new int[original.nodeCount()];
        Arrays.fill(passes, UNSEEN);
        requiredLinks = IntStream.range(0, original.linkCount())
                .filter(link -> original.link(link).min() > 0)
                .toArray();
        Arrays.stream(requiredLinks).mapToObj(original::link).forEach(links::add);
        required.stream().forEach(this::addPathsFrom);
    }

    /** The nodes keep their numbers; those that are not required have no links. */
    public TourProblem problem() {
        return new TourProblem(original.nodeCount(), links, original.stops(), original.layerSize());
    }

    /** The same tour on the original links. */
    public DriveCounts expanded(DriveCounts reduced) {
        TourProblem problem = problem();
        var drives = new DriveCounts(original);
        for (int way = 0; way < problem.wayCount(); way++) {
            if (way / 2 < requiredLinks.length) {
                drives.add(2 * requiredLinks[way / 2] + way % 2, reduced.along(way));
            } else if (reduced.along(way) > 0) {
                for (int link : search.path(problem.tail(way), problem.head(way))) {
                    drives.add(roads.label(link), reduced.along(way));
                }
            }
        }
        return drives;
    }

    private void addPathsFrom(int source) {
        List<Integer> seen = new ArrayList<>();
        search.reset();
        search.addSource(source);
        long horizon = 0;
        for (int node = search.next();
                node != PathSearch.DONE && search.distanceTo(node) <= horizon;
                node = search.next()) {
            int distance = search.distanceTo(node);
            int first = required.get(node) && distance > 0 ? distance : DIRECT;
            boolean doubled = false;
            int longest = 0;
            for (int link = roads.firstLink(node); link < roads.firstLink(node + 1); link++) {
                int before = roads.head(link);
                longest = Math.max(longest, roads.cost(link));
                if (passes[before] != UNSEEN && search.distanceTo(before) + roads.cost(link) == distance) {
                    first = Math.min(first, passes[before]);
                    doubled |= before == source
                            && original.link(roads.label(link) / 2).min() > 0;
                }
            }
            passes[node] = first;
            seen.add(node);
            if (first == DIRECT) {
                horizon = Math.max(horizon, distance + longest);
            }
            if (required.get(node) && node > source && first >= distance && !doubled) {
                links.add(TourLink.road(source, node, distance, distance, 0));
            }
        }
        seen.forEach(node -> passes[node] = UNSEEN);
    }
}
