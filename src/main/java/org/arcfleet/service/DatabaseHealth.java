package org.arcfleet.service;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The service is ready only while the database answers. Health needs no token, so the cause is not shown. */
@Readiness
@Singleton
class DatabaseHealth implements HealthCheck {
    private static final String NAME = "PostgreSQL";
    private static final int TIMEOUT_SECONDS = 3;

    private final DataSource database;

    DatabaseHealth(DataSource database) {
        this.database = database;
    }

    @Override
    public HealthCheckResponse call() {
        try (Connection connection = database.getConnection()) {
            return HealthCheckResponse.named(NAME)
                    .status(connection.isValid(TIMEOUT_SECONDS))
                    .build();
        } catch (SQLException silence) {
            return HealthCheckResponse.down(NAME);
        }
    }
}
