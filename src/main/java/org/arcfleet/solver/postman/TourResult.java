package org.arcfleet.solver.postman;

import org.jspecify.annotations.Nullable;

/**
 * What a method found.
 *
 * @param drives null if it found no tour
 * @param lowerBound {@link #NO_BOUND} from a heuristic, and {@link #NO_TOUR} with a proof that there is none
 */
public record TourResult(@Nullable DriveCounts drives, long lowerBound) {
    public static final long NO_BOUND = -1;
    public static final long NO_TOUR = Long.MAX_VALUE;

    /** The answer of a method that is exact on its problem. */
    public static TourResult proven(@Nullable DriveCounts drives) {
        return new TourResult(drives, drives == null ? NO_TOUR : drives.cost());
    }

    public static TourResult unproven(@Nullable DriveCounts drives) {
        return new TourResult(drives, NO_BOUND);
    }
}
