package org.arcfleet.solver.bounds.cuts;

/**
 * The variables of a linear program that is solved by a method of multipliers, one row at a time.
 *
 * <p>A simplex method takes too long on a city. Here each row in turn changes its price until it holds. A variable rises from step to
 * step while its rows pay more than it costs, and falls while they pay less.
 */
final class PricedColumns {
    /** In a row's entries, which are twice their columns, this bit stands for a coefficient of -1. */
    static final int NEGATIVE = 1;

    /** A variable changes by this much in a step, if it is paid twice its usual cost. */
    private static final double STEP = 1.5;

    private static final int NEWTON_STEPS = 3;
    private static final double TOLERANCE = 1e-3;

    /** At the last step. */
    final double[] values;

    /** How each answers to a price, and what it would be now if it could be negative. */
    private final double[] pace;

    private final double[] unclipped;

    /** By how much the last row that was settled is above what it needs. */
    double spare;

    PricedColumns(int count) {
        values = new double[count];
        pace = new double[count];
        unclipped = new double[count];
    }

    /** It begins at 0, and with this much of its cost unpaid. */
    void define(int column, double usualCost, double unpaid) {
        pace[column] = STEP / usualCost;
        unclipped[column] = -pace[column] * unpaid;
    }

    void step() {
        for (int column = 0; column < values.length; column++) {
            double change = Math.max(0, unclipped[column]) - values[column];
            values[column] += change;
            unclipped[column] += change;
        }
    }

    /**
     * Changes a row's price so that its sum is about what it needs, and gives the change. The sum grows with the price, along straight
     * pieces, so Newton's method finds that in a few steps.
     *
     * @param signs {@link #NEGATIVE} if the entries have that bit, and 0 if all coefficients are 1
     * @param least the price may not fall by more than to make this change
     */
    double settle(int[] entries, int signs, double needed, double least) {
        double change = 0;
        double before = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double missing = needed;
            double slope = 0;
            for (int entry : entries) {
                int sign = 1 - 2 * (entry & signs);
                double value = unclipped[entry >> 1] + sign * pace[entry >> 1] * change;
                if (value > 0) {
                    missing -= sign * value;
                    slope += pace[entry >> 1];
                }
            }
            spare = -missing;
            if (Math.abs(missing) < TOLERANCE || (missing < 0 && change <= least)) {
                break;
            }
            double next = slope > 0 ? change + missing / slope : riseForOne(entries, needed);
            // A step back past the last try would go round in circles.
            boolean overshoots = step > 0 && (next - before) * (change - before) <= 0;
            next = overshoots ? (change + before) / 2 : next;
            before = change;
            change = Math.max(least, next);
        }
        for (int index = 0; change != 0 && index < entries.length; index++) {
            unclipped[entries[index] >> 1] += (1 - 2 * (entries[index] & signs)) * pace[entries[index] >> 1] * change;
        }
        return change;
    }

    private double riseForOne(int[] entries, double needed) {
        double rise = Double.MAX_VALUE;
        for (int entry : entries) {
            rise = Math.min(rise, (needed - unclipped[entry >> 1]) / pace[entry >> 1]);
        }
        return rise;
    }
}
