package org.arcfleet.service.background;

import java.util.Optional;

/**
 * Optimistic concurrency for work that is too slow to hold a lock. Each try reads, works with no transaction open, and then stores
 * its result under a lock, unless what it read has changed meanwhile.
 */
public final class ConflictRetry {
    /** Under a steady stream of events, no try would ever be up to date. */
    private static final int TRIES_UNTIL_OVERDUE = 4;

    /** One try. */
    @FunctionalInterface
    public interface StoreAttempt<T, E extends Exception> {
        /**
         * Gives nothing after a conflict.
         *
         * @param overdue whether to store the result although newer events have come. A repair then takes those in at once.
         */
        Optional<T> make(boolean overdue) throws E;
    }

    private ConflictRetry() {}

    /** Gives the result of the first try that meets no conflict. */
    public static <T, E extends Exception> T untilStored(StoreAttempt<T, E> attempt) throws E {
        for (int tries = 1; ; tries++) {
            Optional<T> stored = attempt.make(tries >= TRIES_UNTIL_OVERDUE);
            if (stored.isPresent()) {
                return stored.get();
            }
        }
    }
}
