package org.arcfleet.cli.options;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.ProgramReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A program from a file or from a few flags. Flags that are given with a file override it. */
public final class ProgramOptions {
    @Option(names = "--program", paramLabel = "FILE", description = "A program in YAML or JSON.")
    private @Nullable Path file;

    @Option(
            names = "--files",
            paramLabel = "DIR",
            description = "Where the layers and tables are that a program or study names. Default: its own folder.")
    private @Nullable Path folder;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description =
                    "In place of a program: plowing, salting, waste, sweeping, inspection, mail, feed, sidewalks or cycleways.")
    private @Nullable String preset;

    @Option(names = "--depot", paramLabel = "LON,LAT", description = "With --preset: where the vehicles start and end.")
    private @Nullable String depot;

    @Option(names = "--vehicles", paramLabel = "N", description = "With --preset: how many there are.")
    private @Nullable String vehicles;

    @Option(names = "--shift", paramLabel = "TIME", description = "Every vehicle's longest route. Default: 8h.")
    private @Nullable String shift;

    @Option(names = "--capacity", paramLabel = "N", description = "What every vehicle carries on one trip, in kg.")
    private @Nullable String capacity;

    @Option(
            names = "--objective",
            paramLabel = "cost|finish",
            description = "Least working time, or soonest done. Default: finish for plowing, else cost.")
    private @Nullable String objective;

    @Option(
            names = "--priorities",
            paramLabel = "ignore|ordered|timed",
            description = "Higher priorities first on every route, or each by a target. Default: ordered for plowing.")
    private @Nullable String priorities;

    @Option(
            names = "--shape",
            paramLabel = "WEIGHT",
            description = "How much it counts that routes suit their crews; 0 turns that off. Default: 1.")
    private @Nullable String shape;

    @Option(
            names = "--area",
            paramLabel = "FILE|W,S,E,N",
            description = "Serve only within these polygons or this box. Routes may leave it.")
    private @Nullable String area;

    public Program program() {
        return program(null);
    }

    /** With the value of a command's own flag for the priorities' targets, if that was given. */
    public Program program(@Nullable String targets) {
        return programWith(targets == null ? Map.of() : Map.of("targets", targets));
    }

    /** With these keys overridden too. */
    public Program programWith(Map<String, String> more) {
        Map<String, String> overrides = new LinkedHashMap<>(more);
        putIfGiven(overrides, "shift", shift);
        putIfGiven(overrides, "capacity", capacity);
        putIfGiven(overrides, "objective", objective);
        putIfGiven(overrides, "priorities", priorities);

        putIfGiven(overrides, "shape", shape);
        putIfGiven(
                overrides,
                "area",
                area != null && Files.exists(Path.of(area))
                        ? Path.of(area).toAbsolutePath().toString()
                        : area);
        if (file != null) {
            if (preset != null || depot != null || vehicles != null) {
                throw new BadInputException("give --program, or --preset with --depot and --vehicles, not both.");
            }
            return ProgramReader.read(bytes(file, "program"), file.toString(), overrides, filesBeside(file));
        }
        if (preset == null || depot == null || vehicles == null) {
            throw new BadInputException("give --program FILE, or all of --preset, --depot and --vehicles.");
        }
        return ProgramReader.ofFlags(preset, depot, vehicles, ZoneId.systemDefault(), overrides);
    }

    /** Where the layers and tables are that this program or study names. */
    public ProgramFiles filesBeside(Path document) {
        return ProgramFiles.in(requireNonNullElse(folder, document.resolveSibling("")));
    }

    private static void putIfGiven(Map<String, String> overrides, String key, @Nullable String value) {
        if (value != null) {
            overrides.put(key, value);
        }
    }

    public static byte[] bytes(Path file, String kind) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(ProgramReader.MAX_BYTES + 1);
        } catch (NoSuchFileException problem) {
            throw new BadInputException("the " + kind + " file " + file + " does not exist.", problem);
        } catch (IOException problem) {
            throw new BadInputException(
                    "cannot read the " + kind + " file " + file + ": " + problem.getMessage(), problem);
        }
    }
}
