package org.arcfleet.lab.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.graph.StrongComponents;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.SearchGoal;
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
    private final List<Integer> depots;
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
        depots = problem.depots();
        var links = new LinkRoads(problem);
        RoadGraphs roads = links.roads();
        var parts = new StrongComponents(roads.graph());
        for (int row = 0; row < problem.links().size(); row++) {
            InstanceLink link = problem.links().get(row);
            if (link.isRoad() && link.required()) {
                Map<Visit, SolveAnswer.AnswerStep> ways = new LinkedHashMap<>();
                ways.put(links.along(2 * row), problem.step(row, true, true));
                if (link.reverseCost() != InstanceLink.NO_WAY) {
                    ways.putIfAbsent(links.along(2 * row + 1), problem.step(row, false, true));
                }
                addTask(problem.describe(row), link.demand(), ways, parts);
            }
        }
        for (LinkProblem.RequiredNode node : problem.requiredNodes()) {
            Map<Visit, SolveAnswer.AnswerStep> ways = new LinkedHashMap<>();
            links.at(node.node())
                    .forEach(visit -> ways.put(
                            visit, new SolveAnswer.NodeStep(problem.nodes().get(node.node()))));
            addTask(problem.describeNode(node.node()), node.demand(), ways, parts);
        }
        refuse(task -> task.visits().isEmpty(), "cannot be reached from the depot, or cannot be left for it");
        refuse(
                task -> !split && task.demand() > problem.capacity(),
                "have a demand above the capacity of "
                        + problem.units().demand(problem.capacity()).toPlainString());
        if (problem.hasWindows()) {
            refuseOutOfTime(roads.graph());
        }
        int count = vehicleCount();
        instance = new Instance(
                roads,
                tasks,
                depots.stream()
                        .flatMap(depot -> Collections.nCopies(count, vehicle(depot)).stream())
                        .toList(),
                List.of(),
                problem.variant().longest() ? SearchGoal.LONGEST_ROUTE : SearchGoal.COST,
                List.of(),
                false);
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
        return new RouteTimetable(problem, routes)
                .answer(
                        problem.variant().longest() ? leastLongest(solution.lowerBound()) : solution.lowerBound(),
                        method);
    }

    /** Some route has at least its share of the total, and some route goes to the farthest task. */
    private long leastLongest(long total) {
        Graph graph = instance.roads().graph();
        int[] out = new PathSearch(graph).allFrom(problem.usualStart());
        int[] back = new PathSearch(graph.reversed()).allFrom(problem.usualStart());
        int fleet = instance.vehicles().size();
        return tasks.stream()
                .mapToLong(task -> task.visits().stream()
                        .mapToLong(visit ->
                                (long) out[visit.from()] + visit.time() + back[visit.to()] + problem.routeCost())
                        .min()
                        .orElseThrow())
                .reduce((total + fleet - 1) / fleet, Math::max);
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
            if (event instanceof Solution.Drive drive && drive.label() != LinkRoads.TURN) {
                steps.add(deadhead(drive.label()));
            } else if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                steps.add(services.get(work.stop().task()).get(work.stop().visit()));
            }
        }
        return steps;
    }

    /** A way to serve it counts only if it lies on some round trip from a depot. */
    private void addTask(String name, long demand, Map<Visit, SolveAnswer.AnswerStep> ways, StrongComponents parts) {
        List<Visit> visits = ways.keySet().stream()
                .filter(visit -> parts.of(visit.from()) == parts.of(visit.to())
                        && depots.stream().anyMatch(depot -> parts.of(depot) == parts.of(visit.to())))
                .toList();
        names.add(name);
        tasks.add(Task.of(visits, demand));
        services.add(
                visits.stream().map(visit -> requireNonNull(ways.get(visit))).toList());
    }

    private void refuse(Predicate<Task> impossible, String trouble) {
        refuse(
                IntStream.range(0, tasks.size())
                        .filter(task -> impossible.test(tasks.get(task)))
                        .mapToObj(names::get)
                        .toList(),
                trouble);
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
        return (int) Math.min(problem.variant().longest() ? Math.max(1, tasks.size()) : enough, problem.maxRoutes());
    }

    private SolverVehicle vehicle(int depot) {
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
