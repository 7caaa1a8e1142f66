package org.arcfleet.lab.rotations;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.TimetableLeg;
import org.arcfleet.lab.rotations.GroundConnections.LegConnection;
import org.arcfleet.solver.lp.OrTools;

/**
 * Finds one tour through all legs with the fewest vehicles (Johnson's unlocked rotation), which is maintained often enough.
 *
 * <p>The tour is a circuit of connections. Each leg has an age: the nights since the last maintenance, which stands for the copy of
 * the network that Johnson would put it in. CP-SAT finds the circuit, or proves that there is none.
 */
public final class RotationSearch {
    static final String NO_ROTATION = "no rotation exists. ";

    private RotationSearch() {}

    /** Where there is none, the refusal gives the reason. */
    public static DailyRotation of(List<TimetableLeg> legs, RotationRules rules, Budget budget) {
        var ground = new GroundConnections(legs, rules);
        Collection<List<TimetableLeg>> groups = ground.lockedGroups();
        if (groups.size() > 1) {
            List<TimetableLeg> smallest = Collections.min(groups, Comparator.comparingInt(List::size));
            throw new BadInputException(NO_ROTATION + "The legs fall into " + groups.size()
                    + " locked rotations, whose vehicles never stand at one station at the same time. One has the legs "
                    + LinkProblem.listed(
                            smallest.stream().map(TimetableLeg::name).toList()) + ".");
        }
        if (!rules.bases().isEmpty() && ground.all.stream().noneMatch(LegConnection::maintains)) {
            throw new BadInputException(NO_ROTATION + "No vehicle stands at a base at "
                    + TimetableLeg.clock(rules.night()) + (rules.stay() > 0 ? " for long enough." : "."));
        }
        return rotation(legs, rules, circuit(legs.size(), ground.all, rules, budget));
    }

    /** By leg, the connection onward. */
    private static Map<Integer, LegConnection> circuit(
            int legCount, List<LegConnection> connections, RotationRules rules, Budget budget) {
        if (legCount == 1) {
            return Map.of(0, connections.get(0));
        }
        OrTools.load();
        var model = new CpModel();
        int longest = rules.everyDays()
                + legCount
                        * connections.stream()
                                .mapToInt(LegConnection::nights)
                                .max()
                                .orElse(0);
        IntVar days = model.newIntVar(rules.everyDays(), longest, "");
        List<IntVar> ages = Stream.generate(() -> model.newIntVar(0, longest, ""))
                .limit(legCount)
                .toList();
        CircuitConstraint tour = model.addCircuit();
        Map<LegConnection, BoolVar> taken = new LinkedHashMap<>();
        for (LegConnection connection : connections) {
            if (connection.leg() == connection.next()) {
                continue;
            }
            BoolVar takes = model.newBoolVar("");
            taken.put(connection, takes);
            tour.addArc(connection.leg(), connection.next(), takes);
            IntVar age = ages.get(connection.leg());
            if (connection.maintains()) {
                model.addGreaterThan(days, LinearExpr.affine(age, 1, connection.nightsUnderWay()))
                        .onlyEnforceIf(takes);
            } else if (!rules.bases().isEmpty()) {
                model.addGreaterOrEqual(ages.get(connection.next()), LinearExpr.affine(age, 1, connection.nights()))
                        .onlyEnforceIf(takes);
            }
        }
        ages.forEach(age -> model.addLessThan(age, days));
        model.minimize(days);
        var solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(budget.isTimed() ? Math.max(2, budget.threads()) : 1)
                .setRandomSeed((int) budget.seed())
                .setCatchSigintSignal(false);
        if (budget.isTimed()) {
            solver.getParameters()
                    .setMaxTimeInSeconds(Math.max(1, (double) (budget.deadlineNanos() - System.nanoTime()) / 1e9));
        }
        CpSolverStatus status = solver.solve(model);
        if (status == CpSolverStatus.INFEASIBLE) {
            throw new BadInputException(NO_ROTATION + "No one tour through all legs is ever maintained.");
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            throw new BadInputException("no rotation was found in the time, though there may be one.");
        }
        if (solver.value(days) > rules.everyDays()) {
            throw tooSeldom(
                    solver.value(days),
                    solver.bestObjectiveBound() > rules.everyDays(),
                    status == CpSolverStatus.OPTIMAL);
        }
        return taken.entrySet().stream()
                .filter(entry -> solver.booleanValue(entry.getValue()))
                .collect(Collectors.toMap(entry -> entry.getKey().leg(), Map.Entry::getKey));
    }

    private static BadInputException tooSeldom(long days, boolean proven, boolean best) {
        return new BadInputException(
                (proven ? NO_ROTATION : "no rotation was found in the time, though there may be one. ") + "The best "
                        + (best ? "possible" : "found") + " tour goes " + days
                        + " days from one maintenance to the next. Allow that, or add a base.");
    }

    /** It begins after a maintenance, or else after any night. */
    private static DailyRotation rotation(
            List<TimetableLeg> legs, RotationRules rules, Map<Integer, LegConnection> onward) {
        LegConnection last = onward.values().stream()
                .max(Comparator.comparing(LegConnection::maintains)
                        .thenComparingInt(LegConnection::nights)
                        .thenComparingInt(connection -> -connection.next()))
                .orElseThrow();
        List<DailyRotation.RotationDay> days = new ArrayList<>();
        List<TimetableLeg> today = new ArrayList<>();
        int since = 0;
        int most = 0;
        for (int count = 0; count < legs.size(); count++) {
            last = requireNonNull(onward.get(last.next()));
            today.add(legs.get(last.leg()));
            for (int night = 0; night < last.nights(); night++) {
                boolean maintained = last.maintains() && night >= last.nightsUnderWay();
                days.add(new DailyRotation.RotationDay(List.copyOf(today), maintained));
                today.clear();
                most = maintained ? Math.max(most, since + 1) : most;
                since = maintained ? 0 : since + 1;
            }
        }
        if (most > rules.everyDays()) {
            throw tooSeldom(most, true, true);
        }
        return new DailyRotation(days, most);
    }
}
