package org.arcfleet.cli.bench;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.exact.CuttingPlanes;
import org.arcfleet.solver.postman.MixedPostman;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;

/** Pearn and Chou's comparison of the mixed postman heuristics, on random graphs of their sizes, against proven optima. */
public final class MixedBench {
    private static final int GRAPHS_PER_CLASS = 40;
    private static final int FEWEST_NODES = 10;
    private static final int MOST_NODES = 35;
    private static final int FEWEST_LINKS = 20;
    private static final int MOST_LINKS = 380;
    private static final int DEAREST = 100;

    /** The shares of one-way links, in percent, between which their classes P1, P2 and P3 lie. */
    private static final List<Integer> ARC_PERCENT = List.of(100, 70, 40, 0);

    private static final List<String> HEURISTICS = List.of("1A", "1B", "1C", "2A", "2B", "2C", "12A", "12B", "12C");

    private MixedBench() {}

    public static void run(long seed, PrintWriter out) {
        var random = new Random(seed);
        List<String> header = new ArrayList<>(List.of("Class", "Figure"));
        header.addAll(HEURISTICS);
        MarkdownTable.header(out, header.toArray(String[]::new));
        for (int group = 1; group < ARC_PERCENT.size(); group++) {
            List<double[]> graphs = new ArrayList<>();
            for (int i = 0; i < GRAPHS_PER_CLASS; i++) {
                graphs.add(percentsAboveOptimum(graph(random, ARC_PERCENT.get(group), ARC_PERCENT.get(group - 1))));
            }
            IntFunction<DoubleStream> of = heuristic -> graphs.stream().mapToDouble(gaps -> gaps[heuristic]);
            String name = "P" + group;
            row(
                    out,
                    name,
                    "Mean % above the optimum",
                    each -> MarkdownTable.figure(of.apply(each).average().orElseThrow(), "%.2f"));
            row(
                    out,
                    name,
                    "Worst % above the optimum",
                    each -> MarkdownTable.figure(of.apply(each).max().orElseThrow(), "%.2f"));
            row(
                    out,
                    name,
                    "Best of the nine",
                    each -> graphs.stream()
                            .filter(gaps ->
                                    gaps[each] == Arrays.stream(gaps).min().orElseThrow())
                            .count());
            row(
                    out,
                    name,
                    "Optimal",
                    each -> of.apply(each).filter(gap -> gap == 0).count());
        }
    }

    private static void row(PrintWriter out, String group, String figure, IntFunction<Object> value) {
        List<Object> cells = new ArrayList<>(List.of(group, figure));
        IntStream.range(0, HEURISTICS.size()).mapToObj(value).forEach(cells::add);
        MarkdownTable.row(out, cells.toArray());
    }

    /** A ring through all nodes keeps the graph strongly connected. The other links join random pairs. */
    private static TourProblem graph(Random random, int arcPercentAbove, int arcPercentUpTo) {
        int nodes = random.nextInt(FEWEST_NODES, MOST_NODES + 1);
        int count = random.nextInt(Math.max(FEWEST_LINKS, nodes), Math.min(MOST_LINKS, nodes * (nodes - 1) / 2) + 1);
        int arcs = random.nextInt(count * arcPercentAbove / 100 + 1, count * arcPercentUpTo / 100 + 1);
        List<Boolean> oneWay = new ArrayList<>(
                IntStream.range(0, count).mapToObj(link -> link < arcs).toList());
        Collections.shuffle(oneWay, random);
        List<TourLink> links = new ArrayList<>();
        for (int link = 0; link < count; link++) {
            int from = link < nodes ? link : random.nextInt(nodes);
            int to = (from + (link < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
            int cost = 1 + random.nextInt(DEAREST);
            links.add(TourLink.road(from, to, cost, oneWay.get(link) ? TourLink.NO_WAY : cost, 1));
        }
        return TourProblem.of(nodes, links);
    }

    private static double[] percentsAboveOptimum(TourProblem problem) {
        Budget budget = Budget.of(Duration.ofMinutes(1)).withThreads(1);
        TourResult exact = CuttingPlanes.solve(problem, budget, ProgressListener.SILENT, Long::toString);
        long optimum = Objects.requireNonNull(exact.drives()).cost();
        if (exact.lowerBound() != optimum) {
            throw new IllegalStateException("the optimum of a graph was not proven in time");
        }
        List<MixedPostman.HeuristicForm> each = List.of(MixedPostman.HeuristicForm.values());
        int forms = each.size();
        double[] gaps = new double[HEURISTICS.size()];
        for (int form = 0; form < forms; form++) {
            var postman = new MixedPostman(problem, each.get(form), budget);
            gaps[form] = 100.0 * (Objects.requireNonNull(postman.mixed1()).cost() - optimum) / optimum;
            gaps[forms + form] =
                    100.0 * (Objects.requireNonNull(postman.mixed2()).cost() - optimum) / optimum;
            gaps[2 * forms + form] = Math.min(gaps[form], gaps[forms + form]);
        }
        return gaps;
    }
}
