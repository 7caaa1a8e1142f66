package org.arcfleet.service.repairs;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.plans.StoredPlan;

/**
 * One replica's sole right to repair a published plan, for a while. It is the column {@code plans.repairing_until}, and runs on the
 * database's clock, which all replicas share. Each method works in the caller's transaction.
 */
final class RepairLease {
    private static final Duration TERM = Duration.ofSeconds(40);
    private static final Duration RETRY_DELAY = Duration.ofMinutes(1);

    private static final String DUE_AND_FREE = """
            status = 'PUBLISHED' and shifts_end_at > ?1 and (checked_revision < ?2 or recheck_at <= ?1)
            and (repairing_until is null or repairing_until < now())""";

    private RepairLease() {}

    /** The plans that are due for a repair and that no replica holds. Those that are being driven come before those still to begin. */
    static List<StoredPlan> available(Instant now) {
        return Panache.getSession()
                .createNativeQuery(
                        "select * from plans where " + DUE_AND_FREE + " order by starts_at", StoredPlan.class)
                .setParameter(1, now)
                .setParameter(2, ConditionsRevision.current())
                .list();
    }

    /** Gives false if the plan is not available any more. */
    static boolean take(StoredPlan plan, Instant now) {
        return Panache.getSession()
                        .createNativeMutationQuery("update plans set repairing_until = " + after(TERM)
                                + " where id = ?3 and " + DUE_AND_FREE)
                        .setParameter(1, now)
                        .setParameter(2, ConditionsRevision.current())
                        .setParameter(3, plan.id)
                        .executeUpdate()
                == 1;
    }

    static void release(StoredPlan plan) {
        endAt("null", plan);
    }

    /** Keeps all replicas from a plan whose repair has failed, until it is time to try again. */
    static void holdAfterFailure(StoredPlan plan) {
        endAt(after(RETRY_DELAY), plan);
    }

    private static void endAt(String time, StoredPlan plan) {
        Panache.getSession()
                .createNativeMutationQuery("update plans set repairing_until = " + time + " where id = ?1")
                .setParameter(1, plan.id)
                .executeUpdate();
    }

    private static String after(Duration time) {
        return "now() + interval '" + time.toSeconds() + " seconds'";
    }
}
