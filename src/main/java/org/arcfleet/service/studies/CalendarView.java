package org.arcfleet.service.studies;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.UUID;
import org.arcfleet.service.plans.PlanView.RunProgress;
import org.arcfleet.studies.calendars.CalendarFigures;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A calendar as the API shows it. A list leaves the figures out. */
public record CalendarView(
        UUID id,
        String program,
        StudyStatus status,
        @Nullable String reason,
        @Nullable RunProgress progress,
        String network,
        int networkVersion,
        Instant requestedAt,
        @Nullable Instant finishedAt,

        @JsonRawValue @Schema(implementation = String[].class, description = "The answer, in sentences") @Nullable
        String conclusions,

        @JsonRawValue @Schema(implementation = CalendarFigures.class) @Nullable
        String figures) {
    static CalendarView of(StoredStudy own, @Nullable String figures) {
        return new CalendarView(
                own.id,
                own.program,
                own.status(),
                own.reason,
                own.isSolving() ? new RunProgress(own.progress, own.stage) : null,
                own.network,
                own.networkVersion,
                own.requestedAt,
                own.finishedAt,
                own.conclusions,
                figures);
    }
}
