package org.arcfleet.cli.options;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How long a command searches, on how many threads, and from which seed. */
public final class SearchOptions {
    private static final int MAX_THREADS = 256;
    private static final Duration MAX_TIME = Duration.ofDays(30);

    /** What the launcher and the JVM take before its clock starts, and after the command returns. */
    private static final Duration OUTSIDE_THE_JVM = Duration.ofMillis(100);

    @Option(
            names = "--time",
            paramLabel = "TIME",
            description = "How long the whole command may take, such as 60s or 5m. Default: 60s.")
    private @Nullable String time;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Moves for each thread to try, in place of --time. With the same --seed and --threads, the"
                    + " answer is the same every time.")
    private @Nullable Long iterations;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private @Nullable Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    /** Refuses what is wrong with the options, before any file is read. */
    public void check() {
        if (time != null && iterations != null) {
            throw new BadInputException("give --time or --iterations, not both.");
        }
        if (iterations != null && iterations < 0) {
            throw new BadInputException("--iterations cannot be negative.");
        }
        if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
            throw new BadInputException("--threads is from 1 to " + MAX_THREADS + ".");
        }
        if (limit(Duration.ZERO).compareTo(MAX_TIME) > 0) {
            throw new BadInputException("--time is at most " + Durations.format(MAX_TIME) + ".");
        }
    }

    /** What is left of the time, which counts from the start of the process. */
    public Budget budget(Duration usualTime) {
        Budget budget = iterations != null
                ? Budget.ofIterations(iterations)
                : Budget.of(limit(usualTime)
                        .minusMillis(ManagementFactory.getRuntimeMXBean().getUptime())
                        .minus(OUTSIDE_THE_JVM));
        return (threads == null ? budget : budget.withThreads(threads)).withSeed(seed);
    }

    private Duration limit(Duration usualTime) {
        try {
            return time == null ? usualTime : Durations.parse(time.matches("[\\d.]+") ? time + "s" : time);
        } catch (BadInputException problem) {
            throw new BadInputException("--time: " + problem.getMessage() + ".", problem);
        }
    }
}
