package org.arcfleet.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.events.EventType;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.Contracts;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class AccessIT {
    /** Who may use each route: the initials of admin, operator, producer, viewer and driver. */
    private static final String MATRIX = """
            ao    GET /tokens
            ao    POST /sign-in-codes
            aov   GET /programs/{name}/street
            aovd  GET /vehicles/{id}/road-rules
            aovd  GET /vehicles/{id}/messages
            ao    POST /vehicles/{id}/messages
            aod   POST /vehicles/{id}/messages/{number}/ack
            aod   POST /incidents
            aov   GET /incidents
            aov   GET /incidents/{vehicle}/{id}/photo
            aov   GET /networks/{name}/addresses
            aov   GET /networks/{name}/suggestions
            aov   GET /networks/{name}/corrections
            ao    PUT /networks/{name}/corrections
            ao    POST /networks/{name}/corrections
            ao    DELETE /networks/{name}/corrections/{id}
            a     POST /networks/{name}/download
            ao    DELETE /networks/{name}
            aov   GET /calendars
            aov   GET /calendars/{id}
            aov   GET /calendars/{id}/days
            aov   GET /calendars/{id}/{file}
            aov   GET /calendars/{id}/plans/{day}/lines
            aov   GET /calendars/{id}/plans/{day}/{file}
            ao    POST /calendars/{id}/cancel
            ao    DELETE /calendars/{id}
            ao    POST /programs/{name}/calendars
            aov   GET /programs/{name}/master
            ao    PUT /programs/{name}/master
            ao    DELETE /programs/{name}/master
            aov   GET /programs/{name}/dates
            ao    POST /tokens
            ao    DELETE /tokens/{id}
            aovd  GET /settings
            aov   GET /files
            ao    PUT /files/{name}
            ao    DELETE /files/{name}
            ao    POST /networks/{name}/reread
            aovd  GET /networks/{name}/streets
            aov   GET /programs/{name}/coverage
            aov   GET /plans/{id}/lines
            aov   GET /plans/{id}/edits
            aov   GET /plans/{id}/changes
            ao    POST /plans/{id}/edits
            ao    POST /dead-letters/{id}/replay
            aovd  GET /vehicles/{id}
            aovd  GET /vehicles/{id}/position
            aopvd GET /tokens/self
            aov   POST /tokens/self/sign-out
            ao    GET /audit
            aopv  GET /events/asyncapi
            aov   GET /networks
            aov   GET /networks/{name}
            ao    PUT /networks/{name}
            aov   GET /programs
            aov   GET /programs/{name}
            aov   GET /programs/{name}/source
            ao    PUT /programs/{name}
            ao    DELETE /programs/{name}
            aov   GET /programs/{name}/plans
            ao    POST /programs/{name}/plans
            aopd  POST /events
            aop   PUT /feeds/{name}
            aov   GET /changes/stream
            aov   GET /programs/{name}/served
            aov   GET /plans/{id}/served
            aov   GET /plans/{id}/progress
            ao    POST /plans/{id}/repair
            aod   POST /vehicles/{id}/assignments/{sequence}/ack
            aopv  GET /events
            aopv  GET /events/schemas
            aopv  GET /events/schemas/{type}
            aov   GET /conditions
            aov   GET /dead-letters
            aov   GET /dead-letters/{id}/value
            aov   GET /plans
            aov   GET /plans/{id}
            aov   GET /plans/{id}/files
            aov   GET /plans/{id}/{file}
            ao    POST /plans/{id}/publish
            ao    POST /plans/{id}/withdraw
            ao    POST /plans/{id}/cancel
            ao    POST /programs/{name}/studies
            aov   GET /studies
            aov   GET /studies/{id}
            aov   GET /studies/{id}/source
            aov   GET /studies/{id}/study.html
            aov   GET /studies/{id}/plans/{key}/lines
            aov   GET /studies/{id}/plans/{key}/{file}
            ao    POST /studies/{id}/cancel
            ao    DELETE /studies/{id}
            aov   GET /vehicles
            aovd  GET /vehicles/{id}/assignment
            aovd  GET /vehicles/{id}/assignments
            aovd  GET /vehicles/{id}/assignments/{sequence}
            aovd  GET /vehicles/{id}/assignments/stream
            aov   GET /positions
            aov   GET /programs/{name}/traversals
            aov   GET /programs/{name}/speeds
            aov   GET /programs/{name}/speeds.csv
            aov   GET /programs/{name}/materials
            aov   GET /programs/{name}/materials.csv
            ao    GET /networks/{name}/match/{file}
            aov   GET /programs/{name}/forecast
            ao    PUT /programs/{name}/forecast
            ao    DELETE /programs/{name}/forecast
            aov   GET /storms
            aov   GET /storms/{name}
            ao    PUT /storms/{name}
            ao    POST /storms/{name}/phases
            ao    POST /storms/{name}/end
            aov   GET /storms/{name}/account
            aov   GET /storms/{name}/passes
            aov   GET /sources
            aov   GET /sources/{name}
            a     PUT /sources/{name}
            a     DELETE /sources/{name}
            a     POST /sources/{name}/secret
            ao    POST /sources/{name}/devices
            aov   GET /q/metrics
            aopvd GET /q/openapi
            """;

    private final SharedService service;
    private final Api admin;

    AccessIT(SharedService service) {
        this.service = service;
        this.admin = service.api();
    }

    @Test
    void everyRouteAdmitsExactlyItsRoles() throws IOException {
        Map<String, String> expected = new TreeMap<>();
        MATRIX.lines()
                .forEach(line ->
                        expected.put(line.substring(6), line.substring(0, 6).strip()));
        Map<Character, Api> holders = new HashMap<>();
        for (Role role : Role.values()) {
            String name = role.name().toLowerCase(Locale.ROOT);
            holders.put(name.charAt(0), admin.asNew(name, role == Role.DRIVER ? "0" : null));
        }
        Map<String, String> admitted = new TreeMap<>(Map.of("GET /q/metrics", "", "GET /q/openapi", ""));
        admin.get("/q/openapi?format=json")
                .json()
                .get("paths")
                .forEachEntry((path, methods) -> methods.fieldNames()
                        .forEachRemaining(method ->
                                admitted.put(method.toUpperCase(Locale.ROOT) + " " + path.replace("/api/v1", ""), "")));

        // These take a source's secret, and no token.
        assertThat(admitted.keySet().removeAll(List.of("GET /ingest/{secret}", "POST /ingest/{secret}")))
                .isTrue();
        // And these are for anyone.
        List.of("GET /public/{program}/streets", "GET /languages/{tags}", "POST /sign-in-codes/redeem")
                .forEach(route -> assertThat(admitted.remove(route)).isNotNull());
        admin.get("/ingest/" + admin.asNew("admin", null).token()).problem(404);
        for (String route : List.copyOf(admitted.keySet())) {
            String method = route.substring(0, route.indexOf(' '));
            String path = route.substring(method.length() + 1).replaceAll("\\{\\w+}", "0");
            admin.as(null).send(method, path, new byte[0]).problem(401);
            admin.as("guessed").send(method, path, new byte[0]).problem(401);
            for (char role : "aopvd".toCharArray()) {
                int status = holders.get(role).status(method, path);
                assertThat(status).as(route).isLessThan(500).isNotEqualTo(401);
                if (status == 403) {
                    holders.get(role).send(method, path, new byte[0]).problem(403);
                } else {
                    admitted.put(route, admitted.get(route) + role);
                }
            }
        }
        assertThat(admitted).containsExactlyEntriesOf(expected);
    }

    @Test
    void onlyHealthAndThePagesAreOpen() {
        assertThat(admin.as(null).get("/q/health/ready").json().get("status").asText())
                .isEqualTo("UP");
        admin.as(null).get("/no-such-route").problem(401);
        admin.as(null).get("/q/no-such-route").problem(401);
    }

    @Test
    void aDriverNeitherSeesNorReportsForAnotherVehicle() {
        Api driver = admin.asNew("driver", "mine");
        Contracts.read(Contracts.OPEN_API).get("paths").forEachEntry((path, methods) -> {
            if (path.startsWith("/api/v1/vehicles/")) {
                String other =
                        path.replace("/api/v1", "").replace("{id}", "other").replaceAll("\\{\\w+}", "1");
                methods.fieldNames()
                        .forEachRemaining(method -> assertThat(
                                        driver.send(method.toUpperCase(Locale.ROOT), other, new byte[0])
                                                .problem(403))
                                .containsAnyOf("mine", "role may not"));
            }
        });
        Map<String, String> data = Map.of(
                "position",
                "{'lon': 1, 'lat': 2}",
                "served",
                "{'steps': [1]}",
                "skipped",
                "{'steps': [1]}",
                "equipment",
                "{'equipment': {}}");
        String own = Events.json("mine", "vehicle.available", "{}");
        for (EventType type : EventType.values()) {
            if (type.isAboutVehicle()) {
                String kind = type.wireName().replace("arcfleet.vehicle.", "");
                driver.post(
                                "/events",
                                "[" + own + "," + Events.json("other", "vehicle." + kind, data.getOrDefault(kind, "{}"))
                                        + "]")
                        .problem(403);
            }
        }
        driver.post("/events", Events.json("mine", "street.reopened", "{}")).problem(403);
        driver.post("/events", own).json();
    }

    @Test
    void aStreamEndsWhenItsTokenIsRevokedOrExpires() throws Exception {
        Api revoked = admin.asNew("driver", "gone");
        String soon = "{\"role\": \"viewer\", \"expiresAt\": \"" + Instant.now().plusSeconds(5) + "\"}";
        Api expiring = admin.as(admin.post("/tokens", soon).json().get("token").asText());
        try (var changes = new AssignmentStream(expiring, URI.create("/changes/stream"));
                var routes = new AssignmentStream(revoked, "gone")) {
            admin.send(
                    "DELETE",
                    "/tokens/" + revoked.get("/tokens/self").json().get("id").asText(),
                    new byte[0]);
            routes.awaitCleanEnd();
            changes.awaitCleanEnd();
        }
        expiring.get("/plans").problem(401);
        assertThat(admin.post("/tokens", soon).problem(400)).contains("in the future");
    }

    @Test
    void aTokenInTheAddressIsNotRead() {
        String secret = admin.asNew("viewer", null).token();
        admin.as(null).get("/plans?access_token=" + secret + "&token=" + secret).problem(401);
    }

    @Test
    void aTokenOverItsRateIsRefusedAndNoOtherIs() {
        Api eager = admin.asNew("viewer", null);
        var refused = Stream.generate(() -> eager.get("/tokens/self"))
                .limit(100_000)
                .filter(answer -> answer.status() != 200)
                .findFirst()
                .orElseThrow();
        assertThat(refused.problem(429)).contains("100 requests a second");
        assertThat(refused.headers().firstValue("Retry-After")).contains("1");
        admin.get("/tokens/self").json();
        eventually().until(() -> eager.get("/tokens/self").status() == 200);
    }

    /** The tests come through a trusted proxy's address, and so can name their own. */
    @Test
    void anAddressThatGuessesIsRefusedButForTheTokensInUse() {
        BiFunction<String, String, Api.Answer> ask = (token, address) ->
                admin.as(token).send("GET", "/tokens/self", new byte[0], "X-Forwarded-For", address);
        String unused = admin.asNew("viewer", null).token();
        assertThat(IntStream.range(0, 10_000)
                        .takeWhile(guess ->
                                ask.apply("guess-" + guess, "192.0.2.1").status() == 401)
                        .count())
                .isBetween(300L, 9_999L);
        ask.apply(admin.token(), "192.0.2.1").json();
        ask.apply(unused, "192.0.2.2").json();
    }

    @Test
    void everyAnswerHasSecurityHeaders() {
        for (var answer : List.of(admin.get("/plans"), admin.as(null).get("/plans"), admin.get("/nothing"))) {
            assertThat(answer.headers().map())
                    .containsEntry("X-Content-Type-Options", List.of("nosniff"))
                    .containsEntry("Cache-Control", List.of("no-store"))
                    .containsKeys("X-Frame-Options", "Referrer-Policy");
            assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'none'");
        }
    }

    @Test
    void aTokenIsStoredHashedAndStopsWorkingWhenRevoked() throws SQLException {
        JsonNode made = admin.post("/tokens", "{\"name\": \"wall display\", \"role\": \"viewer\"}")
                .json();
        String secret = made.get("token").asText();
        assertThat(admin.as(secret).get("/tokens/self").json().get("name").asText())
                .isEqualTo("wall display");
        assertThat(admin.get("/tokens").body()).contains("wall display").doesNotContain(secret);
        try (var connection = service.database().connect();
                var rows = connection.createStatement().executeQuery("select string_agg(t::text, ' ') from tokens t")) {
            rows.next();
            assertThat(rows.getString(1))
                    .contains("wall display")
                    .doesNotContain(secret, HexFormat.of().formatHex(secret.getBytes(UTF_8)));
        }

        assertThat(admin.send("DELETE", "/tokens/" + made.get("id").asText(), new byte[0])
                        .status())
                .isEqualTo(204);

        admin.as(secret).get("/tokens/self").problem(401);
    }

    @Test
    void refusesTokensThatMakeNoSense() {
        assertThat(admin.post("/tokens", "{\"role\": \"driver\"}").problem(400)).contains("vehicle is needed");
        assertThat(admin.post("/tokens", "{\"role\": \"boss\"}").problem(400)).contains("admin, operator");
        assertThat(admin.send("DELETE", "/tokens/" + Token.FIRST, new byte[0]).problem(409))
                .contains("ARCFLEET_ADMIN_TOKEN");
    }

    @Test
    void anOperatorManagesOnlyDriversTokens() {
        Api operator = admin.asNew("operator", null);
        String viewer =
                admin.post("/tokens", "{\"role\": \"viewer\"}").json().get("id").asText();

        assertThat(operator.asNew("driver", "cab")
                        .get("/tokens/self")
                        .json()
                        .get("vehicle")
                        .asText())
                .isEqualTo("cab");
        assertThat(operator.get("/tokens").json().findValuesAsText("role")).containsOnly("driver");
        assertThat(operator.post("/tokens", "{\"role\": \"admin\"}").problem(403))
                .contains("only drivers'");
        operator.send("DELETE", "/tokens/" + viewer, new byte[0]).problem(403);
    }
}
