package org.arcfleet.cli.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.arcfleet.solver.formats.InstanceReader;
import org.arcfleet.solver.formats.LinkProblem;
import org.arcfleet.solver.run.BadInputException;

/**
 * Another solver's executable, with the command line of Vidal's HGS-CARP.
 *
 * <p>Its own time limit begins after its start-up. So it is first run with no time, and what that takes comes off its limit.
 */
public final class Peer {
    private static final Duration GRACE = Duration.ofMinutes(5);

    private final Runs runs;
    private final Path executable;
    private final Duration limit;

    public Peer(Runs runs, Path executable, Duration limit) {
        if (!Files.isRegularFile(executable) || !Files.isExecutable(executable)) {
            throw new BadInputException("--peer: " + executable + " is not a program that can be run.");
        }
        this.runs = runs;
        this.executable = executable.toAbsolutePath();
        this.limit = limit;
    }

    Measured solve(Listed instance, int seed) throws IOException, InterruptedException {
        LinkProblem problem = InstanceReader.read(instance.file());
        if (!PeerFiles.canState(problem)) {
            return Measured.failed(new Runs.Run(instance.file(), "", Double.NaN, Double.NaN), "");
        }
        Path input = Files.writeString(runs.file("peer-instance.dat"), PeerFiles.instance(problem));
        Path solution = runs.file(instance.name() + "-" + seed + ".peer.txt");
        Runs.Run run = run(input, solution, seed, 0);
        long left = Math.round(limit.toMillis() / 1000.0 - run.seconds());
        if (left > 0 && run.failure().isEmpty()) {
            run = run(input, solution, seed, left);
        }
        if (!run.failure().isEmpty() || !Files.exists(solution)) {
            return Measured.failed(run, run.failure().isEmpty() ? "no solution" : run.failure());
        }
        try {
            long cost = PeerFiles.cost(problem, Files.readString(solution, StandardCharsets.ISO_8859_1));
            return new Measured(run, "", (double) cost, Double.NaN);
        } catch (AnswerCheck.Fault fault) {
            return Measured.failed(run, String.valueOf(fault.getMessage()));
        }
    }

    private Runs.Run run(Path input, Path solution, int seed, long seconds) throws IOException, InterruptedException {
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
