package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import org.arcfleet.service.background.Loop;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Deletes positions once they are older than the city may keep them. What has been served stays. */
@Singleton
class Retention {
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final int BATCH = 20_000;

    private final Duration period;
    private final Loop loop = new Loop(
            "Deleting old positions",
            INTERVAL,
            () -> QuarkusTransaction.requiringNew().call(this::delete));

    Retention(@ConfigProperty(name = "arcfleet.position-retention", defaultValue = "P30D") Duration period) {
        this.period = period;
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
    }

    private boolean delete() {
        run("delete from progress where updated_at < ?1");
        return run(
                        "delete from events where seq in (select seq from events where type = 'arcfleet.vehicle.position' and received_at < ?1 limit "
                                + BATCH + ")")
                == BATCH;
    }

    private int run(String sql) {
        return Panache.getEntityManager()
                .createNativeQuery(sql)
                .setParameter(1, Instant.now().minus(period))
                .executeUpdate();
    }
}
