package org.arcfleet.lab.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import org.arcfleet.common.BadInputException;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.graph.StrongComponents;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;

/** A file's problem as an instance of the one model, and the way back from its solution to the file's links. */
public final class LinkInstance {
    private static final int SPARE_VEHICLES = 4;

    /** More than the parts into which column generation divides the demand, each of which could have a route. */
    private static final int MOST_SPLIT_ROUTES = 1_000;

    private final LinkProblem problem;
    private final boolean split;
    private final List<Task> tasks = new ArrayList<>();

    /** For each task and each of its visits, the step that serves it. */
    private final List<List<SolveAnswer.AnswerStep>> services = new ArrayList<>();

    private final List<String> names = new ArrayList<>();
    private final Instance instance;

    /** Refuses a problem that has no solution, naming what cannot be served. A split demand may exceed the capacity. */
    public LinkInstance(LinkProblem problem, boolean split) {
        this.split = split;
        this.problem = problem;
        var links = new Graph.GraphBuilder();
        for (int index = 0; index < problem.links().size(); index++) {
            InstanceLink link = problem.links().get(index);
            if (!link.isRoad()) {
                continue;
            }
            links.link(link.from(), link.to(), link.cost(), 2 * index);
            if (link.reverseCost() != InstanceLink.NO_WAY) {
                links.link(link.to(), link.from(), link.reverseCost(), 2 * index + 1);
            }
            if (link.required()) {
                addTask(index, link);
                names.add(problem.describe(index));
            }
        }
        for (LinkProblem.RequiredNode node : problem.requiredNodes()) {
            tasks.add(Task.of(List.of(Visit.at(node.node())), node.demand()));
            services.add(List.of(new SolveAnswer.NodeStep(problem.nodes().get(node.node()))));
            names.add(problem.describeNode(node.node()));
        }
        Graph graph = links.build(problem.nodes().size());
        refuseImpossible(graph);
        if (problem.hasWindows()) {
            refuseOutOfTime(graph);
        }
        instance = Instance.of(RoadGraphs.of(graph), tasks, Collections.nCopies(vehicleCount(), vehicle()));
    }

    public Instance instance() {
        return instance;
    }

    /** The task as a message names it. */
    public String describe(int task) {
        return names.get(task);
    }

    /** For a solution that serves every task. */
    public SolveAnswer answer(Solution solution, String method) {
        List<List<SolveAnswer.AnswerStep>> routes = solution.routes().stream()
                .filter(events -> !events.isEmpty())
                .map(this::steps)
                .toList();
        return new RouteTimetable(problem, routes).answer(solution.lowerBound(), method);
    }

    /** For routes that make these stops, by the shortest paths. */
    public SolveAnswer answer(List<List<DeliveredStop>> routes, long lowerBound, String method) {
        var paths = new PathSearch(instance.roads().graph());
        return new RouteTimetable(
                        problem,
                        routes.stream().map(stops -> steps(stops, paths)).toList())
                .answer(lowerBound, method);
    }

    private List<SolveAnswer.AnswerStep> steps(List<DeliveredStop> stops, PathSearch paths) {
        List<SolveAnswer.AnswerStep> steps = new ArrayList<>();
        IntConsumer drive = link -> steps.add(deadhead(instance.roads().graph().label(link)));
        int depot = problem.usualStart();
        int here = depot;
        for (DeliveredStop delivery : stops) {
            RouteStop stop = delivery.stop();
            Visit visit = tasks.get(stop.task()).visits().get(stop.visit());
            Arrays.stream(paths.path(here, visit.from())).forEach(drive);
            SolveAnswer.AnswerStep service = services.get(stop.task()).get(stop.visit());
            steps.add(split ? service.serving(problem.units().demand(delivery.amount())) : service);
            here = visit.to();
        }
        Arrays.stream(paths.path(here, depot)).forEach(drive);
        return steps;
    }

    private SolveAnswer.AnswerStep deadhead(int label) {
        return problem.step(label / 2, label % 2 == 0, false);
    }

    private List<SolveAnswer.AnswerStep> steps(List<Solution.RouteEvent> events) {
        List<SolveAnswer.AnswerStep> steps = new ArrayList<>();
        for (Solution.RouteEvent event : events) {
            if (event instanceof Solution.Drive drive) {
                steps.add(deadhead(drive.label()));
            } else if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                steps.add(services.get(work.stop().task()).get(work.stop().visit()));
            }
        }
        return steps;
    }

    private void addTask(int index, InstanceLink link) {
        TimeWindows window = link.rules().window();
        List<Visit> visits = new ArrayList<>();
        visits.add(new Visit(link.from(), link.to(), link.takes(true, true), 0, window));
        if (link.reverseCost() != InstanceLink.NO_WAY) {
            visits.add(new Visit(link.to(), link.from(), link.takes(false, true), 0, window));
        }
        tasks.add(Task.of(visits, link.demand()));
        services.add(List.of(problem.step(index, true, true), problem.step(index, false, true)));
    }

    private void refuseImpossible(Graph graph) {
        var parts = new StrongComponents(graph);
        int home = parts.of(problem.usualStart());
        List<String> unreachable = new ArrayList<>();
        List<String> tooLarge = new ArrayList<>();
        for (int task = 0; task < tasks.size(); task++) {
            Visit visit = tasks.get(task).visits().get(0);
            if (parts.of(visit.from()) != home || parts.of(visit.to()) != home) {
                unreachable.add(names.get(task));
            }
            if (!split && tasks.get(task).demand() > problem.capacity()) {
                tooLarge.add(names.get(task));
            }
        }
        refuse(unreachable, "cannot be reached from the depot, or cannot be left for it");
        refuse(
                tooLarge,
                "have a demand above the capacity of "
                        + problem.units().demand(problem.capacity()).toPlainString());
    }

    private void refuseOutOfTime(Graph graph) {
        int[] fromDepot = new PathSearch(graph).allFrom(problem.usualStart());
        List<String> late = new ArrayList<>();
        for (int task = 0; task < tasks.size(); task++) {
            List<Visit> visits = tasks.get(task).visits();
            TimeWindows window = visits.get(0).hours();
            long soonest = visits.stream()
                    .mapToLong(visit -> Math.max(window.opens(0), fromDepot[visit.from()]) + visit.time())
                    .min()
                    .orElseThrow();
            if (soonest > window.closes(0)) {
                late.add(names.get(task) + " is done at "
                        + problem.units().cost(soonest).toPlainString() + " but due at "
                        + problem.units().cost(window.closes(0)).toPlainString());
            }
        }
        refuse(late, "miss their windows even if a vehicle goes there first");
    }

    private static void refuse(List<String> names, String trouble) {
        if (!names.isEmpty()) {
            throw new BadInputException(
                    "the instance has no solution. These " + trouble + ": " + LinkProblem.listed(names) + ".");
        }
    }

    /**
     * The routes of any packing can be merged until no two fit in one, which leaves fewer than twice the least. Windows may
     * forbid that, but only for a route that has a task with a window.
     */
    private int vehicleCount() {
        long demand = tasks.stream().mapToLong(Task::demand).sum();
        long windows = problem.links().stream()
                .filter(InstanceLink::hasWindow)
                .mapToLong(link -> split ? Math.max(1, link.demand()) : 1)
                .sum();
        long enough = Math.min(split ? MOST_SPLIT_ROUTES : tasks.size(), 2 * demand / problem.capacity() + windows)
                + SPARE_VEHICLES;
        return (int) Math.min(enough, problem.maxRoutes());
    }

    private SolverVehicle vehicle() {
        int depot = problem.usualStart();
        return new SolverVehicle(
                depot,
                List.of(new Visit(depot, depot, 0, problem.routeCost(), TimeWindows.ALWAYS)),
                problem.capacity(),
                SolverVehicle.UNLIMITED_SHIFT,
                0,
                SolverVehicle.USUAL_SPEED,
                0,
                null,
                PlanePoint.ORIGIN);
    }
}
