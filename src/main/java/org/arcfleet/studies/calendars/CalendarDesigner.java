package org.arcfleet.studies.calendars;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.AllowedDays;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher.Curb;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the days, and then plans each. Days are chosen by estimates of the work, which quick plans correct: a day far from the tip takes
 * longer than its streets alone would say.
 */
public final class CalendarDesigner {
    /** The shares of the time that is left, for dividing the map and for each round of quick plans. */
    private static final double DIVIDING_SHARE = 0.08;

    private static final double PROBING_SHARE = 0.11;
    private static final int PROBES = 2;

    /** With less time than this for a day, there are no quick plans. */
    private static final Duration LEAST_TIME_TO_PROBE = Duration.ofSeconds(2);

    private final Network network;
    private final Program program;
    private final WorkCalendar calendar;
    private final CalendarRequest request;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Curb, List<ServicePoint>> homes = new HashMap<>();
    private final ChosenDays.@Nullable SegmentDays[] earlier;
    private final Map<WorkCalendar.DailyRun, BlockGraph> graphs = new LinkedHashMap<>();
    private final Map<WorkCalendar.DailyRun, DayAreas> areas = new LinkedHashMap<>();
    private final int taskCount;

    /** Refuses what is wrong with the request, before any search. */
    public CalendarDesigner(Network network, Program program, CalendarRequest request) {
        WorkCalendar own = program.work().calendar();
        if (own == null) {
            throw new BadInputException("the program has no calendar. Add one, such as calendar: {days: Mon-Fri}.");
        }
        this.network = network;
        this.program = program;
        this.request = request;
        calendar = own.asUsual();
        var selection = new StreetSelection(network);
        Program daily = program.withCalendar(null);
        // No table names this date, so work that is only for a date stays out.
        List<StreetTask> tasks =
                new PlanWork(network, daily, Conditions.NONE, Horizon.of(daily, Instant.EPOCH), selection).tasks();
        if (tasks.isEmpty()) {
            throw new BadInputException("the program selects no work on this network, so there are no days to choose.");
        }
        taskCount = tasks.size();
        program.work().points().stream()
                .filter(point -> point.date() == null)
                .forEach(point -> Optional.ofNullable(selection.curbOf(point))
                        .ifPresent(curb -> homes.computeIfAbsent(curb, unused -> new ArrayList<>())
                                .add(point)));
        earlier = (request.tickets().isEmpty()
                        ? request.earlierDays()
                        : TicketFit.of(request, own, this::loadsOn, warnings))
                .on(network);
        var streets = new ProgramStreets(network, program, selection);
        var allowed = new AllowedDays(streets, selection, calendar);
        for (WorkCalendar.DailyRun run : calendar.runs()) {
            List<StreetTask> its = tasks.stream()
                    .filter(task -> calendar.runNamed(
                                    streets.rule(task.segment()).get(RuleKey.RUN))
                            .equals(run))
                    .toList();
            graphs.put(
                    run,
                    new BlockGraph(network, calendar.period(), WeekBlock.of(streets, allowed, its, earlier, homes)));
        }
        request.moves().forEach(this::checkMove);
        warnings.addAll(program.work().warnings());
        warnings.addAll(selection.warnings());
    }

    private void checkMove(String id, CalendarDay day) {
        int segment = network.indexOf(id);
        List<WeekBlock.BlockSide> sides = segment < 0
                ? List.of()
                : graphs.values().stream()
                        .flatMap(graph -> graph.blocks.get(segment).sides().stream())
                        .toList();
        if (sides.isEmpty()) {
            throw new BadInputException("the segment " + id + " is no part of the program's work.");
        }
        if (!calendar.period().all().days().contains(day)) {
            throw new BadInputException(day.name() + " is not one of the calendar's days.");
        }
    }

    private Map<TaskId, Double> loadsOn(String key) {
        WorkCalendar.DailyRun run = calendar.runNamed(key.replaceFirst("^.{5}-?", ""));
        Program before = program.withCalendar(calendar.with(request.earlierDays(), Set.of()));
        return new PlanWork(
                        network,
                        before,
                        Conditions.NONE,
                        Horizon.of(before, startOf(CalendarDay.named(key), run)),
                        new StreetSelection(network))
                .tasks().stream().collect(Collectors.toMap(task -> task.id(network), StreetTask::load));
    }

    /** Of the whole period, with each street once. */
    public int taskCount() {
        return taskCount;
    }

    public int planCount() {
        return calendar.runs().size() * calendar.period().all().size();
    }

    public PlannedCalendar design(Budget budget, ProgressListener progress) {
        progress.report(0, "choosing the days");
        boolean hasDays = graphs.values().stream()
                .flatMap(graph -> graph.blocks.stream())
                .flatMap(block -> block.sides().stream())
                .anyMatch(side -> side.today() != null);
        graphs.forEach((run, graph) -> areas.put(
                run,
                hasDays || !graph.hasChoice()
                        ? FewestMoves.today(graph)
                        : new AreaSearch(graph, BudgetShares.share(budget, DIVIDING_SHARE / graphs.size())).best()));
        var pinned = new BitSet();
        request.moves().forEach((id, day) -> {
            pinned.set(network.indexOf(id));
            areas.values().forEach(own -> own.move(network.indexOf(id), own.graph.days.indexOf(day)));
        });
        boolean mayProbe = graphs.values().stream().anyMatch(BlockGraph::hasChoice)
                && !Integer.valueOf(0).equals(request.mostMoved())
                && !budget.reserving(LEAST_TIME_TO_PROBE.multipliedBy(planCount()))
                        .isOverdue();
        for (int probe = 0; mayProbe && probe < (hasDays ? 1 : PROBES); probe++) {
            double done = (double) probe;
            plans(
                    BudgetShares.share(budget, PROBING_SHARE)
                            .withIterations(budget.isTimed() ? budget.iterations() : budget.iterations() / 8),
                    false,
                    (share, day) -> progress.report(DIVIDING_SHARE + PROBING_SHARE * (done + share), "trying " + day));
            areas.values().stream()
                    .filter(own -> !hasDays && own.graph.hasChoice() && pinned.isEmpty())
                    .forEach(own -> new AreaSearch(own.graph, budget).evenOut(own));
        }
        List<List<CalendarFigures.ChangePoint>> changes = areas.values().stream()
                .filter(own -> hasDays && own.graph.hasChoice())
                .map(own -> FewestMoves.evenOut(
                        own, pinned, request.mostMoved() == null ? null : request.mostMoved() / areas.size()))
                .toList();
        double before = DIVIDING_SHARE + PROBES * PROBING_SHARE;
        Map<String, Plan> plans =
                plans(budget, true, (share, day) -> progress.report(before + (1 - before) * share, "planning " + day));
        return answer(plans, hasDays, changes.isEmpty() ? List.of() : changes.get(0));
    }

    private DayListing listing() {
        var listing = new DayListing(network, calendar, homes, earlier);
        areas.forEach(listing::add);
        return listing;
    }

    /** Plans every day, and notes how long it takes. A fifth week's day is planned only if it has work. */
    private Map<String, Plan> plans(Budget budget, boolean last, ProgressListener progress) {
        CalendarDays listed = listing().days();
        Program dated = program.withCalendar(calendar.with(listed.chosen(), Set.of()));
        Map<String, Long> weights = listed.segments().stream()
                .flatMap(own -> own.days().stream())
                .collect(Collectors.groupingBy(day -> day, Collectors.counting()));
        double all = Math.max(
                1, weights.values().stream().mapToLong(weight -> weight).sum());
        double left = all;
        Map<String, Plan> plans = new LinkedHashMap<>();
        for (CalendarDay day : calendar.period().daysOf(calendar.period().all())) {
            for (WorkCalendar.DailyRun run : calendar.runs()) {
                String key = calendar.keyOf(day, run);
                long weight = weights.getOrDefault(key, 0L);
                if (weight > 0 || day.week() <= calendar.period().weeks()) {
                    progress.report(1 - left / all, key);
                    var asked = new PlanRequest(
                            network,
                            dated,
                            Conditions.NONE,
                            startOf(day, run),
                            request.earlierRoutes().apply(key).on(network));
                    Plan plan = planOf(asked, BudgetShares.share(budget, weight / Math.max(1, left)), last);
                    plans.put(key, plan);
                    calibrate(Objects.requireNonNull(areas.get(run)), day, plan);
                    left -= weight;
                }
            }
        }
        return plans;
    }

    /** A day with the same work as in the earlier calendar keeps its routes. */
    private Plan planOf(PlanRequest asked, Budget budget, boolean last) {
        if (!asked.previous().byVehicle().isEmpty()) {
            Plan kept = Planner.fromMaster(asked, Budget.ofIterations(0), ProgressListener.SILENT);
            if ((!last
                            || PreviousRoutes.of(kept)
                                    .byVehicle()
                                    .equals(asked.previous().byVehicle()))
                    && kept.unserved().stream()
                            .noneMatch(task -> task.cause() == UnservedEntry.Cause.FLEET_TOO_SMALL)) {
                return kept;
            }
        }
        return Planner.plan(asked, budget, ProgressListener.SILENT);
    }

    /** What the fleet has no time for counts as if it took as long as the rest. */
    private static void calibrate(DayAreas own, CalendarDay day, Plan plan) {
        long served = plan.routes().stream()
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.pass() > 0)
                .count();
        long more = plan.unserved().stream()
                .filter(task -> task.cause() == UnservedEntry.Cause.FLEET_TOO_SMALL)
                .count();
        if (own.graph.days.contains(day)) {
            own.calibrate(
                    own.graph.days.indexOf(day), (double) plan.costSeconds() * (served + more) / Math.max(1, served));
        }
    }

    /** Its first date from the next Monday on. */
    private Instant startOf(CalendarDay day, WorkCalendar.DailyRun run) {
        LocalDate monday =
                LocalDate.ofInstant(request.from(), program.zone()).with(TemporalAdjusters.next(DayOfWeek.MONDAY));
        return monday.datesUntil(monday.plusYears(1))
                .filter(date -> day.equals(calendar.period().dayOf(date)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(day.name() + " is not one of the calendar's days."))
                .atTime(run.start())
                .atZone(program.zone())
                .toInstant();
    }

    private PlannedCalendar answer(
            Map<String, Plan> plans, boolean hadDays, List<CalendarFigures.ChangePoint> changes) {
        DayListing listing = listing();
        List<CalendarFigures.DayFigures> days = new ArrayList<>();
        plans.forEach((key, plan) -> {
            PlanFigures figures = PlanFigures.of(plan);
            CalendarDay day = CalendarDay.named(key);
            String title = calendar.period().titleOf(day)
                    + key.substring(day.name().length()).replace("-", ", ");
            days.add(new CalendarFigures.DayFigures(
                    key,
                    title,
                    plan.costSeconds(),
                    plan.routes().size(),
                    figures.serviceKm(),
                    figures.deadheadKm(),
                    figures.unservedKm(),
                    Math.rint(figures.routes().stream()
                            .mapToDouble(PlanFigures.RouteFigures::load)
                            .sum()),
                    listing.householdsOn(key)));
            plan.warnings().stream()
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warning ->
                            warnings.add(network.warnings().contains(warning) ? warning : title + ": " + warning));
        });
        LongSummaryStatistics worked = calendar.period().all().days().stream()
                .mapToLong(day -> Objects.requireNonNull(plans.get(day.name())).costSeconds())
                .filter(seconds -> seconds > 0)
                .summaryStatistics();
        return new PlannedCalendar(
                new CalendarFigures(
                        1,
                        days,
                        days.stream()
                                .mapToLong(CalendarFigures.DayFigures::seconds)
                                .sum(),
                        worked.getCount() == 0
                                ? 1
                                : Math.round(10_000 * worked.getMax() / worked.getAverage()) / 10_000.0,
                        hadDays ? listing.movedHouseholds() : null,
                        changes,
                        List.copyOf(warnings)),
                listing.days(),
                plans);
    }
}
