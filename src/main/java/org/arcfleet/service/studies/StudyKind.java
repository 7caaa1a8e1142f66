package org.arcfleet.service.studies;

import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.api.ApiException;

/** The kinds of work in the queue of studies. */
enum StudyKind {
    ROUTES("study", AuditAction.STUDY_REQUESTED, AuditAction.STUDY_CANCELLED, AuditAction.STUDY_DELETED),
    CALENDAR("calendar", AuditAction.CALENDAR_REQUESTED, AuditAction.CALENDAR_CANCELLED, AuditAction.CALENDAR_DELETED);

    final String word;
    final AuditAction requested;
    final AuditAction cancelled;
    final AuditAction deleted;

    StudyKind(String word, AuditAction requested, AuditAction cancelled, AuditAction deleted) {
        this.word = word;
        this.requested = requested;
        this.cancelled = cancelled;
        this.deleted = deleted;
    }

    ApiException absent(Object id) {
        return ApiException.notFound("there is no " + word + " " + id);
    }
}
