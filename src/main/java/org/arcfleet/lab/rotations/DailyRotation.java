package org.arcfleet.lab.rotations;

import java.util.List;
import org.arcfleet.lab.formats.TimetableLeg;

/**
 * The days of one tour through all legs. Each vehicle does these days in turn, a day behind the next vehicle. So there are as many
 * vehicles as days.
 *
 * @param mostDaysBetween from one maintenance to the next; 0 if there is none
 */
public record DailyRotation(List<RotationDay> days, int mostDaysBetween) {
    /** The legs that depart on one day, and whether the vehicle is maintained in the night after it. */
    public record RotationDay(List<TimetableLeg> legs, boolean maintained) {}
}
