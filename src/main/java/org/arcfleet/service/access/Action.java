package org.arcfleet.service.access;

/** What the audit trail records. */
public enum Action {
    NETWORK_IMPORTED,
    FILE_STORED,
    FILE_DELETED,
    PROGRAM_STORED,
    PROGRAM_DELETED,
    PLAN_REQUESTED,
    PLAN_EDITED,
    PLAN_CANCELLED,
    PLAN_PUBLISHED,
    PLAN_REPAIRED,
    PLAN_WITHDRAWN,
    EVENT_SENT,
    FEED_SENT,
    DEAD_LETTER_REPLAYED,
    TOKEN_MADE,
    TOKEN_REVOKED,
    SIGNED_IN,
    SIGNED_OUT
}
