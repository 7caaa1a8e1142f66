package org.arcfleet.service.access;

/** What a token may do. */
public enum Role {
    /** Everything. */
    ADMIN,
    /** Everything but managing tokens other than drivers'. */
    OPERATOR,
    /** Sends events, and reads what became of them. */
    PRODUCER,
    /** Reads everything but tokens. */
    VIEWER,
    /** Reads and acknowledges the assignments of one vehicle, and reports for it. */
    DRIVER
}
