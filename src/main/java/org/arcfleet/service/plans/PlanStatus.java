package org.arcfleet.service.plans;

/** Where a plan is in its life. */
public enum PlanStatus {
    QUEUED,
    SOLVING,
    DRAFT,
    PUBLISHED,
    SUPERSEDED,
    FAILED,
    CANCELLED;

    /** Whether its run has yet to end. */
    public boolean isPending() {
        return this == QUEUED || this == SOLVING;
    }
}
