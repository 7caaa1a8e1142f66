package org.arcfleet.service.replicas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesProvider;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Time zones whose clocks change when a test says so, for a service that runs on the real clock. A process reads a zone's change
 * from a file when it first meets the zone.
 */
public final class ImminentClockChanges extends ZoneRulesProvider {
    private static final String FOLDER = "test.zones";

    /** Gives the options with which a JVM knows these zones. */
    static String install(Path folder) throws IOException {
        String name = ImminentClockChanges.class.getName();
        Path copy = folder.resolve(name.replace('.', '/') + ".class");
        Files.createDirectories(copy.getParent());
        Files.copy(Path.of("target/test-classes").resolve(folder.relativize(copy)), copy);
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(ZoneRulesProvider.class.getName()),
                name);
        return "-Xbootclasspath/a:" + folder + " -D" + FOLDER + "=" + folder;
    }

    /** At this instant the zone's clocks show this time, and are put forward, or back if the shift is negative. */
    static ZoneRules define(Path folder, String name, Instant change, LocalTime shown, Duration shift)
            throws IOException {
        int ahead = shown.toSecondOfDay()
                - LocalTime.ofInstant(change, ZoneOffset.UTC).toSecondOfDay();
        int offset = Math.floorMod(ahead + 43_200, 86_400) - 43_200;
        return read(Files.write(
                folder.resolve(name),
                List.of(change.toString(), Integer.toString(offset), Long.toString(offset + shift.toSeconds()))));
    }

    private static ZoneRules read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        var before = ZoneOffset.ofTotalSeconds(Integer.parseInt(lines.get(1)));
        var after = ZoneOffset.ofTotalSeconds(Integer.parseInt(lines.get(2)));
        var change =
                ZoneOffsetTransition.of(LocalDateTime.ofInstant(Instant.parse(lines.get(0)), before), before, after);
        return ZoneRules.of(before, before, List.of(), List.of(change), List.of());
    }

    @Override
    protected Set<String> provideZoneIds() {
        return Set.of("Test/Spring", "Test/Autumn", "Test/Echo");
    }

    @Override
    protected ZoneRules provideRules(String zone, boolean forCaching) {
        try {
            return read(Path.of(System.getProperty(FOLDER), zone.replace("Test/", "")));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    @Override
    protected NavigableMap<String, ZoneRules> provideVersions(String zone) {
        return new TreeMap<>(Map.of("test", provideRules(zone, false)));
    }
}
