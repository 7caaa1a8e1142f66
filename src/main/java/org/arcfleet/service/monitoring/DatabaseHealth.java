package org.arcfleet.service.monitoring;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A replica is ready only while the database answers and takes writes. Health needs no token, so the cause is not shown. */
@Readiness
@Singleton
class DatabaseHealth implements HealthCheck {
    private static final int TIMEOUT_SECONDS = 3;

    private final DataSource database;

    DatabaseHealth(DataSource database) {
        this.database = database;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("PostgreSQL").status(isWritable()).build();
    }

    boolean isWritable() {
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            sql.setQueryTimeout(TIMEOUT_SECONDS);
            ResultSet readOnly = sql.executeQuery("show transaction_read_only");
            return readOnly.next() && !readOnly.getBoolean(1);
        } catch (SQLException silence) {
            return false;
        }
    }
}
