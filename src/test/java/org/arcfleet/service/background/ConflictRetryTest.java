package org.arcfleet.service.background;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConflictRetryTest {
    @Test
    void theFourthTryIsOverdueAndAConflictIsStillTriedAgainAfterIt() {
        List<Boolean> tries = new ArrayList<>();

        String result = ConflictRetry.untilStored(overdue -> {
            tries.add(overdue);
            return tries.size() < 5 ? Optional.empty() : Optional.of("stored");
        });

        assertThat(result).isEqualTo("stored");
        assertThat(tries).containsExactly(false, false, false, true, true);
    }
}
