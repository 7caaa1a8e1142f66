package org.arcfleet.operations.matching;

/** The standard normal distribution, from tables. Matching one fix asks for it about a hundred times. */
final class NormalCurve {
    private static final int STEPS_PER_UNIT = 64;
    private static final int STEPS = 8 * STEPS_PER_UNIT;
    private static final double[] HEIGHT = new double[STEPS + 1];
    private static final double[] TAIL = new double[STEPS + 1];

    static {
        for (int step = STEPS - 1; step >= 0; step--) {
            double z = (double) step / STEPS_PER_UNIT;
            HEIGHT[step] = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            TAIL[step] = TAIL[step + 1] + (HEIGHT[step] + HEIGHT[step + 1]) / (2 * STEPS_PER_UNIT);
        }
    }

    private NormalCurve() {}

    static double height(double z) {
        return HEIGHT[step(z)];
    }

    /** The share that lies below this value. */
    static double below(double z) {
        return z < 0 ? TAIL[step(z)] : 1 - TAIL[step(z)];
    }

    private static int step(double z) {
        return (int) Math.min(STEPS, Math.abs(z) * STEPS_PER_UNIT + 0.5);
    }
}
