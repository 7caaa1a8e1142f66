package org.arcfleet.service.storms;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.arcfleet.operations.storms.PhaseTerms;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.plans.StoredPlan;
import org.jspecify.annotations.Nullable;

/**
 * A storm with its phases, in the order of their starts. Reading and changing it take a transaction.
 *
 * @param endedAt null until a dispatcher ends it
 */
record StoredStorm(String name, String program, @Nullable Instant endedAt, List<StoredPhase> phases) {

    /** Its plan is the one that was asked for, which an edit or a repair may since have replaced. */
    record StoredPhase(Instant start, Instant end, PhaseTerms terms, UUID plan) {}

    static StoredStorm named(String name, ApiJson json) {
        return select(json, "where name = ?", name).stream()
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("there is no storm " + name));
    }

    static List<StoredStorm> select(ApiJson json, String clause, Object... values) {
        return SqlRows.query(
                        "select * from storms " + clause,
                        row -> new StoredStorm(
                                row.getString("name"),
                                row.getString("program"),
                                SqlRows.timeOrNull(row, "ended_at"),
                                List.of()),
                        values)
                .stream()
                .map(storm -> new StoredStorm(storm.name, storm.program, storm.endedAt, phasesOf(storm.name, json)))
                .toList();
    }

    private static List<StoredPhase> phasesOf(String name, ApiJson json) {
        return SqlRows.query(
                "select * from storm_phases where storm = ? order by starts_at, id",
                row -> new StoredPhase(
                        SqlRows.time(row, "starts_at"),
                        SqlRows.time(row, "ends_at"),
                        json.read(row.getString("terms"), PhaseTerms.class),
                        row.getObject("plan_id", UUID.class)),
                name);
    }

    Instant start() {
        return phases.get(0).start;
    }

    /** The plans of its phases from one index up to another, with their edits and repairs. */
    List<StoredPlan> plans(int first, int end) {
        return SqlRows.query("""
                        with recursive family (id) as (
                            select id from plans where id = any (cast(? as uuid[]))
                            union select plans.id from plans join family on family.id in (plans.basis, plans.original))
                        select id from plans join family using (id) where status in ('QUEUED', 'SOLVING', 'DRAFT', 'PUBLISHED')
                        order by requested_at""", row -> row.getObject(1, UUID.class), (Object) phases.subList(first, end).stream()
                        .map(each -> each.plan.toString())
                        .toArray(String[]::new))
                .stream()
                .map(StoredPlan::locked)
                .toList();
    }
}
