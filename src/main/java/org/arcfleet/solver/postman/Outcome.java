package org.arcfleet.solver.postman;

import org.jspecify.annotations.Nullable;

/**
 * What a method found.
 *
 * @param drives null if it found no tour
 * @param lowerBound {@link #NO_BOUND} from a heuristic, and {@link #NO_TOUR} with a proof that there is none
 */
public record Outcome(@Nullable Drives drives, long lowerBound) {
    public static final long NO_BOUND = -1;
    public static final long NO_TOUR = Long.MAX_VALUE;

    /** The answer of a method that is exact on its problem. */
    public static Outcome proven(@Nullable Drives drives) {
        return new Outcome(drives, drives == null ? NO_TOUR : drives.cost());
    }

    public static Outcome unproven(@Nullable Drives drives) {
        return new Outcome(drives, NO_BOUND);
    }
}
