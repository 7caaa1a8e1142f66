package org.arcfleet.service.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Duration;
import java.util.UUID;
import org.arcfleet.service.background.Loop;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.solver.run.Progress;

/** Writes a run's progress to its plan, off the solver's threads, and thereby learns whether the run is still wanted. */
final class RunWatch implements Progress, AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private record Report(double fraction, String stage) {}

    private final UUID plan;
    private final int attempt;
    private final Loop loop = new Loop("Recording a run's progress", INTERVAL, this::write);
    private volatile Report latest = new Report(0, "starting");
    private volatile boolean unwanted;

    RunWatch(StoredPlan claimed) {
        plan = claimed.id;
        attempt = claimed.attempts;
        loop.start();
    }

    @Override
    public void report(double fraction, String status) {
        latest = new Report(fraction, status);
    }

    /** Whether the plan was cancelled, or another replica has taken the run over. */
    boolean isUnwanted() {
        return unwanted;
    }

    private boolean write() {
        Report report = latest;
        int rows = QuarkusTransaction.requiringNew()
                .call(() -> StoredPlan.update(
                        "progress = ?1, stage = ?2 where id = ?3 and attempts = ?4 and status = ?5",
                        report.fraction,
                        report.stage,
                        plan,
                        attempt,
                        PlanStatus.SOLVING));
        unwanted = rows == 0;
        return false;
    }

    @Override
    public void close() {
        loop.close();
    }
}
