package org.arcfleet.planning.tasks;

import java.util.List;
import org.arcfleet.planning.tasks.TaskKey.Course;

/**
 * Converts between the keys of one segment's tasks and the number that files, the API and the database call {@code
 * pass}. Stored plans and the service history hold these numbers, so their meaning must not change.
 *
 * <p>The street's own passes are numbered from 1, round after round. The passes for groups of service points are
 * numbered from 501, group after group. Each further part of a task adds 1,000. So on a street with two courses, 3 is
 * the first course in the second round, and 1502 is the second part of the first group's second course. When
 * a cycle's rounds have used the numbers up to 500, they go on from 1,000,001, and then from 2,000,001.
 *
 * @param segment the segment's index in the network
 * @param courses the passes of one round, in order; at least one
 */
public record PassNumbering(int segment, List<Course> courses) {
    private static final int PART_STEP = 1000;
    private static final int POINTS_ABOVE = 500;
    private static final int LAP_STEP = 1_000_000;

    public int numberOf(TaskKey key) {
        int course = courses.indexOf(key.course());
        int own = key.round() * courses.size() + course;
        int before = key.point() == 0
                ? own / POINTS_ABOVE * LAP_STEP + own % POINTS_ABOVE
                : POINTS_ABOVE + (key.point() - 1) * courses.size() + course;
        return key.part() * PART_STEP + before + 1;
    }

    public TaskKey keyOf(int number) {
        int lap = Math.floorDiv(number - 1, LAP_STEP);
        int part = Math.floorMod(number - 1, LAP_STEP) / PART_STEP;
        int inPart = Math.floorMod(number - 1, PART_STEP);
        boolean forPoints = inPart >= POINTS_ABOVE;
        int place = forPoints ? inPart - POINTS_ABOVE : lap * POINTS_ABOVE + inPart;
        Course course = courses.get(place % courses.size());
        int turn = place / courses.size();
        return forPoints
                ? new TaskKey(segment, course, 0, turn + 1, part)
                : new TaskKey(segment, course, turn, 0, part);
    }

    /** How many groups of service points the numbers have room for. */
    int mostPointGroups() {
        return (PART_STEP - POINTS_ABOVE - 1) / courses.size();
    }
}
