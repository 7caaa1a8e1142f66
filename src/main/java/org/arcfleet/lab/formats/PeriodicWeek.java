package org.arcfleet.lab.formats;

import java.util.List;
import java.util.stream.IntStream;

/** The week of the periodic benchmarks. A pattern has a bit for each of its five working days, with Monday as the highest. */
public final class PeriodicWeek {
    public static final int DAYS = 5;
    public static final int LENGTH = 7;

    private PeriodicWeek() {}

    /** Those that a frequency allows. */
    public static List<Integer> patterns(int frequency) {
        return switch (frequency) {
            case 2 -> List.of(20, 18, 17, 10, 9, 5);
            case 3 -> List.of(26, 25, 22, 21, 19, 13, 11);
            default ->
                IntStream.range(0, 1 << DAYS)
                        .filter(pattern -> Integer.bitCount(pattern) == frequency)
                        .boxed()
                        .toList();
        };
    }

    /** Days count from 1. */
    public static int bitOf(int day) {
        return day > DAYS ? 0 : 1 << (DAYS - day);
    }

    /** How long ago the visit before the one on this day was. */
    public static int daysSince(int pattern, int day) {
        int since = 1;
        while ((pattern & bitOf(Math.floorMod(day - 1 - since, LENGTH) + 1)) == 0) {
            since++;
        }
        return since;
    }
}
