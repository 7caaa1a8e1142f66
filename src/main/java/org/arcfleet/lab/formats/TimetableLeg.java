package org.arcfleet.lab.formats;

import java.util.Locale;

/**
 * A journey that is made every day.
 *
 * @param departs in minutes after midnight
 * @param minutes how long it takes
 */
public record TimetableLeg(String name, String from, String to, int departs, int minutes) {
    public static final int DAY = 24 * 60;

    /** As 07:05, whatever the day. */
    public static String clock(long minutes) {
        return String.format(Locale.ROOT, "%02d:%02d", minutes % DAY / 60, minutes % 60);
    }
}
