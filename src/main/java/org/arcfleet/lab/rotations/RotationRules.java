package org.arcfleet.lab.rotations;

import java.util.Set;
import org.arcfleet.lab.formats.TimetableLeg;

/**
 * What a rotation must keep to. Times are in minutes.
 *
 * @param turn the least time between an arrival and the same vehicle's next departure
 * @param night the time of day at which one day gives way to the next
 * @param bases a vehicle is maintained if it stands at one of these at that time; empty if there is no maintenance
 * @param stay and if it stands there for at least this long
 * @param everyDays the most days from one maintenance to the next
 */
public record RotationRules(int turn, int night, Set<String> bases, int stay, int everyDays) {
    /** How many nights fall after one time, up to and with another. */
    int nightsBetween(int from, int to) {
        return Math.floorDiv(to - night, TimetableLeg.DAY) - Math.floorDiv(from - night, TimetableLeg.DAY);
    }
}
