package org.arcfleet.common;

import java.time.Clock;

/**
 * The one place that makes a clock. A command passes it on, and the service injects it; nothing else asks the system for the time.
 *
 * <p>A test that starts the packaged product names a clock class of its own in the system property {@code arcfleet.test.clock}. The
 * product ships no such class, so no variable or option can change a real service's time.
 */
public final class ProcessClock {
    private static final Clock CLOCK = make();

    private ProcessClock() {}

    public static Clock get() {
        return CLOCK;
    }

    private static Clock make() {
        String testClock = System.getProperty("arcfleet.test.clock");
        if (testClock == null) {
            return Clock.systemUTC();
        }
        try {
            return Class.forName(testClock, true, ClassLoader.getPlatformClassLoader())
                    .asSubclass(Clock.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException problem) {
            throw new IllegalStateException(
                    "arcfleet.test.clock is only for Arcfleet's own tests. Leave it out.", problem);
        }
    }
}
