package org.arcfleet.solver.model;

/**
 * What makes one solution better than another that serves the same tasks.
 *
 * <p>At the base is the time that routes spend driving and working, half the time that they spend waiting, and the fixed
 * costs of the vehicles used.
 *
 * @param finish whether the time at which each stage is done comes before all that, earliest stage first
 * @param balance at 1, time on a route that has its fair share already counts double
 * @param compactness at 1, a task at the rim of a round district costs about a third of its time again
 * @param moveCost the price of each task that goes to another vehicle, or another time, than in the previous routes
 * @param continuity a task of another priority than its vehicle's duty costs this share of the time to drive past it
 * @param freeWaiting whether waiting costs nothing at all
 * @param targets meeting them comes before all the rest
 * @param longest whether the time of the longest route, with its drive home, comes first; not together with {@code finish}
 */
public record SearchGoal(
        boolean finish,
        double balance,
        double compactness,
        long moveCost,
        double continuity,
        boolean freeWaiting,
        PriorityTargets targets,
        ShapePrices shape,
        boolean longest) {
    /** For the total time, or for finishing the work soon. */
    public SearchGoal(
            boolean finish,
            double balance,
            double compactness,
            long moveCost,
            double continuity,
            boolean freeWaiting,
            PriorityTargets targets,
            ShapePrices shape) {
        this(finish, balance, compactness, moveCost, continuity, freeWaiting, targets, shape, false);
    }

    /** With no targets, and no shape but compactness. */
    public SearchGoal(
            boolean finish, double balance, double compactness, long moveCost, double continuity, boolean freeWaiting) {
        this(finish, balance, compactness, moveCost, continuity, freeWaiting, PriorityTargets.NONE, ShapePrices.NONE);
    }

    public SearchGoal with(PriorityTargets otherTargets, ShapePrices otherShape) {
        return new SearchGoal(
                finish, balance, compactness, moveCost, continuity, freeWaiting, otherTargets, otherShape, longest);
    }

    /** The cost of a benchmark file. */
    public static final SearchGoal COST = new SearchGoal(false, 0, 0, 0, 0, true);

    /** The cost of a min-max problem. */
    public static final SearchGoal LONGEST_ROUTE =
            new SearchGoal(false, 0, 0, 0, 0, true, PriorityTargets.NONE, ShapePrices.NONE, true);

    /** Whether it pays to share the work between all vehicles. */
    public boolean spreadsWork() {
        return finish || longest || balance > 0;
    }
}
