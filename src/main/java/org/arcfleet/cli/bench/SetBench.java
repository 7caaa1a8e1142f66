package org.arcfleet.cli.bench;

import static org.arcfleet.cli.bench.MarkdownTable.cost;
import static org.arcfleet.cli.bench.MarkdownTable.figure;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.arcfleet.lab.methods.FleetTerms;
import org.jspecify.annotations.Nullable;

/** Solves listed instances over several seeds, and prints a row for each run and a row for each set. */
public final class SetBench {
    private static final Duration GRACE = Duration.ofMinutes(5);
    private static final String PERCENT = "%.3f%%";

    private final ProcessRunner runs;
    private final List<String> options;
    private final FleetTerms fleet;
    private final Duration limit;
    private final @Nullable Path checker;
    private final @Nullable PeerSolver peer;
    private final PrintWriter out;

    private record InstanceResult(ListedInstance instance, MeasuredRun measured) {
        double gap() {
            return measured.above(instance.bestKnown());
        }

        double boundGap() {
            return 100 * (1 - measured.bound() / instance.bestKnown());
        }

        double provenGap() {
            return measured.above(measured.bound());
        }
    }

    /** The options go to {@code solve}. */
    public SetBench(
            ProcessRunner runs,
            List<String> options,
            FleetTerms fleet,
            Duration limit,
            @Nullable Path checker,
            @Nullable PeerSolver peer,
            PrintWriter out) {
        this.peer = peer;
        this.runs = runs;
        this.options = options;
        this.fleet = fleet;
        this.limit = limit;
        this.checker = checker;
        this.out = out;
    }

    /** False if any run failed or any answer has a fault. */
    public boolean run(List<ListedInstance> instances, int seeds) throws IOException, InterruptedException {
        Map<String, List<InstanceResult>> bySet = new LinkedHashMap<>();
        var comparison = new PeerComparison();
        MarkdownTable.header(
                out,
                "Instance",
                "Seed",
                "Cost",
                "Best known",
                "Gap",
                "Bound",
                "Proven gap",
                "Seconds",
                "Peak MB",
                "Check");
        for (ListedInstance instance : instances) {
            for (int seed = 1; seed <= seeds; seed++) {
                MeasuredRun measured = solve(instance, seed);
                var result = new InstanceResult(instance, measured);
                bySet.computeIfAbsent(instance.set(), set -> new ArrayList<>()).add(result);
                MarkdownTable.row(
                        out,
                        instance.name(),
                        seed,
                        cost(measured.cost()),
                        cost(instance.bestKnown()),
                        figure(result.gap(), PERCENT),
                        cost(measured.bound()),
                        figure(result.provenGap(), PERCENT),
                        figure(measured.run().seconds(), "%.1f"),
                        figure(measured.run().megabytes(), "%.0f"),
                        measured.fault().isEmpty() ? "passed" : "FAULT: " + measured.fault());
                if (peer != null && measured.fault().isEmpty()) {
                    comparison.add(instance, seed, measured, peer.solve(instance, seed));
                }
            }
        }
        out.println();
        MarkdownTable.header(
                out,
                "Set",
                "Runs",
                "Proven",
                "Mean gap",
                "Worst gap",
                "Mean proven gap",
                "Worst proven gap",
                "Mean bound below best",
                "Mean seconds",
                "Most seconds",
                "Peak MB",
                "Faults");
        bySet.forEach(this::summarise);
        if (peer != null) {
            out.println();
            comparison.print(out);
        }
        return bySet.values().stream().allMatch(results -> faults(results) == 0);
    }

    private MeasuredRun solve(ListedInstance instance, int seed) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("solve", "--json", "--seed=" + seed));
        arguments.addAll(options);
        arguments.add(instance.file().toAbsolutePath().toString());
        ProcessRunner.Run run = runs.arcfleet(arguments, instance.name() + "-" + seed + ".json", limit.plus(GRACE));
        MeasuredRun measured = MeasuredRun.of(instance.file(), fleet, run);
        if (measured.bound() > instance.bestKnown()) {
            return MeasuredRun.failed(run, "the bound " + cost(measured.bound()) + " is above the best known cost");
        }
        if (checker != null && measured.fault().isEmpty()) {
            List<String> command = List.of(
                    checker.toString(), instance.file().toString(), run.output().toString());
            String failure = runs.run(command, "last-check.txt", GRACE).failure();
            return failure.isEmpty() ? measured : MeasuredRun.failed(run, failure);
        }
        return measured;
    }

    private void summarise(String set, List<InstanceResult> results) {
        DoubleSummaryStatistics gaps = statistics(results, InstanceResult::gap);
        DoubleSummaryStatistics provenGaps = statistics(results, InstanceResult::provenGap);
        DoubleSummaryStatistics boundGaps = statistics(results, InstanceResult::boundGap);
        DoubleSummaryStatistics seconds =
                statistics(results, result -> result.measured().run().seconds());
        MarkdownTable.row(
                out,
                set,
                results.size(),
                results.stream().filter(result -> result.measured().isProven()).count(),
                figure(gaps.getSum() / gaps.getCount(), PERCENT),
                figure(gaps.getMax(), PERCENT),
                figure(provenGaps.getSum() / provenGaps.getCount(), PERCENT),
                figure(provenGaps.getMax(), PERCENT),
                figure(boundGaps.getSum() / boundGaps.getCount(), PERCENT),
                figure(seconds.getAverage(), "%.1f"),
                figure(seconds.getMax(), "%.1f"),
                figure(
                        statistics(results, result -> result.measured().run().megabytes())
                                .getMax(),
                        "%.0f"),
                faults(results));
    }

    private static long faults(List<InstanceResult> results) {
        return results.stream()
                .filter(result -> !result.measured().fault().isEmpty())
                .count();
    }

    private static DoubleSummaryStatistics statistics(
            List<InstanceResult> results, ToDoubleFunction<InstanceResult> figure) {
        return results.stream().mapToDouble(figure).filter(Double::isFinite).summaryStatistics();
    }
}
