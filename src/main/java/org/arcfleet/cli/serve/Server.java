package org.arcfleet.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.embedded.Database;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.kafka.KafkaSettings;
import org.jspecify.annotations.Nullable;

/** One life of the service: the stores start, Quarkus serves until a signal comes, and the stores stop. */
public final class Server {
    private static final String TOKEN_FILE = "admin-token";

    private static final int BAD_INPUT = 2;
    private static final Duration STOP_WAIT = Duration.ofSeconds(90);

    /** What a command does with the service once it is up. */
    public interface Client {
        void use(RunningService service) throws IOException, InterruptedException;
    }

    private final ServerOptions options;
    private final ServerConsole console;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean stopping;
    private @Nullable Thread clientThread;

    public Server(ServerOptions options, PrintWriter out, PrintWriter err) {
        this.options = options;
        console = new ServerConsole(out, err);
    }

    /** Gives the exit code. */
    public int run(Client client) {
        QuarkusRunner.quietenLogs();
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdExitUntilStopped, "Stopping"));
        try (var stores = new ServiceStores(options.data.path())) {
            serve(stores, client);
            return 0;
        } catch (BadInputException problem) {
            console.error(String.valueOf(problem.getMessage()));
            return BAD_INPUT;
        } catch (IOException | InterruptedException | IllegalStateException problem) {
            // A signal in the middle of the start makes the remaining steps fail, which is no news.
            if (!stopping) {
                console.error(String.valueOf(problem.getMessage()));
            }
            return 1;
        } finally {
            stopped.countDown();
        }
    }

    private void serve(ServiceStores stores, Client client) throws IOException, InterruptedException {
        var configuration = new ServiceConfiguration(options, console);
        // Only the API needs a first token.
        boolean generated = configuration.adminToken.isEmpty() && configuration.roles.contains(ReplicaRole.API);
        String token = generated ? stores.folder().secret(TOKEN_FILE) : configuration.adminToken.orElse("");
        String place = generated || ServiceStores.anyEmbedded()
                ? " in " + stores.folder().resolve("")
                : "";
        options.freePort();
        console.progress("Starting Arcfleet" + place);
        Database database = stores.openDatabase();
        checkNotStopping();
        KafkaSettings kafka = stores.openKafka();
        checkNotStopping();
        int port = options.freePort();
        var running = new RunningService(
                options.url(port),
                kafka,
                options.data.path().toAbsolutePath().normalize(),
                token,
                generated ? stores.folder().resolve(TOKEN_FILE) : null);
        QuarkusRunner.serve(configuration.with(running, port, database, stores.isKafkaEmbedded()), () -> {
            announce(running, database, configuration.roles);
            interruptibly(client, running);
        });
    }

    private void checkNotStopping() throws InterruptedException {
        if (stopping) {
            throw new InterruptedException();
        }
    }

    /** A signal interrupts the client, and nothing after it: stopping the stores must run its course. */
    private void interruptibly(Client client, RunningService running) throws IOException, InterruptedException {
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

    private void announce(RunningService running, Database database, Set<ReplicaRole> roles) {
        boolean api = roles.contains(ReplicaRole.API);
        console.result("Arcfleet is ready."
                + (api ? " Open the first address in a browser, and sign in with the token." : ""));
        console.result("  HTTP        " + running.url());
        console.result("  Kafka       " + running.kafka().address());
        console.result("  PostgreSQL  " + database);
        console.result("  Roles       " + roles.stream().map(RequestNames::of).collect(Collectors.joining(", ")));
        if (api) {
            console.result(
                    "  Token       " + (running.tokenFile() == null ? running.tokenInShell() : running.tokenFile()));
        }
    }

    /** The JVM halts when its hooks have ended, and the stores must stop after Quarkus, whose hook runs beside this. */
    private void holdExitUntilStopped() {
        stopping = true;
        interruptClient();
        try {
            if (stopped.getCount() > 0) {
                console.progress("Stopping Arcfleet");
            }
            if (!stopped.await(STOP_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                console.warn("the stores did not stop in time. The next start recovers them.");
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}
