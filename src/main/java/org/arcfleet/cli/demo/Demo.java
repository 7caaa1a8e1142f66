package org.arcfleet.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.arcfleet.cli.demo.DemoScenario.Happening;
import org.arcfleet.cli.serve.RunningService;
import org.arcfleet.cli.simulate.ApiClient;
import org.arcfleet.cli.simulate.Simulation;
import org.arcfleet.cli.simulate.SimulationScript;
import org.arcfleet.common.ProcessClock;
import org.arcfleet.service.kafka.KafkaTopics;

/** Plays a scenario against the running service, and tells where to look at the result. */
public final class Demo {
    private static final long POLL_MILLIS = 300;
    private static final String TOKEN_NAME = "Demo link";
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.ENGLISH);

    private static final DateTimeFormatter STORM_NAME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss").withZone(ZoneOffset.UTC);
    private static final int SNOW_CM = 12;

    private final DemoScenario scenario;
    private final RunningService service;
    private final ApiClient api;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Clock clock = ProcessClock.get();

    public Demo(DemoScenario scenario, RunningService service, PrintWriter out, PrintWriter err) {
        this.scenario = scenario;
        this.service = service;
        this.api = new ApiClient(service.url(), service.token());
        this.out = out;
        this.err = err;
    }

    public void play() throws IOException, InterruptedException {
        api.json("PUT", "/networks/" + DemoScenario.NAME, scenario.map());
        api.json("PUT", "/programs/" + DemoScenario.NAME, scenario.program().getBytes(StandardCharsets.UTF_8));
        sendEvents();
        String storm = "/storms/demo-" + STORM_NAME.format(clock.instant());
        JsonNode plan = start(storm);
        String planPath = "/plans/" + plan.path("id").asText();
        Path report = Files.write(
                Files.createDirectories(service.folder()).resolve("report.html"),
                api.bytes("GET", planPath + "/report.html"));
        String vehicle = plan.at("/figures/routes/0/vehicle").asText("plow-1");
        tell(plan.path("figures"), planPath, report, vehicle);
        new Simulation(api, plan, SimulationScript.DEMO, err, clock)
                .sparing(vehicle)
                .run()
                .print(out);
        out.printf(
                "%nThe snow is over. The storm's account is at %s/#%s%nArcfleet keeps serving until Ctrl-C.%n",
                service.url(), storm);
        out.flush();
    }

    /** The subjects are the same on every run, so the events replace those of the run before. */
    private void sendEvents() throws IOException, InterruptedException {
        try (var producer = service.kafka().producer()) {
            for (Happening happening : scenario.happenings()) {
                String event = ApiClient.JSON.writeValueAsString(Map.of(
                        "specversion", "1.0",
                        "id", UUID.randomUUID().toString(),
                        "source", "/demo",
                        "type", happening.type().wireName(),
                        "subject", happening.subject(),
                        "time", clock.instant().toString(),
                        "data", happening.data()));
                String topic = happening.type().family().topic();
                producer.send(KafkaTopics.structured(topic, happening.subject(), event))
                        .get();
                err.println("Sent to " + topic + ": " + happening.story());
            }
        } catch (ExecutionException problem) {
            throw new IOException("Kafka did not take the demo's events: " + problem.getMessage(), problem);
        }
    }

    /** Ends the storm of an earlier run, and starts one from a forecast. Gives its plan. */
    private JsonNode start(String storm) throws IOException, InterruptedException {
        for (JsonNode earlier : api.all("/storms")) {
            if (earlier.path("program").asText().equals(DemoScenario.NAME) && !earlier.has("endedAt")) {
                api.json(
                        "POST",
                        "/storms/" + ApiClient.encoded(earlier.path("name").asText()) + "/end");
            }
        }
        String from = leave().toString();
        String until = Instant.parse(from).plus(DemoScenario.STORM).toString();
        api.bytes(
                "PUT",
                "/programs/" + DemoScenario.NAME + "/forecast",
                ApiClient.JSON.writeValueAsBytes(
                        Map.of("periods", List.of(Map.of("from", from, "until", until, "cm", SNOW_CM)))));
        err.println("The forecast has " + SNOW_CM + " cm of snow in " + DemoScenario.STORM.toHours()
                + " hours. A storm is started.");
        JsonNode started = api.json(
                "PUT",
                storm,
                ApiClient.JSON.writeValueAsBytes(Map.of("program", DemoScenario.NAME, "start", from, "until", until)));
        JsonNode plan = api.json("GET", "/plans/" + started.at("/phases/0/plan").asText());
        while (List.of("queued", "solving").contains(plan.path("status").asText())) {
            Thread.sleep(POLL_MILLIS);
            plan = api.json("GET", "/plans/" + plan.path("id").asText());
        }
        if (!plan.path("status").asText().equals("published")) {
            throw new IOException("the demo's plan has the status "
                    + plan.path("status").asText() + ": " + plan.path("reason").asText());
        }
        return plan;
    }

    /** An earlier run's trucks have driven ahead of the clock, and their hours must not count for this storm. */
    private Instant leave() throws IOException, InterruptedException {
        Instant time = clock.instant().plus(Duration.ofHours(1));
        for (JsonNode earlier : api.all("/plans?program=" + DemoScenario.NAME)) {
            time = earlier.has("end")
                    ? Collections.max(List.of(
                            time, Instant.parse(earlier.path("end").asText()).plus(Duration.ofHours(5))))
                    : time;
        }
        return time.truncatedTo(ChronoUnit.HOURS).plus(Duration.ofHours(1));
    }

    private void tell(JsonNode figures, String planPath, Path report, String vehicle)
            throws IOException, InterruptedException {
        JsonNode routes = figures.path("routes");
        out.printf(
                Locale.ROOT,
                "%nPublished %d routes, from %s to %s: %,.0f km plowed, %,.0f km of deadhead, %,.1f km left out with reasons.%n",
                routes.size(),
                CLOCK.format(OffsetDateTime.parse(figures.path("start").asText())),
                CLOCK.format(OffsetDateTime.parse(figures.path("end").asText())),
                figures.path("serviceKm").asDouble(),
                figures.path("deadheadKm").asDouble(),
                figures.path("unservedKm").asDouble());
        figures.path("warnings").forEach(warning -> err.println("warning: " + warning.asText()));

        revokeEarlierTokens();
        out.printf("%nOpen these in a browser. Each link signs you in.%n");
        out.println("  Dashboard  " + service.url() + "/#token=" + token(Map.of("role", "admin")));
        out.println("  Driver     " + service.url() + "/drive/#position=vehicle&token="
                + token(Map.of("role", "driver", "vehicle", vehicle)));
        out.println("  Printout   " + report.toUri());
        out.printf("%nOr paste into another terminal:%n");
        out.println("  API=" + service.url() + "/api/v1");
        out.println("  AUTH=\"Authorization: Bearer " + service.tokenInShell() + "\"");
        out.println("  curl -H \"$AUTH\" $API" + planPath + "/progress");
        out.println("  curl -H \"$AUTH\" -N $API/changes/stream");
        out.printf(
                "%nSimulated trucks now drive the plan, %.0f times as fast as life. Press Ctrl-C to stop Arcfleet.%n",
                SimulationScript.DEMO.speed());
        out.flush();
    }

    /** The links that earlier runs printed stop working. */
    private void revokeEarlierTokens() throws IOException, InterruptedException {
        for (JsonNode token : api.all("/tokens")) {
            if (token.path("name").asText().equals(TOKEN_NAME)) {
                api.bytes("DELETE", "/tokens/" + token.path("id").asText());
            }
        }
    }

    private String token(Map<String, String> fields) throws IOException, InterruptedException {
        ObjectNode request = ApiClient.JSON.<ObjectNode>valueToTree(fields).put("name", TOKEN_NAME);
        return api.json("POST", "/tokens", ApiClient.JSON.writeValueAsBytes(request))
                .path("token")
                .asText();
    }
}
