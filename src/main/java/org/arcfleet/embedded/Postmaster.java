package org.arcfleet.embedded;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The PostgreSQL server that another process has started in a data folder, as its pid file tells. */
final class Postmaster {
    private static final String PID_FILE = "postmaster.pid";
    private static final int PORT_LINE = 3;
    private static final Duration STOP_WAIT = Duration.ofSeconds(60);
    private static final long POLL_MILLIS = 50;

    private Postmaster() {}

    /** The port of the cluster's server, if that is running. */
    static Optional<Integer> port(Path cluster) throws IOException {
        List<String> lines = pidLines(cluster);
        Optional<ProcessHandle> process = process(lines);
        return process.isPresent() && serves(process.get(), cluster) && lines.size() > PORT_LINE
                ? Optional.of(Integer.valueOf(lines.get(PORT_LINE).strip()))
                : Optional.empty();
    }

    /** Stops the server that a killed Arcfleet left running. The caller holds the folder. */
    static void stop(Path cluster) throws IOException {
        Path pidFile = cluster.resolve(PID_FILE);
        Optional<ProcessHandle> process = process(pidLines(cluster));
        if (process.isEmpty()) {
            return;
        }
        if (serves(process.get(), cluster)) {
            interrupt(process.get(), pidFile);
        } else {
            // The number has gone to another process since a reboot, and PostgreSQL would take that for itself.
            Files.delete(pidFile);
        }
    }

    private static List<String> pidLines(Path cluster) throws IOException {
        return Files.exists(cluster.resolve(PID_FILE)) ? Files.readAllLines(cluster.resolve(PID_FILE)) : List.of();
    }

    private static Optional<ProcessHandle> process(List<String> pidLines) {
        return pidLines.stream()
                .findFirst()
                .filter(line -> line.matches("\\d{1,10}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)));
    }

    private static boolean serves(ProcessHandle process, Path cluster) throws IOException {
        // A server works in its cluster's folder. Where that can be seen, it holds even if the folder was moved.
        Path workingFolder = Path.of("/proc", Long.toString(process.pid()), "cwd");
        ProcessHandle.Info info = process.info();
        return info.command().orElse("").contains("bin/postgres")
                && (Files.exists(workingFolder)
                        ? Files.isSameFile(workingFolder, cluster)
                        : List.of(info.arguments().orElse(new String[0])).contains(cluster.toString()));
    }

    /** SIGINT is PostgreSQL's fast shutdown. Java can only send SIGTERM, which would wait for every client to leave. */
    private static void interrupt(ProcessHandle server, Path pidFile) throws IOException {
        try {
            new ProcessBuilder("sh", "-c", "kill -INT " + server.pid()).start().waitFor();
            long deadline = System.nanoTime() + STOP_WAIT.toNanos();
            while (Files.exists(pidFile) && server.isAlive()) {
                if (System.nanoTime() - deadline > 0) {
                    throw new IOException("PostgreSQL process " + server.pid()
                            + ", left by an earlier start, does not stop. End it and start again.");
                }
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while stopping PostgreSQL");
        }
    }
}
