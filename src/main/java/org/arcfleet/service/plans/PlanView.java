package org.arcfleet.service.plans;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.arcfleet.planning.export.PlanFigures;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A plan as the API shows it.
 *
 * @param original for a repair, the id of the first version
 * @param basis for the result of an edit, the id of the plan that was edited
 */
public record PlanView(
        UUID id,
        String program,
        PlanStatus status,
        int version,
        @Nullable UUID original,
        @Nullable UUID basis,
        @Nullable String reason,
        @Nullable RunProgress progress,
        @Nullable LocalDate nightlyDate,
        Instant start,
        @Nullable Instant end,
        String network,
        @Nullable Integer networkVersion,
        @Nullable UUID supersededBy,
        Instant requestedAt,
        @Nullable Instant finishedAt,
        @Nullable Instant publishedAt,

        @JsonRawValue @Schema(implementation = PlanFigures.class) @Nullable
        String figures) {

    /** How far a run has come, from 0 to 1. */
    public record RunProgress(double fraction, @Nullable String stage) {}

    public static PlanView of(StoredPlan plan) {
        return new PlanView(
                plan.id,
                plan.program,
                plan.status(),
                plan.version,
                plan.original,
                plan.basis,
                plan.reason,
                plan.status() == PlanStatus.SOLVING ? new RunProgress(plan.progress, plan.stage) : null,
                plan.nightlyDate,
                plan.startsAt,
                plan.endsAt,
                plan.network,
                plan.networkVersion,
                plan.supersededBy,
                plan.requestedAt,
                plan.finishedAt,
                plan.publishedAt,
                plan.figures);
    }
}
