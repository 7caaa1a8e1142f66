package org.arcfleet.solver.postman;

/**
 * A link of a postman problem: an edge if it has a reverse cost, and otherwise an arc.
 *
 * @param reverseCost the cost from {@code to} to {@code from}, or {@link #NO_WAY}
 * @param min how often a tour must drive it, in both directions together
 * @param max how often a tour may, or {@link #UNLIMITED}
 * @param gate whether it is no road, but a way from one layer of the problem to the next
 */
public record TourLink(int from, int to, int cost, int reverseCost, int min, int max, boolean gate) {
    public static final int NO_WAY = -1;
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** A road with no upper limit. */
    public static TourLink road(int from, int to, int cost, int reverseCost, int min) {
        return new TourLink(from, to, cost, reverseCost, min, UNLIMITED, false);
    }

    public boolean isEdge() {
        return reverseCost != NO_WAY;
    }

    public int leastCost() {
        return isEdge() ? Math.min(cost, reverseCost) : cost;
    }

    public int otherEnd(int node) {
        return node == from ? to : from;
    }

    public TourLink within(int least, int most) {
        return new TourLink(from, to, cost, reverseCost, least, most, gate);
    }
}
