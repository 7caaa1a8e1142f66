package org.arcfleet.service.monitoring;

import jakarta.inject.Singleton;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.kafka.KafkaClients;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Intake and planning are ready only while Kafka answers. A replica that is only an API stays ready without it: were all of them
 * taken out of service, drivers would lose routes that the database still has.
 */
@Readiness
@Singleton
class KafkaHealth implements HealthCheck {
    private static final int TIMEOUT_MILLIS = 2_000;

    private final KafkaClients kafka;
    private final boolean needed;

    KafkaHealth(KafkaClients kafka, Replica replica) {
        this.kafka = kafka;
        needed = replica.has(ReplicaRole.INTAKE) || replica.has(ReplicaRole.PLANNER);
    }

    @Override
    public HealthCheckResponse call() {
        boolean answers = answers();
        return HealthCheckResponse.named("Kafka")
                .status(answers || !needed)
                .withData("answers", answers)
                .build();
    }

    boolean answers() {
        try {
            kafka.admin()
                    .describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS))
                    .nodes()
                    .get();
            return true;
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException silence) {
            return false;
        }
    }
}
