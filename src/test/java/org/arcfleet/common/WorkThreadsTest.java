package org.arcfleet.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkThreadsTest {
    @Test
    void sharedJobsComeBackInOrderAlsoWhenTheyShareFurther() {
        try (var threads = new WorkThreads(3)) {
            assertThat(threads.share(3, row -> threads.share(2, column -> 10 * row + column)))
                    .containsExactly(List.of(0, 1), List.of(10, 11), List.of(20, 21));
        }
    }

    @Test
    void sharingDoesNotWaitForThreadsThatHaveOtherWork() {
        var never = new CompletableFuture<Integer>();
        try (var threads = new WorkThreads(2)) {
            var busy = List.of(threads.start(never::join), threads.start(never::join));
            assertThat(threads.share(4, job -> job)).containsExactly(0, 1, 2, 3);
            never.complete(7);
            assertThat(busy.get(1).get()).isEqualTo(7);
        }
    }

    @Test
    void aFailureIsThrownAsItIsWhenAllJobsHaveEnded() {
        var ended = new AtomicInteger();
        try (var threads = new WorkThreads(2)) {
            assertThatThrownBy(() -> threads.share(50, job -> {
                        if (job == 0) {
                            throw new BadInputException("no good");
                        }
                        return ended.incrementAndGet();
                    }))
                    .isInstanceOf(BadInputException.class);
            assertThat(ended).hasValue(49);
        }
    }
}
