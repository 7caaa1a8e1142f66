package org.arcfleet.cli;

import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.cli.options.StudyOptions;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "design",
        sortOptions = false,
        description = "Compares today's routes with new ones, sizes the fleet, and tries other depots.")
final class DesignCommand extends StudyCommand {
    @Mixin
    private StudyOptions studyOptions;

    @Override
    Study study(Program program, ProgramOptions options) {
        return studyOptions.study(program, options);
    }
}
