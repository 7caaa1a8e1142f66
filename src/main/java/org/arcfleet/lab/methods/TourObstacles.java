package org.arcfleet.lab.methods;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.StrongComponents;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.FlowBalancing;
import org.arcfleet.solver.postman.ParityMatching;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;

/** The plain reasons for which a problem has no tour: links out of reach, and cuts that cannot be crossed as they must. */
final class TourObstacles {
    static final String NO_TOUR = "the instance has no tour. ";

    private final TourLayers layers;
    private final TourProblem problem;
    private final LinkProblem file;
    private final BitSet required;

    TourObstacles(TourLayers layers, LinkProblem file) {
        this.layers = layers;
        this.file = file;
        problem = layers.problem();
        required = problem.requiredNodes();
    }

    void refuseIfAny() {
        if (required.isEmpty()) {
            return;
        }
        refuseOutOfReach();
        if (layers.isGated()) {
            refuseIslands();
        }
        if (problem.links().stream().anyMatch(link -> link.max() != TourLink.UNLIMITED)) {
            refuseOddCut();
            refuseOneSidedCut();
        }
    }

    private void refuseOutOfReach() {
        Graph graph = problem.ways(way -> true);
        int home = layers.isGated()
                ? problem.nodeCount() - 1
                : file.depot() != LinkProblem.NO_DEPOT
                        ? file.depot()
                        : inLargest(new StrongComponents(graph)::of, required);
        BitSet returning = reached(graph.reversed(), home);
        BitSet from = reached(graph, home);
        List<String> unreached = names(node -> !from.get(node), link -> !from.get(link.from()));
        List<String> traps = names(
                node -> from.get(node) && !returning.get(node),
                link -> from.get(link.from()) && !returning.get(link.to()));
        if (!unreached.isEmpty() || !traps.isEmpty()) {
            String where = layers.isGated() ? "the start" : file.describeNode(home);
            throw new BadInputException((NO_TOUR
                            + (unreached.isEmpty()
                                    ? ""
                                    : "These cannot be reached from " + where + ": " + LinkProblem.listed(unreached)
                                            + ". ")
                            + (traps.isEmpty()
                                    ? ""
                                    : "These cannot be left for the rest of the tour: " + LinkProblem.listed(traps)
                                            + "."))
                    .strip());
        }
    }

    /** Gates lead everywhere, but a tour takes only one into each layer. */
    private void refuseIslands() {
        DisjointSets parts = problem.joinedBy(link -> !problem.link(link).gate());
        for (int first = 0; layers.fileNode(first) != TourLayers.GATE; first += problem.layerSize()) {
            var here = new BitSet();
            here.set(first, first + problem.layerSize());
            here.and(required);
            if (!here.isEmpty()) {
                int home = inLargest(parts::find, here);
                IntPredicate apart = node -> here.get(node) && !parts.together(node, home);
                List<String> names = names(apart, link -> apart.test(link.from()));
                if (!names.isEmpty()) {
                    throw new BadInputException(NO_TOUR + "These cannot be reached from "
                            + file.describeNode(layers.fileNode(home)) + ": " + LinkProblem.listed(names) + ".");
                }
            }
        }
    }

    private void refuseOddCut() {
        DisjointSets parts = problem.joinedBy(
                link -> problem.link(link).max() > problem.link(link).min());
        BitSet odd = ParityMatching.oddParts(parts, problem.oddNodes(problem.minimums()));
        if (!odd.isEmpty()) {
            int smallest = odd.stream()
                    .reduce((one, other) -> parts.sizeOf(other) < parts.sizeOf(one) ? other : one)
                    .orElseThrow();
            throw cut(
                    node -> parts.together(node, smallest),
                    "A tour must cross it an even number of times, but min and max fix an odd number");
        }
    }

    /** With each arc at its minimum, the surplus that no flow can move lies inside such a cut (Hoffman's condition). */
    private void refuseOneSidedCut() {
        var arcs = new DriveCounts(problem);
        for (int link = 0; link < problem.linkCount(); link++) {
            arcs.add(
                    2 * link,
                    problem.link(link).isEdge() ? 0 : problem.link(link).min());
        }
        DriveCounts drives = FlowBalancing.ofDirected(problem, arcs);
        int[] surplus = drives.surplus();
        int stuck = IntStream.range(0, surplus.length)
                .filter(node -> surplus[node] > 0)
                .findFirst()
                .orElse(-1);
        if (stuck >= 0) {
            var residual = new Graph.GraphBuilder();
            for (int way = 0; way < problem.wayCount(); way++) {
                if ((problem.has(way)
                                && drives.along(way) < problem.link(way / 2).max())
                        || drives.along(way ^ 1) > arcs.along(way ^ 1)) {
                    residual.link(problem.tail(way), problem.head(way), 0, way);
                }
            }
            throw cut(
                    reached(residual.build(surplus.length), stuck)::get,
                    "A tour must cross it into those nodes more often than it can come out"
                            + (layers.isGated() ? ", wherever it may begin and end" : ""));
        }
    }

    private BadInputException cut(IntPredicate inside, String why) {
        List<String> nodes = IntStream.range(0, problem.nodeCount())
                .filter(inside)
                .map(layers::fileNode)
                .filter(node -> node != TourLayers.GATE)
                .distinct()
                .mapToObj(file::describeNode)
                .toList();
        List<String> across =
                rows(link -> inside.test(link.from()) != inside.test(link.to())).toList();
        return new BadInputException(NO_TOUR + "The cut around " + LinkProblem.listed(nodes) + " has "
                + (across.isEmpty() ? "no link" : LinkProblem.listed(across)) + ". " + why + ".");
    }

    private List<String> names(IntPredicate stop, Predicate<TourLink> link) {
        return Stream.concat(
                        rows(link.and(each -> each.min() > 0)),
                        problem.stops().stream()
                                .filter(stop)
                                .map(layers::fileNode)
                                .mapToObj(file::describeNode))
                .toList();
    }

    private Stream<String> rows(Predicate<TourLink> chosen) {
        return IntStream.range(0, problem.linkCount())
                .filter(link -> !problem.link(link).gate() && chosen.test(problem.link(link)))
                .map(layers::row)
                .distinct()
                .mapToObj(file::describe);
    }

    /** One of these nodes, from the part that has most of them. */
    private static int inLargest(IntUnaryOperator partOf, BitSet nodes) {
        Map<Integer, Integer> sizes = new HashMap<>();
        nodes.stream().forEach(node -> sizes.merge(partOf.applyAsInt(node), 1, Integer::sum));
        IntUnaryOperator size = node -> sizes.getOrDefault(partOf.applyAsInt(node), 0);
        return nodes.stream()
                .reduce((one, other) -> size.applyAsInt(other) > size.applyAsInt(one) ? other : one)
                .orElseThrow();
    }

    private static BitSet reached(Graph graph, int from) {
        var reached = new BitSet();
        var open = new IntArrayList();
        reached.set(from);
        open.push(from);
        while (!open.isEmpty()) {
            int node = open.popInt();
            for (int link = graph.firstLink(node); link < graph.firstLink(node + 1); link++) {
                if (!reached.get(graph.head(link))) {
                    reached.set(graph.head(link));
                    open.push(graph.head(link));
                }
            }
        }
        return reached;
    }
}
