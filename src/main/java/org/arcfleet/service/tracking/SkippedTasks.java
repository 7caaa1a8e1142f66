package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.service.dispatch.Assignment;

/**
 * The tasks that crews have said they leave. A skip holds for that vehicle in every later version of the plan, until a repair
 * sends the vehicle back there.
 */
public final class SkippedTasks {
    private static final String OF_PLAN = " from skips join assignments on id = assignment_id where original = ?1";

    private SkippedTasks() {}

    /** A skip that arrives after fixes which came later has their credit taken back. Recording it again changes nothing. */
    static void record(Assignment assignment, List<TaskId> tasks, Instant time) {
        for (TaskId task : tasks) {
            int added = Panache.getSession()
                    .createNativeMutationQuery("insert into skips values (?1, ?2, ?3) on conflict do nothing")
                    .setParameter(1, assignment.id)
                    .setParameter(2, task.segment())
                    .setParameter(3, task.pass())
                    .executeUpdate();
            if (added > 0) {
                ServedPasses.takeBack(assignment, task, time);
            }
        }
    }

    /** Those that the vehicle skipped on its earlier routes, and that hold on this one. */
    static List<TaskId> inheritedBy(Assignment assignment) {
        return Panache.getSession()
                .createNativeQuery(
                        "select segment, pass" + OF_PLAN
                                + " and vehicle = ?2 and sequence < ?3 and (lifted_from is null or lifted_from > ?3)",
                        Object[].class)
                .setParameter(1, assignment.original)
                .setParameter(2, assignment.vehicle)
                .setParameter(3, assignment.sequence)
                .list()
                .stream()
                .map(SkippedTasks::task)
                .toList();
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
