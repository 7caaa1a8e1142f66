package org.arcfleet.service.retention;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.background.ServicePace;

/** Deletes old records in short transactions. Conditions, and when each street was last served, always stay. */
@Singleton
class Retention {

    /** The smallest batch below. */
    private static final int MANY_ROWS = 2_000;

    private static final List<String> POSITIONS = List.of(
            "delete from progress where updated_at < ?1",
            "update vehicle_tracks set seen_at = null, lon = null, lat = null where seen_at < ?1",
            "delete from unknown_devices where seen_at < ?1",
            "delete from traversals where ctid in (select ctid from traversals where ended_at < ?1 and not serving limit 20000)",
            "delete from events where seq in (select seq from events where type = 'arcfleet.vehicle.position' and received_at < ?1 limit 20000)");

    /** Events are numbered as they come, so the first few are the oldest, and need no index by time. */
    private static final List<String> EVENTS = List.of(
            """
        delete from events where received_at < ?1 and seq in (
            select seq from events where reported_at is null or type <> 'arcfleet.vehicle.position' order by seq limit 20000)""",
            "delete from dead_letters where received_at < ?1 and id in (select id from dead_letters order by id limit 2000)",
            "delete from driver_messages where sent_at < ?1");

    /**
     * A plan goes with all its versions and assignments. The last that a program published stays, since the next keeps close to
     * it.
     */
    private static final String OLD_PLANS = """
        with family as (
            select id from plans where coalesce(original, id) in (
                select first.id from plans first
                where original is null and status not in ('QUEUED', 'SOLVING')
                    and greatest(requested_at, starts_at, shifts_end_at, ends_at) < ?1
                    and not exists (select from plans edit where edit.basis = first.id and edit.status in ('QUEUED', 'SOLVING'))
                    and id not in (
                        select distinct on (program) coalesce(original, id) from plans join programs on name = program
                        where status = 'PUBLISHED' order by program, published_at desc)
                order by requested_at limit 5)),
        unlinked as (
            update plans set basis = case when basis not in (select id from family) then basis end,
                             superseded_by = case when superseded_by not in (select id from family) then superseded_by end
            where id not in (select id from family) and (basis in (select id from family) or superseded_by in (select id from family))),
        told as (delete from assignments where plan_id in (select id from family))
        delete from plans where id in (select id from family)""";

    private static final List<String> PLANS = List.of(
            OLD_PLANS,
            "delete from incidents where ctid in (select ctid from incidents where happened_at < ?1 limit 200)",
            "delete from traversals where ctid in (select ctid from traversals where ended_at < ?1 and serving limit 20000)",
            """
delete from studies where id in (
    select id from studies where finished_at < ?1 and id not in (select study_id from programs join masters on id = master_id) limit 5)""",
            """
delete from masters where approved_at < ?1
    and not exists (select from programs where master_id = id) and not exists (select from plan_programs where master_id = id)""",
            """
        delete from networks old
        where exists (select from networks where name = old.name and version > old.version and imported_at < ?1)
            and not exists (select from plans where network = old.name and network_version = old.version)
            and not exists (select from network_files own, networks later join network_files its on its.network_id = later.id
                where own.network_id = old.id and octet_length(own.content) > 0
                    and later.name = old.name and later.sha256 = old.sha256 and octet_length(its.content) = 0)
            and not exists (select from studies where network = old.name and network_version = old.version)""",
            """
        delete from files old where exists (
            select from files next where name = old.name and id > old.id and uploaded_at < ?1
                and not exists (select from plan_programs where last_upload >= old.id and last_upload < next.id)
                and not exists (select from study_contents where last_upload >= old.id and last_upload < next.id))""");

    private final RetentionPeriods periods;
    private final Clock clock;
    private final BackgroundLoop loop;

    Retention(RetentionPeriods periods, Clock clock, ServicePace pace) {
        this.clock = clock;
        this.periods = periods;
        loop = new BackgroundLoop("Deleting old records", pace.retention(), this::delete);
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.PLANNER, loop);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
    }

    /** Gives true while there may be much more. */
    private boolean delete() {
        run("delete from tokens where signed_in and expires_at < ?1", clock.instant());
        int rows = run(POSITIONS, periods.positions())
                + run(EVENTS, periods.events())
                + run(
                        List.of("delete from audit where id in (select id from audit where noted_at < ?1 limit 20000)"),
                        periods.audit());
        return run(PLANS, periods.plans()) > 0 || rows >= MANY_ROWS;
    }

    private int run(List<String> statements, Optional<Duration> period) {
        return period.map(clock.instant()::minus)
                .map(limit ->
                        statements.stream().mapToInt(sql -> run(sql, limit)).sum())
                .orElse(0);
    }

    private static int run(String sql, Instant limit) {
        return QuarkusTransaction.requiringNew()
                .call(() -> Panache.getEntityManager()
                        .createNativeQuery(sql)
                        .setParameter(1, limit)
                        .executeUpdate());
    }
}
