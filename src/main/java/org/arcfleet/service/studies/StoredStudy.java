package org.arcfleet.service.studies;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.background.StoredRun;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** The state of a study. What is large is in {@link StudyContent} and {@link StudyPlan}. */
@Entity
@DynamicUpdate
@Table(name = "studies")
public class StoredStudy extends StoredRun {
    @Enumerated(EnumType.STRING)
    private StudyStatus status = StudyStatus.QUEUED;

    /** Why it failed. */
    @Nullable
    String reason;

    String network;
    int networkVersion;

    /** As a JSON array. */
    @Nullable
    String conclusions;

    static StoredStudy withId(String id) {
        UUID key = RequestNames.uuid(id).orElseThrow(() -> absent(id));
        return StoredStudy.<StoredStudy>findByIdOptional(key).orElseThrow(() -> absent(id));
    }

    static StoredStudy locked(String id) {
        return RequestNames.uuid(id).flatMap(StoredStudy::lockedIfThere).orElseThrow(() -> absent(id));
    }

    /** Nothing once it has been deleted, by itself or with its program. */
    static Optional<StoredStudy> lockedIfThere(UUID id) {
        return findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
    }

    StudyStatus status() {
        return status;
    }

    @Override
    public boolean isPending() {
        return status == StudyStatus.QUEUED || isSolving();
    }

    @Override
    public boolean isSolving() {
        return status == StudyStatus.SOLVING;
    }

    @Override
    protected void markSolving() {
        status = StudyStatus.SOLVING;
    }

    @Override
    protected void markQueued() {
        status = StudyStatus.QUEUED;
    }

    @Override
    protected void fail(@Nullable String why, Instant now) {
        finish(StudyStatus.FAILED, now);
        reason = why;
    }

    void finish(StudyStatus outcome, Instant now) {
        status = outcome;
        noteEnd(now);
    }

    ApiException refuse(String rule) {
        return ApiException.conflict("the status of study " + id + " is " + RequestNames.of(status) + ", and " + rule);
    }

    static ApiException absent(Object id) {
        return ApiException.notFound("there is no study " + id);
    }
}
