package org.arcfleet.service.background;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Duration;
import org.arcfleet.common.ProgressListener;

/** Writes a run's progress to its row, off the solver's threads, and thereby learns whether the run is still wanted. */
final class RunWatch implements ProgressListener, AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** Updates the run's row, if the run is still this one's, and gives the number of rows. */
    @FunctionalInterface
    interface WatchedRow {
        int update(double fraction, String stage);
    }

    private record ProgressReport(double fraction, String stage) {}

    private final WatchedRow row;
    private final BackgroundLoop loop = new BackgroundLoop("Recording a run's progress", INTERVAL, this::write);
    private volatile ProgressReport latest = new ProgressReport(0, "starting");
    private volatile boolean unwanted;

    RunWatch(WatchedRow row) {
        this.row = row;
        loop.start();
    }

    @Override
    public void report(double fraction, String status) {
        latest = new ProgressReport(fraction, status);
    }

    /** Whether the run was cancelled, or another replica has taken it over. */
    boolean isUnwanted() {
        return unwanted;
    }

    private boolean write() {
        ProgressReport report = latest;
        unwanted = QuarkusTransaction.requiringNew().call(() -> row.update(report.fraction, report.stage)) == 0;
        return false;
    }

    @Override
    public void close() {
        loop.close();
    }
}
