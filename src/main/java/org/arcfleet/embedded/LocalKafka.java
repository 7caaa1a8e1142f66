package org.arcfleet.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** A lone Kafka broker, its own controller, inside this process. It keeps its log in the data folder, on loopback. */
public final class LocalKafka implements AutoCloseable {
    private static final int USUAL_PORT = 9092;
    private static final String PORT_FILE = "kafka-port";
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final int port;

    private LocalKafka(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Starts the broker.
     *
     * @param fixedPort null for the port of the last start, or else Kafka's usual one, or else any that is free
     */
    public static LocalKafka start(DataFolder folder, @Nullable Integer fixedPort) throws IOException {
        Path logs = folder.privateFolder("kafka");
        if (logs.toString().contains(",")) {
            throw new BadInputException(
                    "Kafka cannot work in " + logs + ", as the path has a comma. Choose another with --data.");
        }
        format(logs);
        int port = fixedPort != null ? fixedPort : FreePorts.preferring(lastPort(folder));
        LocalKafka kafka;
        try {
            kafka = start(logs, port);
        } catch (IOException problem) {
            // An instance that starts at the same moment can take the port between the check and the start.
            int other = fixedPort != null ? port : FreePorts.preferring(port);
            if (other == port) {
                throw problem;
            }
            kafka = start(logs, other);
        }
        folder.write(PORT_FILE, Integer.toString(kafka.port));
        return kafka;
    }

    private static int lastPort(DataFolder folder) throws IOException {
        return folder.read(PORT_FILE)
                .filter(text -> text.matches("\\d{1,5}"))
                .map(Integer::parseInt)
                .orElse(USUAL_PORT);
    }

    private static void format(Path logs) throws IOException {
        if (Files.exists(logs.resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception problem) {
            throw new IOException("Kafka could not prepare " + logs + ": " + problem.getMessage(), problem);
        }
    }

    private static LocalKafka start(Path logs, int port) throws IOException {
        var server = new KafkaRaftServer(KafkaConfig.fromProps(settings(logs, port), false), Time.SYSTEM);
        // It would log a port that is taken with pages of traces. The cause is in what it throws.
        Map<Logger, Optional<Level>> levels = Stream.of("kafka", "org.apache.kafka")
                .map(Logger::getLogger)
                .collect(Collectors.toMap(log -> log, log -> Optional.ofNullable(log.getLevel())));
        levels.keySet().forEach(log -> log.setLevel(Level.OFF));
        try {
            server.startup();
            return new LocalKafka(server, port);
        } catch (RuntimeException problem) {
            server.shutdown();
            throw new IOException("Kafka did not start on port " + port + ": " + problem.getMessage(), problem);
        } finally {
            levels.forEach((log, level) -> log.setLevel(level.orElse(null)));
        }
    }

    private static Properties settings(Path logs, int port) throws IOException {
        String controller = FreePorts.LOOPBACK + ":" + FreePorts.any();
        var settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("log.dirs", logs.toString());
        settings.put(
                "listeners", "PLAINTEXT://" + FreePorts.LOOPBACK + ":" + port + "," + CONTROLLER + "://" + controller);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE + "@" + controller);

        // There is no replica to lean on, so a record is on disk before it is acknowledged.
        settings.put("log.flush.interval.messages", "1");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "1");

        // A misspelt topic fails at the producer, rather than swallowing its events.
        settings.put("auto.create.topics.enable", "false");

        // After a kill, the broker waits for its own former session to run out.
        settings.put("broker.session.timeout.ms", "3000");
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("group.initial.rebalance.delay.ms", "0");

        // The default takes 128 MB of the heap that planning needs.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
        return settings;
    }

    public String address() {
        return FreePorts.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
