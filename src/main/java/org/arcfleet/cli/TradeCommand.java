package org.arcfleet.cli;

import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.StudyFlags;
import org.arcfleet.program.read.StudyReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "trade",
        sortOptions = false,
        description = "Shows what it costs to have the main roads done sooner.",
        footer = "%nWithout --time or --iterations, it takes 30s for each plan.")
final class TradeCommand extends StudyCommand {
    @Option(names = "--plans", paramLabel = "N", description = "On the curve, with its two ends: 3 to 12. Default: 7.")
    private @Nullable Integer plans;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "The day that is planned. Default: the program's next.")
    private @Nullable String date;

    @Override
    Study study(Program program, ProgramOptions options) {
        var flags = new StudyFlags()
                .pairs("trade", "--plans", plans == null ? "true" : plans.toString())
                .plain("date", date);
        return StudyReader.read(new byte[0], "the study", flags, ProgramFiles.NONE);
    }
}
