package org.arcfleet.solver.postman;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Graph;

/** The step that makes every node's degree even, with directions left aside. */
public final class ParityMatching {
    private static final long DEAREST_GATE = 1_000_000_000;

    private ParityMatching() {}

    /** Drives the cheapest links once more. False if the links' limits allow no way to do it. */
    public static boolean evenOut(TourProblem problem, int[] times) {
        return evenOut(problem, times, new BitSet(), problem::leastCost);
    }

    /**
     * The same, starting from a guess.
     *
     * @param guess links to drive once more; none may be a gate or at its limit
     * @param weight what it costs to depart from the guess on a link
     */
    public static boolean evenOut(TourProblem problem, int[] times, BitSet guess, IntUnaryOperator weight) {
        int[] before = times.clone();
        IntPredicate free = link -> before[link] < problem.link(link).max();
        guess.stream().forEach(link -> times[link]++);
        BitSet odd = problem.oddNodes(times);
        if (!oddParts(problem.joinedBy(free), odd).isEmpty()) {
            return false;
        }
        // A tour takes one gate out of each layer. A high price ensures that but slows the matching, so it rises as
        // needed.
        // Free ends of an open tour save whole paths, so there it starts where no further gate can pay.
        IntSummaryStatistics weights =
                IntStream.range(0, problem.linkCount()).map(weight).summaryStatistics();
        boolean oneLayer = problem.nodeCount() < 2 * problem.layerSize();
        long price = Math.min(DEAREST_GATE, 1 + (oneLayer ? weights.getSum() : Math.max(0, weights.getMax())));
        int[] switched = repair(problem, free, weight, odd, price);
        while (!hasOneGateALayer(problem, switched) && price < DEAREST_GATE) {
            price *= 2;
            switched = repair(problem, free, weight, odd, price);
        }
        for (int link : switched) {
            times[link] += guess.get(link) ? -1 : 1;
        }
        return true;
    }

    private static int[] repair(
            TourProblem problem, IntPredicate free, IntUnaryOperator weight, BitSet odd, long gatePrice) {
        Graph graph =
                problem.undirected(free, link -> problem.link(link).gate() ? (int) gatePrice : weight.applyAsInt(link));
        return new ParityRepair(graph, odd)
                .links()
                .intStream()
                .map(graph::label)
                .toArray();
    }

    private static boolean hasOneGateALayer(TourProblem problem, int[] links) {
        int[] layers = IntStream.of(links)
                .mapToObj(problem::link)
                .filter(TourLink::gate)
                .mapToInt(gate -> gate.from() / problem.layerSize())
                .toArray();
        return IntStream.of(layers).distinct().count() == layers.length;
    }

    /** The sets that hold an odd number of these nodes, each by the node that stands for it. */
    public static BitSet oddParts(DisjointSets parts, BitSet odd) {
        var oddParts = new BitSet();
        odd.stream().map(parts::find).forEach(oddParts::flip);
        return oddParts;
    }
}
