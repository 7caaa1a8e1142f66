package org.arcfleet.service.repairs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.arcfleet.program.Program;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.jboss.logging.Logger;

/** Has every plan that is out, or about to be, repaired when the conditions change. A burst of events is let pass first. */
@Singleton
class RepairScheduler {
    private static final Logger LOG = Logger.getLogger(RepairScheduler.class);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    /** A burst is over after this much quiet, or has had its time. */
    private static final Duration QUIET = Duration.ofMillis(150);

    private static final Duration LONGEST_BURST = Duration.ofSeconds(2);
    private final PlanRepairs repairs;
    private final Clock clock;
    private final BackgroundLoop loop = new BackgroundLoop("Repairing plans", POLL_INTERVAL, this::repairDue);

    RepairScheduler(PlanRepairs repairs, Clock clock) {
        this.clock = clock;
        this.repairs = repairs;
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.PLANNER, loop);
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) ConditionsRevision.Raised raised) {
        loop.wake();
    }

    /** A program may have gained or lost a vehicle. */
    void note(@Observes StoredProgram.Saved saved) {
        ConditionsRevision.raise();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
    }

    private boolean repairDue() throws InterruptedException {
        if (due().isEmpty()) {
            return false;
        }
        awaitQuiet();
        for (StoredPlan plan : due()) {
            repair(plan);
        }
        return true;
    }

    private List<StoredPlan> due() {
        return QuarkusTransaction.requiringNew().call(() -> RepairLease.available(clock.instant()));
    }

    private static void awaitQuiet() throws InterruptedException {
        long revision = -1;
        for (long waits = 0; waits < LONGEST_BURST.dividedBy(QUIET); waits++) {
            long now = QuarkusTransaction.requiringNew().call(ConditionsRevision::current);
            if (now == revision) {
                return;
            }
            revision = now;
            Thread.sleep(QUIET.toMillis());
        }
    }

    private boolean claim(StoredPlan plan) {
        if (plan.readProgram().runs().repairs() == Program.Repairs.NEVER) {
            StoredPlan.update("checkedRevision = ?1, recheckAt = null where id = ?2", Long.MAX_VALUE, plan.id);
            return false;
        }
        return RepairLease.take(plan, clock.instant());
    }

    /** One plan's trouble must not hold up the others, and must show on the plan. */
    private void repair(StoredPlan plan) throws InterruptedException {
        try {
            if (QuarkusTransaction.requiringNew().call(() -> claim(plan))) {
                repairs.repair(plan.firstVersion(), false);
            }
        } catch (ApiException withdrawn) {
            LOG.debugf("Plan %s was taken back during its repair", plan.id);
        } catch (RuntimeException | AssertionError failure) {
            if (failure instanceof RuntimeException outage && FailureKinds.isOutage(outage)) {
                throw outage;
            }
            LOG.errorf(failure, "The repair of plan %s broke", plan.id);
            QuarkusTransaction.requiringNew().run(() -> {
                StoredPlan.update(
                        "reason = ?1 where id = ?2",
                        "its repair failed, and will be tried again: " + FailureKinds.cause(failure),
                        plan.id);
                RepairLease.holdAfterFailure(plan);
            });
        }
    }
}
