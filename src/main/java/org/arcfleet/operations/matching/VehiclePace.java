package org.arcfleet.operations.matching;

import java.util.Arrays;
import org.arcfleet.streets.tracks.Fix;

/**
 * How far a vehicle is likely to drive between two fixes, going by its last few dozen.
 *
 * <p>Newson and Krumm expect the shortest way. A plow circles blocks and turns in dead ends, so here any way will do that suits its
 * speed. A vehicle that has kept a steady speed is expected to keep it. One that often stops may have driven any shorter distance.
 */
final class VehiclePace {
    /** It knows nothing of earlier fixes, so a matcher that begins this many fixes back comes to the same result. */
    static final int REMEMBERED = 24;

    /** What any truck may drive at in a street, whatever it has done so far. */
    private static final double TOWN_METRES_PER_SECOND = 7;

    private static final double STANDING_METRES_PER_SECOND = 0.5;
    private static final double CRUISING_QUANTILE = 0.7;
    private static final double SPEED_SCATTER = 0.13;
    private static final double STANDING_SHARE = 0.08;
    private static final double MOST_STEADY_SHARE = 0.7;

    /** Over this many seconds, turns make a way twice as long as the crow flies. */
    private static final double WANDERING_SECONDS = 240;

    /** A speed that a fix states tells about the way to the next for this long. */
    private static final double STATED_SPEED_SECONDS = 20;

    /** Beyond what suits its speed, each further share of this size is e times less likely. */
    private static final double TAIL_SHARE = 0.16;

    /** A vehicle at a working speed makes detours with these odds. A faster one is going somewhere, and makes fewer. */
    private static final double ROAMING_ODDS = 0.6;

    private static final double DETOUR_SHARE = 0.4;
    private static final double TAIL_WIDTHS = 6;
    private static final double JITTER_METRES = FixCandidates.NOISE_METRES * Math.sqrt(2);

    private final double[] speeds = new double[REMEMBERED];
    private final double[] sorted = new double[REMEMBERED];
    private int count;

    private double direct;

    /** The odds of a long detour, beside the direct way. */
    private double roaming;

    private double cruise;
    private double scatter;
    private double steadyShare;
    private double plateau;
    private double tail;

    /** Turns to the way between the next two fixes, which lie so far apart. */
    void expect(double metres, double seconds, Fix from, Fix to) {
        int known = Math.min(count, REMEMBERED);
        System.arraycopy(speeds, 0, sorted, 0, known);
        Arrays.sort(sorted, 0, known);
        double usual = known == 0 ? 0 : sorted[(int) (CRUISING_QUANTILE * known)];
        int alike = 0;
        for (int index = 0; index < known; index++) {
            alike += Math.abs(sorted[index] - usual) * seconds < 2 * SPEED_SCATTER * usual * seconds + JITTER_METRES
                    ? 1
                    : 0;
        }
        cruise = usual * seconds * (1 + seconds / WANDERING_SECONDS);
        steadyShare = MOST_STEADY_SHARE * Math.pow((double) alike / REMEMBERED, 2);
        if (from.kmh() != null && to.kmh() != null && seconds <= STATED_SPEED_SECONDS) {
            cruise = (from.kmh() + to.kmh()) / 2 / 3.6 * seconds;
            steadyShare = MOST_STEADY_SHARE;
        }
        direct = metres;
        roaming = ROAMING_ODDS * Math.pow(Math.min(1, TOWN_METRES_PER_SECOND / Math.max(1, usual)), 3);
        scatter = Math.hypot(SPEED_SCATTER * cruise, JITTER_METRES);
        plateau = Math.max(
                Math.max(cruise, metres), Math.min(2 * cruise + JITTER_METRES, TOWN_METRES_PER_SECOND * seconds));
        plateau = Math.max(plateau, known < REMEMBERED / 2 ? TOWN_METRES_PER_SECOND * seconds : JITTER_METRES);
        tail = TAIL_SHARE * plateau + JITTER_METRES / 2;
        if (metres > Math.max(2 * JITTER_METRES, STANDING_METRES_PER_SECOND * seconds)) {
            speeds[count++ % REMEMBERED] = metres / seconds;
        }
    }

    /** No longer way is worth trying. */
    double mostMetres() {
        return plateau + TAIL_WIDTHS * tail;
    }

    /** From here on, each longer way is less likely. */
    boolean isLong(double metres) {
        return metres > plateau;
    }

    /** The density of a way of this length, for each metre. Noise can make a short way negative. */
    double density(double metres) {
        double anyLength =
                metres > plateau ? Math.exp((plateau - metres) / tail) : NormalCurve.below(metres / JITTER_METRES);
        double suited = STANDING_SHARE * NormalCurve.height(metres / JITTER_METRES) / JITTER_METRES
                + steadyShare * NormalCurve.height((metres - cruise) / scatter) / scatter
                + (1 - STANDING_SHARE - steadyShare) * anyLength / (plateau + tail);
        double detour = Math.max(0, metres - direct) / (DETOUR_SHARE * direct + 2 * JITTER_METRES);
        return suited * (roaming + (1 - roaming) * NormalCurve.height(detour) / NormalCurve.height(0));
    }
}
