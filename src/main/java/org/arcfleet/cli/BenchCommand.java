package org.arcfleet.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.cli.bench.GridBench;
import org.arcfleet.cli.bench.ListedInstance;
import org.arcfleet.cli.bench.MatchBench;
import org.arcfleet.cli.bench.MixedBench;
import org.arcfleet.cli.bench.PeerSolver;
import org.arcfleet.cli.bench.ProcessRunner;
import org.arcfleet.cli.bench.SetBench;
import org.arcfleet.cli.bench.SpeedBench;
import org.arcfleet.cli.options.FleetOptions;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.cli.options.TrackOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "bench", description = "Measures the solvers, and prints Markdown tables.")
final class BenchCommand {
    private static final int LARGEST_GRID = 1_000;

    @Spec
    private CommandSpec spec;

    @Command(
            name = "set",
            description = "Solves sets of instances, each run in its own process, and checks each answer.")
    int set(
            @Parameters(
                            index = "0",
                            paramLabel = "LIST",
                            description = "A CSV file with set, instance, file and best_known.")
                    Path list,
            @Parameters(
                            index = "1..*",
                            arity = "1..*",
                            paramLabel = "SET",
                            description = "Names of sets or of instances. A * stands for any text.")
                    List<String> names,
            @Option(
                            names = "--time",
                            paramLabel = "TIME",
                            defaultValue = "60s",
                            description = "For each run. Default: 60s.")
                    String time,
            @Option(
                            names = "--seeds",
                            paramLabel = "N",
                            defaultValue = "1",
                            description = "Runs for each instance. Default: 1.")
                    int seeds,
            @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.") @Nullable
                    Integer threads,
            @Option(names = "--method", paramLabel = "NAME", defaultValue = "auto", description = "As for solve.")
                    String method,
            @Mixin FleetOptions fleet,
            @Option(
                            names = "--checker",
                            paramLabel = "PROGRAM",
                            description = "A second check, run as PROGRAM INSTANCE ANSWER.")
                    @Nullable
                    Path checker,
            @Option(
                            names = "--peer",
                            paramLabel = "PROGRAM",
                            description = "HGS-CARP's executable, to run on the same instances.")
                    @Nullable
                    Path peerProgram,
            @Option(
                            names = "--peer-time",
                            paramLabel = "TIME",
                            description = "For each of the peer's runs. Default: as --time.")
                    @Nullable
                    String peerTime,
            @Option(names = "--out", paramLabel = "DIR", description = "Keep the answers in this folder.") @Nullable
                    Path folder)
            throws IOException, InterruptedException {
        if (seeds < 1) {
            throw new BadInputException("--seeds is at least 1.");
        }
        if (peerProgram != null
                && (fleet.terms().depots() != null || fleet.terms().vehicles() != null)) {
            throw new BadInputException(
                    "--peer is run only on the plain problem, so leave out --depots and --vehicles.");
        }
        List<ListedInstance> instances = ListedInstance.read(list, names);
        Duration limit = duration(time);
        List<String> options = Stream.concat(
                        fleet.asFlags().stream(),
                        Stream.of(
                                "--time=" + time,
                                "--method=" + method,
                                "--threads="
                                        + (threads == null
                                                ? Runtime.getRuntime().availableProcessors()
                                                : threads)))
                .toList();
        try (var runs = new ProcessRunner(Main.class.getName(), folder)) {
            PeerSolver peer = peerProgram == null
                    ? null
                    : new PeerSolver(runs, peerProgram, peerTime == null ? limit : duration(peerTime));
            return new SetBench(runs, options, fleet.terms(), limit, checker, peer, out()).run(instances, seeds)
                    ? 0
                    : 1;
        }
    }

    @Command(name = "grid", description = "Times undirected tours of street grids, beside JGraphT's ChinesePostman.")
    int grid(
            @Option(
                            names = "--sizes",
                            split = ",",
                            paramLabel = "N",
                            defaultValue = "20,40,60,80,100,170",
                            description = "Nodes along a side. Default: ${DEFAULT-VALUE}.")
                    List<Integer> sizes,
            @Option(
                            names = "--time",
                            paramLabel = "TIME",
                            defaultValue = "60s",
                            description = "When to give up on JGraphT. Default: 60s.")
                    String time,
            @Option(names = "--out", paramLabel = "DIR", description = "Keep the grids and answers in this folder.")
                    @Nullable
                    Path folder)
            throws IOException, InterruptedException {
        if (sizes.stream().anyMatch(size -> size < 2 || size > LARGEST_GRID)) {
            throw new BadInputException("--sizes are from 2 to " + LARGEST_GRID + ".");
        }
        try (var runs = new ProcessRunner(Main.class.getName(), folder)) {
            return GridBench.run(runs, sizes, duration(time), out()) ? 0 : 1;
        }
    }

    @Command(
            name = "mixed",
            description = "Compares the mixed postman heuristics with the optima of 120 random graphs.")
    void mixed(@Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Default: 1.") long seed) {
        MixedBench.run(seed, out());
    }

    @Command(name = "match", description = "Measures the map matcher on tracks whose true routes are known.")
    void match(
            @Parameters(paramLabel = "NETWORK", description = MapOptions.FORMATS) Path map,
            @Mixin MapOptions mapOptions,
            @Option(names = "--plan", paramLabel = "DIR", description = "A plan, along whose routes fixes are made up.")
                    @Nullable
                    Path plan,
            @Option(names = "--track", paramLabel = "FILE", description = "Or else a recorded track.") @Nullable
                    Path track,
            @Option(
                            names = "--truth",
                            paramLabel = "FILE",
                            description = "That track's route: a table of the map's ids, each with 1 for forward or 0.")
                    @Nullable
                    Path truth,
            @Option(
                            names = "--every",
                            split = ",",
                            paramLabel = "SECONDS",
                            defaultValue = "5,15,30,60,120",
                            description = "Default: ${DEFAULT-VALUE}.")
                    List<Integer> intervals,
            @Option(
                            names = "--noise",
                            paramLabel = "METRES",
                            defaultValue = "8",
                            description = "Of made-up fixes. Default: 8.")
                    double noise,
            @Option(
                            names = "--given-plan",
                            paramLabel = "SHARE",
                            description = "The matcher knows the plan, and drivers leave out this share of its loops.")
                    @Nullable
                    Double skips,
            @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Default: 1.") long seed,
            @Option(
                            names = "--graphhopper",
                            paramLabel = "DIR",
                            description = "The jars of graphhopper-map-matching 10, to run beside ours.")
                    @Nullable
                    Path peer)
            throws IOException, InterruptedException {
        if ((plan == null) == (track == null || truth == null)
                || intervals.stream().anyMatch(every -> every < 1)) {
            throw new BadInputException("give either --plan, or --track with --truth. --every is at least 1.");
        }
        var bench = new MatchBench(mapOptions.read(map).network(), peer, out());
        if (plan != null) {
            bench.onPlan(plan, intervals, noise, skips, seed);
        } else if (track != null && truth != null) {
            bench.onTrack(track, truth, intervals);
        }
    }

    @Command(
            name = "speeds",
            description = "Measures how well speeds that are learnt from half a fleet predict the other half.")
    void speeds(@Mixin TrackOptions input) {
        SpeedBench.run(input.network(), input.tracks(), out());
    }

    /** The other side of {@code grid}, in a process of its own. */
    @Command(name = "jgrapht", hidden = true)
    void jgrapht(@Parameters(paramLabel = "EDGE_LIST") Path file) {
        out().println(GridBench.costByJGraphT(file));
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private static Duration duration(String time) {
        return Durations.parse(time.matches("[\\d.]+") ? time + "s" : time);
    }
}
