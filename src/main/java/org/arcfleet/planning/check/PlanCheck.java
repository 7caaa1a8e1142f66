package org.arcfleet.planning.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Network;

/** Holds a finished plan against the network, the program and the conditions. */
public final class PlanCheck {
    private static final int FAULTS_NAMED = 5;

    private final Horizon horizon;
    private final Network network;
    private final Program program;
    private final Map<String, VehicleStartState> outsets;
    private final StreetSelection selection;
    private final DrivingCheck driving;

    /** For judging single routes. */
    public PlanCheck(
            Horizon horizon,
            Network network,
            Program program,
            Conditions conditions,
            Map<String, VehicleStartState> outsets) {
        this.horizon = horizon;
        this.network = network;
        this.program = program;
        this.outsets = outsets;
        selection = new StreetSelection(network);
        driving = new DrivingCheck(network, program, conditions, selection);
    }

    /** Whether one route that serves these tasks keeps every rule that is about it alone. */
    public boolean accepts(Vehicle vehicle, List<Step> steps, List<StreetTask> tasks) {
        return faultsOf(vehicle, steps, new ServiceCheck(network, program, horizon, selection, tasks))
                .isEmpty();
    }

    private List<String> faultsOf(Vehicle vehicle, List<Step> steps, ServiceCheck service) {
        List<String> faults = new ArrayList<>();
        RouteFaults found = (step, fault) -> faults.add(vehicle.id() + ", step " + (step + 1) + ": " + fault);
        VehicleStartState outset =
                outsets.getOrDefault(vehicle.id(), new VehicleStartState(List.of(), horizon.start(), 0, null));
        driving.check(vehicle, steps, outset.approach(), found);
        service.check(vehicle, steps, outset, found);
        WalkingCheck.check(network, program, steps, found);
        new ShiftCheck(program, horizon, vehicle, outset, steps, found).check();
        return faults;
    }

    /** Throws if the plan has a fault, which would be a defect of the planner and never the user's doing. */
    public static void verify(
            Plan plan,
            Horizon horizon,
            Network network,
            Program program,
            Conditions conditions,
            List<StreetTask> tasks,
            Map<String, VehicleStartState> outsets) {
        List<String> faults = faults(plan, horizon, network, program, conditions, tasks, outsets);
        if (!faults.isEmpty()) {
            throw new IllegalStateException("the plan failed its check with " + faults.size() + " faults: "
                    + String.join("; ", faults.subList(0, Math.min(FAULTS_NAMED, faults.size()))));
        }
    }

    /** Every rule that the plan breaks, with the vehicle and the step. A vehicle with no outset leaves its depot at the start. */
    public static List<String> faults(
            Plan plan,
            Horizon horizon,
            Network network,
            Program program,
            Conditions conditions,
            List<StreetTask> tasks,
            Map<String, VehicleStartState> outsets) {
        List<String> faults = new ArrayList<>();
        var check = new PlanCheck(horizon, network, program, conditions, outsets);
        var service = new ServiceCheck(network, program, horizon, check.selection, tasks);
        Map<String, Vehicle> free = new HashMap<>();
        program.vehicles().forEach(vehicle -> free.put(vehicle.id(), vehicle));
        Duration worked = Duration.ZERO;
        for (Route route : plan.routes()) {
            Vehicle vehicle = free.remove(route.vehicle());
            if (vehicle == null || route.steps().isEmpty()) {
                faults.add(route.vehicle() + " is not in the program, or has no route or two");
                continue;
            }
            faults.addAll(check.faultsOf(vehicle, route.steps(), service));
            for (Step step : route.steps()) {
                worked = step.action() == Step.Action.BREAK
                        ? worked
                        : worked.plus(Duration.between(step.start(), step.end()));
            }
        }
        faults.addAll(service.outOfTurn());
        faults.addAll(service.unaccounted(plan.unserved()));
        if (worked.toSeconds() != plan.costSeconds() || plan.lowerBoundSeconds() > plan.costSeconds()) {
            faults.add("the steps take " + worked.toSeconds() + " s, the cost is " + plan.costSeconds()
                    + " s and the bound is " + plan.lowerBoundSeconds() + " s");
        }
        return faults;
    }
}
