package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import io.vertx.core.json.JsonObject;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.dispatch.Assignment;
import org.jspecify.annotations.Nullable;

/** What has been served: for each plan in all its versions, and for each program at any time. */
public final class ServedPasses {
    private static final String RECORD = """
            insert into %1$s (%2$s, segment, pass, forward, vehicle, served_at) values (?, ?, ?, ?, ?, ?)
            on conflict (%2$s, segment, pass) do update
            set forward = excluded.forward, vehicle = excluded.vehicle, served_at = excluded.served_at
            where %1$s.served_at < excluded.served_at""";

    private static final String COLUMNS = "select segment, pass, forward, vehicle, served_at from ";

    private static final List<String> TAKE_BACK = List.of("""
        , undone as (
            delete from served using skip
            where (original, served.vehicle, served.segment, served.pass) = (plan, skip.vehicle, skip.segment, skip.pass) and served_at >= since
            returning skip.program, served.segment, served.pass, served_at)
        delete from last_served where (program, segment, pass, served_at) in (select * from undone)""", """
        insert into last_served
        select skip.program, segment, pass, forward, served.vehicle, served_at from skip join served using (segment, pass)
        where original in (select id from plans where program = skip.program) order by served_at desc limit 1
        on conflict do nothing""");

    /** One pass along a segment that has been made. */
    public record Service(String segment, int pass, boolean forward, String vehicle, Instant servedAt) {}

    private ServedPasses() {}

    static void record(Assignment assignment, List<Service> services) {
        if (!services.isEmpty()) {
            Panache.getSession().doWork(connection -> {
                write(connection, RECORD.formatted("served", "original"), assignment.original, services);
                write(connection, RECORD.formatted("last_served", "program"), assignment.program, services);
            });
            Map<String, Long> times = services.stream()
                    .collect(Collectors.toMap(
                            Service::segment, service -> service.servedAt().getEpochSecond(), Math::max));
            Panache.getEntityManager()
                    .createNativeQuery("insert into changes (kind, data) values ('served', ?1)")
                    .setParameter(
                            1,
                            JsonObject.of(
                                            "program",
                                            assignment.program,
                                            "vehicle",
                                            assignment.vehicle,
                                            "segments",
                                            times)
                                    .encode())
                    .executeUpdate();
        }
    }

    /** Undoes the credit that a vehicle has earned for a task from a time on. The program's last service is then the one before. */
    static void takeBack(Assignment assignment, TaskId task, Instant from) {
        for (String sql : TAKE_BACK) {
            Panache.getSession()
                    .createNativeMutationQuery(
                            "with skip as (select cast(?1 as uuid) as plan, ?2 as program, ?3 as vehicle, ?4 as segment, ?5 as pass, cast(?6 as timestamptz) as since) "
                                    + sql)
                    .setParameter(1, assignment.original)
                    .setParameter(2, assignment.program)
                    .setParameter(3, assignment.vehicle)
                    .setParameter(4, task.segment())
                    .setParameter(5, task.pass())
                    .setParameter(6, from)
                    .executeUpdate();
        }
    }

    private static void write(Connection connection, String sql, Object owner, List<Service> services)
            throws SQLException {
        try (PreparedStatement row = connection.prepareStatement(sql)) {
            for (Service service : services) {
                row.setObject(1, owner);
                row.setString(2, service.segment());
                row.setInt(3, service.pass());
                row.setBoolean(4, service.forward());
                row.setString(5, service.vehicle());
                row.setObject(6, service.servedAt().atOffset(ZoneOffset.UTC));
                row.addBatch();
            }
            row.executeBatch();
        }
    }

    /** When each task of a plan was served. */
    public static Map<TaskId, Instant> ofPlan(UUID original) {
        return times(query("served where original = ?", original));
    }

    /** When a program last served each pass of some segments. */
    public static Map<TaskId, Instant> lastOf(String program, List<String> segments) {
        return segments.isEmpty()
                ? Map.of()
                : times(query(
                        "last_served where program = ? and segment = any (?)",
                        program,
                        segments.toArray(String[]::new)));
    }

    /** How many of a plan's tasks each vehicle has served. */
    public static Map<String, Long> countsOf(UUID original) {
        return Panache.getSession()
                .createNativeQuery(
                        "select vehicle, count(*) from served where original = ?1 group by vehicle", Object[].class)
                .setParameter(1, original)
                .list()
                .stream()
                .collect(Collectors.toMap(row -> (String) row[0], row -> (Long) row[1]));
    }

    /** When a program last served each segment, in seconds since 1970. */
    static Map<String, Long> coverage(String program) {
        return query("last_served where program = ?", program).stream()
                .collect(Collectors.toMap(
                        Service::segment, service -> service.servedAt().getEpochSecond(), Math::max));
    }

    public static List<Service> ofPlan(UUID original, int first, int count) {
        return query("served where original = ? order by segment, pass offset ? limit ?", original, first, count);
    }

    static List<Service> lastOf(String program, @Nullable String segment, int first, int count) {
        return segment == null
                ? query("last_served where program = ? order by segment, pass offset ? limit ?", program, first, count)
                : query(
                        "last_served where program = ? and segment = ? order by pass offset ? limit ?",
                        program,
                        segment,
                        first,
                        count);
    }

    private static Map<TaskId, Instant> times(List<Service> services) {
        return services.stream()
                .collect(Collectors.toMap(service -> new TaskId(service.segment(), service.pass()), Service::servedAt));
    }

    private static List<Service> query(String from, Object... values) {
        return Panache.getSession().doReturningWork(connection -> {
            try (PreparedStatement query = connection.prepareStatement(COLUMNS + from)) {
                for (int i = 0; i < values.length; i++) {
                    query.setObject(i + 1, values[i]);
                }
                List<Service> services = new ArrayList<>();
                try (var row = query.executeQuery()) {
                    while (row.next()) {
                        services.add(new Service(
                                row.getString(1),
                                row.getInt(2),
                                row.getBoolean(3),
                                row.getString(4),
                                row.getObject(5, OffsetDateTime.class).toInstant()));
                    }
                }
                return services;
            }
        });
    }
}
