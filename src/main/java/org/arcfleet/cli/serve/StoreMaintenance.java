package org.arcfleet.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.arcfleet.cli.backup.BackupManifest;
import org.arcfleet.cli.backup.BackupRestorer;
import org.arcfleet.cli.backup.BackupWriter;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.ProcessClock;

/** Backs up and restores the stores that the same options and variables would serve from. */
public record StoreMaintenance(Path data, PrintWriter out, PrintWriter err) {
    private interface Job {
        void run(ServiceStores stores) throws IOException, SQLException, InterruptedException;
    }

    /** Gives the exit code. */
    public int backUp(Path file) {
        if (Files.isDirectory(file) || !Files.isWritable(file.toAbsolutePath().getParent())) {
            throw new BadInputException("cannot write " + file + ". Name a file in a folder that exists.");
        }
        return run(stores -> {
            try (Connection connection = stores.findDatabase().connect()) {
                out.printf(
                        Locale.ROOT,
                        "Wrote %,d rows to %s.%n",
                        BackupWriter.write(connection, file, ProcessClock.get().instant())
                                .rows(),
                        file);
            }
        });
    }

    /** Gives the exit code. */
    public int restore(Path file) {
        return run(stores -> {
            try (var restore = new BackupRestorer(file);
                    Connection connection = stores.openDatabase().connect()) {
                BackupRestorer.checkEmpty(connection);
                // What came after the backup is still in Kafka. Reading an event twice does no harm.
                stores.openKafka().rewind();
                BackupManifest held = restore.into(
                        connection,
                        table -> err.println("warning: the table " + table + " is not Arcfleet's, and was left out."));
                out.printf(Locale.ROOT, "Restored %,d rows, as they were at %s.%n", held.rows(), held.takenAt());
            }
        });
    }

    private int run(Job job) {
        Logger.getLogger("").setLevel(Level.OFF);
        try (var stores = new ServiceStores(data)) {
            job.run(stores);
            return 0;
        } catch (IOException | SQLException | InterruptedException problem) {
            err.println("error: " + problem.getMessage());
            return 1;
        }
    }
}
