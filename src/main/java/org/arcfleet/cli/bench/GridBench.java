package org.arcfleet.cli.bench;

import static org.arcfleet.cli.bench.MarkdownTable.figure;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.InstanceReader;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.ChinesePostman;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;

/** Undirected tours of square grids with some edges removed, by {@code solve} and by JGraphT's {@code ChinesePostman}. */
public final class GridBench {
    private static final double REMOVED = 0.15;
    private static final int DEAREST = 100;
    private static final Duration PATIENCE = Duration.ofHours(1);

    private GridBench() {}

    /** JGraphT is not tried again after its first failure. False if an answer has a fault, or the two disagree. */
    public static boolean run(ProcessRunner runs, List<Integer> sizes, Duration limit, PrintWriter out)
            throws IOException, InterruptedException {
        MarkdownTable.header(
                out,
                "Grid",
                "Edges",
                "Cost",
                "Proven",
                "Seconds",
                "Peak MB",
                "JGraphT cost",
                "JGraphT seconds",
                "JGraphT peak MB");
        boolean sound = true;
        boolean peerKeepsUp = true;
        for (int size : sizes) {
            List<String> lines = grid(size);
            Path file = Files.write(runs.file("grid-" + size + ".csv"), lines);
            MeasuredRun ours = MeasuredRun.of(
                    file,
                    runs.arcfleet(List.of("solve", "--json", file.toString()), "grid-" + size + ".json", PATIENCE));
            List<Object> row = new ArrayList<>(List.of(
                    size + " x " + size,
                    lines.size() - 1,
                    MarkdownTable.cost(ours.cost()),
                    ours.isProven() ? "yes" : "FAULT: " + ours.fault(),
                    figure(ours.run().seconds(), "%.1f"),
                    figure(ours.run().megabytes(), "%.0f")));
            sound &= ours.isProven();
            if (peerKeepsUp) {
                ProcessRunner.Run peer =
                        runs.arcfleet(List.of("bench", "jgrapht", file.toString()), "last-peer.txt", limit);
                peerKeepsUp = peer.failure().isEmpty();
                String cost = peerKeepsUp ? Files.readString(peer.output()).strip() : peer.failure();
                sound &= !peerKeepsUp || cost.equals(MarkdownTable.cost(ours.cost()));
                row.addAll(List.of(cost, figure(peer.seconds(), "%.1f"), figure(peer.megabytes(), "%.0f")));
            } else {
                row.addAll(List.of("not tried", "", ""));
            }
            MarkdownTable.row(out, row.toArray());
        }
        return sound;
    }

    /** The edge list of the grid's largest connected part. */
    private static List<String> grid(int size) {
        var random = new Random(size);
        var parts = new DisjointSets(size * size);
        List<int[]> edges = new ArrayList<>();
        for (int node = 0; node < size * size; node++) {
            for (int next : new int[] {node % size + 1 < size ? node + 1 : size * size, node + size}) {
                if (next < size * size && random.nextDouble() >= REMOVED) {
                    edges.add(new int[] {node, next, 1 + random.nextInt(DEAREST)});
                    parts.merge(node, next);
                }
            }
        }
        int largest = IntStream.range(0, size * size)
                .reduce(0, (one, other) -> parts.sizeOf(other) > parts.sizeOf(one) ? other : one);
        List<String> lines = new ArrayList<>(List.of("from,to,cost"));
        edges.stream()
                .filter(edge -> parts.together(edge[0], largest))
                .forEach(edge -> lines.add(edge[0] + "," + edge[1] + "," + edge[2]));
        return lines;
    }

    /** What JGraphT's tour of an undirected edge list with whole costs comes to. */
    public static long costByJGraphT(Path file) {
        Graph<Integer, DefaultWeightedEdge> graph = new WeightedPseudograph<>(DefaultWeightedEdge.class);
        for (InstanceLink link : InstanceReader.read(file).links()) {
            Graphs.addEdgeWithVertices(graph, link.from(), link.to(), link.cost());
        }
        return Math.round(new ChinesePostman<Integer, DefaultWeightedEdge>()
                .getCPPSolution(graph)
                .getWeight());
    }
}
