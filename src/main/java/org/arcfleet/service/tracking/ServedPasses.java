package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import io.vertx.core.json.JsonObject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.api.SqlRows;
import org.jspecify.annotations.Nullable;

/** What has been served: for each plan in all its versions, and for each program at any time. It follows from the traversal log. */
public final class ServedPasses {
    private static final String COLUMNS = "segment, pass, forward, vehicle, served_at";

    private static final String UPSERT = """
            insert into %1$s (%2$s, segment, pass, forward, vehicle, served_at) values (?, ?, ?, ?, ?, ?)
            on conflict (%2$s, segment, pass) do update set forward = excluded.forward, vehicle = excluded.vehicle, served_at = excluded.served_at
            where %1$s.served_at < excluded.served_at""";

    /** One pass along a segment that has been made. */
    public record Service(String segment, int pass, boolean forward, String vehicle, Instant servedAt) {
        static Service of(int pass, LoggedTraversal entry) {
            return new Service(entry.segment(), pass, entry.forward(), entry.vehicle(), entry.end());
        }

        public TaskId task() {
            return new TaskId(segment, pass);
        }

        private List<@Nullable Object> rowOf(Object owner) {
            return Arrays.asList(owner, segment, pass, forward, vehicle, servedAt);
        }
    }

    private ServedPasses() {}

    /** Makes these all that a plan has as served on some segments, from a time on. Gives the services of the tasks that are served no more. */
    static List<Service> replace(UUID original, Set<String> segments, Instant from, List<Service> services) {
        Set<Service> gone = new HashSet<>(query(
                "served where original = ? and segment = any (?) and served_at >= ?",
                original,
                segments.toArray(String[]::new),
                from));
        List<Service> fresh =
                services.stream().filter(service -> !gone.remove(service)).toList();
        SqlRows.updateEach(
                "delete from served where (original, segment, pass) = (?, ?, ?)",
                gone,
                service -> Arrays.asList(original, service.segment, service.pass));
        SqlRows.updateEach(UPSERT.formatted("served", "original"), fresh, service -> service.rowOf(original));
        Set<TaskId> again = fresh.stream().map(Service::task).collect(Collectors.toSet());
        return gone.stream().filter(service -> !again.contains(service.task())).toList();
    }

    /** Takes back what rested on some entries, and notes the services since a time. A pass that has none falls back to the one before. */
    static void updateLast(String program, List<LoggedTraversal> withdrawn, List<Service> services, Instant from) {
        List<Service> lost = withdrawn.isEmpty()
                ? List.of()
                : SqlRows.query(
                        "delete from last_served where program = ? and (segment, vehicle, served_at) in (select * from unnest(?, ?, cast(? as timestamptz[]))) returning "
                                + COLUMNS,
                        ServedPasses::read,
                        program,
                        withdrawn.stream().map(LoggedTraversal::segment).toArray(String[]::new),
                        withdrawn.stream().map(LoggedTraversal::vehicle).toArray(String[]::new),
                        withdrawn.stream().map(entry -> entry.end().toString()).toArray(String[]::new));
        Map<TaskId, Service> latest = services.stream()
                .collect(Collectors.toMap(
                        Service::task,
                        service -> service,
                        BinaryOperator.maxBy(Comparator.comparing(Service::servedAt)),
                        HashMap::new));
        for (Service service : lost) {
            TaskId task = service.task();
            if (!latest.containsKey(task)) {
                TraversalLog.serviceBefore(program, service, from)
                        .forEach(entry -> latest.put(task, Service.of(service.pass, entry)));
            }
        }
        SqlRows.updateEach(
                UPSERT.formatted("last_served", "program"), latest.values(), service -> service.rowOf(program));
    }

    /** Tells the operators' stream of the new entries that have earned credit. */
    static void announce(String program, List<Service> credits, List<LoggedTraversal> added) {
        Set<List<Object>> credited = credits.stream()
                .map(service -> List.<Object>of(service.segment, service.vehicle, service.servedAt))
                .collect(Collectors.toSet());
        Map<String, Map<String, Long>> byVehicle = added.stream()
                .filter(entry -> credited.contains(List.<Object>of(entry.segment(), entry.vehicle(), entry.end())))
                .collect(Collectors.groupingBy(
                        LoggedTraversal::vehicle,
                        Collectors.toMap(
                                LoggedTraversal::segment, entry -> entry.end().getEpochSecond(), Math::max)));
        SqlRows.updateEach(
                "insert into changes (kind, data) values ('served', ?)",
                byVehicle.entrySet(),
                own -> Arrays.asList(
                        JsonObject.of("program", program, "vehicle", own.getKey(), "segments", own.getValue())
                                .encode()));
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

    /** The last service of each pass of a program by a time; on these segments, or with none on all. */
    public static List<Service> lastBy(String program, List<String> segments, Instant time) {
        String rows = """
            (select segment, pass, last.forward, coalesce(earlier.vehicle, last.vehicle) as vehicle,
                    case when served_at <= ?::timestamptz then served_at else earlier.ended_at end as served_at
             from last_served last left join lateral (
                 select vehicle, ended_at from traversals
                 where served_at > ?::timestamptz and program = last.program and segment = last.segment and forward = last.forward
                     and ended_at <= ?::timestamptz and complete and certain and serving
                 order by ended_at desc limit 1) earlier on true
             where program = ? and (? or segment = any (?))) known where served_at is not null""";
        return query(rows, time, time, time, program, segments.isEmpty(), segments.toArray(String[]::new));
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
        return services.stream().collect(Collectors.toMap(Service::task, Service::servedAt));
    }

    private static List<Service> query(String from, Object... values) {
        return SqlRows.query("select " + COLUMNS + " from " + from, ServedPasses::read, values);
    }

    private static Service read(ResultSet row) throws SQLException {
        return new Service(
                row.getString(1), row.getInt(2), row.getBoolean(3), row.getString(4), SqlRows.time(row, "served_at"));
    }
}
