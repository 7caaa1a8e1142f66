package org.arcfleet.cli.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.PeriodicWeek;
import org.arcfleet.lab.formats.TurnCosts;
import org.arcfleet.solver.model.TimeWindows;

/** Recomputes a printed answer of closed routes from its file's links. It shares nothing with the solvers. */
public final class AnswerCheck {
    private final LinkProblem problem;
    private final BitSet served = new BitSet();
    private final Map<String, Long> waitingNodes = new HashMap<>();
    private final int[] drives;
    private final boolean timed;

    /** Of a periodic problem: each link's days in the whole answer, and the day of the route in hand. */
    private final int[] patterns;

    private int day;
    private int cameFrom;
    private BigDecimal now = BigDecimal.ZERO;
    private BigDecimal cost = BigDecimal.ZERO;

    /** What is wrong with an answer. */
    public static final class Fault extends Exception {
        private static final long serialVersionUID = 1L;

        Fault(String message) {
            super(message);
        }
    }

    private AnswerCheck(LinkProblem problem) {
        this.problem = problem;
        timed = problem.hasWindows();
        drives = new int[problem.links().size()];
        patterns = new int[drives.length];
        problem.requiredNodes().forEach(stop -> waitingNodes.put(problem.nodes().get(stop.node()), stop.demand()));
    }

    public static void verify(LinkProblem problem, JsonNode answer) throws Fault {
        require(!problem.anyLink(InstanceLink::changesWithTime), "costs that change with time cannot be checked");
        var check = new AnswerCheck(problem);
        require(answer.path("routes").size() <= problem.maxRoutes(), "there are too many routes");
        if (problem.isPeriodic()) {
            check.notePatterns(answer);
        }
        for (JsonNode route : answer.path("routes")) {
            check.day = route.path("day").asInt();
            check.follow(route.path("steps"), check.startOf(route));
        }
        check.verifyTotals(answer);
    }

    private void notePatterns(JsonNode answer) throws Fault {
        for (JsonNode route : answer.path("routes")) {
            int own = route.path("day").asInt();
            require(own >= 1 && own <= PeriodicWeek.DAYS, "a route has no day");
            require(
                    answer.path("routes")
                                    .valueStream()
                                    .filter(other -> other.path("day").asInt() == own)
                                    .count()
                            <= answer.path("vehicles").asInt(),
                    "day " + own + " has more routes than vehicles");
            for (JsonNode step : route.path("steps")) {
                int row = step.path("link").asInt(-1);
                if (step.path("serve").asBoolean()) {
                    require(
                            row >= 0 && row < patterns.length && (patterns[row] & PeriodicWeek.bitOf(own)) == 0,
                            "link " + row + " is served twice on a day");
                    patterns[row] |= PeriodicWeek.bitOf(own);
                }
            }
        }
        for (int row = 0; row < patterns.length; row++) {
            require(
                    PeriodicWeek.patterns(problem.variant().frequencies().get(row))
                            .contains(patterns[row]),
                    "link " + row + " is not served on one of its patterns");
        }
    }

    private String startOf(JsonNode route) throws Fault {
        if (!problem.variant().depots().isEmpty()) {
            String depot = route.path("depot").asText();
            require(
                    problem.variant().depots().contains(problem.nodes().indexOf(depot)),
                    "a route leaves from no depot");
            return depot;
        }
        return problem.depot() == LinkProblem.NO_DEPOT
                ? route.at("/steps/0/from").asText()
                : problem.nodes().get(problem.depot());
    }

    private void follow(JsonNode steps, String start) throws Fault {
        BigDecimal others = cost;
        cost = BigDecimal.ZERO;
        cameFrom = LinkProblem.NO_DEPOT;
        String here = start;
        long load = 0;
        now = BigDecimal.ZERO;
        for (JsonNode step : steps) {
            require(
                    here.equals(step.path(step.has("node") ? "node" : "from").asText()),
                    "a route jumps from node " + here);
            if (step.has("node")) {
                require(waitingNodes.containsKey(here), "node " + here + " is served twice, or needs no service");
                load += waitingNodes.getOrDefault(here, 0L);
                waitingNodes.remove(here);
            } else {
                load += drive(step);
                here = step.path("to").asText();
            }
        }
        require(here.equals(start), "a route ends at node " + here);
        require(load <= problem.capacity(), "a route carries " + load);
        cost = cost.add(problem.units().cost(problem.routeCost()));
        cost = problem.variant().longest() ? cost.max(others) : cost.add(others);
    }

    /** Gives the demand served. */
    private long drive(JsonNode step) throws Fault {
        int row = step.path("link").asInt(-1);
        require(row >= 0 && row < drives.length, "there is no link " + row);
        InstanceLink link = problem.links().get(row);
        boolean forward = leads(step, link.from(), link.to());
        boolean backward = link.reverseCost() != InstanceLink.NO_WAY && leads(step, link.to(), link.from());
        require(forward || backward, "link " + row + " does not lead that way");
        int side = forward && !(backward && link.reverseCost() < link.cost()) ? 0 : 1;
        boolean serve = step.path("serve").asBoolean();
        int whole = serve && link.serviceCost() != InstanceLink.AS_DRIVEN
                ? link.serviceCost()
                : side == 0 ? link.cost() : link.reverseCost();
        cost = cost.add(
                problem.units().isRounded()
                        ? problem.units().exactCosts().get(2 * row + side)
                        : problem.units().cost(whole));
        drives[row]++;
        turn(forward ? link.from() : link.to(), forward ? link.to() : link.from());
        if (timed) {
            keepTime(step, row, problem.units().cost(whole));
        }
        if (serve) {
            require(
                    link.required() && (problem.isPeriodic() || !served.get(row)),
                    "link " + row + " is served twice, or needs no service");
            served.set(row);
        }
        return !serve ? 0 : link.demand() * (problem.isPeriodic() ? PeriodicWeek.daysSince(patterns[row], day) : 1);
    }

    private void turn(int via, int to) throws Fault {
        TurnCosts turns = problem.variant().turns();
        if (turns != null && via != turns.freeNode()) {
            int price = turns.listed().getOrDefault(new TurnCosts.NodeTriple(cameFrom, via, to), -1);
            require(
                    price >= 0,
                    "a route makes an impossible turn at node "
                            + problem.nodes().get(via));
            cost = cost.add(problem.units().cost(price));
        }
        cameFrom = via;
    }

    private void keepTime(JsonNode step, int row, BigDecimal takes) throws Fault {
        BigDecimal depart = step.path("depart").decimalValue();
        require(depart.compareTo(now) >= 0, "link " + row + " is entered before the vehicle is there");
        now = depart.add(takes);
        require(step.path("arrive").decimalValue().compareTo(now) == 0, "link " + row + " is left at another time");
        TimeWindows window = problem.links().get(row).rules().window();
        require(
                !step.path("serve").asBoolean()
                        || (depart.compareTo(problem.units().cost(window.opens(0))) >= 0
                                && now.compareTo(problem.units().cost(window.closes(0))) <= 0),
                "link " + row + " is served outside its window");
    }

    private boolean leads(JsonNode step, int from, int to) {
        return problem.nodes().get(from).equals(step.path("from").asText())
                && problem.nodes().get(to).equals(step.path("to").asText());
    }

    private void verifyTotals(JsonNode answer) throws Fault {
        for (int row = 0; row < drives.length; row++) {
            InstanceLink link = problem.links().get(row);
            require(served.get(row) == link.required(), "link " + row + " is not served");
            require(
                    drives[row] >= link.rules().min()
                            && drives[row] <= link.rules().max(),
                    "link " + row + " is driven " + drives[row] + " times");
        }
        require(waitingNodes.isEmpty(), "a node is not served");
        require(cost.doubleValue() == answer.path("cost").asDouble(), "the routes cost " + cost.toPlainString());
        double bound = answer.path("lowerBound").asDouble(-1);
        require(bound <= cost.doubleValue(), "the bound is above the cost");
        require(!answer.path("optimal").asBoolean() || bound == cost.doubleValue(), "optimal is claimed with no proof");
    }

    private static void require(boolean condition, String otherwise) throws Fault {
        if (!condition) {
            throw new Fault(otherwise);
        }
    }
}
