package org.arcfleet.planning.tasks;

import org.arcfleet.program.Side;
import org.jspecify.annotations.Nullable;

/**
 * Says which task of a segment this is. Files, the API and the database hold it as a number: see {@link PassNumbering}.
 *
 * @param segment the segment's index in the network
 * @param round 0 for the first time that the street is served, 1 for the second, and so on
 * @param point 0 for the street's own work. Service points with a product or a window of their own form groups that
 *     are numbered from 1, and each group is served once, in round 0.
 * @param part 0 for a whole task, and for the first part of one whose load is shared between trips
 */
public record TaskKey(int segment, Course course, int round, int point, int part) {
    /** A direction of travel, compared with that of the segment's own line. */
    public enum PassDirection {
        FORWARD,
        BACKWARD,
        EITHER;

        /** Whether a drive in this direction is such a pass. */
        public boolean includes(boolean forward) {
            return this == EITHER || forward == (this == FORWARD);
        }
    }

    /**
     * Where on the street a pass runs. No two passes of one round have the same course.
     *
     * @param side the curb that it serves, as seen by the driver, or by a walker who goes forward; null unless the work
     *     is at a curb
     * @param lane which lane of that direction, from 0
     */
    public record Course(PassDirection direction, @Nullable Side side, int lane) {}

    /** The task in the first round that this one repeats. */
    public TaskKey inFirstRound() {
        return new TaskKey(segment, course, 0, point, part);
    }

    public TaskKey nextPart() {
        return new TaskKey(segment, course, round, point, part + 1);
    }
}
