package org.arcfleet.operations.matching;

import java.time.Duration;
import org.arcfleet.operations.matching.RouteLine.NearPlace;
import org.arcfleet.streets.tracks.Fix;

/**
 * One way to read the fixes so far (a state of the Viterbi algorithm), with how unlikely it is.
 *
 * <p>A run is a stretch of the course that was followed without a break. A run that begins somewhere else than the last one
 * ended is believed only once it is long enough: a truck that has missed a turn is usually on some other part of its route.
 *
 * @param cost the negative logarithm of its likelihood, over that of the best reading before
 * @param onCourse the latest fix that it puts on the course
 * @param along where it puts that fix
 * @param runStart where the run began
 * @param reached how far the run has come
 * @param believed how far the last run to be believed has come
 * @param proof the length from which this run is believed
 * @param misses how many fixes since then it takes to be off the course
 */
record ViterbiState(
        double cost,
        Fix onCourse,
        double along,
        double runStart,
        double reached,
        double believed,
        double proof,
        int misses) {
    /** How far a fix is usually from the middle of the street, and how far its heading from the street's. */
    private static final double NOISE_METRES = 12;

    private static final double NOISE_DEGREES = 40;
    private static final double MAX_HEADING_COST = 3;

    /** Driving so much farther than the crow flies is e times less likely, for fixes that follow closely. */
    private static final double DETOUR_METRES = 15;

    private static final double DETOUR_METRES_PER_SECOND = 1;

    /** What noise can add to the way between two fixes, or take from it. */
    private static final double SLACK_METRES = 35;

    /** A crew may be this much quicker than the timetable. */
    private static final double HASTE = 1.5;

    private static final double MAX_METRES_PER_SECOND = 50;

    /** Over a longer silence, or more fixes off the course, nothing is known of the way between. */
    private static final Duration MAX_SILENCE = Duration.ofMinutes(2);

    private static final int MAX_MISSES = 2;
    private static final double MAX_UNSEEN_METRES = 80;
    private static final double MISS_COST = 5;

    /** Leaving the course for another place on it costs this, and one more for each so many metres. */
    private static final double JUMP_COST = 9;

    private static final double JUMP_METRES = 150;
    private static final double MAX_JUMP_COST = 40;

    /** Beyond that the cost still grows a little, so that the nearest of a loop's rounds is the likeliest. */
    private static final double FAR_JUMP_METRES = 20_000;

    private static final double LEAST_PROOF_METRES = 40;
    private static final double MOST_PROOF_METRES = 800;

    /** A vehicle that is at this place, or is about to be, at the time of a fix. */
    static ViterbiState at(double along, Fix fix) {
        return new ViterbiState(0, fix, along, along, along, along, 0, 0);
    }

    boolean isBelieved() {
        return reached - runStart >= proof;
    }

    /** The next fix is not on the course. */
    ViterbiState missing() {
        return new ViterbiState(cost + MISS_COST, onCourse, along, runStart, reached, believed, proof, misses + 1);
    }

    /** The next fix is at this place on the course: by following it, or else after a jump, whichever is likelier. */
    ViterbiState to(NearPlace near, Fix fix, RouteLine course) {
        double seen = cost + misfit(near, fix);
        double jump = Math.abs(near.along() - believed);
        double jumping = Math.min(MAX_JUMP_COST, JUMP_COST + jump / JUMP_METRES) + jump / FAR_JUMP_METRES;
        double following = followingCost(near, fix, course);
        if (following > jumping) {
            double needed = Math.min(MOST_PROOF_METRES, LEAST_PROOF_METRES + jump);
            // It entered the step at its beginning, if that is no farther back than it has come since the last fix.
            double into = near.along() - course.start(near.step());
            boolean seenEntering = misses == 0
                    && into < Math.min(MAX_UNSEEN_METRES, onCourse.at().metresTo(fix.at()) + NOISE_METRES);
            double start = seenEntering ? course.start(near.step()) : near.along();
            return new ViterbiState(seen + jumping, fix, near.along(), start, near.along(), believed, needed, 0);
        }
        double farthest = Math.max(reached, near.along());
        return new ViterbiState(
                seen + following,
                fix,
                near.along(),
                runStart,
                farthest,
                farthest - runStart >= proof ? farthest : believed,
                proof,
                0);
    }

    ViterbiState cheaperBy(double amount) {
        return new ViterbiState(cost - amount, onCourse, along, runStart, reached, believed, proof, misses);
    }

    private double followingCost(NearPlace near, Fix fix, RouteLine course) {
        Duration silence = Duration.between(onCourse.time(), fix.time());
        double driven = near.along() - along;
        if (misses > MAX_MISSES || near.along() < reached - SLACK_METRES) {
            return Double.POSITIVE_INFINITY;
        }
        double seconds = silence.compareTo(MAX_SILENCE) > 0 ? 0 : Math.max(0, silence.toMillis() / 1000.0);
        double direct = onCourse.at().metresTo(fix.at());
        double plausible = seconds == 0 ? 0 : direct;
        if (driven > plausible + SLACK_METRES
                && (driven > MAX_METRES_PER_SECOND * seconds + SLACK_METRES
                        || driven > HASTE * course.topSpeed(along, near.along()) * seconds + SLACK_METRES)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.abs(driven - direct) / (DETOUR_METRES + DETOUR_METRES_PER_SECOND * seconds);
    }

    private static double misfit(NearPlace near, Fix fix) {
        double off = near.metresOff() / NOISE_METRES;
        Double heading = fix.heading();
        double turn = heading == null ? 0 : Math.IEEEremainder(heading - near.bearing(), 360) / NOISE_DEGREES;
        return off * off / 2 + Math.min(MAX_HEADING_COST, turn * turn / 2);
    }
}
