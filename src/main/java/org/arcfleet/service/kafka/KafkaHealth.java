package org.arcfleet.service.kafka;

import jakarta.inject.Singleton;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The service is ready only while Kafka answers. */
@Readiness
@Singleton
class KafkaHealth implements HealthCheck {
    private static final int TIMEOUT_MILLIS = 3_000;

    private final KafkaClients kafka;

    KafkaHealth(KafkaClients kafka) {
        this.kafka = kafka;
    }

    @Override
    public HealthCheckResponse call() {
        try {
            kafka.admin()
                    .describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS))
                    .nodes()
                    .get();
            return HealthCheckResponse.up("Kafka");
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            return HealthCheckResponse.down("Kafka");
        } catch (ExecutionException silence) {
            return HealthCheckResponse.down("Kafka");
        }
    }
}
