package org.arcfleet.operations.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.streets.Arc;
import org.junit.jupiter.api.Test;

class RouteAlignmentTest {
    private static final int ROUND = 600;
    private static final int ROUNDS = 6;

    /** Each round comes back to one stretch, and there takes a side lane. The first time, the fixes are misread as that lane. */
    @Test
    void aMisreadingWhereALoopRetracesItselfDoesNotMoveTheVehicleToAnotherRound() {
        for (int seed = 0; seed < 50; seed++) {
            var random = new Random(seed);
            int first = 20 + random.nextInt(100);
            int again = 200 + random.nextInt(350);
            int length = 10 + random.nextInt(20);
            List<Integer> round =
                    new ArrayList<>(IntStream.range(0, ROUND).boxed().toList());
            IntStream.range(0, 3).forEach(step -> round.set(again + step, first + step));
            List<Integer> seen = new ArrayList<>(round);
            IntStream.range(0, length).forEach(step -> seen.set(first + step, round.get(again + step)));
            var alignment = new RouteAlignment(IntStream.range(0, ROUND * ROUNDS)
                    .mapToObj(step -> new RouteAlignment.PlannedArc(step, new Arc(round.get(step % ROUND), true), true))
                    .toList());

            for (int step = 0; step < ROUND * ROUNDS; step++) {
                int found = alignment
                        .follow(along(seen.get(step % ROUND)), arc -> 30)
                        .step();

                if (step % ROUND > first + length + 10) {
                    assertThat(found).as("seed %d", seed).isEqualTo(step);
                }
            }
        }
    }

    @Test
    void aNewRouteIsTakenUpAtItsBeginningAndNotARoundLater() {
        var alignment = new RouteAlignment(IntStream.range(0, ROUND * ROUNDS)
                .mapToObj(step -> new RouteAlignment.PlannedArc(step, new Arc(step % ROUND, true), true))
                .toList());
        IntStream.range(ROUND - 12, ROUND).forEach(segment -> alignment.follow(along(segment), arc -> 30));

        for (int step = 1; step < 100; step++) {
            assertThat(alignment.follow(along(step), arc -> 30).step()).isEqualTo(step);
        }
    }

    private static Traversal along(int segment) {
        return new Traversal(new Arc(segment, true), Instant.EPOCH, Instant.EPOCH, 100, true, true, true, false, null);
    }
}
