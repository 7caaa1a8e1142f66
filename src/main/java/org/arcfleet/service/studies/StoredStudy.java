package org.arcfleet.service.studies;

import io.quarkus.panache.common.Sort;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ListFilter;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.background.StoredRun;
import org.arcfleet.service.programs.StoredMaster;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** The state of a study. What is large is in {@link StudyContent} and {@link StudyPlan}. */
@Entity
@DynamicUpdate
@Table(name = "studies")
public class StoredStudy extends StoredRun {
    @Enumerated(EnumType.STRING)
    private StudyStatus status = StudyStatus.QUEUED;

    @Enumerated(EnumType.STRING)
    StudyKind kind = StudyKind.ROUTES;

    /** Why it failed. */
    @Nullable
    String reason;

    String network;
    int networkVersion;

    /** As a JSON array. */
    @Nullable
    String conclusions;

    static StoredStudy withId(StudyKind kind, String id) {
        return RequestNames.uuid(id)
                .flatMap(key -> StoredStudy.<StoredStudy>findByIdOptional(key))
                .filter(study -> study.kind == kind)
                .orElseThrow(() -> kind.absent(id));
    }

    static StoredStudy locked(StudyKind kind, String id) {
        return RequestNames.uuid(id)
                .flatMap(StoredStudy::lockedIfThere)
                .filter(study -> study.kind == kind)
                .orElseThrow(() -> kind.absent(id));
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
        return ApiException.conflict(
                "the status of " + kind.word + " " + id + " is " + RequestNames.of(status) + ", and " + rule);
    }

    /** Itself, or the refusal of what takes its plans. */
    StoredStudy done() {
        if (status != StudyStatus.DONE) {
            throw refuse("it has no plans");
        }
        return this;
    }

    /** The run, on whichever replica it is, sees the status through its watch. */
    StoredStudy cancel(Instant now) {
        if (isPending()) {
            finish(StudyStatus.CANCELLED, now);
            Audit.note(kind.cancelled, id, program);
        } else if (status != StudyStatus.CANCELLED) {
            throw refuse("only one that is waiting or under way can be cancelled");
        }
        return this;
    }

    void deleteUnlessMaster() {
        if (StoredMaster.restsOn(id)) {
            throw ApiException.conflict("this " + kind.word + " is the master of " + program
                    + ". Approve another one first, or take the master back.");
        }
        delete();
        Audit.note(kind.deleted, id, program);
    }

    static <T> Page<T> page(
            StudyKind kind, @Nullable String program, PageRequest paging, Function<StoredStudy, T> view) {
        ListFilter filter = new ListFilter().with("kind", kind).with("program", program);
        return paging.of(
                StoredStudy.<StoredStudy>find(filter.query(), Sort.descending("requestedAt", "id"), filter.values()),
                view);
    }
}
