package org.arcfleet.planning.mail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.Durations;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.mail.CarrierStaffing.RouteCounts;
import org.arcfleet.planning.plan.MailWorkload;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteDuty;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.jspecify.annotations.Nullable;

/**
 * Solves a mail instance with as many carriers as the work fills, each near the target workday.
 *
 * <p>A short search measures the work, driving included. That gives the number of routes, and a longer one balances them. Routes
 * that end outside the tolerance are searched again, under more pressure.
 */
public final class WorkdaySolver {
    /** Before any search, driving and parking are taken to add this much to the work. */
    private static final double FIRST_GUESS = 1.12;

    private static final double MEASURING_SHARE = 0.2;
    private static final double BALANCING_SHARE = 0.75;
    private static final int MOST_RETRIES = 3;

    /** How much longer the shifts are for a while, and for what share of a search. */
    private static final double STRETCH = 1.15;

    private static final double STRETCHED_SHARE = 0.7;

    /** How many times over the balance counts, at first. */
    private static final double PRESSURE = 4;

    private final Instance instance;
    private final Program program;
    private final MailSettings mail;
    private final BiFunction<Instance, Budget, Solution> solver;
    private final List<Integer> carriers;
    private final long tolerance;
    /** How far a route may lie on either side of the aim: the tolerance, or less where the shift ends within that. */
    private final long play;

    private final long fixed;
    private final long aim;
    private final int indispensable;

    /** A solution for the whole fleet, with what it says about the workload. */
    public record StaffedSolution(Solution solution, MailWorkload workload, List<String> warnings) {}

    private WorkdaySolver(Instance instance, Program program, BiFunction<Instance, Budget, Solution> solver) {
        this.instance = instance;
        this.program = program;
        this.solver = solver;
        mail = MailSettings.of(program);
        tolerance = Horizon.ticks(mail.tolerance());
        CarrierRoster roster = CarrierRoster.of(instance, Horizon.ticks(mail.workday()));
        carriers = roster.carriers();
        indispensable = roster.indispensable();
        long shift = instance.vehicles().stream()
                .mapToLong(SolverVehicle::shift)
                .max()
                .orElseThrow();
        long longest = Math.min(target() + tolerance, shift);
        play = (longest - (target() - tolerance)) / 2;
        aim = longest - play;
        SolverVehicle first = instance.vehicles().get(carriers.get(0));
        SolverVehicle.BreakWindow rest = first.rest();
        fixed = first.duty().preparation() + (rest == null || rest.latest() >= aim ? 0 : rest.length());
    }

    /** The instance must have tasks. */
    public static StaffedSolution solve(
            Instance instance, Program program, Budget budget, BiFunction<Instance, Budget, Solution> solver) {
        return new WorkdaySolver(instance, program, solver).solve(budget);
    }

    private StaffedSolution solve(Budget budget) {
        var guess = new CarrierStaffing(
                FIRST_GUESS * work(IntStream.range(0, instance.tasks().size())), fixed, aim, play);
        RouteCounts first = staffable(guess, MailSettings.Remainder.SLACK);
        Solution trial =
                search(first, instance.previous(), 0, isTight(first), BudgetShares.share(budget, MEASURING_SHARE));
        CarrierStaffing staffing = measured(trial);
        RouteCounts option = staffable(staffing, mail.remainder());
        Solution best = balance(option, instance.previous(), 0, BudgetShares.share(budget, BALANCING_SHARE));
        long miss = miss(best, option);
        for (int retry = 1;
                retry <= MOST_RETRIES && !budget.isOverdue() && (miss > 0 || isShortHanded(best));
                retry++) {
            RouteCounts again = staffable(measured(best), mail.remainder());
            if (isShortHanded(best) && again.routes() <= option.routes() && option.routes() < carriers.size()) {
                again = staffing.even(MailSettings.Remainder.SLACK, option.routes() + 1);
            }
            Solution other =
                    balance(again, stops(best), retry, BudgetShares.share(budget, 1.0 / (1 + MOST_RETRIES - retry)));
            int byLeft =
                    Integer.compare(other.unserved().size(), best.unserved().size());
            if (byLeft < 0 || (byLeft == 0 && miss(other, again) < miss)) {
                best = other;
                option = again;
                miss = miss(best, option);
            }
        }
        return result(best, option, miss);
    }

    private static boolean isShortHanded(Solution solution) {
        return solution.unserved().stream().anyMatch(left -> left.why() == Solution.Why.NO_ROOM);
    }

    private double work(IntStream tasks) {
        return tasks.mapToDouble(
                        task -> instance.tasks().get(task).visits().get(0).time())
                .sum();
    }

    /** What has no room is taken to need as much driving, for its work, as the rest. */
    private CarrierStaffing measured(Solution solution) {
        double street = solution.cost() - (double) lengths(solution).count() * Horizon.ticks(mail.office());
        double served = work(IntStream.range(0, instance.tasks().size()))
                - work(solution.unserved().stream().mapToInt(Solution.Left::task));
        double waiting = work(solution.unserved().stream()
                .filter(left -> left.why() == Solution.Why.NO_ROOM)
                .mapToInt(Solution.Left::task));
        return new CarrierStaffing(street + waiting * Math.max(1, street / Math.max(1, served)), fixed, aim, play);
    }

    /** Overtime that the shifts do not allow gives way to slack, and too few carriers all work overtime. */
    private RouteCounts staffable(CarrierStaffing staffing, MailSettings.Remainder remainder) {
        RouteCounts option = staffing.option(remainder);
        if (option.length() > Horizon.ticks(program.horizon())) {
            option = staffing.option(MailSettings.Remainder.SLACK);
        }
        return option.routes() > carriers.size()
                ? staffing.even(MailSettings.Remainder.OVERTIME, carriers.size())
                : option.routes() < indispensable ? staffing.even(MailSettings.Remainder.SLACK, indispensable) : option;
    }

    /** Whether the routes fit the shifts, with little time to spare. */
    private boolean isTight(RouteCounts option) {
        long shift = Horizon.ticks(program.horizon());
        return option.length() <= shift && STRETCH * option.length() > shift;
    }

    /** Routes that fill their shifts have no room to trade loops, and so are first searched with longer shifts. */
    private Solution balance(RouteCounts option, List<List<RouteStop>> previous, int retry, Budget budget) {
        if (!isTight(option)) {
            return search(option, previous, retry, false, budget);
        }
        Solution loose = search(option, previous, retry, true, BudgetShares.share(budget, STRETCHED_SHARE));
        boolean fits = IntStream.range(0, carriers.size())
                .allMatch(vehicle -> length(loose.routes().get(vehicle))
                        <= instance.vehicles().get(vehicle).shift());
        return fits ? loose : search(option, stops(loose), retry + 1, false, budget);
    }

    private Solution search(
            RouteCounts option, List<List<RouteStop>> previous, int retry, boolean stretched, Budget budget) {
        List<Integer> working = carriers.subList(0, option.routes());
        List<SolverVehicle> vehicles = new ArrayList<>();
        for (int index : working) {
            SolverVehicle vehicle = instance.vehicles().get(index);
            boolean isRemnant = index == remnantOf(option);
            long target = option.remnant() == 0 ? RouteDuty.FAIR_SHARE : Math.min(aim, vehicle.shift() - tolerance / 2);
            if (isRemnant) {
                // Left to take the rest, it may keep a loop that would fill the others. Once the rest is measured, it
                // is held to that.
                target = retry == 0 ? RouteDuty.THE_REST : option.remnant();
            }
            vehicles.add(vehicle.with(
                    stretched ? (long) (STRETCH * vehicle.shift()) : vehicle.shift(),
                    new RouteDuty(
                            vehicle.duty().preparation(),
                            target,
                            Math.max(1, isRemnant ? 2 * play : play / 2),
                            vehicle.duty().priority())));
        }
        SearchGoal goal = instance.goal();
        Solution solution = solver.apply(
                new Instance(
                        instance.roads(),
                        instance.tasks().stream()
                                .map(task -> task.servedBy(among(working, task.vehicles())))
                                .toList(),
                        vehicles,
                        instance.reloads(),
                        new SearchGoal(
                                goal.finish(),
                                Math.max(PRESSURE, goal.balance()) * (1 << retry),
                                goal.compactness() * (1 + PRESSURE) / 2,
                                retry == 0 ? goal.moveCost() : 0,
                                goal.continuity(),
                                goal.freeWaiting(),
                                goal.targets(),
                                goal.shape()),
                        previous.isEmpty()
                                ? previous
                                : working.stream().map(previous::get).toList(),
                        false),
                budget);
        return new Solution(
                IntStream.range(0, carriers.size())
                        .mapToObj(index -> working.contains(index)
                                ? solution.routes().get(working.indexOf(index))
                                : List.<Solution.RouteEvent>of())
                        .toList(),
                solution.unserved(),
                solution.cost(),
                solution.lowerBound(),
                solution.targets(),
                // The bounds on the finishes hold only for so many carriers.
                List.of(),
                solution.searched());
    }

    private static @Nullable BitSet among(List<Integer> working, @Nullable BitSet allowed) {
        if (allowed == null) {
            return null;
        }
        var renumbered = new BitSet();
        IntStream.range(0, working.size())
                .filter(index -> allowed.get(working.get(index)))
                .forEach(renumbered::set);
        return renumbered;
    }

    private int remnantOf(RouteCounts option) {
        return option.remnant() == 0 ? -1 : carriers.get(option.routes() - 1);
    }

    private static List<List<RouteStop>> stops(Solution solution) {
        return solution.routes().stream()
                .map(events -> events.stream()
                        .flatMap(event -> event instanceof Solution.AtStop work
                                        && work.stop().task() >= 0
                                ? Stream.of(work.stop())
                                : Stream.empty())
                        .toList())
                .toList();
    }

    private static LongStream lengths(Solution solution) {
        return solution.routes().stream().mapToLong(WorkdaySolver::length).filter(length -> length > 0);
    }

    private static long length(List<Solution.RouteEvent> events) {
        return events.isEmpty() ? 0 : events.get(events.size() - 1).end();
    }

    /** How far the worst route lies outside the tolerance. A remnant can only be too long, and so can a lone route. */
    private long miss(Solution solution, RouteCounts option) {
        long target = option.remainder() == MailSettings.Remainder.REMNANT
                ? target()
                : (long) lengths(solution).average().orElse(0);
        long miss = 0;
        for (int vehicle = 0; vehicle < solution.routes().size(); vehicle++) {
            long length = length(solution.routes().get(vehicle));
            boolean mayBeShort = length == 0
                    || instance.vehicles().get(vehicle).shift() < target()
                    || vehicle == remnantOf(option)
                    || option.routes() == 1;
            miss = Math.max(miss, (mayBeShort ? length - target : Math.abs(length - target)) - tolerance);
        }
        return miss;
    }

    private long target() {
        return Horizon.ticks(Collections.min(List.of(mail.workday(), program.horizon())));
    }

    private StaffedSolution result(Solution solution, RouteCounts option, long miss) {
        CarrierStaffing staffing = measured(solution);
        int remnant = remnantOf(option);
        var workload = new MailWorkload(
                seconds(target()),
                Math.round(100 * staffing.workdays()) / 100.0,
                word(option.remainder()),
                remnant < 0 || solution.routes().get(remnant).isEmpty()
                        ? null
                        : program.vehicles().get(remnant).id(),
                Arrays.stream(MailSettings.Remainder.values())
                        .map(remainder -> remainder == option.remainder() && !isShortHanded(solution)
                                ? asPlanned(solution, option)
                                : staffing.option(remainder))
                        .map(each -> new MailWorkload.StaffingOption(
                                word(each.remainder()), each.routes(), seconds(each.length()), seconds(each.remnant())))
                        .toList(),
                List.of());
        List<String> warnings = new ArrayList<>();
        int wanted = staffing.option(mail.remainder()).routes();
        if (option.remainder() != mail.remainder()) {
            warnings.add("The remainder is planned as " + word(option.remainder()) + ", not as "
                    + word(mail.remainder()) + ": "
                    + (wanted > carriers.size()
                            ? "that takes " + wanted + " carriers, and the program has " + carriers.size() + "."
                            : "the shifts, the hours or the streets tied to carriers do not allow that."));
        }
        if (miss > 0) {
            warnings.add(
                    "A route is " + Durations.format(Horizon.duration(miss + tolerance))
                            + " off its target, which is beyond the tolerance. Allow more time for the search, or shorter loops.");
        }
        return new StaffedSolution(solution, workload, warnings);
    }

    private RouteCounts asPlanned(Solution solution, RouteCounts option) {
        long remnant = remnantOf(option) < 0 ? 0 : length(solution.routes().get(remnantOf(option)));
        int routes = (int) lengths(solution).count();
        int full = routes - (remnant > 0 ? 1 : 0);
        return full == 0
                ? new RouteCounts(option.remainder(), routes, remnant, 0)
                : new RouteCounts(option.remainder(), routes, (lengths(solution).sum() - remnant) / full, remnant);
    }

    private static String word(MailSettings.Remainder remainder) {
        return remainder.name().toLowerCase(Locale.ROOT);
    }

    private static long seconds(long ticks) {
        return Horizon.duration(ticks).toSeconds();
    }
}
