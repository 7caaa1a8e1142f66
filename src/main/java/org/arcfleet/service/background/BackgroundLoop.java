package org.arcfleet.service.background;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Repeats a step on its own thread. A failing step is tried again for as long as it takes, and logged once a minute. */
public final class BackgroundLoop implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(BackgroundLoop.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    private static final Duration LOG_INTERVAL = Duration.ofMinutes(1);
    private static final Duration STOP_WAIT = Duration.ofSeconds(5);

    /** One round of the work. */
    @FunctionalInterface
    public interface LoopStep {
        /** Gives true to run again at once, and false to pause first. */
        boolean run() throws Exception;
    }

    private final Thread thread;
    private final Duration pause;
    private final LoopStep step;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile boolean stopping;
    private volatile long workedAtNanos;
    private boolean failing;
    private long loggedAtNanos;

    /** Prepares a loop, whose name reads well at the start of a sentence in the log. */
    public BackgroundLoop(String name, Duration pause, LoopStep step) {
        this.thread = new Thread(this::repeat, name);
        this.pause = pause;
        this.step = step;
        thread.setDaemon(true);
    }

    public void start() {
        workedAtNanos = System.nanoTime();
        thread.start();
    }

    /** Whether it has been started, and no step has succeeded for so long. */
    public boolean isStuckFor(Duration time) {
        return thread.getState() != Thread.State.NEW && System.nanoTime() - workedAtNanos > time.toNanos();
    }

    /** Cuts the present or the next pause short. */
    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    private void repeat() {
        try {
            while (!stopping) {
                if (wakeUps.tryAcquire(attempt().toMillis(), TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs the step, and gives the pause that should follow. */
    private Duration attempt() {
        try {
            boolean more = step.run();
            workedAtNanos = System.nanoTime();
            if (failing) {
                LOG.infof("%s works again", thread.getName());
            }
            failing = false;
            return more ? Duration.ZERO : pause;
        } catch (Exception | VirtualMachineError | AssertionError failure) {
            if (!stopping && (!failing || System.nanoTime() - loggedAtNanos > LOG_INTERVAL.toNanos())) {
                LOG.warnf("%s failed and keeps trying: %s", thread.getName(), FailureKinds.cause(failure));
                LOG.debug(thread.getName(), failure);
                loggedAtNanos = System.nanoTime();
            }
            failing = true;
            return RETRY_PAUSE;
        }
    }

    /** Lets the step in hand finish, and interrupts it if that takes long. */
    @Override
    public void close() {
        stopping = true;
        wake();
        try {
            thread.join(STOP_WAIT.toMillis());
            thread.interrupt();
            thread.join(STOP_WAIT.toMillis());
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}
