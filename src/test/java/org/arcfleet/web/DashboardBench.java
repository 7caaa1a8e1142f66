package org.arcfleet.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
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

    @Test
    void drawsAPlan(@TempDir Path folder) throws Exception {
        var environment = Map.of("ARCFLEET_ADMIN_TOKEN", TOKEN, "JAVA_OPTS", "-Xmx2g");
        try (var chromium = new Chromium();
                var service = ServiceProcess.launch("bench", environment, "serve", "--data", folder, "--port", 0)) {
            var api = new Api(service.url(), TOKEN);
            api.send("PUT", "/networks/city", Files.readAllBytes(Path.of(System.getProperty("map"))))
                    .json();
            api.send("PUT", "/programs/city", Files.readAllBytes(Path.of(System.getProperty("program"))))
                    .json();
            JsonNode plan =
                    api.finishedPlan(api.requestPlan("city", Instant.now().plus(Duration.ofHours(1))));
            String id = plan.get("id").asText();

            System.out.printf(
                    "%s routes, %s tasks%n", plan.at("/figures/routes").size(), plan.at("/figures/servedTasks"));
            Thread.sleep(SETTLING.toMillis());
            for (int run = 1; run <= RUNS; run++) {
                // A new profile that holds nothing but the token.
                Page page = chromium.desktop(api.url() + "/icon.svg");
                page.evaluate(
                        "token => localStorage.setItem('arcfleet.dashboard.token', JSON.stringify(token))", TOKEN);
                page.navigate(api.url() + "/#/plans/" + id);
                System.out.println("run " + run + ": " + page.evaluate(STOPWATCH));
                page.context().close();
            }
            assertThat(chromium.errors).isEmpty();
        }
    }
}
