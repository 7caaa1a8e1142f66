package org.arcfleet.cli.bench;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;

/** The instance that a {@link PeerSolver} reads, with ids from 1 and no empty list, and the solution that it writes. */
final class PeerFiles {
    /** A required edge by its number, and the nodes from and to which it is served. */
    private static final Pattern SERVICE = Pattern.compile("\\(S (\\d{1,9}),(\\d{1,9}),(\\d{1,9})\\)");

    private PeerFiles() {}

    /** Whether it is a plain undirected problem with a depot and a capacity. */
    static boolean canState(LinkProblem problem) {
        return problem.isCapacitated()
                && !problem.isPeriodic()
                && problem.requiredNodes().isEmpty()
                && problem.routeCost() == 0
                && problem.units().cost(1).longValue() == 1
                && !problem.anyLink(
                        link -> link.reverseCost() != link.cost() || link.serviceCost() != InstanceLink.AS_DRIVEN);
    }

    static String instance(LinkProblem problem) {
        List<InstanceLink> required =
                problem.links().stream().filter(InstanceLink::required).toList();
        List<InstanceLink> others =
                problem.links().stream().filter(link -> !link.required()).toList();
        long demand = required.stream().mapToLong(InstanceLink::demand).sum();
        var text = new StringBuilder(String.join(
                "\n",
                "NOMBRE : instance",
                "COMENTARIO : 0 (cota superior)",
                "VERTICES : " + problem.nodes().size(),
                "ARISTAS_REQ : " + required.size(),
                "ARISTAS_NOREQ : " + others.size(),
                "VEHICULOS : " + (demand + problem.capacity() - 1) / problem.capacity(),
                "CAPACIDAD : " + problem.capacity(),
                "TIPO_COSTES_ARISTAS : EXPLICITOS",
                "COSTE_TOTAL_REQ : "
                        + required.stream().mapToLong(InstanceLink::cost).sum(),
                "LISTA_ARISTAS_REQ :\n"));
        required.forEach(link ->
                text.append(row(link)).append(" demanda ").append(link.demand()).append('\n'));
        text.append(others.isEmpty() ? "" : "LISTA_ARISTAS_NOREQ :\n");
        others.forEach(link -> text.append(row(link)).append('\n'));
        return text.append("DEPOSITO : ")
                .append(problem.usualStart() + 1)
                .append('\n')
                .toString();
    }

    private static String row(InstanceLink link) {
        return "( " + (link.from() + 1) + ", " + (link.to() + 1) + ") coste " + link.cost();
    }

    /** What the solution's routes cost, one to a line, when they are joined up by cheapest paths. */
    static long cost(LinkProblem problem, String solution) throws AnswerCheck.Fault {
        List<InstanceLink> required =
                problem.links().stream().filter(InstanceLink::required).toList();
        var search = new PathSearch(roads(problem));
        var served = new BitSet();
        long cost = 0;
        for (String route : solution.lines().toList()) {
            int at = problem.usualStart();
            long load = 0;
            for (Matcher service = SERVICE.matcher(route); service.find(); ) {
                int number = Integer.parseInt(service.group(1)) - 1;
                if (number < 0 || number >= required.size() || served.get(number)) {
                    throw new AnswerCheck.Fault(service.group() + " is no edge that is left to serve");
                }
                served.set(number);
                InstanceLink link = required.get(number);
                boolean forward = Integer.parseInt(service.group(2)) - 1 == link.from();
                cost += (long) search.between(at, forward ? link.from() : link.to()) + link.cost();
                at = forward ? link.to() : link.from();
                load += link.demand();
            }
            if (load > problem.capacity()) {
                throw new AnswerCheck.Fault("a route carries " + load);
            }
            cost += search.between(at, problem.usualStart());
        }
        if (served.cardinality() < required.size()) {
            throw new AnswerCheck.Fault("required edge " + (served.nextClearBit(0) + 1) + " is not served");
        }
        return cost;
    }

    private static Graph roads(LinkProblem problem) {
        var roads = new Graph.GraphBuilder();
        for (InstanceLink link : problem.links()) {
            roads.link(link.from(), link.to(), link.cost(), 0);
            roads.link(link.to(), link.from(), link.cost(), 0);
        }
        return roads.build(problem.nodes().size());
    }
}
