package org.arcfleet.service.intake;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A replica whose stores answer is still not ready if it cannot take events in, as when it may not read the topics. */
@Readiness
@Singleton
class IntakeHealth implements HealthCheck {
    private final KafkaIntake intake;

    IntakeHealth(KafkaIntake intake) {
        this.intake = intake;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Intake").status(intake.isWorking()).build();
    }
}
