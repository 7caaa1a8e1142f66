package org.arcfleet.cli.backup;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.background.FailureKinds;
import org.postgresql.PGConnection;

/** Fills an empty database from a backup, in one transaction. The tables are those of the backup's release, and the next start migrates them. */
public final class BackupRestorer implements AutoCloseable {
    private static final int MAX_MANIFEST_BYTES = 1 << 20;

    /** As Flyway makes it. */
    private static final String CREATE_HISTORY = "create table " + DatabaseCatalog.HISTORY + """
         (installed_rank integer constraint flyway_schema_history_pk primary key, version varchar(50),
          description varchar(200) not null, type varchar(20) not null, script varchar(1000) not null, checksum integer,
          installed_by varchar(100) not null, installed_on timestamp not null default now(),
          execution_time integer not null, success boolean not null)""";

    private final Path file;
    private final ZipInputStream zip;
    private final BackupManifest manifest;
    private final List<String> scripts = new ArrayList<>();

    /** Refuses a file that is no backup, or is from a later release, before any store is touched. */
    public BackupRestorer(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new BadInputException("cannot read " + file + ".");
        }
        this.file = file;
        zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)));
        try {
            manifest = readManifest(zip, file);
            for (String script : manifest.migrations()) {
                scripts.add(script(script, file));
            }
        } catch (BadInputException refusal) {
            zip.close();
            throw refusal;
        }
    }

    private static BackupManifest readManifest(ZipInputStream zip, Path file) {
        String notOne = file + " is not a whole backup. 'arcfleet backup' makes one.";
        try {
            ZipEntry first = zip.getNextEntry();
            if (first == null || !first.getName().equals(BackupManifest.ENTRY)) {
                throw new BadInputException(notOne);
            }
            JsonNode content = BackupManifest.JSON.readTree(zip.readNBytes(MAX_MANIFEST_BYTES));
            if (content.path("format").asInt() > BackupManifest.FORMAT) {
                throw fromLater(file);
            }
            return BackupManifest.JSON
                    .readerFor(BackupManifest.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(content);
        } catch (IOException | IllegalArgumentException problem) {
            throw new BadInputException(notOne, problem);
        }
    }

    private static String script(String name, Path file) throws IOException {
        String base = String.valueOf(name).replaceFirst(".*/", "");
        try (InputStream in = base.matches("V\\w+\\.sql")
                ? BackupRestorer.class.getResourceAsStream("/db/migration/" + base)
                : null) {
            if (in == null) {
                throw fromLater(file);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static BadInputException fromLater(Path file) {
        return new BadInputException(file + " is from a later release of Arcfleet. Restore it with that one.");
    }

    public static void checkEmpty(Connection connection) throws SQLException {
        if (!new DatabaseCatalog(connection).tables().isEmpty()) {
            throw new BadInputException(
                    "the database is not empty, and a restore overwrites nothing. Restore into a new data folder or a new database.");
        }
    }

    /** Gives what the backup held. Tables that are not Arcfleet's are left out, and named to the listener. */
    public BackupManifest into(Connection connection, Consumer<String> leftOut) throws SQLException, IOException {
        connection.setAutoCommit(false);
        var catalog = new DatabaseCatalog(connection);
        try (Statement sql = connection.createStatement()) {
            for (String script : scripts) {
                sql.execute(script);
            }
            sql.execute(CREATE_HISTORY);
            List<String> own = catalog.tables();
            sql.execute("truncate " + own.stream().map(BackupManifest::quoted).collect(Collectors.joining(", ")));
            for (BackupManifest.Table table : manifest.tables()) {
                ZipEntry entry = zip.getNextEntry();
                if (entry == null || !entry.getName().equals(table.entry())) {
                    throw new ZipException("it lacks " + table.entry());
                }
                if (own.contains(table.name())) {
                    load(table, connection, sql);
                } else {
                    leftOut.accept(table.name());
                }
            }
            for (var sequence : manifest.sequences().entrySet()) {
                catalog.texts(
                        "select setval(to_regclass(?), ?::bigint)",
                        BackupManifest.quoted(sequence.getKey()),
                        String.valueOf(sequence.getValue()));
            }
            sql.execute("analyze " + own.stream().map(BackupManifest::quoted).collect(Collectors.joining(", ")));
        } catch (ZipException | EOFException damage) {
            throw damaged(damage);
        } catch (SQLException problem) {
            if (FailureKinds.isRefusedData(problem)) {
                throw damaged(problem);
            }
            throw problem;
        }
        connection.commit();
        return manifest;
    }

    /** The triggers would announce every row as news. */
    private void load(BackupManifest.Table table, Connection connection, Statement sql)
            throws SQLException, IOException {
        sql.execute("alter table " + BackupManifest.quoted(table.name()) + " disable trigger user");
        long rows = connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn("copy " + table.withColumns() + " from stdin", zip);
        if (rows != table.rows()) {
            throw new ZipException(table.entry() + " has " + rows + " of its " + table.rows() + " rows");
        }
        sql.execute("alter table " + BackupManifest.quoted(table.name()) + " enable trigger user");
    }

    private BadInputException damaged(Exception cause) {
        return new BadInputException(
                file + " is damaged, and nothing was restored: " + FailureKinds.cause(cause), cause);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
