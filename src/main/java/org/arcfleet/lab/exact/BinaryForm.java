package org.arcfleet.lab.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.FlowBalancing;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;

/**
 * An undirected problem in which each link takes one deadhead or none (Ghiani and Laporte).
 *
 * <p>Two deadheads on one link can be dropped unless they join two required parts. If they do, a link of the parts'
 * shortest spanning tree joins them as cheaply. So only those links, and links at nodes that are not required, get a twin
 * for a second deadhead.
 */
final class BinaryForm {
    private final TourProblem original;
    private final TourProblem problem;

    /** The twins come after the original links. */
    private final IntList twinned = new IntArrayList();

    BinaryForm(TourProblem original) {
        this.original = original;
        BitSet required = original.requiredNodes();
        DisjointSets parts = original.requiredParts();
        IntStream.range(0, original.linkCount())
                .boxed()
                .sorted(Comparator.comparingInt(original::leastCost))
                .forEachOrdered(link -> {
                    TourLink road = original.link(link);
                    boolean direct = required.get(road.from()) && required.get(road.to());
                    if (road.max() >= 2 && !parts.together(road.from(), road.to())) {
                        twinned.add(link.intValue());
                        if (direct) {
                            parts.merge(road.from(), road.to());
                        }
                    }
                });
        List<TourLink> links = new ArrayList<>();
        original.links().forEach(road -> links.add(road.within(road.min(), Math.min(road.max(), road.min() + 1))));
        twinned.forEach(link -> links.add(original.link(link).within(0, 1)));
        problem = new TourProblem(original.nodeCount(), links, original.stops(), original.layerSize());
    }

    TourProblem problem() {
        return problem;
    }

    /** A twin is taken only after its link, so that no tour is searched twice. */
    List<CutInequality> orderOfTwins() {
        return IntStream.range(0, twinned.size())
                .mapToObj(
                        i -> new CutInequality(IntList.of(twinned.getInt(i)), IntList.of(original.linkCount() + i), 0))
                .toList();
    }

    /** The deadheads on the original links. */
    double[] merged(double[] deadheads) {
        double[] merged = Arrays.copyOf(deadheads, original.linkCount());
        for (int i = 0; i < twinned.size(); i++) {
            merged[twinned.getInt(i)] += deadheads[original.linkCount() + i];
        }
        return merged;
    }

    /** The tour that whole, even deadheads make. */
    DriveCounts tour(double[] deadheads) {
        double[] merged = merged(deadheads);
        int[] times = original.minimums();
        Arrays.setAll(times, link -> times[link] + (int) Math.round(merged[link]));
        return FlowBalancing.ofEven(original, times);
    }
}
