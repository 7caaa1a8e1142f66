package org.arcfleet.service.intake;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.SenderClock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest event of each subject.
 *
 * <p>An event that is dated later than its arrival holds like any other, but its time is not held against what comes after it.
 * Only another such event from the same source, and so from the same clock, is ordered by it.
 */
final class ConditionLog {
    private static final String SET_UNLESS_OUTDATED = """
            insert into conditions (family, source, subject, precedence, ended, network, program, until, content, early_arrival, early_source)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            on conflict (family, source, subject) do update
            set precedence = excluded.precedence, ended = excluded.ended, network = excluded.network,
                program = excluded.program, until = excluded.until, content = excluded.content,
                early_arrival = excluded.early_arrival, early_source = excluded.early_source,
                begun_at = case when conditions.ended then now() else conditions.begun_at end
            where conditions.precedence < excluded.precedence
                or (conditions.early_arrival < ? and conditions.early_source is distinct from excluded.early_source)""";

    private static final Comparator<Event> BY_KEY = Comparator.comparing(Event::subject)
            .thenComparing(event -> event.key().source())
            .thenComparing(event -> event.type().family());

    private static final String MARK_OUTDATED = """
            update events set status = 'IGNORED', reason = 'a later event for this source and subject had already arrived'
            where id = ? and source = ? and content = ? and status <> 'REJECTED'""";

    private ConditionLog() {}

    /** Gives true if a condition has changed. */
    static boolean apply(Connection connection, List<ArrivingEvent> arrivals) throws SQLException {
        // Replicas lock the conditions in one order, and so cannot deadlock on them.
        List<ArrivingEvent> sorted = arrivals.stream()
                .sorted(Comparator.comparing(ArrivingEvent::event, BY_KEY))
                .toList();
        try (PreparedStatement set = connection.prepareStatement(SET_UNLESS_OUTDATED);
                PreparedStatement mark = connection.prepareStatement(MARK_OUTDATED)) {
            for (ArrivingEvent arrival : sorted) {
                bind(set, arrival);
                set.addBatch();
            }
            int[] rows = set.executeBatch();
            for (int index = 0; index < rows.length; index++) {
                if (rows[index] == 0) {
                    Event outdated = sorted.get(index).event();
                    mark.setString(1, outdated.id());
                    mark.setString(2, outdated.source());
                    mark.setString(3, outdated.json());
                    mark.addBatch();
                }
            }
            mark.executeBatch();
            return IntStream.of(rows).anyMatch(count -> count != 0);
        }
    }

    private static void bind(PreparedStatement row, ArrivingEvent arrival) throws SQLException {
        Event event = arrival.event();
        EventChange change = event.change();
        boolean early = SenderClock.isAhead(event.time(), arrival.receivedAt());
        row.setString(1, event.type().family().name());
        row.setString(2, event.key().source());
        row.setString(3, event.subject());
        row.setBytes(4, event.precedence());
        row.setBoolean(5, change instanceof EventChange.Ended);
        row.setString(6, change.network());
        row.setString(7, change.program());
        setTime(row, 8, change.until());
        row.setString(9, event.json());
        setTime(row, 10, early ? arrival.sentAt() : null);
        row.setString(11, early ? event.source() : null);
        setTime(row, 12, (early ? arrival.sentAt() : event.time()).plus(SenderClock.TOLERANCE));
    }

    private static void setTime(PreparedStatement row, int column, @Nullable Instant time) throws SQLException {
        row.setObject(column, time == null ? null : time.atOffset(ZoneOffset.UTC), Types.TIMESTAMP_WITH_TIMEZONE);
    }
}
