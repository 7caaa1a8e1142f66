package org.arcfleet.studies;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.HaulingQuestion;
import org.arcfleet.program.Program;
import org.arcfleet.program.SitingQuestion;
import org.arcfleet.program.Study;
import org.arcfleet.program.TodaysRoutes;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.report.HaulingFigures;
import org.arcfleet.studies.report.SitingFigures;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.StudyFigures.AbsentPlan;
import org.arcfleet.studies.report.StudyFigures.Curve;
import org.arcfleet.studies.report.StudyFigures.Deadline;
import org.arcfleet.studies.report.StudyFigures.Target;
import org.arcfleet.studies.report.StudyFigures.Variant;
import org.arcfleet.studies.report.TradePoint;
import org.arcfleet.studies.resources.SnowHauling;
import org.arcfleet.studies.today.StudyFleet;
import org.arcfleet.studies.today.TodaysWork;
import org.jspecify.annotations.Nullable;

/** Carries out one study. The {@code design} command and the service both come here. */
public final class RouteDesigner {
    static final String AS_DRIVEN = "as-driven";
    static final String BY_CLASS = "by-class";

    /** The parts' shares of the time. A redesign makes two plans, and a design by class up to a dozen. */
    private static final double RESEQUENCING = 3;

    private static final double REDESIGN = 6;
    private static final double SITING = 20;
    private static final double CLASS_DESIGN = 7;
    private static final double FLEET_SIZE = 1.5;

    /** The sectors are assigned however little time is left, in up to this long. */
    private static final Duration HAULING_TIME = Duration.ofSeconds(10);

    private final Network network;
    private final Program program;
    private final Study study;
    private final Instant start;
    private final StreetSelection selection;
    private final List<UnservedEntry> strays;
    private final @Nullable TodaysWork today;
    private final StudyFleet fleet;
    private final List<StreetTask> tasks;
    private final DepotChanges depotChanges;
    private final @Nullable SitingStudy siting;
    private final @Nullable SnowHauling hauling;
    private final List<Integer> sizes;
    private final Aim aim;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Plan> plans = new LinkedHashMap<>();
    private final List<AbsentPlan> absent = new ArrayList<>();

    /** Matches the study to the network and the program, and refuses as bad input what cannot be studied. */
    public RouteDesigner(Network network, Program program, Study study, Instant now) {
        if (program.hasLoops()) {
            throw new BadInputException(
                    "a study serves each street once, with one vehicle. Take cycle and tandem out of the program."
                            + " An ordinary plan says how many vehicles its cycles take.");
        }
        if (program.work().calendar() != null) {
            throw new BadInputException(
                    "a study is of one day's work. Take the calendar out of the program, or plan it as a calendar.");
        }
        this.network = network;
        this.program = program;
        this.study = study;
        LocalDate date = study.date();
        start = date == null
                ? program.nextStart(now)
                : date.atTime(program.start()).atZone(program.zone()).toInstant();
        warnings.addAll(Planner.check(network, program, now));
        warnings.addAll(study.warnings());
        selection = new StreetSelection(network);
        var work = new PlanWork(network, program, Conditions.NONE, Horizon.of(program, start), selection);
        if (work.tasks().isEmpty()) {
            throw new BadInputException("the program selects no work on this network, so there is nothing to study.");
        }
        strays = work.strays();
        var programs = new StudyFleet(program.sites(), program.vehicles());
        TodaysRoutes routes = study.today();
        today = routes == null ? null : new TodaysWork(network, program, selection, programs, work.tasks(), routes);
        fleet = today == null ? programs : today.fleet;
        tasks = today == null ? work.tasks() : today.free;
        warnings.addAll(today == null ? List.of() : today.warnings);
        checkClasses();
        depotChanges = new DepotChanges(study.depots().stream()
                .map(change -> DepotCase.of(change, fleet, network, tasks))
                .toList());
        SitingQuestion sites = study.siting();
        siting = sites == null ? null : new SitingStudy(sites, programs, network, selection.access.shutTo(program));
        HaulingQuestion snow = study.hauling();
        hauling = snow == null ? null : new SnowHauling(snow, network, selection.access.shutTo(program));
        sizes = requireNonNullElse(
                study.fleetSizes(), program.mode().walks() ? List.of() : FleetCurve.sizesAround(fleet.size()));
        aim = new Aim(
                program.goal().objective(),
                program.goal().priorities(),
                program.goal().shape().balance(),
                requireNonNullElse(study.compactness(), program.goal().shape().compactness()),
                program.goal().shape().continuity());
    }

    private void checkClasses() {
        Set<Integer> classes = tasks.stream().map(StreetTask::priority).collect(Collectors.toCollection(TreeSet::new));
        if (study.continuity() != null && classes.size() > ClassDesign.MAX_CLASSES) {
            throw new BadInputException("routes are designed for at most " + ClassDesign.MAX_CLASSES
                    + " classes, and the program's work has " + classes.size() + " priorities.");
        }
        if (study.tradePlans() > 0 && classes.size() < 2) {
            throw new BadInputException("all of the program's work has priority "
                    + classes.iterator().next()
                    + ", so there is nothing to trade. Give the main roads a higher one with a rule.");
        }
        Stream.concat(study.targets().keySet().stream(), study.serviceLevel().byPriority().keySet().stream())
                .distinct()
                .filter(priority -> !classes.contains(priority))
                .forEach(priority -> warnings.add("The study sets a time for priority " + priority
                        + ", which no street has. The program's priorities are "
                        + classes.stream().map(String::valueOf).collect(Collectors.joining(", ")) + "."));
    }

    /** At most so many plans are kept, for a caller that must leave time to write them. */
    public int planCount() {
        if (study.tradePlans() > 0) {
            return study.tradePlans();
        }
        return (today == null ? 1 : 3)
                + (study.continuity() == null ? 0 : 1)
                + Math.min(1, sizes.size())
                + study.depots().size()
                + (siting == null ? 0 : SitingStudy.KEPT_PLANS);
    }

    public int taskCount() {
        return tasks.size();
    }

    /**
     * Makes the plans, once. Today's routes and the redesign are always finished. The rest is left out, with a warning, if the
     * time has run out. A number of iterations holds for each plan.
     */
    public StudyResult design(Budget budget, ProgressListener progress) {
        if (study.tradePlans() > 0) {
            return trade(new StudyAgenda(budget, progress, study.tradePlans()));
        }
        var agenda = new StudyAgenda(
                budget,
                progress,
                (today == null ? 0 : RESEQUENCING)
                        + REDESIGN
                        + depotChanges.weight()
                        + (siting == null ? 0 : SITING)
                        + (study.continuity() == null ? 0 : CLASS_DESIGN)
                        + FLEET_SIZE * sizes.size());
        var bench = new StudyPlanner(network, program, start, selection, strays, agenda);
        var redesign = new FleetRedesign(bench, tasks, aim);

        StudiedPlan driven = null;
        StudiedPlan resequenced = null;
        if (today != null) {
            agenda.say("following today's routes");
            var asDriven = AsDriven.of(bench, today, budget);
            driven = asDriven.outcome();
            if (driven == null) {
                absent.add(new AbsentPlan(AS_DRIVEN, "As driven", asDriven.whyAbsent()));
            }
            resequenced = resequence(redesign, today, driven);
        }
        StudiedPlan redesigned = redesign.of(fleet, resequenced, agenda.begin("redesigning the routes", REDESIGN));
        redesigned = resequenced == null ? redesigned : redesign.better(redesigned, resequenced);
        redesigned = depotChanges.tryAgainst(redesigned, redesign);
        if (redesigned.equals(resequenced)) {
            warnings.add(
                    "The search found no new routes that beat the re-sequenced ones, so the redesign is the same.");
        }

        var scorer = PlanScorer.of(study, redesigned);
        warnings.addAll(scorer.warnings());
        List<Variant> compared = new ArrayList<>();
        if (driven != null) {
            compared.add(keep(scorer, AS_DRIVEN, "As driven", "Today's routes, in today's order.", driven));
        }
        if (resequenced != null) {
            compared.add(keep(
                    scorer,
                    "resequenced",
                    "Re-sequenced",
                    "Today's routes, each in the best order found.",
                    resequenced));
        }
        compared.add(
                keep(scorer, StudyFigures.REDESIGNED, "Redesigned", "New routes for the same vehicles.", redesigned));
        if (study.continuity() != null) {
            byClass(bench, scorer, compared);
        }
        warnOfOtherWork(compared);
        List<Variant> depots = depotChanges.variants(scorer, plans, absent);
        Curve curve = sizes.isEmpty() ? null : curve(bench, scorer, redesigned);
        SitingFigures sited = siting == null
                ? null
                : siting.choose(
                        towardServiceLevel(bench),
                        tasks,
                        soonest(),
                        scorer,
                        redesigned,
                        agenda.begin("choosing depots and a fleet", SITING),
                        plans);
        HaulingFigures hauled = hauling == null
                ? null
                : hauling.of(
                        (resequenced == null ? redesigned : resequenced).plan(),
                        budget.isTimed() ? Budget.of(HAULING_TIME) : budget);
        warnings.addAll(agenda.warnings());
        return new StudyResult(
                figures(redesigned.figures(), compared, new FurtherAnswers(curve, depots, null, sited, hauled)), plans);
    }

    private StudyResult trade(StudyAgenda agenda) {
        var curve =
                new TradeCurve(new StudyPlanner(network, program, start, selection, strays, agenda), tasks, fleet, aim);
        List<TradeCurve.TradePlan> made = curve.plan(study.tradePlans());
        StudiedPlan strict = made.get(0).outcome();
        var scorer = PlanScorer.of(study, strict);
        List<Variant> compared = made.stream()
                .map(plan -> keep(scorer, plan.key(), plan.title(), plan.description(), plan.outcome()))
                .toList();
        warnOfOtherWork(compared);
        if (curve.skipped > 0) {
            warnings.add("The time ran out before " + curve.skipped + " of the plans were begun. Allow more.");
        }
        warnings.addAll(agenda.warnings());
        return new StudyResult(
                figures(strict.figures(), compared, new FurtherAnswers(null, List.of(), curve.points(), null, null)),
                plans);
    }

    private void warnOfOtherWork(List<Variant> compared) {
        if (compared.stream().map(Variant::unservedTasks).distinct().count() > 1) {
            warnings.add(
                    "The plans do not serve the same work, so compare their times with care. Windows, deadlines and"
                            + " the limits of a route's vehicle hold in all of them; each plan's files say what it leaves out.");
        }
    }

    /** The better of a search from nothing and one from today's order, where that is known. */
    private StudiedPlan resequence(FleetRedesign redesign, TodaysWork today, @Nullable StudiedPlan driven) {
        StudyPlanner bench = redesign.bench();
        Budget budget = bench.agenda().begin("re-sequencing today's routes", RESEQUENCING);
        if (driven == null) {
            return bench.uncut(fleet, today.pinned, aim.unshaped(), PreviousRoutes.NONE, budget);
        }
        StudiedPlan best = redesign.better(
                bench.uncut(fleet, today.pinned, aim.unshaped(), PreviousRoutes.NONE, BudgetShares.share(budget, 0.5)),
                driven);
        return bench.agenda().hasTimeForAPlan()
                ? redesign.better(best, bench.uncut(fleet, today.pinned, aim.unshaped(), today.order, budget))
                : best;
    }

    private Variant keep(PlanScorer scorer, String key, String title, String description, StudiedPlan outcome) {
        plans.put(key, outcome.plan());
        return scorer.variant(key, title, description, outcome);
    }

    private void byClass(StudyPlanner bench, PlanScorer scorer, List<Variant> compared) {
        String title = "Redesigned by class";
        Budget budget = bench.agenda().begin("designing routes by class", CLASS_DESIGN);
        if (bench.agenda().hasTimeForAPlan()) {
            StudiedPlan outcome = new ClassDesign(bench, tasks, fleet, aim, study, scorer).design(budget);
            compared.add(
                    keep(scorer, BY_CLASS, title, "As many routes for each class as its target time takes.", outcome));
        } else {
            absent.add(new AbsentPlan(BY_CLASS, title, "The time ran out. Allow more."));
        }
    }

    /** A time for a priority is its target in a timed program. Any other then has its priorities served in order. */
    private boolean hasLevelAsTargets() {
        return !study.serviceLevel().byPriority().isEmpty() && aim.priorities() == Program.Priorities.TIMED;
    }

    private StudyPlanner towardServiceLevel(StudyPlanner bench) {
        return hasLevelAsTargets() ? bench.withTargets(study.serviceLevel().byPriority()) : bench;
    }

    private Aim soonest() {
        return aim.finishing()
                .with(
                        study.serviceLevel().byPriority().isEmpty() || hasLevelAsTargets()
                                ? aim.priorities()
                                : Program.Priorities.ORDERED);
    }

    private Curve curve(StudyPlanner bench, PlanScorer scorer, StudiedPlan redesigned) {
        var curve = new FleetCurve(towardServiceLevel(bench), tasks, fleet, soonest(), scorer);
        if (soonest().equals(aim) && !hasLevelAsTargets()) {
            curve.know(redesigned);
        } else {
            curve.consider(redesigned);
        }
        curve.plan(
                sizes, study.fleetSizes() == null, bench.agenda().begin("sizing the fleet", FLEET_SIZE * sizes.size()));
        if (!curve.skipped.isEmpty()) {
            warnings.add("The time ran out before these sizes of fleet were planned: "
                    + curve.skipped.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ". Allow more.");
        }
        return new Curve(
                curve.points(),
                curve.fewest().orElse(null),
                curve.oneFewerFails(),
                curve.planOfFewest()
                        .map(outcome -> keep(
                                scorer,
                                "fewest",
                                "Fewest vehicles",
                                "The smallest fleet that meets the service level.",
                                outcome))
                        .orElse(null));
    }

    private StudyFigures figures(PlanFigures any, List<Variant> compared, FurtherAnswers further) {
        List<TradePoint> trade = further.trade();
        List<Deadline> level = new ArrayList<>();
        study.serviceLevel()
                .byPriority()
                .forEach((priority, time) -> level.add(new Deadline(priority, time.toSeconds())));
        Duration all = study.serviceLevel().all();
        if (all != null) {
            level.add(new Deadline(null, all.toSeconds()));
        }
        return new StudyFigures(
                StudyFigures.VERSION,
                any.preset(),
                program.goal().objective().name().toLowerCase(Locale.ROOT),
                program.goal().priorities().name().toLowerCase(Locale.ROOT),
                any.start(),
                trade == null ? StudyConclusions.of(compared, level, further) : StudyConclusions.of(trade),
                today == null ? null : today.figures,
                study.targets().entrySet().stream()
                        .map(target -> new Target(
                                target.getKey(),
                                target.getValue().least().toSeconds(),
                                target.getValue().most().toSeconds()))
                        .toList(),
                level,
                compared,
                absent,
                further.curve(),
                further.depots(),
                trade,
                further.siting(),
                further.hauling(),
                warnings.stream().distinct().toList());
    }
}
