package org.arcfleet.cli.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.arcfleet.common.BadInputException;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.formats.LinkProblem;

/**
 * Another solver's executable, with the command line of Vidal's HGS-CARP.
 *
 * <p>Its own time limit begins after its start-up. So it is first run with no time, and what that takes comes off its limit.
 */
public final class PeerSolver {
    private static final Duration GRACE = Duration.ofMinutes(5);

    private final ProcessRunner runs;
    private final Path executable;
    private final Duration limit;

    public PeerSolver(ProcessRunner runs, Path executable, Duration limit) {
        if (!Files.isRegularFile(executable) || !Files.isExecutable(executable)) {
            throw new BadInputException("--peer: " + executable + " is not a program that can be run.");
        }
        this.runs = runs;
        this.executable = executable.toAbsolutePath();
        this.limit = limit;
    }

    MeasuredRun solve(ListedInstance instance, int seed) throws IOException, InterruptedException {
        LinkProblem problem = InstanceReader.read(instance.file());
        if (!PeerFiles.canState(problem)) {
            return MeasuredRun.failed(new ProcessRunner.Run(instance.file(), "", Double.NaN, Double.NaN), "");
        }
        Path input = Files.writeString(runs.file("peer-instance.dat"), PeerFiles.instance(problem));
        Path solution = runs.file(instance.name() + "-" + seed + ".peer.txt");
        ProcessRunner.Run run = run(input, solution, seed, 0);
        long left = Math.round(limit.toMillis() / 1000.0 - run.seconds());
        if (left > 0 && run.failure().isEmpty()) {
            run = run(input, solution, seed, left);
        }
        if (!run.failure().isEmpty() || !Files.exists(solution)) {
            return MeasuredRun.failed(run, run.failure().isEmpty() ? "no solution" : run.failure());
        }
        try {
            long cost = PeerFiles.cost(problem, Files.readString(solution, StandardCharsets.ISO_8859_1));
            return new MeasuredRun(run, "", (double) cost, Double.NaN);
        } catch (AnswerCheck.Fault fault) {
            return MeasuredRun.failed(run, String.valueOf(fault.getMessage()));
        }
    }

    private ProcessRunner.Run run(Path input, Path solution, int seed, long seconds)
            throws IOException, InterruptedException {
        Path record = runs.file("peer-record.txt");
        Files.deleteIfExists(solution);
        Files.deleteIfExists(record);
        List<String> command = List.of(
                executable.toString(),
                input.toString(),
                "-type",
                "30",
                "-t",
                Long.toString(seconds),
                "-seed",
                Integer.toString(seed),
                "-sol",
                solution.toString(),
                "-bks",
                record.toString());
        return runs.run(command, "last-peer.txt", limit.plus(GRACE));
    }
}
