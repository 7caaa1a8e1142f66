package org.arcfleet.planning.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.tasks.TaskKey.Course;
import org.arcfleet.planning.tasks.TaskKey.PassDirection;
import org.arcfleet.program.Side;
import org.junit.jupiter.api.Test;

class PassNumberingTest {
    private static final Course OUT = new Course(PassDirection.FORWARD, Side.RIGHT, 0);
    private static final Course BACK = new Course(PassDirection.BACKWARD, Side.RIGHT, 0);

    /** Databases hold these numbers, so they must never change. */
    @Test
    void releasedNumbersKeepTheirMeaning() {
        var numbering = new PassNumbering(7, List.of(OUT, BACK));

        assertThat(Stream.of(1, 2, 3, 501, 504, 1001, 2502).map(numbering::keyOf))
                .containsExactly(
                        new TaskKey(7, OUT, 0, 0, 0),
                        new TaskKey(7, BACK, 0, 0, 0),
                        new TaskKey(7, OUT, 1, 0, 0),
                        new TaskKey(7, OUT, 0, 1, 0),
                        new TaskKey(7, BACK, 0, 2, 0),
                        new TaskKey(7, OUT, 0, 0, 1),
                        new TaskKey(7, BACK, 0, 1, 2));
        assertThat(numbering.mostPointGroups()).isEqualTo(249);
    }

    @Test
    void keysAndNumbersSurviveTheRoundTrip() {
        var random = new Random(18);
        for (int trial = 0; trial < 5000; trial++) {
            List<Course> courses = IntStream.range(0, 1 + random.nextInt(16))
                    .mapToObj(index -> new Course(
                            index % 2 == 0 ? PassDirection.FORWARD : PassDirection.BACKWARD, null, index / 2))
                    .toList();
            var numbering = new PassNumbering(trial, courses);
            boolean forPoints = random.nextBoolean();
            var key = new TaskKey(
                    trial,
                    courses.get(random.nextInt(courses.size())),
                    forPoints ? 0 : random.nextInt(400),
                    forPoints ? 1 + random.nextInt(numbering.mostPointGroups()) : 0,
                    random.nextInt(100));
            int number = 1 + random.nextInt(100_000);

            assertThat(numbering.keyOf(numbering.numberOf(key))).isEqualTo(key);
            assertThat(numbering.numberOf(numbering.keyOf(number))).isEqualTo(number);
        }
    }
}
