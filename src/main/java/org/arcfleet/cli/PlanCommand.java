package org.arcfleet.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.cli.options.PrintOptions;
import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.cli.options.ProgressLine;
import org.arcfleet.cli.options.SearchOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProcessClock;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventFile;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.EventSelection;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.StandingEvent;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.export.PlanFiles;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.read.LayerReport;
import org.arcfleet.streets.read.UncheckedMap;
import org.arcfleet.studies.calendars.CalendarFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", sortOptions = false, description = "Plans routes on a map, and writes them as files.")
final class PlanCommand implements Callable<Integer> {
    /** What is kept back from the search for writing the files. */
    private static final Duration WRITING_TIME = Duration.ofMillis(1400);

    private static final Duration WRITING_TIME_PER_SEGMENT = Duration.ofNanos(190_000);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path map;

    @Mixin
    private MapOptions mapOptions;

    @Mixin
    private ProgramOptions programOptions;

    @Option(
            names = "--targets",
            paramLabel = "1=1h,2=2h",
            description = "With timed priorities: how long after the start each should be done.")
    private @Nullable String targets;

    @Option(names = "--events", paramLabel = "FILE", description = "Closures and demand, one event a line.")
    private @Nullable Path eventFile;

    @Option(
            names = "--start",
            paramLabel = "WHEN",
            description = "A date, or a date and time such as 2027-01-13T05:00. Default: the program's next start.")
    private @Nullable String start;

    @Option(
            names = "--previous",
            paramLabel = "DIR",
            description = "An earlier plan's files, to start from and to stay close to.")
    private @Nullable Path previous;

    @Option(
            names = "--master",
            paramLabel = "DIR",
            description = "A calendar's files. The plan has the routes of its date there, changed only for events.")
    private @Nullable Path master;

    @Mixin
    private SearchOptions search;

    @Option(
            names = "--path-scanning",
            description = "In place of the search, the routes that path scanning gives, to compare with.")
    private boolean pathScanning;

    @Mixin
    private PrintOptions print = new PrintOptions();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the plan's files.")
    private Path out;

    @Override
    public Integer call() {
        search.check();
        Program program = programOptions
                .program(targets)
                .withDays(master == null ? ChosenDays.NONE : CalendarFiles.readDays(master), Set.of());
        Instant leave = start(program);
        List<Event> events = eventFile == null ? List.of() : EventFile.read(eventFile);
        PreviousRoutes earlier = earlierRoutes(program, leave);
        PrintWriter err = spec.commandLine().getErr();
        Plan plan;
        PlanFigures figures;
        LayerReport layer;
        // Joined on every way out, so that SQLite's unpacked library is never left behind.
        CompletableFuture<Boolean> writers = CompletableFuture.supplyAsync(PlanFiles::prepare);
        try (var progress = new ProgressLine(err)) {
            progress.report(0, "reading " + map.getFileName());
            UncheckedMap imported = mapOptions.read(map);
            Network network = imported.network();
            layer = imported.layer();
            checkFolder();
            Budget budget = search.budget(program.runs().searchTime())
                    .reserving(WRITING_TIME.plus(WRITING_TIME_PER_SEGMENT.multipliedBy(
                            network.segments().size())));
            Conditions conditions = EventSelection.during(Horizon.of(program, leave))
                    .conditions(StandingEvent.among(events), () -> new StreetMatcher(network));
            var request = new PlanRequest(network, program, conditions, leave, earlier.on(network));
            plan = pathScanning
                    ? Planner.byPathScanning(request, budget, progress)
                    : master != null
                            ? Planner.fromMaster(request, budget, progress)
                            : Planner.plan(request, budget, progress);
            progress.report(1, "writing the files");
            figures = PlanFiles.writeAll(plan, print.terms(), out);
        } catch (IOException problem) {
            throw new BadInputException("cannot write the plan to " + out + ": " + problem.getMessage(), problem);
        } finally {
            writers.join();
        }
        if (layer != null) {
            InspectCommand.printLayer(layer, err);
        }
        program.work().tables().stream()
                .filter(reading -> !plan.warnings().contains(reading))
                .forEach(reading -> err.println(DesignSummary.plain(reading)));
        plan.warnings()
                .forEach(warning -> err.println(
                        "warning: " + DesignSummary.plain(print.units().inText(warning))));
        PlanSummary.print(plan, figures, print.units(), out, spec.commandLine().getOut());
        return 0;
    }

    private PreviousRoutes earlierRoutes(Program program, Instant leave) {
        Path folder = master;
        WorkCalendar calendar = program.work().calendar();
        if (folder == null) {
            return previous == null ? PreviousRoutes.NONE : PreviousRoutes.read(previous);
        }
        if (previous != null || calendar == null) {
            throw new BadInputException("--master needs a program with a calendar, and does not go with --previous.");
        }
        return calendar.keysAt(leave.atZone(program.zone())).stream()
                .map(day -> CalendarFiles.readRoutes(folder, day))
                .reduce(PreviousRoutes.NONE, PreviousRoutes::followedBy);
    }

    /** Finds out before the search, and not after it, that the files cannot be written. */
    private void checkFolder() {
        Path existing = out.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInputException("--out: " + existing + " is not a folder that can be written to.");
        }
    }

    private Instant start(Program program) {
        if (start == null) {
            return program.nextStart(ProcessClock.get().instant());
        }
        try {
            if (!start.contains("T")) {
                return LocalDate.parse(start)
                        .atTime(program.start())
                        .atZone(program.zone())
                        .toInstant();
            }
            return start.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(start).toInstant()
                    : LocalDateTime.parse(start).atZone(program.zone()).toInstant();
        } catch (DateTimeParseException problem) {
            throw new BadInputException(
                    "--start: \"" + start + "\" is not a date such as 2027-01-13, or a time such as 2027-01-13T05:00.",
                    problem);
        }
    }
}
