package org.arcfleet.embedded;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import org.arcfleet.common.BadInputException;

/**
 * A PostgreSQL server in the data folder, on loopback.
 *
 * <p>The library that starts it is made for tests. Its defaults of no fsync, no password and a wiped folder are all
 * turned around here.
 */
public final class LocalPostgres implements AutoCloseable {
    private static final String CLUSTER = "postgres";
    private static final String PASSWORD_FILE = "postgres-password";
    private static final String LOG_FILE = "postgres.log";
    private static final String USER = "postgres";
    private static final String DATABASE = "arcfleet";

    /** Recovery after a power cut can take a while. */
    private static final Duration STARTUP_WAIT = Duration.ofSeconds(90);

    private final EmbeddedPostgres server;
    private final Database database;

    private LocalPostgres(EmbeddedPostgres server, String password) {
        this.server = server;
        this.database = new Database(url(server.getPort(), DATABASE), USER, password);
    }

    public static LocalPostgres start(DataFolder folder) throws IOException {
        Path cluster = folder.resolve(CLUSTER);
        Postmaster.stop(cluster);
        Optional<String> stored = folder.read(PASSWORD_FILE);
        String password = stored.orElseGet(DataFolder::newSecret);
        if (Files.exists(cluster.resolve("PG_VERSION"))) {
            authenticateBy(stored.isPresent() ? "scram-sha-256" : "trust", folder);
        }
        EmbeddedPostgres server = launch(folder, password);
        try {
            setUp(server, folder, password);
            return new LocalPostgres(server, password);
        } catch (SQLException | IOException problem) {
            server.close();
            throw new IOException("PostgreSQL could not be set up: " + problem.getMessage(), problem);
        }
    }

    /** The database of a folder that has one, if its server is up. */
    public static Optional<Database> runningIn(Path folder) throws IOException {
        Path cluster = folder.resolve(CLUSTER);
        if (Files.notExists(cluster.resolve("PG_VERSION"))) {
            throw new BadInputException("there is no database in " + folder + ". Name the data folder with --data.");
        }
        if (!Files.isReadable(cluster)) {
            throw new BadInputException("cannot read " + cluster + ". Run this as the user that runs the service.");
        }
        Optional<Integer> port = Postmaster.port(cluster.toRealPath());
        return port.isEmpty()
                ? Optional.empty()
                : Optional.of(new Database(
                        url(port.get(), DATABASE),
                        USER,
                        Files.readString(folder.resolve(PASSWORD_FILE)).strip()));
    }

    @SuppressWarnings("UnnecessaryMethodReference")
    private static EmbeddedPostgres launch(DataFolder folder, String password) throws IOException {
        var log = Redirect.appendTo(folder.resolve(LOG_FILE).toFile());
        // The library lets everyone write to the folder that it unpacks into, so that one goes inside a private one.
        Path binaries = folder.privateFolder("postgres-binaries").resolve("unpacked");
        try {
            return EmbeddedPostgres.builder()
                    // The library remembers one unpacked folder for each resolver, so each start has a new one.
                    .setPgBinaryResolver(DefaultPostgresBinaryResolver.INSTANCE::getPgBinary)
                    .setOverrideWorkingDirectory(binaries.toFile())
                    .setDataDirectory(folder.resolve(CLUSTER))
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPort(FreePorts.any())
                    .setPGStartupWait(STARTUP_WAIT)
                    .setOutputRedirector(log)
                    .setErrorRedirector(log)
                    .setLocaleConfig("locale", "C")
                    .setConnectConfig("password", password)
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("listen_addresses", FreePorts.LOOPBACK)
                    .setServerConfig("unix_socket_directories", "")
                    .setServerConfig("max_connections", "50")
                    .setServerConfig("log_checkpoints", "off")
                    .start();
        } catch (IOException | RuntimeException problem) {
            Postmaster.stop(folder.resolve(CLUSTER));
            throw new IOException(
                    "PostgreSQL did not start: " + problem.getMessage() + ". See " + folder.resolve(LOG_FILE)
                            + ", or use a server of your own with ARCFLEET_DATABASE_URL.",
                    problem);
        }
    }

    /** Every step can be repeated, so a first start that was cut short is finished by the next. */
    private static void setUp(EmbeddedPostgres server, DataFolder folder, String password)
            throws SQLException, IOException {
        try (Connection connection = new Database(url(server.getPort(), "postgres"), USER, password).connect();
                Statement sql = connection.createStatement()) {
            sql.execute("alter user " + USER + " password '" + password.replace("'", "''") + "'");
            folder.write(PASSWORD_FILE, password);
            authenticateBy("scram-sha-256", folder);
            sql.execute("select pg_reload_conf()");
            if (!sql.executeQuery("select from pg_database where datname = '" + DATABASE + "'")
                    .next()) {
                sql.execute("create database " + DATABASE);
            }
        }
    }

    private static void authenticateBy(String method, DataFolder folder) throws IOException {
        folder.write(CLUSTER + "/pg_hba.conf", "host all all " + FreePorts.LOOPBACK + "/32 " + method);
    }

    private static String url(int port, String database) {
        return "jdbc:postgresql://" + FreePorts.LOOPBACK + ":" + port + "/" + database;
    }

    public Database database() {
        return database;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
