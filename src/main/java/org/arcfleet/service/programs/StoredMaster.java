package org.arcfleet.service.programs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.studies.calendars.CalendarDays;
import org.jspecify.annotations.Nullable;

/**
 * An approved calendar, or an approved plan of a study. Reading one takes a transaction.
 *
 * @param plan which of the study's plans; null for a calendar
 */
public record StoredMaster(long id, UUID study, @Nullable String plan, Instant approvedAt) {
    private static final Cache<StoredMaster, ChosenDays> DAYS =
            Caffeine.newBuilder().maximumSize(20).build();

    public static Optional<StoredMaster> withId(@Nullable Long id) {
        return id == null
                ? Optional.empty()
                : SqlRows.query(
                                "select study_id, plan, approved_at from masters where id = ?",
                                row -> new StoredMaster(
                                        id,
                                        row.getObject(1, UUID.class),
                                        row.getString(2),
                                        SqlRows.time(row, "approved_at")),
                                id)
                        .stream()
                        .findFirst();
    }

    /** Whether a study or a calendar is the master of its program. */
    public static boolean restsOn(UUID study) {
        return !SqlRows.query(
                        "select from programs join masters on id = master_id where study_id = ?", row -> true, study)
                .isEmpty();
    }

    /** Gives its id. */
    public static long add(UUID study, @Nullable String plan, Instant now) {
        return SqlRows.query(
                        "insert into masters (study_id, plan, days, approved_at) select study_id, ?, days, ? from study_contents where study_id = ? returning id",
                        row -> row.getLong(1),
                        plan,
                        now,
                        study)
                .get(0);
    }

    public ChosenDays days(ApiJson json) {
        return plan != null
                ? ChosenDays.NONE
                : DAYS.get(
                        this,
                        unused -> json.read(
                                        SqlRows.query(
                                                        "select days from masters where id = ?",
                                                        row -> row.getString(1),
                                                        id)
                                                .get(0),
                                        CalendarDays.class)
                                .chosen());
    }
}
