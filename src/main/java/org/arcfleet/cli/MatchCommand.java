package org.arcfleet.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.cli.options.TrackOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.PlannedRoutes;
import org.arcfleet.operations.report.MatchFigures;
import org.arcfleet.operations.report.MatchFiles;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.export.WholeFile;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.tracks.TrackFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "match",
        sortOptions = false,
        description = "Matches GPS tracks to the streets, and shows what was served.")
final class MatchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private TrackOptions input;

    @Option(
            names = "--plan",
            paramLabel = "DIR",
            description = "The plan that the vehicles were given, to compare with.")
    private @Nullable Path plan;

    @Option(
            names = "--program",
            paramLabel = "FILE",
            description = "Its streets, speeds and rates are used. Default: those of the preset plowing.")
    private @Nullable Path programFile;

    @Option(
            names = "--units",
            paramLabel = "km|miles",
            description = "The units of distance in the summary and the report. Default: km")
    private DistanceUnits units = DistanceUnits.KM;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the files.")
    private Path out;

    @Override
    public Integer call() {
        TrackFile tracks = input.tracks();
        Network network = input.network();
        Program program = programFile == null
                ? MatchFiles.usualProgram(network, input.zone())
                : ProgramReader.read(
                        ProgramOptions.bytes(programFile, "program"),
                        programFile.toString(),
                        Map.of(),
                        ProgramFiles.in(programFile.resolveSibling("")));
        var files = new MatchFiles(
                new MatchingGraph(network, program.goesOnFootways()),
                new ProgramStreets(network, program),
                tracks,
                plan == null ? PlannedRoutes.NONE : PlannedRoutes.read(plan, network));
        try {
            Files.createDirectories(out);
            for (String name : MatchFiles.TYPES.keySet()) {
                WholeFile.replace(out.resolve(name), stream -> files.write(name, units, stream));
            }
        } catch (IOException problem) {
            throw new BadInputException("cannot write the files to " + out + ": " + problem.getMessage(), problem);
        }
        files.figures().notes().forEach(note -> spec.commandLine().getErr().println(DesignSummary.plain(note)));
        print(files.figures(), spec.commandLine().getOut());
        return 0;
    }

    private void print(MatchFigures figures, PrintWriter to) {
        String dropped = figures.dropped().entrySet().stream()
                .filter(reason -> reason.getValue() > 0)
                .map(reason -> String.format(
                        Locale.ROOT,
                        ", %,d %s",
                        reason.getValue(),
                        reason.getKey().replace("offMap", "off the map")))
                .collect(Collectors.joining());
        to.printf(Locale.ROOT, "Fixes      %,d: %,d matched%s%n", figures.fixes(), figures.matchedFixes(), dropped);
        to.printf(
                "Driven     %s by %s; for %s the path is a guess%n",
                units.length(figures.vehicles().stream()
                        .mapToDouble(MatchFigures.TrackFigures::drivenKm)
                        .sum()),
                ValueFormats.count(figures.vehicles().size(), "vehicle"),
                units.length(figures.vehicles().stream()
                        .mapToDouble(MatchFigures.TrackFigures::guessedKm)
                        .sum()));
        to.printf(
                "Served     %s of %s of streets%n",
                units.length(figures.coveredKm()), units.length(figures.streetKm()));
        to.printf("Report     %s%n", out.resolve("report.html"));
    }
}
