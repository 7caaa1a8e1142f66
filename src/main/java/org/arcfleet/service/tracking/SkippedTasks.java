package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.dispatch.Assignment;

/**
 * The tasks that crews have said they leave. A skip holds for that vehicle in every later version of the plan, until a repair
 * sends the vehicle back there.
 */
public final class SkippedTasks {
    private static final String OF_PLAN = " from skips join assignments on id = assignment_id where original = ?1";

    private SkippedTasks() {}

    /** A skip may arrive after fixes that came later. Their credit is then in doubt. Recording it again changes nothing. */
    static void record(Assignment assignment, List<TaskId> tasks, Instant time, LogChanges changes) {
        List<String> segments = new ArrayList<>();
        for (TaskId task : tasks) {
            if (SqlRows.update("""
                    insert into skips (assignment_id, segment, pass, skipped_at) values (?, ?, ?, ?)
                    on conflict (assignment_id, segment, pass) do update set skipped_at = excluded.skipped_at where skips.skipped_at > excluded.skipped_at""", assignment.id, task.segment(), task.pass(), time) > 0) {
                segments.add(task.segment());
            }
        }
        TraversalLog.servicesOn(assignment.program, segments, time).stream()
                .filter(entry -> entry.vehicle().equals(assignment.vehicle))
                .forEach(changes.doubted::add);
    }

    /** Tells whether a traversal on one of some segments follows its crew's skip of a pass. Only the crew's word then serves that. */
    static BiPredicate<LoggedTraversal, Integer> on(Set<UUID> plans, Set<String> segments) {
        record CrewSkip(UUID plan, String vehicle, TaskId task, Instant from, long liftedFrom) {}
        List<CrewSkip> skips = plans.isEmpty()
                ? List.of()
                : SqlRows.query(
                        "select original, vehicle, segment, pass, coalesce(skipped_at, 'epoch') as since, lifted_from from skips join assignments on id = assignment_id where original = any (?) and segment = any (?)",
                        row -> new CrewSkip(
                                row.getObject(1, UUID.class),
                                row.getString(2),
                                new TaskId(row.getString(3), row.getInt(4)),
                                SqlRows.time(row, "since"),
                                Objects.requireNonNullElse(row.getObject(6, Long.class), Long.MAX_VALUE)),
                        plans.toArray(UUID[]::new),
                        segments.toArray(String[]::new));
        return (entry, pass) -> !entry.route().reported()
                && skips.stream()
                        .anyMatch(skip -> skip.plan.equals(entry.route().plan())
                                && skip.vehicle.equals(entry.vehicle())
                                && skip.task.equals(new TaskId(entry.segment(), pass))
                                && !entry.end().isBefore(skip.from)
                                && entry.route().assignment() < skip.liftedFrom);
    }

    /** Those that hold in a plan, by vehicle. */
    public static Map<String, Set<TaskId>> ofPlan(UUID original) {
        return Panache.getSession()
                .createNativeQuery(
                        "select segment, pass, vehicle" + OF_PLAN + " and lifted_from is null", Object[].class)
                .setParameter(1, original)
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        row -> (String) row[2], Collectors.mapping(SkippedTasks::task, Collectors.toSet())));
    }

    /** Notes that a new route sends its vehicle back to a task. */
    public static void lift(Assignment assignment, TaskId task) {
        Panache.getSession()
                .createNativeMutationQuery("""
                        update skips set lifted_from = ?3 where segment = ?4 and pass = ?5 and lifted_from is null
                            and assignment_id in (select id from assignments where original = ?1 and vehicle = ?2)""")
                .setParameter(1, assignment.original)
                .setParameter(2, assignment.vehicle)
                .setParameter(3, assignment.sequence)
                .setParameter(4, task.segment())
                .setParameter(5, task.pass())
                .executeUpdate();
    }

    private static TaskId task(Object[] row) {
        return new TaskId((String) row[0], (Integer) row[1]);
    }
}
