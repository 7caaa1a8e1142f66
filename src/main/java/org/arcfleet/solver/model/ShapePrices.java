package org.arcfleet.solver.model;

import java.util.List;

/**
 * What crews want of a route, as prices in units of time.
 *
 * @param ties sets of tasks that one vehicle should serve
 * @param piece for each separate piece of a route's streets, beyond the first
 * @param halfServed for a block whose second side is served long after its first
 * @param passedOver for each task that a route drives along and serves only later
 * @param grace two times that are no further apart count as much the same
 */
public record ShapePrices(List<TaskTie> ties, long piece, long halfServed, long passedOver, long grace) {
    public static final ShapePrices NONE = new ShapePrices(List.of(), 0, 0, 0, 0);

    /**
     * Tasks that belong together, such as those at one junction. Every vehicle that serves any of them pays the price.
     *
     * @param block whether they are the sides of one block, and so should also be served soon after each other
     */
    public record TaskTie(List<Integer> tasks, long price, boolean block) {}
}
