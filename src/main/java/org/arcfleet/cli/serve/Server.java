package org.arcfleet.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.arcfleet.embedded.DataFolder;
import org.arcfleet.embedded.Database;
import org.arcfleet.service.kafka.KafkaSettings;
import org.arcfleet.solver.run.BadInputException;
import org.jspecify.annotations.Nullable;

/** One life of the service: the stores start, Quarkus serves until a signal comes, and the stores stop. */
public final class Server {
    private static final String TOKEN_FILE = "admin-token";
    private static final int SAFE_TOKEN_LENGTH = 20;
    private static final Duration STOP_WAIT = Duration.ofSeconds(90);

    /** What a command does with the service once it is up. */
    public interface Client {
        void use(Running service) throws IOException, InterruptedException;
    }

    private final ServerOptions options;
    private final PrintWriter out;
    private final PrintWriter err;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean stopping;
    private @Nullable Thread clientThread;

    public Server(ServerOptions options, PrintWriter out, PrintWriter err) {
        this.options = options;
        this.out = out;
        this.err = err;
    }

    /** Gives the exit code. */
    public int run(Client client) {
        Application.quietenLogs();
        warnOfUnknownVariables();
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdExitUntilStopped, "Stopping"));
        try (var folder = DataFolder.lock(options.data);
                var stores = new Stores(folder)) {
            serve(folder, stores, client);
            return 0;
        } catch (IOException | InterruptedException | IllegalStateException problem) {
            // A signal in the middle of the start makes the remaining steps fail, which is no news.
            if (!stopping) {
                err.println("error: " + problem.getMessage());
            }
            return 1;
        } finally {
            stopped.countDown();
        }
    }

    private void serve(DataFolder folder, Stores stores, Client client) throws IOException, InterruptedException {
        options.freePort();
        Duration retention = positionRetention();
        String mapStyle = mapStyle();
        Optional<String> givenToken = givenToken();
        String token = givenToken.isPresent() ? givenToken.get() : folder.secret(TOKEN_FILE);
        err.println("Starting Arcfleet in " + folder.resolve(""));
        Database database = stores.openDatabase();
        checkNotStopping();
        KafkaSettings kafka = stores.openKafka();
        checkNotStopping();
        int port = options.freePort();
        var running = new Running(
                options.url(port), kafka, folder, token, givenToken.isPresent() ? null : folder.resolve(TOKEN_FILE));

        Map<String, String> configuration = new HashMap<>();
        configuration.put("quarkus.http.host", options.host);
        configuration.put("quarkus.http.port", Integer.toString(port));
        configuration.put("quarkus.datasource.jdbc.url", database.url());
        configuration.put("quarkus.datasource.username", database.user());
        configuration.put("quarkus.datasource.password", database.password());
        configuration.put("arcfleet.first-token", token);
        configuration.put("arcfleet.map-style", mapStyle);
        configuration.put("arcfleet.position-retention", retention.toString());
        configuration.put("arcfleet.kafka.address", kafka.address());
        configuration.put("arcfleet.kafka.client-file", kafka.clientFile().orElse(""));
        configuration.put("arcfleet.kafka.member", stores.isKafkaEmbedded() ? "embedded" : "");
        configuration.put(
                "arcfleet.public-url", Environment.ARCFLEET_PUBLIC_URL.value().orElse(""));
        configuration.put(
                "quarkus.log.category.\"org.arcfleet\".level",
                Environment.ARCFLEET_LOG_LEVEL.value().orElse("INFO"));
        Application.serve(configuration, () -> {
            announce(running, database);
            interruptibly(client, running);
        });
    }

    private void checkNotStopping() throws InterruptedException {
        if (stopping) {
            throw new InterruptedException();
        }
    }

    /** A signal interrupts the client, and nothing after it: stopping the stores must run its course. */
    private void interruptibly(Client client, Running running) throws IOException, InterruptedException {
        setClientThread(Thread.currentThread());
        try {
            checkNotStopping();
            client.use(running);
        } finally {
            setClientThread(null);
            Thread.interrupted();
        }
    }

    private synchronized void setClientThread(@Nullable Thread thread) {
        clientThread = thread;
    }

    private synchronized void interruptClient() {
        if (clientThread != null) {
            clientThread.interrupt();
        }
    }

    private static Duration positionRetention() {
        String text =
                Environment.ARCFLEET_POSITION_RETENTION.value().orElse("30d").strip();
        if (!text.matches("[1-9]\\d{0,3}[dh]")) {
            throw new BadInputException(
                    "ARCFLEET_POSITION_RETENTION must be a number of days or hours, such as 30d or 36h.");
        }
        long count = Long.parseLong(text.substring(0, text.length() - 1));
        return text.endsWith("d") ? Duration.ofDays(count) : Duration.ofHours(count);
    }

    private static String mapStyle() {
        String url = Environment.ARCFLEET_MAP_STYLE.value().orElse("").strip();
        if (!url.isEmpty() && !url.matches("https?://[A-Za-z0-9.-]+(:\\d+)?/[\\w./?&=%~:@+,-]*")) {
            throw new BadInputException("ARCFLEET_MAP_STYLE must be the http or https URL of a MapLibre style.");
        }
        return url;
    }

    private Optional<String> givenToken() {
        Optional<String> token = Environment.ARCFLEET_ADMIN_TOKEN.value().map(String::strip);
        if (token.isPresent() && !token.get().matches("[ -~]+")) {
            throw new BadInputException("ARCFLEET_ADMIN_TOKEN must be printable ASCII, as it goes into a header.");
        }
        if (token.isPresent() && token.get().length() < SAFE_TOKEN_LENGTH) {
            err.println("warning: ARCFLEET_ADMIN_TOKEN has under " + SAFE_TOKEN_LENGTH
                    + " characters, and could be guessed.");
        }
        return token;
    }

    /** A misspelt variable would start an embedded store in place of the one that was meant. */
    private void warnOfUnknownVariables() {
        var known = Arrays.stream(Environment.values()).map(Environment::name).toList();
        System.getenv().keySet().stream()
                .filter(name -> name.startsWith("ARCFLEET_") && !known.contains(name))
                .sorted()
                .forEach(name -> err.println("warning: " + name + " is not a setting. docs/service.md lists them."));
    }

    private void announce(Running running, Database database) {
        out.println("Arcfleet is ready. Open the first address in a browser, and sign in with the token.");
        out.println("  HTTP        " + running.url());
        out.println("  Kafka       " + running.kafka().address());
        out.println("  PostgreSQL  " + database);
        out.println("  Token       " + (running.tokenFile() == null ? running.tokenInShell() : running.tokenFile()));
        out.flush();
    }

    /** The JVM halts when its hooks have ended, and the stores must stop after Quarkus, whose hook runs beside this. */
    private void holdExitUntilStopped() {
        stopping = true;
        interruptClient();
        try {
            if (stopped.getCount() > 0) {
                err.println("Stopping Arcfleet");
            }
            if (!stopped.await(STOP_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                err.println("warning: the stores did not stop in time. The next start recovers them.");
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}
