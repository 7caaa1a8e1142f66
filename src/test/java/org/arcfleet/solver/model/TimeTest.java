package org.arcfleet.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimeTest {
    @Test
    void hoursCombineAsSetsOfMomentsDo() {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            TimeWindows one = some(random);
            TimeWindows other = some(random);
            for (int t = 0; t < 45; t++) {
                assertEquals(
                        one.hold(t, t + 1) && other.hold(t, t + 1),
                        one.and(other).hold(t, t + 1));
                assertEquals(
                        one.hold(t, t + 1) || other.hold(t, t + 1),
                        one.or(other).hold(t, t + 1));
                assertEquals(!one.hold(t, t + 1), one.complement().hold(t, t + 1));
            }
            assertThat(one.or(one.complement())).isEqualTo(TimeWindows.ALWAYS);
        }
    }

    private static TimeWindows some(Random random) {
        TimeWindows hours = TimeWindows.NONE;
        for (int windows = random.nextInt(4); windows > 0; windows--) {
            int opens = random.nextInt(30);
            hours = hours.or(TimeWindows.between(opens, opens + random.nextInt(10)));
        }
        return hours;
    }

    @Test
    void aDriveChangesSpeedWhenThePeriodDoes() {
        var rushHour = new TrafficProfile(
                List.of(new TrafficProfile.TrafficPeriod(100, 100), new TrafficProfile.TrafficPeriod(200, 50)));

        // 40 before the rush, 50 in its 100, and the last 30 after it.
        assertThat(rushHour.arrival(60, 120, 100)).isEqualTo(230);
        assertThat(rushHour.arrival(0, 120, 200)).isEqualTo(60);
    }

    @Test
    void leavingLaterNeverArrivesEarlier() {
        var random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            var traffic = new TrafficProfile(List.of(
                    new TrafficProfile.TrafficPeriod(30, 10 + random.nextInt(290)),
                    new TrafficProfile.TrafficPeriod(50, 10 + random.nextInt(290)),
                    new TrafficProfile.TrafficPeriod(90, 10 + random.nextInt(290))));
            int drive = random.nextInt(60);
            int speed = 50 + random.nextInt(100);
            for (int leave = 0; leave < 100; leave++) {
                assertThat(traffic.arrival(leave + 1, drive, speed))
                        .isGreaterThanOrEqualTo(traffic.arrival(leave, drive, speed));
            }
        }
    }
}
