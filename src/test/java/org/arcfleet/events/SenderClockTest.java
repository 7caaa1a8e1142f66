package org.arcfleet.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.arcfleet.events.SenderClock.RouteHours;
import org.junit.jupiter.api.Test;

class SenderClockTest {
    private static final Instant NOW = Instant.parse("2027-01-12T06:00:00Z");
    private static final RouteHours TODAY = route(1, NOW.minusSeconds(3600));
    private static final RouteHours TOMORROW = route(2, NOW.plus(Duration.ofHours(23)));

    private static RouteHours route(int number, Instant start) {
        return new RouteHours(number, start, start.minusSeconds(1800), start.plus(Duration.ofHours(12)));
    }

    private static SenderClock clock(RouteHours... routes) {
        return new SenderClock(List.of(routes), null, Duration.ZERO);
    }

    @Test
    void anyClockThatIsSteadilyAheadGivesTheTrueTimesAlsoAfterAStretchWithNoSignal() {
        var random = new Random(1);
        for (int run = 0; run < 200; run++) {
            Duration lead = Duration.ofMinutes(6 + random.nextInt(run % 2 == 0 ? 2000 : 600_000));
            SenderClock clock = clock(TODAY, TOMORROW);
            Instant arrival = NOW;
            for (Instant time = NOW;
                    time.isBefore(NOW.plusSeconds(3600));
                    time = time.plusSeconds(1 + random.nextInt(120))) {
                boolean losesSignal = time.isAfter(NOW) && random.nextInt(20) == 0 && lead.toMinutes() > 30;
                arrival = Collections.max(List.of(arrival, losesSignal ? time.plusSeconds(1200) : time));
                assertThat(clock.date(time.plus(lead), null, arrival))
                        .as("a lead of %s", lead)
                        .isEqualTo(time);
            }
        }
    }

    @Test
    void oneWrongFixLeavesTheNextAlone() {
        SenderClock clock = clock(TODAY);
        assertThat(clock.date(NOW.plus(Duration.ofHours(10)), 1, NOW)).isEqualTo(NOW);
        assertThat(clock.date(NOW.plusSeconds(5), 1, NOW.plusSeconds(6))).isEqualTo(NOW.plusSeconds(5));
        assertThat(clock.date(NOW.plus(Duration.ofHours(2)), 1, NOW.plusSeconds(10)))
                .isEqualTo(NOW.plusSeconds(10));
    }

    @Test
    void aSimulationKeepsItsTimesWheneverItsPlanBegins() {
        for (int minutes : new int[] {0, 4, 20, 60, 60_000}) {
            Instant start = NOW.plus(Duration.ofMinutes(minutes));
            SenderClock clock = clock(route(1, start));
            for (int seconds = 5; seconds < 30_000; seconds += 60) {
                assertThat(clock.date(start.plusSeconds(seconds), 1, NOW)).isEqualTo(start.plusSeconds(seconds));
            }
        }
    }

    @Test
    void aBoxInTheWrongZoneIsNotTakenForASimulationWhenItsTimeReachesTheNextRoute() {
        SenderClock clock = clock(TOMORROW);
        for (Instant time = NOW; time.isBefore(TOMORROW.until()); time = time.plusSeconds(60)) {
            assertThat(clock.date(time.plus(Duration.ofHours(10)), null, time)).isEqualTo(time);
        }
    }
}
