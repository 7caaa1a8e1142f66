package org.arcfleet.service.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.logging.Level;
import org.apache.commons.io.file.PathUtils;
import org.arcfleet.embedded.DataFolder;
import org.arcfleet.embedded.Database;
import org.arcfleet.embedded.FreePorts;
import org.arcfleet.embedded.LocalKafka;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.streets.town.DemoTown;
import org.jboss.logmanager.LogContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * One running service for all the tests that need no restart, with the generated town as the network {@code town}. Its
 * PostgreSQL and Kafka run apart from it, as external ones do. Tests keep out of each other's way by their names.
 */
public final class SharedService implements AutoCloseable {
    /** With the characters that a configuration file would take for an expression. */
    private static final String TOKEN = "first-token-$$-${of}-the-tests";

    /** Tests wait for each of these. The ones that start a service of their own keep the usual pace. */
    private static final String QUICK_PACE =
            " -Darcfleet.test.pace.repair-search=1s -Darcfleet.test.pace.retention=2s -Darcfleet.test.pace.gauges=1s";

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private ServiceProcess process;
    private Api api;
    private PlainKafka kafka;
    private Database database;
    private LoopbackProvider provider;
    private VendorStandIn vendor;
    private Map<String, String> environment;

    /** Gives a test's constructor the service, which is started on first use and stopped after the last test. */
    static final class Resolver implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == SharedService.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            var service = context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(SharedService.class, unused -> new SharedService(), SharedService.class);
            if (service.started.isEmpty()) {
                try {
                    service.start();
                } catch (IOException problem) {
                    throw new AssertionError(problem);
                }
            }
            return service;
        }
    }

    private void start() throws IOException {
        LogContext.getLogContext().getLogger("").setLevel(Level.SEVERE);
        Path root = Files.createTempDirectory("arcfleet-test");
        started.push(() -> PathUtils.deleteDirectory(root));
        DataFolder stores = keep(DataFolder.lock(root.resolve("stores")));
        database = keep(LocalPostgres.start(stores)).database();
        kafka = new PlainKafka(keep(LocalKafka.start(stores, FreePorts.available("127.0.0.1", 0)))
                .address());
        provider = keep(new LoopbackProvider());
        vendor = keep(new VendorStandIn());
        environment = Map.ofEntries(
                Map.entry("JAVA_OPTS", ServiceProcess.JAVA_OPTIONS + QUICK_PACE),
                Map.entry("ARCFLEET_OIDC_ISSUER", provider.issuer()),
                Map.entry("ARCFLEET_OIDC_CLIENT_SECRET", LoopbackProvider.SECRET),
                Map.entry("ARCFLEET_RATE_LIMIT", "100"),
                Map.entry("ARCFLEET_TRUSTED_PROXIES", "127.0.0.1"),
                Map.entry("ARCFLEET_ADMIN_TOKEN", TOKEN),
                Map.entry("ARCFLEET_DATABASE_URL", database.url()),
                Map.entry("ARCFLEET_DATABASE_USER", database.user()),
                Map.entry("ARCFLEET_DATABASE_PASSWORD", database.password()),
                Map.entry("ARCFLEET_KAFKA_ADDRESS", kafka.address()),
                Map.entry("ARCFLEET_SOURCE_ORIGINS", vendor.url()));
        process = keep(
                ServiceProcess.launch("shared", environment, "serve", "--data", root.resolve("service"), "--port", 0));
        api = new Api(process.url(), TOKEN);
        api.send("PUT", "/networks/town", DemoTown.osmXml()).json();
    }

    private <T extends AutoCloseable> T keep(T part) {
        started.push(part);
        return part;
    }

    /** Another process on the same stores, which the caller closes. */
    public ServiceProcess replica(Path folder) throws IOException {
        return ServiceProcess.launch("replica", environment, "serve", "--data", folder, "--port", 0);
    }

    /** The API, as the admin. */
    public Api api() {
        return api;
    }

    public String log() throws IOException {
        return process.errors();
    }

    public PlainKafka kafka() {
        return kafka;
    }

    public VendorStandIn vendor() {
        return vendor;
    }

    public LoopbackProvider provider() {
        return provider;
    }

    /** The variables that lead to its stores. */
    public Map<String, String> environment() {
        return environment;
    }

    public Database database() {
        return database;
    }

    @Override
    public void close() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }
}
