package org.arcfleet.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import org.arcfleet.service.testing.ServiceProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(ServiceProcess.OWN_SERVICES)
class LocalPostgresIT {
    @Test
    void isDurableNeedsItsPasswordAndStartsPastAStaleProcessNumber(@TempDir Path root) throws Exception {
        try (var folder = DataFolder.lock(root.resolve("a folder"))) {
            try (var postgres = LocalPostgres.start(folder)) {
                Database database = postgres.database();
                assertThat(value(database, "show fsync")).isEqualTo("on");
                assertThat(value(database, "show synchronous_commit")).isEqualTo("on");
                assertThatThrownBy(new Database(database.url(), database.user(), "guess")::connect)
                        .hasMessageContaining("password authentication failed");
                assertThat(Files.getPosixFilePermissions(folder.resolve("postgres-password")))
                        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
                value(database, "select lo_create(4711)");
            }

            // After a reboot, the old number may belong to any process: here, to this test.
            Files.writeString(
                    folder.resolve("postgres/postmaster.pid"),
                    ProcessHandle.current().pid() + "\n");

            try (var postgres = LocalPostgres.start(folder)) {
                assertThat(value(postgres.database(), "select oid from pg_largeobject_metadata"))
                        .isEqualTo("4711");
            }
        }
    }

    private static String value(Database database, String query) throws SQLException {
        try (var connection = database.connect();
                var rows = connection.createStatement().executeQuery(query)) {
            rows.next();
            return rows.getString(1);
        }
    }
}
