package org.arcfleet.cli.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.arcfleet.common.BadInputException;
import org.postgresql.PGConnection;

/** Writes all tables as they are at one instant, while the service goes on. */
public final class BackupWriter {
    private BackupWriter() {}

    /** The file appears whole or not at all, and only its owner can read it. */
    public static BackupManifest write(Connection connection, Path file, Instant now) throws SQLException, IOException {
        connection.setAutoCommit(false);
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        BackupManifest manifest = manifest(new DatabaseCatalog(connection), now.truncatedTo(ChronoUnit.SECONDS));
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "backup", ".part");
        try {
            try (var channel = FileChannel.open(draft, StandardOpenOption.WRITE);
                    var zip = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)))) {
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(BackupManifest.ENTRY));
                zip.write(BackupManifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
                for (BackupManifest.Table table : manifest.tables()) {
                    zip.putNextEntry(new ZipEntry(table.entry()));
                    var rows = new BufferedOutputStream(zip);
                    connection
                            .unwrap(PGConnection.class)
                            .getCopyAPI()
                            .copyOut("copy " + table.withColumns() + " to stdout", rows);
                    rows.flush();
                }
                zip.finish();
                zip.flush();
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        return manifest;
    }

    private static BackupManifest manifest(DatabaseCatalog catalog, Instant now) throws SQLException {
        List<BackupManifest.Table> tables = new ArrayList<>();

        if (!catalog.tables().contains(DatabaseCatalog.HISTORY)) {
            throw new BadInputException("the database has none of Arcfleet's tables, so there is nothing to back up.");
        }
        for (String table : catalog.tables()) {
            tables.add(new BackupManifest.Table(table, catalog.columns(table), catalog.rows(table)));
        }
        return new BackupManifest(
                BackupManifest.FORMAT, now.toString(), catalog.migrations(), tables, catalog.sequences());
    }
}
