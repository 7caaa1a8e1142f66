package org.arcfleet.service.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.arcfleet.embedded.Database;
import org.arcfleet.embedded.FreePorts;

/** PostgreSQL behind TLS and Kafka behind TLS and SASL, each a process of its own that can be killed and started again. */
public final class ExternalStores implements AutoCloseable {
    public static final String DATABASE_PASSWORD = "the-database-password";
    public static final String KAFKA_PASSWORD = "the-kafka-password";
    private static final String KEY_PASSWORD = "the-key-password";
    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

    private final Path folder;
    private final int databasePort = FreePorts.available(FreePorts.LOOPBACK, 0);
    private final int securePort = FreePorts.available(FreePorts.LOOPBACK, 0);
    private final int plainPort = FreePorts.available(FreePorts.LOOPBACK, 0);
    private EmbeddedPostgres postgres;
    private Process broker;

    public ExternalStores(Path folder) throws Exception {
        this.folder = Files.createDirectories(folder);
        writeKeys();
        writeKafkaSettings();
        assertThat(kafkaTool(
                                "kafka.tools.StorageTool",
                                "format",
                                "-t",
                                Uuid.randomUuid().toString(),
                                "-c",
                                "broker.properties")
                        .waitFor())
                .isZero();
        startKafka();
        startPostgres();
        try (var connection = postgres.getPostgresDatabase().getConnection();
                var sql = connection.createStatement()) {
            sql.execute("create user city password '" + DATABASE_PASSWORD + "'");
            sql.execute("create database arcfleet owner city");
            Files.writeString(
                    folder.resolve("postgres/pg_hba.conf"),
                    "host all postgres 127.0.0.1/32 trust\nhostssl all city 127.0.0.1/32 scram-sha-256\n");
            sql.execute("select pg_reload_conf()");
        }
    }

    /** For a replica, whose name shows in pg_stat_activity. Its user is no superuser. */
    public Map<String, String> environment(String replica) {
        return Map.of(
                "ARCFLEET_DATABASE_URL",
                url(replica),
                "ARCFLEET_DATABASE_USER",
                "city",
                "ARCFLEET_DATABASE_PASSWORD",
                DATABASE_PASSWORD,
                "ARCFLEET_KAFKA_ADDRESS",
                "127.0.0.1:" + securePort,
                "ARCFLEET_KAFKA_CLIENT_FILE",
                folder.resolve("client.properties").toString());
    }

    private String url(String client) {
        return "jdbc:postgresql://127.0.0.1:%d/arcfleet?sslmode=verify-full&sslrootcert=%s&ApplicationName=%s"
                .formatted(databasePort, folder.resolve("server.crt"), client);
    }

    public Database database() {
        return new Database(url("test"), "city", DATABASE_PASSWORD);
    }

    public PlainKafka kafka() {
        return new PlainKafka("127.0.0.1:" + plainPort);
    }

    public void startPostgres() throws IOException {
        var log = Redirect.appendTo(folder.resolve("postgres.log").toFile());
        postgres = EmbeddedPostgres.builder()
                .setDataDirectory(folder.resolve("postgres"))
                .setCleanDataDirectory(false)
                .setPort(databasePort)
                .setPGStartupWait(Duration.ofMinutes(2))
                .setRegisterShutdownHook(false)
                .setOutputRedirector(log)
                .setErrorRedirector(log)
                .setLocaleConfig("locale", "C")
                .setServerConfig("listen_addresses", FreePorts.LOOPBACK)
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("ssl", "on")
                .setServerConfig("ssl_cert_file", folder.resolve("server.crt").toString())
                .setServerConfig("ssl_key_file", folder.resolve("server.key").toString())
                .start();
    }

    /** As kill -9 of all its processes does. */
    public void killPostgres() throws IOException {
        Path pidFile = folder.resolve("postgres/postmaster.pid");
        ProcessHandle server = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(pidFile).get(0)))
                .orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(server), server.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        Api.eventually()
                .until(() -> all.stream()
                        .allMatch(process -> process.info().command().isEmpty()));
        Files.delete(pidFile);
        Files.deleteIfExists(folder.resolve("postgres/epg-lock"));
        postgres = null;
    }

    public void startKafka() throws IOException {
        broker = kafkaTool("kafka.Kafka", "broker.properties");
    }

    public void killKafka() throws InterruptedException {
        broker.destroyForcibly().waitFor();
    }

    private Process kafkaTool(String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                JDK.resolve("java").toString(),
                "-Xmx400m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Path.of("target/quarkus-app/lib").toAbsolutePath() + "/main/*" + File.pathSeparator
                        + Path.of("target/quarkus-app/lib").toAbsolutePath() + "/boot/*"));
        command.addAll(List.of(words));
        return start(command);
    }

    private Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(Files.createDirectories(Path.of("target/service-logs"))
                        .resolve("stores.log")
                        .toFile()))
                .start();
    }

    private void writeKeys() throws Exception {
        List<String> command = new ArrayList<>(List.of(JDK.resolve("keytool").toString()));
        command.addAll(List.of(
                ("-genkeypair -alias server -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -keystore server.p12 -storepass "
                                + KEY_PASSWORD)
                        .split(" ")));
        assertThat(start(command).waitFor()).isZero();
        var keys = KeyStore.getInstance(folder.resolve("server.p12").toFile(), KEY_PASSWORD.toCharArray());
        writePem("server.crt", "CERTIFICATE", keys.getCertificate("server").getEncoded());
        writePem(
                "server.key",
                "PRIVATE KEY",
                keys.getKey("server", KEY_PASSWORD.toCharArray()).getEncoded());
    }

    private void writePem(String name, String kind, byte[] content) throws IOException {
        String text = "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content));
        Files.setPosixFilePermissions(
                Files.writeString(folder.resolve(name), text), PosixFilePermissions.fromString("rw-------"));
    }

    private void writeKafkaSettings() throws IOException {
        String login = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
        Files.writeString(folder.resolve("broker.properties"), """
            process.roles=broker,controller
            node.id=1
            log.dirs=kafka
            listeners=PLAINTEXT://127.0.0.1:%d,SASL_SSL://127.0.0.1:%d,CONTROLLER://127.0.0.1:%3$d
            controller.listener.names=CONTROLLER
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
            controller.quorum.voters=1@127.0.0.1:%3$d
            ssl.keystore.location=server.p12
            ssl.keystore.password=%4$s
            sasl.enabled.mechanisms=PLAIN
            listener.name.sasl_ssl.plain.sasl.jaas.config=%5$s user_city="%6$s";
            log.flush.interval.messages=1
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            auto.create.topics.enable=false
            broker.session.timeout.ms=3000
            broker.heartbeat.interval.ms=500
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=4194304
            """.formatted(
                        plainPort,
                        securePort,
                        FreePorts.available(FreePorts.LOOPBACK, 0),
                        KEY_PASSWORD,
                        login,
                        KAFKA_PASSWORD));
        Files.writeString(folder.resolve("client.properties"), """
            security.protocol=SASL_SSL
            ssl.truststore.type=PEM
            ssl.truststore.location=%s
            sasl.mechanism=PLAIN
            sasl.jaas.config=%s username="city" password="%s";
            """.formatted(
                        folder.resolve("server.crt"), login, KAFKA_PASSWORD));
    }

    @Override
    public void close() throws IOException, InterruptedException {
        killKafka();
        if (postgres != null) {
            postgres.close();
        }
    }
}
