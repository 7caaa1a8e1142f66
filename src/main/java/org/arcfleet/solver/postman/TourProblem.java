package org.arcfleet.solver.postman;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Graph;

/**
 * The cheapest closed walk that drives each link as often as it must, and passes each stop.
 *
 * <p>A way is a link in one direction: {@code 2 * link} forwards, and one more backwards.
 *
 * <p>Open tours and ordered classes are closed tours through layers, which are copies of the roads. A tour takes one gate
 * from each layer to the next, and every gate lands on a required node.
 *
 * @param layerSize how many nodes, numbered in a row, make a layer
 */
public record TourProblem(int nodeCount, List<TourLink> links, BitSet stops, int layerSize) {

    public static TourProblem of(int nodeCount, List<TourLink> links) {
        return new TourProblem(nodeCount, links, new BitSet(), nodeCount);
    }

    /** The same nodes, with each link replaced. */
    public TourProblem with(IntFunction<TourLink> link) {
        return new TourProblem(
                nodeCount, IntStream.range(0, linkCount()).mapToObj(link).toList(), stops, layerSize);
    }

    public int linkCount() {
        return links.size();
    }

    public int wayCount() {
        return 2 * links.size();
    }

    public TourLink link(int link) {
        return links.get(link);
    }

    public boolean has(int way) {
        return cost(way) != TourLink.NO_WAY;
    }

    public int cost(int way) {
        return way % 2 == 0 ? link(way / 2).cost() : link(way / 2).reverseCost();
    }

    public int tail(int way) {
        return way % 2 == 0 ? link(way / 2).from() : link(way / 2).to();
    }

    public int head(int way) {
        return tail(way ^ 1);
    }

    /** How often each link must be driven. */
    public int[] minimums() {
        return links.stream().mapToInt(TourLink::min).toArray();
    }

    public boolean allRoads(Predicate<TourLink> condition) {
        return links.stream().allMatch(link -> link.gate() || condition.test(link));
    }

    /** Whether every link, gates included, costs the same both ways. */
    public boolean isSymmetric() {
        return links.stream().allMatch(link -> link.cost() == link.reverseCost());
    }

    /** The stops, and the ends of the required links. */
    public BitSet requiredNodes() {
        var nodes = (BitSet) stops.clone();
        for (TourLink link : links) {
            if (link.min() > 0) {
                nodes.set(link.from());
                nodes.set(link.to());
            }
        }
        return nodes;
    }

    /** The nodes, in the sets that these links join. */
    public DisjointSets joinedBy(IntPredicate chosen) {
        var sets = new DisjointSets(nodeCount);
        for (int link = 0; link < linkCount(); link++) {
            if (chosen.test(link)) {
                sets.merge(link(link).from(), link(link).to());
            }
        }
        return sets;
    }

    /** Whether these links join all that is required. */
    public boolean isJoinedBy(IntPredicate chosen) {
        return requiredNodes().stream().map(joinedBy(chosen)::find).distinct().count() <= 1;
    }

    /** The connected parts of what is required. */
    public DisjointSets requiredParts() {
        return joinedBy(link -> link(link).min() > 0);
    }

    /** Whether what is required hangs together in each layer, so that any balanced set of drives is one tour. */
    public boolean isRequiredConnected() {
        BitSet required = requiredNodes();
        return required.stream().map(requiredParts()::find).distinct().count()
                <= required.stream().map(node -> node / layerSize).distinct().count();
    }

    /** The nodes of odd degree when each link is driven this often. */
    public BitSet oddNodes(int[] times) {
        var odd = new BitSet();
        for (int link = 0; link < linkCount(); link++) {
            if (times[link] % 2 == 1) {
                odd.flip(link(link).from());
                odd.flip(link(link).to());
            }
        }
        return odd;
    }

    /** The chosen ways, labelled with their numbers. */
    public Graph ways(IntPredicate chosen) {
        var graph = new Graph.GraphBuilder();
        for (int way = 0; way < wayCount(); way++) {
            if (has(way) && chosen.test(way)) {
                graph.link(tail(way), head(way), cost(way), way);
            }
        }
        return graph.build(nodeCount);
    }

    /** The chosen links in both directions, even arcs, labelled with their numbers. */
    public Graph undirected(IntPredicate chosen, IntUnaryOperator weightOf) {
        var graph = new Graph.GraphBuilder();
        for (int link = 0; link < linkCount(); link++) {
            if (chosen.test(link)) {
                int weight = weightOf.applyAsInt(link);
                graph.link(link(link).from(), link(link).to(), weight, link);
                graph.link(link(link).to(), link(link).from(), weight, link);
            }
        }
        return graph.build(nodeCount);
    }

    public int leastCost(int link) {
        return link(link).leastCost();
    }
}
