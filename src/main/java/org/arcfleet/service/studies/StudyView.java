package org.arcfleet.service.studies;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.UUID;
import org.arcfleet.service.plans.PlanView.RunProgress;
import org.arcfleet.studies.report.StudyFigures;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A study as the API shows it. A list leaves the figures out. */
public record StudyView(
        UUID id,
        String program,
        StudyStatus status,
        @Nullable String reason,
        @Nullable RunProgress progress,
        String network,
        int networkVersion,
        Instant requestedAt,
        @Nullable Instant finishedAt,

        @JsonRawValue @Schema(implementation = String[].class, description = "The answers, in sentences") @Nullable
        String conclusions,

        @JsonRawValue @Schema(implementation = StudyFigures.class) @Nullable
        String figures) {

    static StudyView of(StoredStudy study, @Nullable String figures) {
        return new StudyView(
                study.id,
                study.program,
                study.status(),
                study.reason,
                study.status() == StudyStatus.SOLVING ? new RunProgress(study.progress, study.stage) : null,
                study.network,
                study.networkVersion,
                study.requestedAt,
                study.finishedAt,
                study.conclusions,
                figures);
    }
}
