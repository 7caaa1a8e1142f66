package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * When the rounds of one loop begin: as seldom as its cycle allows, and evenly spaced between two pauses of the crew.
 *
 * @param holds whether no round begins more than a cycle after the one before, and the last no more than that before the horizon. If not,
 *     the rounds come as often as they can.
 */
record RoundTimetable(List<Long> departures, boolean holds) {
    /** The share by which a real round may take longer than it was planned to. */
    static final double RESERVE = 0.1;

    /** As {@link #of}, with as much of the reserve after each round as the cycle leaves. */
    static RoundTimetable withReserve(List<TimeSpan> free, long length, long cycle, long latestFirst, long horizon) {
        return DoubleStream.of(RESERVE, RESERVE / 2)
                .mapToObj(share -> of(free, (long) ((1 + share) * length), cycle, latestFirst, horizon))
                .filter(RoundTimetable::holds)
                .findFirst()
                .orElseGet(() -> of(free, length, cycle, latestFirst, horizon));
    }

    /**
     * Draws it up.
     *
     * @param free the times in which the vehicle can drive, in order. A round lies within one of them.
     * @param length that of a round
     * @param latestFirst when the first round must begin
     */
    static RoundTimetable of(List<TimeSpan> free, long length, long cycle, long latestFirst, long horizon) {
        List<TimeSpan> spans =
                free.stream().filter(span -> span.length() >= length).toList();
        List<Long> departures = new ArrayList<>();
        long period = Math.max(cycle, length);
        boolean holds = length <= cycle && !spans.isEmpty();
        long due = latestFirst;
        for (int index = 0; index < spans.size(); index++) {
            TimeSpan span = spans.get(index);
            long nextChance = index + 1 < spans.size() ? spans.get(index + 1).from() : horizon;
            if (due >= nextChance) {
                continue;
            }
            holds &= due >= span.from();
            due = Math.max(due, span.from());
            long wanted = (nextChance - due + period - 1) / period;
            long rounds = Math.min(wanted, span.length() / length);
            holds &= rounds == wanted;
            long last = Math.min(due + (wanted - 1) * period, span.until() - length);
            long first = Math.min(due, last - (rounds - 1) * length);
            for (long round = 0; round < rounds; round++) {
                departures.add(round == 0 ? first : first + (last - first) * round / (rounds - 1));
            }
            due = last + period;
        }
        return new RoundTimetable(departures, holds && due >= horizon);
    }

    /**
     * The longest round that can hold the cycle from the first free time on; 0 if none can.
     *
     * @param swing the share of its length by which a round may be quicker at some hours
     */
    static long longestRound(List<TimeSpan> free, long cycle, double swing, long horizon) {
        long holds = 0;
        long fails = cycle + 1;
        while (!free.isEmpty() && fails - holds > 1) {
            long length = (holds + fails) / 2;
            long latestFirst = free.get(0).from() + cycle - length;
            if (of(free, length, steadyCycle(cycle, length, swing), latestFirst, horizon).holds) {
                holds = length;
            } else {
                fails = length;
            }
        }
        return holds;
    }

    /** A slow round after a quick one lengthens the waits, so rounds must begin that much more often. */
    static long steadyCycle(long cycle, long length, double swing) {
        return Math.max(1, cycle - (long) Math.ceil(swing * length));
    }
}
