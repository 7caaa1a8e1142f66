package org.arcfleet.cli.options;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.arcfleet.common.ProgressListener;

/** Progress on standard error: one line that is redrawn on a terminal, and a line now and then in a log. */
public final class ProgressLine implements ProgressListener, AutoCloseable {
    private static final int BAR = 24;
    private static final long REDRAW_NANOS = Duration.ofMillis(200).toNanos();
    private static final long LOG_NANOS = Duration.ofSeconds(5).toNanos();
    private static final String CLEAR_LINE = "\r\u001B[K";

    private final PrintWriter err;
    private final boolean terminal = isTerminal();
    private long lastShown = System.nanoTime();
    private String lastStatus = "";

    public ProgressLine(PrintWriter err) {
        this.err = err;
    }

    /** From Java 22 there is a console even without a terminal, so its type must be known as well. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        return System.console() != null
                && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb");
    }

    @Override
    public void report(double fraction, String status) {
        boolean newStage = (fraction == 0 || fraction == 1) && !status.equals(lastStatus);
        if (!newStage && System.nanoTime() - lastShown < (terminal ? REDRAW_NANOS : LOG_NANOS)) {
            return;
        }
        lastShown = System.nanoTime();
        lastStatus = status;
        if (terminal) {
            int done = (int) (BAR * fraction);
            err.printf(
                    Locale.ROOT,
                    "%s[%s%s] %3.0f%%  %s",
                    CLEAR_LINE,
                    "#".repeat(done),
                    "-".repeat(BAR - done),
                    100 * fraction,
                    status);
        } else {
            err.printf(Locale.ROOT, "%3.0f%%  %s%n", 100 * fraction, status);
        }
        err.flush();
    }

    @Override
    public void close() {
        if (terminal) {
            err.print(CLEAR_LINE);
            err.flush();
        }
    }
}
