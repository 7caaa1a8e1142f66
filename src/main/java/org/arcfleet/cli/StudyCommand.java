package org.arcfleet.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.cli.options.PrintOptions;
import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.cli.options.ProgressLine;
import org.arcfleet.cli.options.SearchOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.ProcessClock;
import org.arcfleet.planning.export.PlanFiles;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import org.arcfleet.studies.RouteDesigner;
import org.arcfleet.studies.StudyResult;
import org.arcfleet.studies.report.StudyReport;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that make a study share: they read a map and a program, and write a folder. */
abstract class StudyCommand implements Callable<Integer> {
    private static final String REPORT = "study.html";

    /** What is kept back from the search for writing the files: once, and for each task of each plan. */
    private static final Duration WRITING_TIME = Duration.ofMillis(1800);

    private static final Duration WRITING_TIME_PER_TASK = Duration.ofNanos(150_000);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path map;

    @Mixin
    private MapOptions mapOptions;

    @Mixin
    private ProgramOptions programOptions;

    @Mixin
    private SearchOptions search;

    @Mixin
    private PrintOptions print = new PrintOptions();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the study's files.")
    private Path out;

    abstract Study study(Program program, ProgramOptions options);

    @Override
    public Integer call() {
        search.check();
        Program program = programOptions.program();
        Study study = study(program, programOptions);
        PrintWriter err = spec.commandLine().getErr();
        StudyResult design;
        try (var progress = new ProgressLine(err)) {
            progress.report(0, "reading " + map.getFileName());
            var designer = new RouteDesigner(
                    mapOptions.read(map).network(),
                    program,
                    study,
                    ProcessClock.get().instant());
            if (!Files.isWritable(Files.createDirectories(out))) {
                throw new BadInputException("--out: " + out + " is not a folder that can be written to.");
            }
            Duration writing = WRITING_TIME.plus(
                    WRITING_TIME_PER_TASK.multipliedBy((long) designer.taskCount() * designer.planCount()));
            design = designer.design(search.budget(study.searchTime()).reserving(writing), progress);
            progress.report(1, "writing the files");
            write(design);
        } catch (IOException problem) {
            throw new BadInputException("--out: cannot write the study to " + out + ": " + problem + ".", problem);
        }
        design.figures()
                .warnings()
                .forEach(warning -> err.println(
                        "warning: " + DesignSummary.plain(print.units().inText(warning))));
        DesignSummary.print(
                design.figures(),
                print.units(),
                out.resolve(REPORT),
                spec.commandLine().getOut());
        return 0;
    }

    private void write(StudyResult design) throws IOException {
        for (Map.Entry<String, Plan> plan : design.plans().entrySet()) {
            PlanFiles.writeAll(plan.getValue(), print.terms(), out.resolve(plan.getKey()));
        }
        Files.writeString(
                out.resolve("study.json"),
                new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(design.figures()) + "\n");
        try (Writer report = Files.newBufferedWriter(out.resolve(REPORT))) {
            StudyReport.write(
                    design.figures(),
                    key -> Objects.requireNonNull(design.plans().get(key)),
                    print.units(),
                    report);
        }
    }
}
