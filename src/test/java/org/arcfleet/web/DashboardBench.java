package org.arcfleet.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times how long a plan takes to be drawn and to answer a click. It is no test, and runs only when it is named:
 * docs/internals/benchmarks.md has the command.
 */
class DashboardBench {
    private static final String TOKEN = "the-token-of-the-benchmark";
    private static final int RUNS = 5;

    /** The JVM goes on compiling the solver for some seconds after a run, and the machine is to be idle. */
    private static final Duration SETTLING = Duration.ofSeconds(10);

    /** On the page's own clock, which starts with the navigation. Playwright's waits poll, at up to half a second. */
    private static final String STOPWATCH = """
            async () => {
              const seen = async (selector) => {
                while (!document.querySelector(selector)) await new Promise((done) => setTimeout(done, 20));
                await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
                return (performance.now() / 1000).toFixed(2);
              };
              const drawn = await seen(".stage:has(.timeline) .map[aria-busy=false]");
              document.querySelector(".panel tbody button").click();
              return `drawn in ${drawn} s, a click answered at ${await seen(".map-note")} s`;
            }""";

    /** The property release names the launcher of another build, whose runs then alternate with this one's. */
    @Test
    void drawsAPlan(@TempDir Path folder) throws Exception {
        var environment = Map.of("ARCFLEET_ADMIN_TOKEN", TOKEN, "JAVA_OPTS", "-Xmx2g");
        Map<String, ServiceProcess> services = new LinkedHashMap<>();
        Map<String, String> plans = new HashMap<>();
        try (var chromium = new Chromium()) {
            for (String launcher : Stream.concat(
                            Stream.of("arcfleet"), Stream.ofNullable(System.getProperty("release")))
                    .toList()) {
                String name = "bench-" + services.size();
                services.put(
                        launcher,
                        ServiceProcess.launch(
                                Path.of(launcher),
                                name,
                                environment,
                                "serve",
                                "--data",
                                folder.resolve(name),
                                "--port",
                                0));
                plans.put(launcher, plan(services.get(launcher).url()));
            }
            Thread.sleep(SETTLING.toMillis());
            for (int run = 1; run <= RUNS; run++) {
                for (String launcher : services.keySet()) {
                    // A new profile that holds nothing but the token.
                    String url = services.get(launcher).url();
                    Page page = chromium.desktop(url + "/icon.svg");
                    page.evaluate(
                            "token => localStorage.setItem('arcfleet.dashboard.token', JSON.stringify(token))", TOKEN);
                    page.navigate(url + "/#/plans/" + plans.get(launcher));
                    System.out.println("run " + run + " of " + launcher + ": " + page.evaluate(STOPWATCH));
                    page.context().close();
                }
            }
            assertThat(chromium.errors).isEmpty();
        } finally {
            for (ServiceProcess service : services.values()) {
                service.close();
            }
        }
    }

    /** Its answers are not held against today's description of the API. */
    private static String plan(String url) throws IOException {
        send(url, "PUT", "/networks/city", BodyPublishers.ofFile(Path.of(System.getProperty("map"))));
        send(url, "PUT", "/programs/city", BodyPublishers.ofFile(Path.of(System.getProperty("program"))));
        String id = send(url, "POST", "/programs/city/plans", BodyPublishers.noBody())
                .get("id")
                .asText();
        JsonNode plan = Api.eventually()
                .atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(
                        () -> send(url, "GET", "/plans/" + id, BodyPublishers.noBody()),
                        state -> state.has("finishedAt"));
        System.out.printf("%s routes, %s tasks%n", plan.at("/figures/routes").size(), plan.at("/figures/servedTasks"));
        return id;
    }

    private static JsonNode send(String url, String method, String path, HttpRequest.BodyPublisher body) {
        var request = HttpRequest.newBuilder(URI.create(url + "/api/v1" + path))
                .header("Authorization", "Bearer " + TOKEN)
                .method(method, body);
        return Api.parse(HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join()
                .body());
    }
}
