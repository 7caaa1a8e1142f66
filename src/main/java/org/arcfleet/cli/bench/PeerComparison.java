package org.arcfleet.cli.bench;

import static org.arcfleet.cli.bench.MarkdownTable.cost;
import static org.arcfleet.cli.bench.MarkdownTable.figure;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Our runs beside a peer's, on the instances that it was given. The means count those that both have solved. */
final class PeerComparison {
    private final List<RunPair> pairs = new ArrayList<>();

    private record RunPair(ListedInstance instance, int seed, MeasuredRun ours, MeasuredRun theirs) {}

    void add(ListedInstance instance, int seed, MeasuredRun ours, MeasuredRun theirs) {
        pairs.add(new RunPair(instance, seed, ours, theirs));
    }

    void print(PrintWriter out) {
        MarkdownTable.header(
                out,
                "Instance",
                "Seed",
                "Cost",
                "Peer's cost",
                "Gap",
                "Peer's gap",
                "Seconds",
                "Peer's seconds",
                "Peer's peak MB",
                "Peer's check");
        for (RunPair pair : pairs) {
            MeasuredRun theirs = pair.theirs();
            String check = Double.isFinite(theirs.cost())
                    ? "passed"
                    : theirs.fault().isEmpty() ? "not its kind of problem" : "FAULT: " + theirs.fault();
            row(out, pair.instance().name(), String.valueOf(pair.seed()), List.of(pair), check);
        }
        for (String set :
                pairs.stream().map(pair -> pair.instance().set()).distinct().toList()) {
            List<RunPair> solved = pairs.stream()
                    .filter(pair -> pair.instance().set().equals(set)
                            && Double.isFinite(
                                    pair.ours().cost() + pair.theirs().cost()))
                    .toList();
            row(out, "Mean of " + set, "", solved, "");
        }
    }

    private static void row(PrintWriter out, String name, String seed, List<RunPair> some, String check) {
        MarkdownTable.row(
                out,
                name,
                seed,
                cost(Math.rint(mean(some, pair -> pair.ours().cost()))),
                cost(Math.rint(mean(some, pair -> pair.theirs().cost()))),
                figure(mean(some, pair -> pair.ours().above(pair.instance().bestKnown())), "%.3f%%"),
                figure(mean(some, pair -> pair.theirs().above(pair.instance().bestKnown())), "%.3f%%"),
                figure(mean(some, pair -> pair.ours().run().seconds()), "%.1f"),
                figure(mean(some, pair -> pair.theirs().run().seconds()), "%.1f"),
                figure(mean(some, pair -> pair.theirs().run().megabytes()), "%.0f"),
                check);
    }

    private static double mean(List<RunPair> some, ToDoubleFunction<RunPair> figure) {
        return some.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
