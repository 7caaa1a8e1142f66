package org.arcfleet.studies.storms;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.operations.storms.PhaseTerms;
import org.arcfleet.operations.storms.StormAccount;
import org.arcfleet.operations.storms.StormTally;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.today.StudyFleet;

/**
 * Runs one storm offline, as Tucker and Clohan (1979) did to study the rate of snowfall and the depth at which plowing begins.
 *
 * <p>While it snows, the fleet holds its cycles, or with none plows all streets again and again. Then it plows each street once more.
 */
public final class StormTrial {
    private static final Duration SHORTEST_PHASE = Duration.ofMinutes(30);
    private static final Duration LONGEST_CLEAN_UP = Duration.ofDays(3);
    private static final Duration REPAIR_SEARCH = Duration.ofSeconds(2);

    /**
     * What is tried.
     *
     * @param leaveAtCm the depth at which the vehicles leave
     * @param breakdowns how many vehicles are lost for good, at even intervals while it snows
     */
    public record TrialCase(int vehicles, double leaveAtCm, int breakdowns) {}

    /**
     * How one priority fared.
     *
     * @param deepestCm the most snow that lay on a street at any time, as the mean over their length
     * @param clearAfter how long after the snow had ended its last street was plowed
     */
    public record PriorityOutcome(int priority, double deepestCm, Duration clearAfter) {}

    /** The priorities leave out the streets that were never served. */
    public record TrialOutcome(TrialCase tried, StormAccount account, List<PriorityOutcome> priorities) {}

    private final Network network;
    private final Function<Map<String, String>, Program> reader;
    private final Snowfall snow;
    private final TrialCase tried;
    private final Budget budget;
    private final ProgressListener progress;
    private final TrialFleet fleet;
    private final List<StormTally.PhaseRun> phases = new ArrayList<>();
    private final Deque<Instant> breakdowns = new ArrayDeque<>();
    private Conditions conditions = Conditions.NONE;
    private PreviousRoutes previous = PreviousRoutes.NONE;
    private List<UnservedEntry> leftOut = List.of();

    /** The reader gives the program with some keys overridden. Some snow must fall. */
    public StormTrial(
            Network network,
            Function<Map<String, String>, Program> reader,
            Snowfall snow,
            TrialCase tried,
            Budget budget,
            ProgressListener progress) {
        this.network = network;
        this.reader = reader;
        this.snow = snow;
        this.tried = tried;
        this.budget = budget;
        this.progress = progress;
        fleet = new TrialFleet(network, snow, budget.seed());
    }

    public TrialOutcome run() {
        Instant leave =
                snow.reaches(tried.leaveAtCm, snow.begins()).orElse(snow.ends()).truncatedTo(ChronoUnit.MINUTES);
        Duration snowing = Duration.between(leave, snow.ends());
        IntStream.rangeClosed(1, tried.breakdowns)
                .forEach(number ->
                        breakdowns.add(leave.plus(snowing.multipliedBy(number).dividedBy(tried.breakdowns + 1))));
        Instant next = leave;
        if (snowing.compareTo(SHORTEST_PHASE) >= 0
                && program(PhaseTerms.StormPhase.KEEP_OPEN, leave, snowing).hasLoops()) {
            next = drive(PhaseTerms.StormPhase.KEEP_OPEN, leave, snowing, BudgetShares.share(budget, 0.6));
        }
        for (Instant start = Instant.MIN; start.isBefore(snow.ends()) && next.isAfter(start); ) {
            start = next;
            next = drive(
                    PhaseTerms.StormPhase.CLEAN_UP,
                    start,
                    LONGEST_CLEAN_UP,
                    BudgetShares.share(budget, start.isBefore(snow.ends()) ? 0.6 : 1));
        }
        var tally = new StormTally(phases);
        fleet.log().forEach(tally::add);
        return new TrialOutcome(tried, tally.account(leftOut), priorities(tally));
    }

    private Program program(PhaseTerms.StormPhase phase, Instant start, Duration length) {
        Program program = new PhaseTerms(phase, length.toMinutes(), List.of(), snow.within(start, start.plus(length)))
                .applyTo(reader);
        return program.with(new StudyFleet(program.sites(), program.vehicles())
                .resized(tried.vehicles)
                .vehicles());
    }

    /** Plans a phase and drives it. Gives the time at which all are back. */
    private Instant drive(PhaseTerms.StormPhase phase, Instant start, Duration length, Budget search) {
        Program program = program(phase, start, length);
        Plan plan = Planner.plan(new PlanRequest(network, program, conditions, start, previous), search, progress);
        previous = phase == PhaseTerms.StormPhase.CLEAN_UP ? PreviousRoutes.of(plan) : PreviousRoutes.NONE;
        leftOut = plan.unserved();
        fleet.setOut(plan);
        Instant end = start.plusSeconds(plan.routes().stream()
                .flatMap(route -> route.steps().stream())
                .mapToLong(step -> Duration.between(start, step.end()).toSeconds())
                .max()
                .orElse(0));
        while (!breakdowns.isEmpty() && breakdowns.element().isBefore(end)) {
            Instant now = Collections.max(List.of(start, breakdowns.remove()));
            fleet.driveUntil(now);
            fleet.anyToLose()
                    .ifPresent(vehicle ->
                            conditions = conditions.withAbsences(List.of(Conditions.Absence.forGood(vehicle))));
            plan = fleet.repair(
                    new PlanRequest(network, program, conditions, start),
                    plan,
                    now,
                    budget.isTimed() ? Budget.of(REPAIR_SEARCH) : budget);
        }
        fleet.driveUntil(Instant.MAX);
        phases.add(new StormTally.PhaseRun(phase, new ProgramStreets(network, program), start, start.plus(length)));
        Instant back = fleet.reached().truncatedTo(ChronoUnit.SECONDS);
        return Collections.max(List.of(back, phase == PhaseTerms.StormPhase.KEEP_OPEN ? snow.ends() : start));
    }

    private List<PriorityOutcome> priorities(StormTally tally) {
        record ServedLane(int priority, double metres, double deepestCm, Instant lastPass) {}
        ProgramStreets streets = phases.get(0).streets();
        List<ServedLane> lanes = new ArrayList<>();
        for (int segment = 0; segment < network.segments().size(); segment++) {
            for (TaskKey.PassDirection direction : streets.directionsServed(segment)) {
                Instant before = snow.begins();
                double deepest = 0;
                List<Instant> passes = tally.passesOn(segment, direction);
                for (Instant pass : passes) {
                    deepest = Math.max(deepest, snow.cmBetween(before, pass));
                    before = pass;
                }
                if (!passes.isEmpty()) {
                    Instant clear = passes.stream()
                            .filter(pass -> pass.isAfter(snow.ends()))
                            .findFirst()
                            .orElse(snow.ends());
                    lanes.add(new ServedLane(
                            streets.rule(segment).required(RuleKey.PRIORITY),
                            network.segments().get(segment).metres(),
                            deepest,
                            clear));
                }
            }
        }
        return lanes.stream()
                .collect(Collectors.groupingBy(ServedLane::priority, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new PriorityOutcome(
                        own.get(0).priority,
                        own.stream()
                                        .mapToDouble(lane -> lane.metres * lane.deepestCm)
                                        .sum()
                                / own.stream().mapToDouble(ServedLane::metres).sum(),
                        Duration.between(
                                snow.ends(),
                                Collections.max(own, Comparator.comparing(ServedLane::lastPass)).lastPass)))
                .toList();
    }
}
