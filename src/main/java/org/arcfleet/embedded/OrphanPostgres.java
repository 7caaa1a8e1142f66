package org.arcfleet.embedded;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Stops the PostgreSQL server that a killed Arcfleet left running in a data folder. The caller holds the folder. */
final class OrphanPostgres {
    private static final Duration STOP_WAIT = Duration.ofSeconds(60);
    private static final long POLL_MILLIS = 50;

    private OrphanPostgres() {}

    static void stop(Path cluster) throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        Optional<ProcessHandle> process = Files.readAllLines(pidFile).stream()
                .findFirst()
                .filter(line -> line.matches("\\d{1,10}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)));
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
