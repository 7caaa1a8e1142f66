package org.arcfleet.solver.rounds;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Visit;

/**
 * An instance, some of whose tasks need loops. Each task is there once, however often it is to be served.
 *
 * @param rhythms one for each task but those that stand for a vehicle's past, which come last
 * @param bases one for each vehicle
 * @param earlier the stops of each vehicle's previous route, with a task as often as it was served. After those come the routes of
 *     vehicles that have left the fleet.
 * @param horizon until when the cycles must hold
 */
public record RoundsProblem(
        Instance instance,
        List<TaskRhythm> rhythms,
        List<VehicleBase> bases,
        List<List<RouteStop>> earlier,
        long horizon) {
    /** How long after each other the members of a team set out. */
    static final int STAGGER = 150;

    /** Whether the vehicles are in the middle of a plan. */
    boolean isRepair() {
        return bases.get(0).past() != VehicleBase.NO_PAST;
    }

    boolean needsLoop(int task) {
        return task >= 0 && task < rhythms.size() && rhythms.get(task).needsLoop();
    }

    /** Whether its last pass lies within a cycle of the horizon. */
    boolean isServedEnough(int task) {
        TaskRhythm rhythm = needsLoop(task) ? rhythms.get(task) : null;
        return rhythm != null && rhythm.lastPass() > 0 && rhythm.lastPass() + rhythm.cycle() >= horizon;
    }

    IntStream oneOffTasks() {
        return IntStream.range(0, rhythms.size()).filter(task -> !needsLoop(task));
    }

    /** The tasks that loops are made of. The leader's lane stands for all of a tandem's. */
    IntStream loopTasks() {
        return IntStream.range(0, rhythms.size()).filter(task -> needsLoop(task) && leadOf(task) == task);
    }

    int leadOf(int task) {
        return lanesOf(task).get(0);
    }

    List<Integer> lanesOf(int task) {
        List<Integer> lanes = rhythms.get(task).lanes();
        return lanes.isEmpty() ? List.of(task) : lanes;
    }

    /** A loop's task as its whole team serves it: with the largest load and the longest stop of any lane. */
    Task forTeam(int lead) {
        Task task = task(lead);
        List<Task> lanes = lanesOf(lead).stream().map(this::task).toList();
        int dwell = lanes.stream()
                .mapToInt(lane -> lane.visits().get(0).dwell())
                .max()
                .orElseThrow();
        return task.with(task.visits().stream()
                        .map(visit ->
                                new Visit(visit.from(), visit.to(), visit.drive(), dwell, visit.hours(), visit.slow()))
                        .toList())
                .withDemand(lanes.stream().mapToLong(Task::demand).max().orElseThrow());
    }

    /** Whether each member may serve the lane that has its place. */
    boolean mayServe(List<Integer> team, int lead) {
        List<Integer> lanes = lanesOf(lead);
        return lanes.size() <= team.size()
                && IntStream.range(0, lanes.size())
                        .allMatch(place -> task(lanes.get(place)).allows(team.get(place)));
    }

    /** Whether a trip with these tasks must end with a reload, so that the next begins full and may carry another product. */
    boolean usesLoad(Collection<Task> tasks) {
        return tasks.stream().anyMatch(task -> task.demand() > 0)
                || instance.tasks().stream().anyMatch(task -> task.product() > 0);
    }

    Task task(int index) {
        return instance.tasks().get(index);
    }

    SolverVehicle vehicle(int index) {
        return instance.vehicles().get(index);
    }

    /** When the vehicle is first free. */
    long readyAt(int vehicle) {
        int past = bases.get(vehicle).past();
        return past == VehicleBase.NO_PAST
                ? vehicle(vehicle).duty().preparation()
                : task(past).visits().get(0).dwell();
    }
}
