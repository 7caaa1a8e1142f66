package org.arcfleet.cli.simulate;

/**
 * What is to happen in a simulation.
 *
 * @param speed how many simulated seconds pass in one
 * @param noiseMetres the standard deviation of a fix, to the east and to the north
 * @param mistakeRate the chance of a wrong turn or a skipped loop at each junction
 */
public record SimulationScript(
        double speed,
        int fixSeconds,
        double noiseMetres,
        boolean headings,
        double mistakeRate,
        int closures,
        int reopenings,
        int breakdowns,
        long seed) {
    /** A day that is over in some minutes, with a little of everything. */
    public static final SimulationScript DEMO = new SimulationScript(30, 5, 10, true, 0.002, 4, 1, 1, 1);
}
