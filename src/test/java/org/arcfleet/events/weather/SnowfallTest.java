package org.arcfleet.events.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SnowfallTest {
    private static final Instant START = Instant.parse("2027-01-12T00:00:00Z");
    private static final int MINUTES = 8 * 60;

    @Test
    void theQuickestFallIsThatOfACountMinuteByMinute() {
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(seed);
            int[] hourly =
                    random.ints(MINUTES / 60, -2, 5).map(cm -> Math.max(0, cm)).toArray();
            int depth = 1 + random.nextInt(10);
            Snowfall snow = Snowfall.of(IntStream.range(0, hourly.length)
                    .mapToObj(hour -> new Snowfall.SnowPeriod(
                            START.plusSeconds(3600L * hour), START.plusSeconds(3600L * (hour + 1)), hourly[hour])));
            int[] fallen = IntStream.rangeClosed(0, MINUTES)
                    .map(minute -> minute == 0 ? 0 : hourly[(minute - 1) / 60])
                    .toArray();
            Arrays.parallelPrefix(fallen, Integer::sum);

            OptionalInt counted = IntStream.rangeClosed(1, MINUTES)
                    .filter(length -> IntStream.rangeClosed(length, MINUTES)
                            .anyMatch(end -> fallen[end] - fallen[end - length] >= 60 * depth))
                    .findFirst();

            assertThat(snow.quickest(depth).map(Duration::toSeconds).orElse(0L))
                    .as("seed %d", seed)
                    .isCloseTo(60L * counted.orElse(0), within(60L));
        }
    }
}
