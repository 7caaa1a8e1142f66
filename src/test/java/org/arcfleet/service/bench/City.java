package org.arcfleet.service.bench;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.jboss.logmanager.LogContext;

/** A service with all roles and its embedded stores, on the map and program that the properties map and program name. */
final class City implements AutoCloseable {
    private static final String TOKEN = "the-token-of-the-benchmark";

    /** The JVM goes on compiling the solver for some seconds after a run, and the machine is to be idle. */
    private static final Duration SETTLING = Duration.ofSeconds(10);

    final ServiceProcess process;
    final Api api;
    final String program = Files.readString(Path.of(System.getProperty("program"))) + "repairs: never\n";
    final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    City(Path folder) throws IOException {
        LogContext.getLogContext().getLogger("").setLevel(Level.SEVERE);
        process = ServiceProcess.launch(
                "bench",
                Map.of("ARCFLEET_ADMIN_TOKEN", TOKEN, "JAVA_OPTS", System.getProperty("options", "-Xmx2g")),
                "serve",
                "--data",
                folder,
                "--port",
                0);
        api = new Api(process.url(), TOKEN);
        api.send("PUT", "/networks/city", Files.readAllBytes(Path.of(System.getProperty("map"))))
                .json();
    }

    /** A draft that starts so many days from now. */
    JsonNode plan(String source, int day) throws InterruptedException {
        return plan(source, Instant.now().plus(day, ChronoUnit.DAYS));
    }

    JsonNode plan(String source, Instant start) throws InterruptedException {
        api.put("/programs/city", source + "publish: manual\n").json();
        String id = api.requestPlan("city", start);
        JsonNode plan = eventually()
                .atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> api.get("/plans/" + id).json(), state -> state.has("finishedAt"));
        assertThat(plan.get("status").asText()).as(plan.path("reason").asText()).isEqualTo("draft");
        Thread.sleep(SETTLING.toMillis());
        return plan;
    }

    void publish(JsonNode plan) {
        api.post("/plans/" + plan.get("id").asText() + "/publish", "").json();
    }

    static List<String> vehicles(JsonNode plan) {
        return plan.at("/figures/routes").findValuesAsText("vehicle");
    }

    /** A request as the vehicle's own phone makes it, with a token of its own. */
    HttpRequest ofDriver(String vehicle, String path) {
        return HttpRequest.newBuilder(URI.create(api.url() + "/api/v1/vehicles/" + vehicle + path))
                .header("Accept-Encoding", "gzip")
                .header(
                        "Authorization",
                        "Bearer " + api.asNew("driver", vehicle).token())
                .build();
    }

    static String spread(Collection<Long> nanos) {
        long[] sorted = nanos.stream().mapToLong(Long::longValue).sorted().toArray();
        return "%d times: median %.1f ms, 99th percentile %.1f ms, most %d ms"
                .formatted(
                        sorted.length,
                        sorted[sorted.length / 2] / 1e6,
                        sorted[(int) Math.ceil(sorted.length * 0.99) - 1] / 1e6,
                        sorted[sorted.length - 1] / 1_000_000);
    }

    @Override
    public void close() throws InterruptedException {
        process.close();
    }
}
