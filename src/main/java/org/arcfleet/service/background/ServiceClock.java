package org.arcfleet.service.background;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.arcfleet.common.ProcessClock;

/**
 * Gives the service the clock that all its rules go by. Only what orders the replicas among themselves keeps the time of the stores
 * or the machine: leases, the job queue, the outbox, the log of changes, and whether a demand came before a plan.
 */
@Singleton
class ServiceClock {
    @Produces
    @Singleton
    Clock clock() {
        return ProcessClock.get();
    }
}
