package org.arcfleet.service.plans;

import java.util.Set;

/** Where a plan is in its life, and where it may go from there. {@link StoredPlan} allows no other change. */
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

    /** Whether a plan with this status may be given the other. */
    public boolean mayBecome(PlanStatus other) {
        return successors().contains(other);
    }

    private Set<PlanStatus> successors() {
        return switch (this) {
            // It fails without another try once its run has been cut short too often.
            case QUEUED -> Set.of(SOLVING, FAILED, CANCELLED);
            // A replica that stops puts its run back into the queue. The run of one that has died is begun again as it
            // stands.
            case SOLVING -> Set.of(QUEUED, SOLVING, DRAFT, FAILED, CANCELLED);
            // A repair that waits for approval is superseded by a later repair.
            case DRAFT -> Set.of(PUBLISHED, SUPERSEDED, CANCELLED);
            // A plan that is withdrawn counts as cancelled.
            case PUBLISHED -> Set.of(SUPERSEDED, CANCELLED);
            case SUPERSEDED, FAILED, CANCELLED -> Set.of();
        };
    }
}
