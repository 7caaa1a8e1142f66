package org.arcfleet.service.studies;

/** How far a study has come. */
public enum StudyStatus {
    QUEUED,
    SOLVING,
    DONE,
    FAILED,
    CANCELLED
}
