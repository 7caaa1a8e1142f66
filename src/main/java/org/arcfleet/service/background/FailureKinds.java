package org.arcfleet.service.background;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;

/** Tells a failure that will pass from one that will come back. */
public final class FailureKinds {
    /** SQL states: connection, rollback (such as a deadlock), resources, object not ready, operator intervention. */
    private static final List<String> PASSING = List.of("08", "40", "53", "55", "57");

    /** SQL states: data exception, constraint violation, program limit exceeded. */
    private static final List<String> BAD_DATA = List.of("22", "23", "54");

    private static final int MAX_CAUSES = 20;

    private FailureKinds() {}

    /** Whether the database was away or busy, so that the same work may succeed later. The pool's errors have no state. */
    public static boolean isOutage(Throwable failure) {
        return !isRefusedData(failure)
                && sqlStates(failure)
                        .anyMatch(state -> state.isEmpty() || PASSING.stream().anyMatch(state::startsWith));
    }

    /** Whether the database refused the values that it was given. */
    public static boolean isRefusedData(Throwable failure) {
        return sqlStates(failure).anyMatch(state -> BAD_DATA.stream().anyMatch(state::startsWith));
    }

    /** The first line of the deepest cause's message. */
    public static String cause(Throwable failure) {
        Throwable root = causes(failure).reduce(failure, (outer, inner) -> inner);
        return Objects.requireNonNullElse(root.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(root.toString());
    }

    /** For a caller that can go on without one unreadable record, but not without the database. An outage is thrown again. */
    public static String causeUnlessOutage(RuntimeException failure) {
        if (isOutage(failure)) {
            throw failure;
        }
        return failure instanceof BadInputException ? String.valueOf(failure.getMessage()) : cause(failure);
    }

    private static Stream<String> sqlStates(Throwable failure) {
        return causes(failure)
                .filter(SQLException.class::isInstance)
                .map(cause -> Objects.requireNonNullElse(((SQLException) cause).getSQLState(), ""));
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }
}
