package org.arcfleet.solver.formats;

import java.util.List;

/**
 * A routing problem as the literature's files state it: on plain links, with no turns.
 *
 * @param nodes the file's name for each node
 * @param routeCost what each route adds, such as for dumping its load
 * @param maxRoutes {@link Integer#MAX_VALUE} for no limit
 */
public record LinkProblem(
        List<String> nodes,
        List<Link> links,
        List<RequiredNode> requiredNodes,
        int depot,
        long capacity,
        int routeCost,
        int maxRoutes) {

    /** A node that must be served. */
    public record RequiredNode(int node, long demand) {}

    /** The link as a message names it. */
    public String describe(int link) {
        return "link " + link + " (" + nodes.get(links.get(link).from()) + ", "
                + nodes.get(links.get(link).to()) + ")";
    }
}
