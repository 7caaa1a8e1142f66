package org.arcfleet.common;

import org.jspecify.annotations.Nullable;

/**
 * Input that cannot be used, with a message for the person who gave it: what is wrong, where, and what to do next.
 *
 * <p>Commands print the message and exit with 2, and the API answers with a 4xx problem. It lives in the lowest layer
 * because every layer reads input.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
