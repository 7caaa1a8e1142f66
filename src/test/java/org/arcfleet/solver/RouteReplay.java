package org.arcfleet.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.Changeovers;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SlowHours;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/** Follows a solution event by event, and asserts every rule. It shares no code with the search. */
final class RouteReplay {
    private final Instance instance;
    private final SolverVehicle vehicle;
    private final int number;
    private final Map<Integer, Integer> vehicleOfTask;
    private int node;
    private long now;
    private long load;
    private int product = -1;
    private int stage;
    private int reloads;
    private int crew;
    private SolverVehicle.BreakWindow breakDue;

    private RouteReplay(Instance instance, int number, Map<Integer, Integer> vehicleOfTask) {
        this.instance = instance;
        this.number = number;
        this.vehicleOfTask = vehicleOfTask;
        vehicle = instance.vehicles().get(number);
        node = vehicle.start();
        breakDue = vehicle.rest();
    }

    static void check(Instance instance, Solution solution) {
        Map<Integer, Integer> vehicleOfTask = new HashMap<>();
        for (int number = 0; number < solution.routes().size(); number++) {
            new RouteReplay(instance, number, vehicleOfTask)
                    .follow(solution.routes().get(number));
        }
        Map<Integer, Integer> vehicleOfGroup = new HashMap<>();
        vehicleOfTask.forEach((task, number) -> {
            int group = instance.tasks().get(task).group();
            if (group != Task.ALONE) {
                assertThat(vehicleOfGroup.computeIfAbsent(group, unused -> number))
                        .isEqualTo(number);
            }
        });
        solution.unserved()
                .forEach(left -> assertThat(vehicleOfTask.put(left.task(), -1)).isNull());
        assertThat(vehicleOfTask).hasSameSizeAs(instance.tasks());
    }

    private void follow(List<Solution.RouteEvent> events) {
        int home = node;
        for (Solution.RouteEvent event : events) {
            assertThat(event.end()).isGreaterThanOrEqualTo(now);
            if (event instanceof Solution.Drive drive) {
                drive(drive);
            } else if (event instanceof Solution.AtStop stop && stop.stop().task() == RouteStop.END) {
                Visit end = vehicle.ends().get(stop.stop().visit());
                make(new Visit(end.from(), end.from(), 0, end.dwell(), end.hours()), event.end());
                home = end.to();
            } else if (event instanceof Solution.AtStop stop) {
                stop(stop);
            } else if (event instanceof Solution.Rest) {
                assertThat(now).isBetween(breakDue.earliest(), breakDue.latest());
                assertThat(event.end() - now).isEqualTo(breakDue.length());
                breakDue = null;
            } else if (event instanceof Solution.CrewChange) {
                changeCrew(event);
            }
            now = event.end();
            List<Changeovers.NextCrew> crews = vehicle.changeovers().crews();
            assertThat(now)
                    .isLessThanOrEqualTo(crew < crews.size() ? crews.get(crew).due() : vehicle.shift());
            if (breakDue != null && !(event instanceof Solution.Wait)) {
                assertThat(now).as("work with no break").isLessThanOrEqualTo(breakDue.latest());
            }
        }
        assertThat(node).isEqualTo(home);
    }

    private void changeCrew(Solution.RouteEvent event) {
        Visit depot = vehicle.changeovers().atDepot();
        Changeovers.NextCrew next = vehicle.changeovers().crews().get(crew++);
        assertThat(node).isEqualTo(depot.from());
        assertThat(List.of(now, event.end())).containsExactly(next.due(), next.due() + depot.dwell());
        breakDue = next.rest();
    }

    /** Times are rounded once for a run of links, so one link may be a unit off. */
    private void drive(Solution.Drive drive) {
        Graph graph = instance.roads().graphs().get(vehicle.graph());
        int link = IntStream.range(graph.firstLink(node), graph.firstLink(node + 1))
                .filter(each -> graph.label(each) == drive.label())
                .findFirst()
                .orElseThrow();
        SlowHours slow = instance.roads().slowHoursOf(drive.label());
        assertThat(drive.end())
                .isBetween(
                        arrival(graph.cost(link), slow, drive.end(), false) - 3,
                        arrival(graph.cost(link), slow, drive.end(), true));
        assertThat(instance.roads()
                        .linkHours()
                        .getOrDefault(drive.label(), TimeWindows.ALWAYS)
                        .hold(now, drive.end()))
                .as("a closed street")
                .isTrue();
        node = graph.head(link);
    }

    private void stop(Solution.AtStop event) {
        RouteStop stop = event.stop();
        if (stop.task() == RouteStop.RELOAD) {
            make(instance.reloads().get(stop.visit()), event.end());
            assertThat(++reloads).isLessThan(vehicle.duty().trips());
            load = 0;
            product = -1;
            return;
        }
        Task task = instance.tasks().get(stop.task());
        make(task.visits().get(stop.visit()), event.end());
        load += task.demand();
        assertThat(vehicleOfTask.put(stop.task(), number)).isNull();
        assertThat(load).isLessThanOrEqualTo(vehicle.capacity(task.product()));
        assertThat(product).isIn(-1, task.product());
        assertThat(task.stage()).isGreaterThanOrEqualTo(stage);
        assertThat(task.vehicles() == null || task.vehicles().get(number)).isTrue();
        product = task.product();
        stage = task.stage();
    }

    private void make(Visit visit, long end) {
        assertThat(node).isEqualTo(visit.from());
        long driven = end - visit.dwell();
        assertThat(driven)
                .isBetween(
                        arrival(visit.drive(), visit.slow(), driven, false),
                        arrival(visit.drive(), visit.slow(), driven, true));
        assertThat(visit.hours().hold(now, end)).as("out of hours").isTrue();
        node = visit.to();
    }

    /** The earliest or the latest. They differ only for a drive that lies partly in its slow hours. */
    private long arrival(int drive, SlowHours slow, long end, boolean latest) {
        boolean touches = !slow.hours().and(TimeWindows.between(now, end)).isEmpty();
        int delay = (latest ? touches : slow.hours().hold(now, end)) ? slow.delay() : 0;

        return instance.roads().traffic().arrival(now, drive + delay, vehicle.speedPercent());
    }
}
