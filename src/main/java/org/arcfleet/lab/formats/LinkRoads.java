package org.arcfleet.lab.formats;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.TrafficProfile;
import org.arcfleet.solver.model.Visit;
import org.jspecify.annotations.Nullable;

/**
 * A file's links as the solver's roads. A link's label is twice its row, and one more if it is driven backwards.
 *
 * <p>With free turns, the file's nodes are the solver's. Otherwise those serve only as depots. There is then a node for having
 * driven each link in each direction, and for a required link also one for being about to.
 */
final class LinkRoads {
    /** The label of a link that only turns. */
    static final int TURN = -1;

    private final LinkProblem problem;
    private final @Nullable TurnCosts turns;
    private final IntArrayList junctions = new IntArrayList();
    private final int[] before;
    private final int[] after;

    /** By the file's node, the labels of the links that lead there. */
    private final List<IntArrayList> arriving;

    private final Graph graph;

    LinkRoads(LinkProblem problem) {
        this.problem = problem;
        turns = problem.variant().turns();
        IntStream.range(0, problem.nodes().size()).forEach(junctions::add);
        arriving = Stream.generate(IntArrayList::new).limit(junctions.size()).toList();
        before = new int[2 * problem.links().size()];
        after = new int[before.length];
        int[] labels = IntStream.range(0, before.length)
                .filter(label -> link(label).isRoad() && cost(label) != InstanceLink.NO_WAY)
                .toArray();
        for (int label : labels) {
            arriving.get(head(label)).add(label);
            before[label] =
                    isFree(head(label ^ 1)) || !link(label).required() ? head(label ^ 1) : nodeAt(head(label ^ 1));
            after[label] = isFree(head(label)) ? head(label) : nodeAt(head(label));
        }
        var links = new Graph.GraphBuilder();
        for (int label : labels) {
            leadInto(label, links);
        }
        graph = links.build(junctions.size());
    }

    private void leadInto(int label, Graph.GraphBuilder links) {
        int via = head(label ^ 1);
        if (turns == null || isFree(via)) {
            links.link(via, after[label], cost(label), label);
            return;
        }
        for (int earlier : arriving.get(via)) {
            int turn = turns.of(head(earlier ^ 1), via, head(label));
            if (turn != TurnCosts.IMPOSSIBLE) {
                links.link(after[earlier], after[label], turn + cost(label), label);
                if (link(label).required()) {
                    links.link(after[earlier], before[label], turn, TURN);
                }
            }
        }
        if (link(label).required()) {
            links.link(before[label], after[label], cost(label), label);
        }
    }

    RoadGraphs roads() {
        int[] junctionOf = junctions.toIntArray();
        return turns == null
                ? RoadGraphs.of(graph)
                : new RoadGraphs(List.of(graph), node -> junctionOf[node], Map.of(), Map.of(), TrafficProfile.STEADY);
    }

    /** Serving the required link that has this label. */
    Visit along(int label) {
        InstanceLink link = link(label);
        return new Visit(
                before[label],
                after[label],
                link.takes(label % 2 == 0, true),
                0,
                link.rules().window());
    }

    /** The ways to stop at one of the file's nodes. */
    List<Visit> at(int node) {
        return isFree(node)
                ? List.of(Visit.at(node))
                : arriving.get(node)
                        .intStream()
                        .mapToObj(label -> Visit.at(after[label]))
                        .toList();
    }

    private boolean isFree(int node) {
        return turns == null || node == turns.freeNode();
    }

    private int nodeAt(int junction) {
        junctions.add(junction);
        return junctions.size() - 1;
    }

    private InstanceLink link(int label) {
        return problem.links().get(label / 2);
    }

    private int head(int label) {
        return label % 2 == 0 ? link(label).to() : link(label).from();
    }

    private int cost(int label) {
        return link(label).takes(label % 2 == 0, false);
    }
}
