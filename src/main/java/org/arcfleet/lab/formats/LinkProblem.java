package org.arcfleet.lab.formats;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.arcfleet.solver.model.SolverVehicle;

/**
 * A routing problem as a file states it.
 *
 * @param nodes the file's name for each node
 * @param depot {@link #NO_DEPOT} for one tour that may begin anywhere
 * @param capacity {@link #NO_CAPACITY} for a postman problem
 * @param routeCost what each route adds, such as for dumping its load
 * @param maxRoutes {@link Integer#MAX_VALUE} for no limit
 * @param warnings what a person should know about how the file was read
 */
public record LinkProblem(
        List<String> nodes,
        List<InstanceLink> links,
        List<RequiredNode> requiredNodes,
        int depot,
        long capacity,
        int routeCost,
        int maxRoutes,
        DecimalScale units,
        ProblemVariant variant,
        List<String> warnings) {
    public static final int NO_DEPOT = -1;
    public static final long NO_CAPACITY = SolverVehicle.UNLIMITED_CAPACITY;

    private static final int NAMED = 10;

    /** A node that must be served. */
    public record RequiredNode(int node, long demand) {}

    static LinkProblem postman(
            List<String> nodes, List<InstanceLink> links, DecimalScale units, List<String> warnings) {
        return new LinkProblem(
                nodes, links, List.of(), NO_DEPOT, NO_CAPACITY, 0, 1, units, ProblemVariant.PLAIN, warnings);
    }

    /** The same links, served on other terms. */
    public LinkProblem with(List<RequiredNode> stops, int start, long load, int routes) {
        return new LinkProblem(nodes, links, stops, start, load, routeCost, routes, units, variant, warnings);
    }

    public LinkProblem with(ProblemVariant other) {
        return new LinkProblem(
                nodes, links, requiredNodes, depot, capacity, routeCost, maxRoutes, units, other, warnings);
    }

    /** The nodes from which routes may leave. */
    public List<Integer> depots() {
        return variant.depots().isEmpty() ? List.of(usualStart()) : variant.depots();
    }

    public boolean isPeriodic() {
        return !variant.frequencies().isEmpty();
    }

    public boolean isCapacitated() {
        return capacity != NO_CAPACITY;
    }

    public boolean hasWindows() {
        return anyLink(InstanceLink::hasWindow);
    }

    /** The required links and nodes. */
    public long taskCount() {
        return links.stream().filter(InstanceLink::required).count() + requiredNodes.size();
    }

    public boolean anyLink(Predicate<InstanceLink> condition) {
        return links.stream().anyMatch(condition);
    }

    /** The priorities of the required links, the first first. */
    public List<Integer> priorities() {
        return links.stream()
                .filter(InstanceLink::required)
                .map(link -> link.rules().priority())
                .distinct()
                .sorted()
                .toList();
    }

    /** The depot, or else where the first required link of the first priority begins. */
    public int usualStart() {
        if (depot != NO_DEPOT) {
            return depot;
        }
        return links.stream()
                .filter(InstanceLink::required)
                .min((one, other) ->
                        Integer.compare(one.rules().priority(), other.rules().priority()))
                .map(InstanceLink::from)
                .orElse(requiredNodes.isEmpty() ? 0 : requiredNodes.get(0).node());
    }

    /** The link as a message names it. */
    public String describe(int link) {
        return "link " + link + " (" + nameOf(links.get(link).from()) + ", "
                + nameOf(links.get(link).to()) + ")";
    }

    public String describeNode(int node) {
        return "node " + nameOf(node);
    }

    private String nameOf(int node) {
        return InstanceText.shortened(nodes.get(node));
    }

    /** The first few of some names, and how many more there are. */
    public static String listed(List<String> names) {
        return names.stream().limit(NAMED).collect(Collectors.joining(", "))
                + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
    }

    /** The step that drives a link. */
    public SolveAnswer.LinkStep step(int link, boolean forward, boolean serve) {
        String from = nodes.get(links.get(link).from());
        String to = nodes.get(links.get(link).to());
        return new SolveAnswer.LinkStep(link, forward, forward ? from : to, forward ? to : from, serve, null, null);
    }

    /**
     * An answer in the file's units.
     *
     * @param lowerBound negative for none
     */
    public SolveAnswer answer(long cost, long lowerBound, String method, List<List<SolveAnswer.AnswerStep>> routes) {
        return new SolveAnswer(
                units.isRounded()
                        ? routes.stream()
                                .map(this::exactCost)
                                .reduce(BigDecimal.ZERO, variant.longest() ? BigDecimal::max : BigDecimal::add)
                        : units.cost(cost),
                lowerBound < 0 ? null : units.cost(lowerBound),
                method,
                routes,
                List.of());
    }

    private BigDecimal exactCost(List<SolveAnswer.AnswerStep> route) {
        return route.stream()
                .map(step -> step instanceof SolveAnswer.LinkStep link
                        ? units.exactCosts().get(2 * link.link() + (link.forward() ? 0 : 1))
                        : BigDecimal.ZERO)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
