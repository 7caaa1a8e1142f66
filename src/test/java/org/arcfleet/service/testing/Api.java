package org.arcfleet.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.awaitility.core.ConditionFactory;

/** The HTTP API, as the holder of a token sees it. A path is under /api/v1 unless it begins with /q/. */
public record Api(String url, String token) {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static final ObjectMapper JSON = new ObjectMapper();

    public record Answer(int status, HttpHeaders headers, String body) {
        public JsonNode json() {
            assertThat(status).as(body).isBetween(200, 299);
            return parse(body);
        }

        /** Checks that this is a problem document with the status, and gives its detail. */
        public String problem(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(headers.firstValue("Content-Type").orElse("")).startsWith("application/problem+json");
            assertThat(parse(body).path("status").asInt()).isEqualTo(expected);
            return parse(body).get("detail").asText();
        }
    }

    /** Generous, since it bounds only a failing test. */
    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(Long.getLong("patience", 120)))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100));
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    public Api as(String otherToken) {
        return new Api(url, otherToken);
    }

    /** Makes a token, and gives the API as its holder. */
    public Api asNew(String role, String vehicle) {
        String body = "{\"role\": \"" + role + "\"" + (vehicle == null ? "}" : ", \"vehicle\": \"" + vehicle + "\"}");
        return as(post("/tokens", body).json().get("token").asText());
    }

    public Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Answer post(String path, String body) {
        return send("POST", path, body.getBytes(UTF_8));
    }

    public Answer put(String path, String body) {
        return send("PUT", path, body.getBytes(UTF_8));
    }

    public Answer send(String method, String path, byte[] body, String... headers) {
        var request = request(path, headers).method(method, BodyPublishers.ofByteArray(body));
        var response = HTTP.sendAsync(request.build(), BodyHandlers.ofString()).join();
        var answer = new Answer(response.statusCode(), response.headers(), response.body());
        Contracts.checkAnswer(method, path, answer);
        return answer;
    }

    HttpRequest.Builder request(String path, String... headers) {
        var request = HttpRequest.newBuilder(URI.create(url + (path.startsWith("/q/") ? "" : "/api/v1") + path))
                .timeout(Duration.ofMinutes(2));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return headers.length == 0 ? request : request.headers(headers);
    }

    /** The status alone, which an endless stream has too. */
    public int status(String method, String path) throws IOException {
        var response = HTTP.sendAsync(
                        request(path).method(method, BodyPublishers.noBody()).build(), BodyHandlers.ofInputStream())
                .join();
        response.body().close();
        return response.statusCode();
    }

    public String requestPlan(String program, Instant start) {
        Answer queued = post("/programs/" + program + "/plans", "{\"start\": \"" + start + "\"}");
        assertThat(queued.status()).as(queued.body()).isEqualTo(202);
        return queued.json().get("id").asText();
    }

    public JsonNode finishedPlan(String id) {
        return eventually()
                .until(
                        () -> get("/plans/" + id).json(),
                        plan -> !List.of("queued", "solving")
                                .contains(plan.get("status").asText()));
    }

    public String planStatus(String id) {
        return finishedPlan(id).get("status").asText();
    }

    /** The properties of every step of a plan. */
    public List<JsonNode> steps(String plan) {
        return get("/plans/" + plan + "/routes.geojson").json().get("features").findValues("properties");
    }

    /** The newest event with this id, once there is one. */
    public JsonNode event(String id) {
        return eventually()
                .until(() -> get("/events?id=" + id).json().get("items"), items -> !items.isEmpty())
                .get(0);
    }
}
