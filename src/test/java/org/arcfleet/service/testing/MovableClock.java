package org.arcfleet.service.testing;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * A clock that a test shares with the processes it starts, and moves for all of them at once. Between moves it runs as usual. Its lead
 * over the machine's clock is in a file that each of them maps into memory.
 *
 * <p>Those processes load this one class from the boot class path, so it may use only the JDK's base module, and no nested class.
 */
public final class MovableClock extends Clock {
    private static final String FOLDER = "arcfleet.test.clock.folder";

    private final Path folder;
    private final LongBuffer leadMillis;

    /** For the product's process, which finds the folder in its {@link #javaOptions}. */
    public MovableClock() throws IOException {
        this(Path.of(System.getProperty(FOLDER)));
    }

    private MovableClock(Path folder) throws IOException {
        this.folder = folder;
        try (var file = FileChannel.open(
                folder.resolve("lead"), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            leadMillis = file.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES).asLongBuffer();
        }
    }

    /** A new clock that shows the machine's time. The folder's path may have no spaces. */
    public static MovableClock in(Path folder) throws IOException {
        String name = MovableClock.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(folder.resolve(name).getParent());
        try (var code = MovableClock.class.getResourceAsStream("/" + name)) {
            Files.copy(code, folder.resolve(name));
        }
        return new MovableClock(folder);
    }

    /** What to add to JAVA_OPTS for a process to go by this clock. */
    public String javaOptions() {
        return "-Xbootclasspath/a:%s -D%s=%s -Darcfleet.test.clock=%s"
                .formatted(folder, FOLDER, folder, getClass().getName());
    }

    /** Afterwards it shows that time, or a moment later. */
    public void set(Instant time) {
        leadMillis.put(0, Duration.between(Instant.now(), time).toMillis() + 1);
    }

    public void advance(Duration time) {
        leadMillis.put(0, leadMillis.get(0) + time.toMillis());
    }

    @Override
    public Instant instant() {
        return Instant.now().plusMillis(leadMillis.get(0));
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("give the zone to the instant instead");
    }
}
