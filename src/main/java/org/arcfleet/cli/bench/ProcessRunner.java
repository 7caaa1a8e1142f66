package org.arcfleet.cli.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** Runs programs one at a time, each in a new process, so that its start-up and its memory are its own. */
public final class ProcessRunner implements AutoCloseable {
    private static final int POLL_MILLIS = 20;
    private static final String PEAK = "VmHWM:";

    private final List<String> arcfleet = new ArrayList<>();
    private final Path folder;
    private final boolean temporary;

    /**
     * A finished run.
     *
     * @param failure why it gave no result; empty if it did
     * @param megabytes the most resident memory, or not a number where the system does not tell
     */
    record Run(Path output, String failure, double seconds, double megabytes) {}

    /** Outputs stay in the folder, if one is given. */
    public ProcessRunner(String mainClass, @Nullable Path kept) throws IOException {
        temporary = kept == null;
        folder = kept == null ? Files.createTempDirectory("arcfleet-bench") : Files.createDirectories(kept);
        String classPath = System.getProperty("java.class.path");
        arcfleet.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        arcfleet.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        arcfleet.addAll(
                classPath.endsWith("quarkus-run.jar")
                        ? List.of("-jar", classPath)
                        : List.of("-cp", classPath, mainClass));
    }

    Path file(String name) {
        return folder.resolve(name.replaceAll("[^\\w.-]", "_"));
    }

    /** Runs this same build, with this JVM's options. */
    Run arcfleet(List<String> arguments, String outputName, Duration patience)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(arcfleet);
        command.addAll(arguments);
        return run(command, outputName, patience);
    }

    Run run(List<String> command, String outputName, Duration patience) throws IOException, InterruptedException {
        Path errors = file("last-errors.txt");
        long began = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(file(outputName).toFile())
                .redirectError(errors.toFile())
                .start();
        var stopper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopper);
        try {
            double megabytes = Double.NaN;
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)
                    && System.nanoTime() - began < patience.toNanos()) {
                megabytes = peakMegabytes(process, megabytes);
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            String failure = process.isAlive()
                    ? "not done in " + patience.toSeconds() + " s"
                    : process.exitValue() == 0 ? "" : "exit " + process.exitValue() + ": " + cause(errors);
            return new Run(file(outputName), failure, seconds, megabytes);
        } finally {
            process.destroyForcibly().waitFor();
            Runtime.getRuntime().removeShutdownHook(stopper);
        }
    }

    private static String cause(Path errors) throws IOException {
        return new String(Files.readAllBytes(errors), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.matches("\\s*\\d+%.*|warning:.*"))
                .findFirst()
                .orElse("");
    }

    private static double peakMegabytes(Process process, double before) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith(PEAK))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .findFirst()
                    .orElse(before);
        } catch (IOException endedOrNotLinux) {
            return before;
        }
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            PathUtils.deleteDirectory(folder);
        }
    }
}
