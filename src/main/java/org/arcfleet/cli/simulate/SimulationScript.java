package org.arcfleet.cli.simulate;

/**
 * What is to happen in a simulation.
 *
 * @param speed how many simulated seconds pass in one
 * @param noiseMetres the standard deviation of a fix, to the east and to the north
 * @param mistakeRate the chance of a wrong turn or a skipped loop at each junction
 * @param swapShare the share of drivers who do parts of other routes, or of their own out of order
 */
public record SimulationScript(
        double speed,
        int fixSeconds,
        double noiseMetres,
        boolean headings,
        Tracker tracker,
        double mistakeRate,
        double swapShare,
        int closures,
        int reopenings,
        int breakdowns,
        long seed) {
    /** A day that is over in some minutes, with a little of everything. */
    public static final SimulationScript DEMO =
            new SimulationScript(30, 5, 10, true, Tracker.EVENTS, 0.002, 0, 4, 1, 1, 1);

    /** How trucks report: with events that name their route, or as a vendor's box does, with or without the state of the blade. */
    public enum Tracker {
        EVENTS,
        OSMAND,
        OSMAND_NO_BLADE
    }
}
