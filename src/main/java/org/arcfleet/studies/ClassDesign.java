package org.arcfleet.studies;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.export.PlanFigures.RouteFigures;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import org.arcfleet.program.Study.FleetRange;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.today.StudyFleet;

/**
 * Routes by class, as CASPER designs them: each class gets as many routes as bring their times into its range.
 *
 * <p>Each class is first planned alone, to learn how long its work takes. Then all are planned together. A route may fill up on
 * lower classes, at the price of continuity, and the planner's balance shares the work out in proportion to each class's aim.
 * The counts are corrected by what each round measures, and the round with the least penalty is searched further.
 */
final class ClassDesign {
    static final int MAX_CLASSES = 8;

    private static final int MAX_ROUNDS = 4;
    private static final double BALANCE = 4;

    /** A first guess at a route's time over its service. */
    private static final double USUAL_OVERHEAD = 1.4;

    /** Routes scatter about their aim, so it keeps this share of the range's end away from that end. */
    private static final double MARGIN = 0.02;

    /** The planner balances by shifts. They are this many times the aims, so that no work is lost to them. */
    private static final int SHIFT_OVER_AIM = 6;

    /** The planner keeps a vehicle from higher classes only while continuity has some price. */
    private static final double LEAST_CONTINUITY = 1e-3;

    private final StudyPlanner bench;
    private final List<StreetTask> tasks;
    private final StudyFleet models;
    private final PlanScorer scorer;
    private final Aim aim;
    private final List<Integer> classes;
    private final double[] least;
    private final double[] most;

    ClassDesign(
            StudyPlanner bench, List<StreetTask> tasks, StudyFleet models, Aim usual, Study study, PlanScorer scorer) {
        this.bench = bench;
        this.tasks = tasks.stream().map(task -> task.pinnedTo(null)).toList();
        this.models = models;
        this.scorer = scorer;
        Double continuity = study.continuity();
        aim = new Aim(
                Program.Objective.COST,
                usual.priorities(),
                BALANCE,
                usual.compactness(),
                Math.max(LEAST_CONTINUITY, continuity == null ? 0 : continuity));
        classes = tasks.stream().map(StreetTask::priority).distinct().sorted().toList();
        var anyLength = new FleetRange(Duration.ZERO, bench.program().horizon());
        List<FleetRange> ranges = classes.stream()
                .map(priority -> study.targets().getOrDefault(priority, anyLength))
                .toList();
        least = ranges.stream().mapToDouble(range -> range.least().toSeconds()).toArray();
        most = ranges.stream().mapToDouble(range -> range.most().toSeconds()).toArray();
    }

    StudiedPlan design(Budget budget) {
        int[] counts = counts(timesAlone(BudgetShares.share(budget, 0.2)));
        Set<List<Integer>> tried = new HashSet<>();
        tried.add(Arrays.stream(counts).boxed().toList());
        StudiedPlan best = plan(counts, 0.5, PreviousRoutes.NONE, BudgetShares.share(budget, 0.25));
        int[] bestCounts = counts;
        StudiedPlan last = best;
        for (int round = 1; round < MAX_ROUNDS && bench.agenda().plansThatFit(budget) > 1; round++) {
            counts = corrected(counts, last);
            if (!tried.add(Arrays.stream(counts).boxed().toList())) {
                break;
            }
            last = plan(counts, fill(counts, last), PreviousRoutes.NONE, BudgetShares.share(budget, 0.35));
            if (scorer.hasLessPenalty(last, best)) {
                best = last;
                bestCounts = counts;
            }
        }
        for (int left = 2; left > 0 && bench.agenda().plansThatFit(budget) > 0; left--) {
            last = plan(
                    bestCounts,
                    fill(bestCounts, best),
                    PreviousRoutes.of(best.plan()),
                    BudgetShares.share(budget, 1.0 / left));
            best = scorer.hasLessPenalty(last, best) ? last : best;
        }
        return best;
    }

    /** For each class, the working time of routes that serve nothing else. */
    private double[] timesAlone(Budget budget) {
        double[] times = new double[classes.size()];
        for (int index = 0; index < times.length; index++) {
            int priority = classes.get(index);
            List<StreetTask> own =
                    tasks.stream().filter(task -> task.priority() == priority).toList();
            times[index] = USUAL_OVERHEAD * bench.serviceTime(own).toSeconds();
            if (bench.agenda().plansThatFit(budget) > 0) {
                StudyFleet guess = models.resized(routesFor(times[index], index));
                Budget share = BudgetShares.share(budget, 1.0 / (times.length - index));
                times[index] = seconds(bench.uncut(guess, own, aim, PreviousRoutes.NONE, share));
            }
        }
        return times;
    }

    private int routesFor(double seconds, int index) {
        int needed = (int) Math.ceil(seconds / ((1 - MARGIN) * most[index]));
        return Math.max(1, Math.min(StudyReader.MAX_FLEET / classes.size(), needed));
    }

    /** The fewest routes for each class. What they lack of their range, they take from the classes below. */
    private int[] counts(double[] times) {
        int[] counts = new int[times.length];
        double taken = 0;
        for (int index = 0; index < counts.length; index++) {
            double need = times[index] - taken;
            counts[index] = need <= 0 && index > 0 ? 0 : routesFor(need, index);
            taken = Math.max(0, counts[index] * least[index] - need);
        }
        return counts;
    }

    /** Where in their ranges so many routes would lie if they shared this work: 0 at the short end, 1 at the long. */
    private double fill(int[] counts, StudiedPlan measured) {
        double shortest = sum(counts, least);
        return (seconds(measured) - shortest) / Math.max(1, sum(counts, most) - shortest);
    }

    /** More routes for the class that runs over most; or, where routes fall short, fewer for the class that needs them least. */
    private int[] corrected(int[] counts, StudiedPlan measured) {
        double[] over = new double[counts.length];
        double[] under = new double[counts.length];
        double[] offClass = new double[counts.length];
        for (RouteFigures route : measured.figures().routes()) {
            int index = classes.indexOf(PlanScorer.classOf(route));
            over[index] += Math.max(0, route.seconds() - most[index]);
            under[index] += Math.max(0, least[index] - route.seconds());
            offClass[index] += PlanScorer.offClassKm(route) / Math.max(1e-3, route.serviceKm());
        }
        int[] next = counts.clone();
        if (Arrays.stream(over).sum() > Arrays.stream(under).sum()) {
            int index = largest(over);
            next[index] = Math.min(
                    StudyReader.MAX_FLEET / counts.length, next[index] + (int) Math.ceil(over[index] / most[index]));
        } else if (Arrays.stream(under).sum() > 0) {
            // A class can spare a route if a route's worth of its work is off class. The lowest always can.
            int lowest = IntStream.range(0, counts.length)
                    .filter(index -> counts[index] > 0)
                    .max()
                    .orElse(0);
            int index = offClass[largest(offClass)] >= 1 ? largest(offClass) : lowest;
            int spare = (int) Math.max(1, (sum(counts, least) - seconds(measured)) / most[index]);
            next[index] = Math.max(index == 0 ? 1 : 0, next[index] - (index == lowest ? spare : 1));
        }
        return next;
    }

    private StudiedPlan plan(int[] counts, double fill, PreviousRoutes from, Budget budget) {
        List<Vehicle> inTurn = models.depotsInTurn();
        List<Vehicle> real = new ArrayList<>();
        List<Vehicle> aimed = new ArrayList<>();
        for (int index = 0; index < counts.length; index++) {
            double seconds = least[index] + Math.max(0, Math.min(1, fill)) * (most[index] - least[index]);
            Duration shift = Duration.ofSeconds((long) (SHIFT_OVER_AIM * Math.max(seconds, most[index] / 2)));
            for (int number = 1; number <= counts[index]; number++) {
                Vehicle model = inTurn.get(real.size() % inTurn.size());
                Vehicle vehicle = model.like("class" + classes.get(index) + "-" + number, model.depot(), model.end())
                        .forPriority(classes.get(index));
                real.add(vehicle);
                aimed.add(vehicle.backBy(shift));
            }
        }
        var plan = bench.plan(models.with(aimed).withShifts(Vehicle::backBy), tasks, aim, from, budget);
        if (bench.losesWorkToShifts(plan, tasks)) {
            plan = bench.plan(
                    models.with(aimed).withShifts(vehicle -> StudyFleet.ENDLESS_SHIFT), tasks, aim, from, budget);
        }
        return new StudiedPlan(plan, models.with(real));
    }

    private static double seconds(StudiedPlan outcome) {
        return (double) outcome.figures().routes().stream()
                .mapToLong(RouteFigures::seconds)
                .sum();
    }

    private static double sum(int[] counts, double[] each) {
        return IntStream.range(0, counts.length)
                .mapToDouble(index -> counts[index] * each[index])
                .sum();
    }

    private static int largest(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((best, index) -> values[index] > values[best] ? index : best)
                .orElseThrow();
    }
}
