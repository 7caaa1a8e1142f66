package org.arcfleet.service.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlanStatusTest {
    private static final Instant NOW = Instant.parse("2027-01-12T05:00:00Z");

    @Test
    void allowsTheseChangesAndNoOthers() {
        assertThat(Stream.of(PlanStatus.values())
                        .map(from -> from + " -> "
                                + Stream.of(PlanStatus.values())
                                        .filter(from::mayBecome)
                                        .toList())
                        .collect(Collectors.joining("\n", "", "\n")))
                .isEqualTo("""
                        QUEUED -> [SOLVING, FAILED, CANCELLED]
                        SOLVING -> [QUEUED, SOLVING, DRAFT, FAILED, CANCELLED]
                        DRAFT -> [PUBLISHED, SUPERSEDED, CANCELLED]
                        PUBLISHED -> [SUPERSEDED, CANCELLED]
                        SUPERSEDED -> []
                        FAILED -> []
                        CANCELLED -> []
                        """);
    }

    @Test
    void aPlanRefusesAnyOtherChangeAndStaysAsItWas() {
        var plan = new StoredPlan();
        plan.markSolving();
        plan.becomeDraft(NOW);
        plan.cancel("it is not wanted", NOW);

        assertThatThrownBy(() -> plan.markPublished(NOW)).hasMessageContaining("cannot go from CANCELLED to PUBLISHED");

        assertThat(plan.status()).isEqualTo(PlanStatus.CANCELLED);
        assertThat(plan.reason).isEqualTo("it is not wanted");
        assertThat(plan.publishedAt).isNull();
    }
}
