package org.arcfleet.service.replicas;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.embedded.FreePorts;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ExternalStores;
import org.arcfleet.service.testing.ServiceProcess;

/** One of several processes on the same stores. It comes back at the same address, as behind a load balancer. */
final class ReplicaProcess {
    static final String TOKEN = "the-admin-token-of-the-replicas";
    static final String METRICS_TOKEN = "the-metrics-token-of-the-replicas";

    final String name;
    final Api api;
    private final int port = FreePorts.available(FreePorts.LOOPBACK, 0);
    private final Map<String, String> environment;
    private final Path data;
    private final List<ServiceProcess> lives = new ArrayList<>();

    ReplicaProcess(String name, ExternalStores stores, Path data, String javaOptions) throws IOException {
        this.name = name;
        this.data = data;
        api = new Api("http://127.0.0.1:" + port, TOKEN);
        environment = new HashMap<>(stores.environment(name));
        environment.putAll(Map.of(
                "ARCFLEET_ADMIN_TOKEN",
                TOKEN,
                "ARCFLEET_METRICS_TOKEN",
                METRICS_TOKEN,
                "ARCFLEET_LOG_FORMAT",
                "json",
                "JAVA_OPTS",
                ServiceProcess.JAVA_OPTIONS + " " + javaOptions));
    }

    void start(String roles) throws IOException {
        lives.add(ServiceProcess.launch(
                "replica-" + name + "-" + (lives.size() + 1),
                environment,
                "serve",
                "--roles",
                roles,
                "--data",
                data,
                "--port",
                port));
    }

    ServiceProcess process() {
        return lives.get(lives.size() - 1);
    }

    void awaitStart() throws IOException {
        process().url();
    }

    void killAndRestart() throws IOException, InterruptedException {
        process().kill();
        start("api,intake,planner");
    }

    int readiness() {
        return api.get("/q/health/ready").status();
    }

    String metrics() {
        return api.as(METRICS_TOKEN).get("/q/metrics").body();
    }

    /** All that it has ever written. */
    String output() throws IOException {
        var all = new StringBuilder();
        for (ServiceProcess life : lives) {
            all.append(life.output()).append(life.errors());
        }
        return all.toString();
    }
}
