package org.arcfleet.solver.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.arcfleet.solver.graph.Graph;
import org.arcfleet.solver.graph.StrongComponents;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Roads;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.Spot;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.Vehicle;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.run.BadInputException;

/** A file's problem as an instance of the one model, and the way back from its solution to the file's links. */
public final class LinkInstance {
    private static final int SPARE_VEHICLES = 4;

    private final LinkProblem problem;
    private final List<Task> tasks = new ArrayList<>();

    /** For each task and each of its visits, the step that serves it. */
    private final List<List<Answer.Step>> services = new ArrayList<>();

    private final Instance instance;

    /** Refuses a problem that has no solution, naming what cannot be served. */
    public LinkInstance(LinkProblem problem) {
        this.problem = problem;
        var links = new Graph.Builder();
        List<String> names = new ArrayList<>();
        for (int index = 0; index < problem.links().size(); index++) {
            Link link = problem.links().get(index);
            if (!link.isRoad()) {
                continue;
            }
            links.link(link.from(), link.to(), link.cost(), 2 * index);
            if (link.reverseCost() != Link.NO_WAY) {
                links.link(link.to(), link.from(), link.reverseCost(), 2 * index + 1);
            }
            if (link.required()) {
                addTask(index, link);
                names.add(problem.describe(index));
            }
        }
        for (LinkProblem.RequiredNode node : problem.requiredNodes()) {
            tasks.add(Task.of(List.of(Visit.at(node.node())), node.demand()));
            services.add(List.of(new Answer.NodeStep(problem.nodes().get(node.node()))));
            names.add(problem.describeNode(node.node()));
        }
        Graph graph = links.build(problem.nodes().size());
        refuseImpossible(graph, names);
        instance = Instance.of(Roads.of(graph), tasks, Collections.nCopies(vehicleCount(), vehicle()));
    }

    public Instance instance() {
        return instance;
    }

    public Answer answer(Solution solution, String method) {
        if (!solution.unserved().isEmpty()) {
            throw new BadInputException(
                    "no solution with at most " + instance.vehicles().size() + " routes was found: "
                            + solution.unserved().size() + " tasks do not fit.");
        }
        List<List<Answer.Step>> routes = solution.routes().stream()
                .filter(events -> !events.isEmpty())
                .map(this::steps)
                .toList();
        return problem.answer(solution.cost(), solution.lowerBound(), method, routes);
    }

    private List<Answer.Step> steps(List<Solution.Event> events) {
        List<Answer.Step> steps = new ArrayList<>();
        for (Solution.Event event : events) {
            if (event instanceof Solution.Drive drive) {
                steps.add(problem.step(drive.label() / 2, drive.label() % 2 == 0, false));
            } else if (event instanceof Solution.Work work && work.stop().task() >= 0) {
                steps.add(services.get(work.stop().task()).get(work.stop().visit()));
            }
        }
        return steps;
    }

    private void addTask(int index, Link link) {
        boolean asDriven = link.serviceCost() == Link.AS_DRIVEN;
        List<Visit> visits = new ArrayList<>();
        visits.add(Visit.along(link.from(), link.to(), asDriven ? link.cost() : link.serviceCost()));
        if (link.reverseCost() != Link.NO_WAY) {
            visits.add(Visit.along(link.to(), link.from(), asDriven ? link.reverseCost() : link.serviceCost()));
        }
        tasks.add(Task.of(visits, link.demand()));
        services.add(List.of(problem.step(index, true, true), problem.step(index, false, true)));
    }

    private void refuseImpossible(Graph graph, List<String> names) {
        var parts = new StrongComponents(graph);
        int home = parts.of(problem.usualStart());
        List<String> unreachable = new ArrayList<>();
        List<String> tooLarge = new ArrayList<>();
        for (int task = 0; task < tasks.size(); task++) {
            Visit visit = tasks.get(task).visits().get(0);
            if (parts.of(visit.from()) != home || parts.of(visit.to()) != home) {
                unreachable.add(names.get(task));
            }
            if (tasks.get(task).demand() > problem.capacity()) {
                tooLarge.add(names.get(task));
            }
        }
        refuse(unreachable, "cannot be reached from the depot, or cannot be left for it");
        refuse(
                tooLarge,
                "have a demand above the capacity of "
                        + BigDecimal.valueOf(problem.capacity(), problem.units().demandDecimals())
                                .toPlainString());
    }

    private static void refuse(List<String> names, String trouble) {
        if (!names.isEmpty()) {
            throw new BadInputException(
                    "the instance has no solution. These " + trouble + ": " + LinkProblem.listed(names) + ".");
        }
    }

    /** The routes of any packing can be merged until no two fit in one, which leaves fewer than twice the least. */
    private int vehicleCount() {
        long demand = tasks.stream().mapToLong(Task::demand).sum();
        long enough = Math.min(tasks.size(), 2 * demand / problem.capacity()) + SPARE_VEHICLES;
        return (int) Math.min(enough, problem.maxRoutes());
    }

    private Vehicle vehicle() {
        int depot = problem.usualStart();
        return new Vehicle(
                depot,
                List.of(new Visit(depot, depot, 0, problem.routeCost(), Hours.ALWAYS)),
                problem.capacity(),
                Vehicle.UNLIMITED_SHIFT,
                0,
                Vehicle.USUAL_SPEED,
                0,
                null,
                Spot.ORIGIN);
    }
}
