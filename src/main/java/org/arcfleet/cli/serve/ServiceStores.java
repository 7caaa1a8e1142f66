package org.arcfleet.cli.serve;

import static org.arcfleet.cli.serve.Environment.ARCFLEET_DATABASE_PASSWORD;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_DATABASE_URL;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_DATABASE_USER;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_EMBEDDED_KAFKA_PORT;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_KAFKA_ADDRESS;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_KAFKA_CLIENT_FILE;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.arcfleet.common.BadInputException;
import org.arcfleet.embedded.DataFolder;
import org.arcfleet.embedded.Database;
import org.arcfleet.embedded.FreePorts;
import org.arcfleet.embedded.LocalKafka;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.service.kafka.KafkaSettings;
import org.jspecify.annotations.Nullable;

/** The database and the broker, each external if it is configured, and otherwise started here. */
final class ServiceStores implements AutoCloseable {
    private final Path data;
    private @Nullable DataFolder folder;
    private @Nullable LocalPostgres postgres;
    private @Nullable LocalKafka kafka;

    ServiceStores(Path data) {
        this.data = data;
    }

    static boolean anyEmbedded() {
        return ARCFLEET_DATABASE_URL.value().isEmpty()
                || ARCFLEET_KAFKA_ADDRESS.value().isEmpty();
    }

    /** It is taken on first use. A replica on external stores has none, and so runs on a read-only file system. */
    DataFolder folder() {
        if (folder == null) {
            folder = DataFolder.lock(data);
        }
        return folder;
    }

    Database openDatabase() throws IOException {
        Optional<String> url = ARCFLEET_DATABASE_URL.value();
        if (url.isEmpty()) {
            postgres = LocalPostgres.start(folder());
            return postgres.database();
        }
        var external = new Database(
                url.get().strip(),
                ARCFLEET_DATABASE_USER.value().orElse(""),
                ARCFLEET_DATABASE_PASSWORD.value().orElse(""));
        try {
            external.connect().close();
            return external;
        } catch (SQLException problem) {
            throw new IOException("cannot use the database at " + external + ": " + problem.getMessage(), problem);
        }
    }

    /** A database that exists already. An embedded one may be in use by a running service. */
    Database findDatabase() throws IOException {
        Optional<Database> running =
                ARCFLEET_DATABASE_URL.value().isPresent() ? Optional.empty() : LocalPostgres.runningIn(data);
        return running.isPresent() ? running.get() : openDatabase();
    }

    KafkaSettings openKafka() throws IOException, InterruptedException {
        Optional<String> address = ARCFLEET_KAFKA_ADDRESS.value();
        KafkaSettings settings;
        if (address.isPresent()) {
            settings = new KafkaSettings(address.get(), ARCFLEET_KAFKA_CLIENT_FILE.value());
        } else {
            kafka = LocalKafka.start(
                    folder(),
                    ARCFLEET_EMBEDDED_KAFKA_PORT
                            .value()
                            .map(ServiceStores::kafkaPort)
                            .orElse(null));
            settings = new KafkaSettings(kafka.address(), Optional.empty());
        }
        settings.prepare();
        return settings;
    }

    boolean isKafkaEmbedded() {
        return kafka != null;
    }

    private static int kafkaPort(String text) {
        String setting = ARCFLEET_EMBEDDED_KAFKA_PORT.name();
        if (!text.matches("\\d{1,5}")) {
            throw new BadInputException(setting + " must be a port number, but is " + text + ".");
        }
        return ServerOptions.checkFree(FreePorts.LOOPBACK, Integer.parseInt(text), setting);
    }

    @Override
    public void close() throws IOException {
        // They close from last to first, each whatever became of the one before.
        try (DataFolder held = folder;
                LocalPostgres database = postgres;
                LocalKafka broker = kafka) {
            folder = null;
        }
    }
}
