package org.arcfleet.solver.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundTimetableTest {
    @Test
    void aChangeoverTakesItsLengthOffTheLongestRound() {
        List<TimeSpan> free = new TimeSpan(0, 2160).without(List.of(new TimeSpan(720, 740), new TimeSpan(1440, 1460)));

        assertThat(RoundTimetable.longestRound(free, 120, 0, 2160)).isEqualTo(100);
        assertThat(RoundTimetable.longestRound(free, 180, 0, 2160)).isEqualTo(160);
    }

    @Test
    void roundsKeepToTheFreeTimesAndHoldNearlyWheneverAnyTimetableDoes() {
        var random = new Random(1);
        int possible = 0;
        int held = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int horizon = 30 + random.nextInt(60);
            int cycle = 4 + random.nextInt(20);
            int length = 1 + random.nextInt(cycle + 3);
            List<TimeSpan> pauses = new ArrayList<>();
            for (int from = 10 + random.nextInt(20); from < horizon; from += 10 + random.nextInt(20)) {
                pauses.add(new TimeSpan(from, from + random.nextInt(4)));
            }
            List<TimeSpan> free = new TimeSpan(0, horizon).without(pauses);
            int due = random.nextInt(cycle);

            RoundTimetable timetable = RoundTimetable.of(free, length, cycle, due, horizon);

            long earliest = 0;
            long latest = due;
            boolean holds = true;
            for (long departure : timetable.departures()) {
                assertThat(departure).isGreaterThanOrEqualTo(earliest);
                assertThat(fits(free, departure, length)).isTrue();
                holds &= departure <= latest;
                earliest = departure + length;
                latest = departure + cycle;
            }
            if (timetable.holds()) {
                assertThat(holds && latest >= horizon).as("trial %d", trial).isTrue();
                held++;
            }
            possible += length <= cycle && isPossible(free, length, cycle, due, horizon) ? 1 : 0;
        }
        assertThat(held).isBetween(possible * 95 / 100, possible).isGreaterThan(1000);
    }

    private static boolean fits(List<TimeSpan> free, long departure, int length) {
        return free.stream().anyMatch(span -> span.from() <= departure && departure + length <= span.until());
    }

    /** Tries every departure. */
    private static boolean isPossible(List<TimeSpan> free, int length, int cycle, int due, int horizon) {
        boolean[] reached = new boolean[horizon];
        for (int departure = 0; departure < horizon; departure++) {
            boolean follows = departure <= due;
            for (int before = Math.max(0, departure - cycle); before <= departure - length; before++) {
                follows |= reached[before];
            }
            reached[departure] = follows && fits(free, departure, length);
            if (reached[departure] && departure + cycle >= horizon) {
                return true;
            }
        }
        return false;
    }
}
