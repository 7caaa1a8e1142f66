package org.arcfleet.service.background;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Duration;
import org.arcfleet.solver.run.Progress;

/** Writes a run's progress to its row, off the solver's threads, and thereby learns whether the run is still wanted. */
public final class RunWatch implements Progress, AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** Updates the run's row, if the run is still this one's, and gives the number of rows. */
    @FunctionalInterface
    public interface Row {
        int update(double fraction, String stage);
    }

    private record Report(double fraction, String stage) {}

    private final Row row;
    private final Loop loop = new Loop("Recording a run's progress", INTERVAL, this::write);
    private volatile Report latest = new Report(0, "starting");
    private volatile boolean unwanted;

    public RunWatch(Row row) {
        this.row = row;
        loop.start();
    }

    @Override
    public void report(double fraction, String status) {
        latest = new Report(fraction, status);
    }

    /** Whether the run was cancelled, or another replica has taken it over. */
    public boolean isUnwanted() {
        return unwanted;
    }

    private boolean write() {
        Report report = latest;
        unwanted = QuarkusTransaction.requiringNew().call(() -> row.update(report.fraction, report.stage)) == 0;
        return false;
    }

    @Override
    public void close() {
        loop.close();
    }
}
