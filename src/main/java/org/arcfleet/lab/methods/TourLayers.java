package org.arcfleet.lab.methods;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.graph.StrongComponents;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;

/**
 * A question as one closed tour, and the way back from that tour to the file's links.
 *
 * <p>Each class of links is required in its own copy of the roads, and free gates lead from one copy to the next (Ghiani
 * and Improta). If there are several classes or the tour is open, a source comes before the first copy and a sink after
 * the last, and one link that must be driven once leads from the sink back to the source.
 */
final class TourLayers {
    static final int GATE = -1;

    private static final int MOST_LINKS = 4_000_000;

    private final TourQuestion question;
    private final LinkProblem file;
    private final IntUnaryOperator classOf;
    private final int size;
    private final int start;
    private final boolean gated;
    private final int source;
    private final List<TourLink> links = new ArrayList<>();
    private final IntArrayList rows = new IntArrayList();
    private final BitSet stops = new BitSet();
    private final TourProblem problem;

    /** With the file's priorities as the classes. */
    TourLayers(TourQuestion question) {
        this(question, byPriority(question.problem()));
    }

    /** With a class, numbered from 0 with no gaps, for each required link. */
    TourLayers(TourQuestion question, IntUnaryOperator classOf) {
        this.question = question;
        this.classOf = classOf;
        file = question.problem();
        size = file.nodes().size();
        start = question.start();
        int classes = 1;
        for (int row = 0; row < file.links().size(); row++) {
            classes = Math.max(classes, file.links().get(row).required() ? classOf.applyAsInt(row) + 1 : 0);
        }
        if ((long) classes * (file.links().size() + size) > MOST_LINKS && classes > 1) {
            throw new BadInputException(
                    "the file has " + classes + " priorities. Their number times that of its links and"
                            + " nodes is over the limit of " + MOST_LINKS + ".");
        }
        gated = question.open() || classes > 1;
        // The drive to the first class is a layer too, so that the start need not touch that class.
        int approach = classes > 1 && start != TourQuestion.ANYWHERE ? 1 : 0;
        int layers = approach + classes;
        source = layers * size;
        for (int layer = 0; layer < layers; layer++) {
            addRoads(layer, layer - approach);
        }
        file.requiredNodes().forEach(stop -> stops.set(source - size + stop.node()));
        if (start != TourQuestion.ANYWHERE) {
            stops.set(start);
        }
        if (gated) {
            addGates(layers);
        }
        problem = new TourProblem(gated ? source + 2 : size, links, stops, size);
        new TourObstacles(this, file).refuseIfAny();
        dropUnusableLinks();
    }

    static IntUnaryOperator byPriority(LinkProblem file) {
        List<Integer> priorities = file.priorities();
        return row -> Collections.binarySearch(
                priorities, file.links().get(row).rules().priority());
    }

    private void addRoads(int layer, int served) {
        for (int row = 0; row < file.links().size(); row++) {
            InstanceLink link = file.links().get(row);
            boolean tooEarly = question.strictOrder() && link.required() && classOf.applyAsInt(row) > served;
            if (link.isRoad() && !tooEarly) {
                rows.add(row);
                links.add(new TourLink(
                        layer * size + link.from(),
                        layer * size + link.to(),
                        link.cost(),
                        link.reverseCost(),
                        link.required() && classOf.applyAsInt(row) == served
                                ? link.rules().min()
                                : 0,
                        link.rules().max(),
                        false));
            }
        }
    }

    private void addGates(int layers) {
        BitSet required = new TourProblem(source, links, stops, size).requiredNodes();
        int last = (layers - 1) * size;
        int finish = question.finish();
        if (required.isEmpty()) {
            required.set(Math.max(0, finish));
        }
        required.stream().forEach(node -> {
            if (node >= size) {
                gate(node - size, node, 0);
            } else if (start == TourQuestion.ANYWHERE || node == start) {
                gate(source, node, 0);
            }
            if (node >= last && finish == TourQuestion.ANYWHERE) {
                gate(node, source + 1, 0);
            }
        });
        if (finish != TourQuestion.ANYWHERE) {
            gate(last + finish, source + 1, 0);
        }
        gate(source + 1, source, 1);
    }

    private void gate(int from, int to, int min) {
        rows.add(GATE);
        links.add(new TourLink(from, to, 0, TourLink.NO_WAY, min, min > 0 ? min : TourLink.UNLIMITED, true));
    }

    /** A link that leads where the tour cannot come back from would mislead the steps that leave directions aside. */
    private void dropUnusableLinks() {
        var parts = new StrongComponents(problem.ways(way -> true));
        int kept = 0;
        for (int link = 0; link < links.size(); link++) {
            if (parts.of(links.get(link).from()) == parts.of(links.get(link).to())) {
                rows.set(kept, rows.getInt(link));
                links.set(kept++, links.get(link));
            }
        }
        links.subList(kept, links.size()).clear();
    }

    TourProblem problem() {
        return problem;
    }

    boolean isGated() {
        return gated;
    }

    /** The file's row behind a link, or {@link #GATE}. */
    int row(int link) {
        return rows.getInt(link);
    }

    /** The file's node behind a node, or {@link #GATE} for the source and the sink. */
    int fileNode(int node) {
        return node < source ? node % size : GATE;
    }

    /** The tour, from its start. Each link and each required node is served at the first chance. */
    List<SolveAnswer.AnswerStep> steps(DriveCounts drives) {
        var waitingNodes = new BitSet();
        file.requiredNodes().forEach(stop -> waitingNodes.set(stop.node()));
        int[] driven = new int[file.links().size()];
        var drivesLeft = new TreeMap<Integer, Integer>();
        IntStream.range(0, driven.length)
                .filter(row -> minimum(row) > 0)
                .forEach(row -> drivesLeft.merge(classOf.applyAsInt(row), minimum(row), Integer::sum));
        List<SolveAnswer.AnswerStep> steps = new ArrayList<>();
        int first = gated ? source : file.usualStart();
        visit(first, waitingNodes, steps);
        for (int way : drives.tourFrom(first)) {
            int row = row(way / 2);
            if (row != GATE) {
                boolean counts = driven[row] < minimum(row) && classOf.applyAsInt(row) == drivesLeft.firstKey();
                steps.add(file.step(row, way % 2 == 0, counts && driven[row] == 0));
                if (counts) {
                    driven[row]++;
                    drivesLeft.computeIfPresent(drivesLeft.firstKey(), (turn, left) -> left == 1 ? null : left - 1);
                }
            }
            visit(problem.head(way), waitingNodes, steps);
        }
        return steps;
    }

    private int minimum(int row) {
        return file.links().get(row).rules().min();
    }

    private void visit(int node, BitSet waiting, List<SolveAnswer.AnswerStep> steps) {
        if (fileNode(node) != GATE && waiting.get(fileNode(node))) {
            waiting.clear(fileNode(node));
            steps.add(new SolveAnswer.NodeStep(file.nodes().get(fileNode(node))));
        }
    }
}
