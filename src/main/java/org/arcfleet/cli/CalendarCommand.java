package org.arcfleet.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.cli.options.PrintOptions;
import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.cli.options.ProgressLine;
import org.arcfleet.cli.options.SearchOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.ProcessClock;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.export.ReportPage;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.TicketTable;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.calendars.CalendarDesigner;
import org.arcfleet.studies.calendars.CalendarFigures;
import org.arcfleet.studies.calendars.CalendarFiles;
import org.arcfleet.studies.calendars.CalendarRequest;
import org.arcfleet.studies.calendars.PlannedCalendar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "calendar",
        sortOptions = false,
        description = "Chooses the days on which each street is served, and plans the routes of each day.")
final class CalendarCommand implements Callable<Integer> {
    /** What is kept back from the search for writing the files: once, for each day, and for each task. */
    private static final Duration WRITING_TIME = Duration.ofMillis(1500);

    private static final Duration WRITING_TIME_PER_DAY = Duration.ofMillis(100);
    private static final Duration WRITING_TIME_PER_TASK = Duration.ofNanos(200_000);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path map;

    @Mixin
    private MapOptions mapOptions;

    @Mixin
    private ProgramOptions programOptions;

    @Option(
            names = "--previous",
            paramLabel = "DIR",
            description = "An earlier calendar's files. Its days and routes change as little as they can.")
    private @Nullable Path previous;

    @Option(
            names = "--move",
            paramLabel = "N",
            description = "The most households that may get other days. Default: as few as even the days out.")
    private @Nullable Integer mostMoved;

    @Option(
            names = "--tickets",
            paramLabel = "FILE",
            description =
                    "With --previous: the tip's weights for its routes, by date and vehicle, to fit the loads to.")
    private @Nullable Path tickets;

    @Mixin
    private SearchOptions search;

    @Mixin
    private PrintOptions print = new PrintOptions();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the calendar's files.")
    private Path out;

    @Override
    public Integer call() {
        search.check();
        Program program = programOptions.program();
        CalendarRequest request = request();
        PrintWriter err = spec.commandLine().getErr();
        PlannedCalendar calendar;
        try (var progress = new ProgressLine(err)) {
            progress.report(0, "reading " + map.getFileName());
            Network network = mapOptions.read(map).network();
            var designer = new CalendarDesigner(network, program, request);
            if (!Files.isWritable(Files.createDirectories(out))) {
                throw new BadInputException("--out: " + out + " is not a folder that can be written to.");
            }
            Duration writing = WRITING_TIME
                    .plus(WRITING_TIME_PER_DAY.multipliedBy(designer.planCount()))
                    .plus(WRITING_TIME_PER_TASK.multipliedBy(designer.taskCount()));
            calendar =
                    designer.design(search.budget(program.runs().searchTime()).reserving(writing), progress);
            progress.report(1, "writing the files");
            CalendarFiles.writeAll(calendar, network, print.terms(), out);
        } catch (IOException problem) {
            throw new BadInputException("--out: cannot write the calendar to " + out + ": " + problem + ".", problem);
        }
        calendar.figures()
                .warnings()
                .forEach(warning -> err.println(
                        "warning: " + DesignSummary.plain(print.units().inText(warning))));
        print(calendar.figures(), spec.commandLine().getOut());
        return 0;
    }

    private CalendarRequest request() {
        if ((mostMoved != null && mostMoved < 0) || (tickets != null && previous == null)) {
            throw new BadInputException("--move is from 0 up, and --tickets needs the routes of --previous.");
        }
        Path earlier = previous;
        Map<String, PreviousRoutes> read = new HashMap<>();
        return new CalendarRequest(
                earlier == null ? ChosenDays.NONE : CalendarFiles.readDays(earlier),
                day -> earlier == null
                        ? PreviousRoutes.NONE
                        : read.computeIfAbsent(day, unused -> CalendarFiles.readRoutes(earlier, day)),
                Map.of(),
                mostMoved,
                tickets == null ? List.of() : TicketTable.read(tickets.toString(), ProgramFiles.in(Path.of(""))),
                ProcessClock.get().instant());
    }

    private void print(CalendarFigures figures, PrintWriter text) {
        for (CalendarFigures.DayFigures day : figures.days()) {
            text.printf(
                    Locale.ROOT,
                    "%-12s %12s  %-12s %10s served, %s deadhead, %s unserved%n",
                    day.name(),
                    ReportPage.hours(day.seconds()),
                    ValueFormats.count(day.vehicles(), "vehicle"),
                    print.units().length(day.serviceKm()),
                    print.units().length(day.deadheadKm()),
                    print.units().length(day.unservedKm()));
        }
        figures.conclusions().forEach(text::println);
        for (CalendarFigures.ChangePoint point :
                figures.changes().size() > 1 ? figures.changes() : List.<CalendarFigures.ChangePoint>of()) {
            text.printf(
                    Locale.ROOT,
                    "  With %,7d households moved, the longest day is about %s above the mean%n",
                    point.households(),
                    ReportPage.percent(point.longestOverMean() - 1));
        }
        text.println("Report: " + out.resolve(CalendarFiles.REPORT));
    }
}
