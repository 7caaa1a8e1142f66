package org.arcfleet.studies.report;

import java.util.List;
import org.arcfleet.studies.report.StudyFigures.Finish;

/**
 * One plan on the curve of what priorities cost. Its times are those of the first round.
 *
 * @param key that of its plan
 * @param priorityOrder what a program says under {@code priorities} to get such a plan
 * @param targets and under {@code targets}; empty at both ends of the curve
 * @param mainRoadsSeconds when the highest priority is done
 * @param lateSeconds the most by which it misses a target
 * @param deadheadShare deadhead distance as a share of service distance
 * @param beaten whether another plan serves as much, has each priority but the lowest done as soon, and takes less working time
 */
public record TradePoint(
        String key,
        String title,
        String priorityOrder,
        List<Finish> targets,
        long mainRoadsSeconds,
        List<Finish> priorities,
        long lateSeconds,
        long workingSeconds,
        double deadheadKm,
        double deadheadShare,
        double unservedKm,
        boolean beaten) {}
