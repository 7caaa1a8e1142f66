package org.arcfleet.service.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.RequestNames;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** The state of a study and of its run. What is large is in {@link StudyContent} and {@link StudyPlan}. */
@Entity
@DynamicUpdate
@Table(name = "studies")
public class StoredStudy extends PanacheEntityBase {
    @Id
    UUID id;

    String program;

    @Enumerated(EnumType.STRING)
    StudyStatus status;

    /** Why it failed. */
    @Nullable
    String reason;

    String network;
    int networkVersion;

    /** How often its run has begun. A run that finds another number here has been taken over. */
    int attempts;

    double progress;

    @Nullable
    String stage;

    /** As a JSON array. */
    @Nullable
    String conclusions;

    Instant requestedAt;

    @Nullable
    Instant finishedAt;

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

    void finish(StudyStatus outcome, @Nullable String why) {
        status = outcome;
        reason = why;
        stage = null;
        finishedAt = Instant.now();
    }

    ApiException refuse(String rule) {
        return ApiException.conflict("the status of study " + id + " is " + RequestNames.of(status) + ", and " + rule);
    }

    static ApiException absent(Object id) {
        return ApiException.notFound("there is no study " + id);
    }
}
