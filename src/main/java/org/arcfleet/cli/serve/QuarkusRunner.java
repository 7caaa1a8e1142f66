package org.arcfleet.cli.serve;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.arcfleet.service.background.FailureKinds;

/** Runs Quarkus, which makes an instance of this class once it has started. */
public final class QuarkusRunner implements QuarkusApplication {
    /** What to do once the service is up. It keeps serving afterwards, unless this throws. */
    interface WhileServing {
        void run() throws IOException, InterruptedException;
    }

    private static final AtomicReference<Throwable> FAILURE = new AtomicReference<>();
    private static WhileServing whenUp = () -> {};

    /** Until Quarkus has read its configuration it keeps every log line, down to Kafka's traces. */
    static void quietenLogs() {
        Logger.getLogger("").setLevel(Level.WARNING);
    }

    /** Serves until the process is told to stop. */
    static void serve(Map<String, String> configuration, WhileServing action) throws IOException {
        // In a configuration value, a dollar sign would begin an expression.
        configuration.forEach((name, value) -> System.setProperty(name, value.replace("$", "\\$")));
        whenUp = action;
        Quarkus.run(QuarkusRunner.class, (code, failure) -> FAILURE.compareAndSet(null, failure));
        Throwable failure = FAILURE.get();
        if (failure != null) {
            throw failure instanceof IOException known
                    ? known
                    : new IOException("the service failed: " + FailureKinds.cause(failure), failure);
        }
    }

    @Override
    public int run(String... arguments) {
        try {
            whenUp.run();
            Quarkus.waitForExit();
        } catch (IOException | InterruptedException failure) {
            FAILURE.set(failure);
        }
        return 0;
    }
}
