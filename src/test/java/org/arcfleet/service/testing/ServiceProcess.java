package org.arcfleet.service.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged product, run through the launcher as a user would. Its output is kept under target/service-logs. */
public final class ServiceProcess implements AutoCloseable {
    /** For a quick start, since the tests start it some thirty times. */
    public static final String JAVA_OPTIONS =
            "-Xmx1g -Xms512m -Xmn256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MetaspaceSize=256m";

    /** The lock of the test classes that start services of their own. */
    public static final String OWN_SERVICES = "services of their own";

    private static final Duration START_WAIT = Duration.ofMinutes(4);

    private final Process process;
    private final Path out;
    private final Path err;

    private ServiceProcess(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /** The variables that have a process go by a test's clock. */
    public static Map<String, String> goingBy(MovableClock clock) {
        return Map.of("JAVA_OPTS", JAVA_OPTIONS + " " + clock.javaOptions());
    }

    public static ServiceProcess launch(String name, Map<String, String> environment, Object... arguments)
            throws IOException {
        return launch(Path.of("arcfleet"), name, environment, arguments);
    }

    public static ServiceProcess launch(
            Path launcher, String name, Map<String, String> environment, Object... arguments) throws IOException {
        Path logs = Files.createDirectories(Path.of("target", "service-logs"));
        Path out = logs.resolve(name + ".out");
        Path err = logs.resolve(name + ".err");
        List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        var builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().keySet().removeIf(variable -> variable.startsWith("ARCFLEET_"));
        builder.environment().put("JAVA_OPTS", JAVA_OPTIONS);
        builder.environment().putAll(environment);
        return new ServiceProcess(builder.start(), out, err);
    }

    /** Waits for a line on standard output, and gives the pattern's first group. */
    public String printed(String pattern) throws IOException {
        Pattern line = Pattern.compile(pattern + ".*\n");
        await().atMost(START_WAIT)
                .until(() -> !process.isAlive()
                        || line.matcher(Files.readString(out)).find());
        Matcher match = line.matcher(Files.readString(out));
        if (!match.find()) {
            throw new AssertionError("the service ended without printing " + pattern + ":\n" + errors());
        }
        return match.group(1);
    }

    public String url() throws IOException {
        return printed("HTTP +(\\S+)");
    }

    public long pid() {
        return process.pid();
    }

    public String output() throws IOException {
        return Files.readString(out);
    }

    public String errors() throws IOException {
        return Files.readString(err);
    }

    public int exitCode() throws InterruptedException {
        if (!process.waitFor(2, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("the service did not end");
        }
        return process.exitValue();
    }

    /** As kill -9 does. */
    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** Sends SIGTERM. */
    public void terminate() {
        process.destroy();
    }

    /** Sends SIGTERM, and waits for the end. */
    @Override
    public void close() throws InterruptedException {
        process.destroy();
        exitCode();
    }
}
