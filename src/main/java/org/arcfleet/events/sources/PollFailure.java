package org.arcfleet.events.sources;

import java.time.Duration;

/** A poll that has brought nothing, with a reason for the operator. */
public final class PollFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How long the source has asked to be left alone. */
    public final Duration pause;

    public PollFailure(String reason) {
        this(reason, Duration.ZERO);
    }

    PollFailure(String reason, Duration pause) {
        super(reason);
        this.pause = pause;
    }
}
