package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.events.JsonField;

/**
 * Geotab's {@code GetFeed}: positions as {@code LogRecord}, and inputs such as a blade as {@code StatusData}. Each is called once in a
 * poll, since Geotab allows one call a second. The session is kept with the cursors, since signing in is limited too.
 */
public final class GeotabFeed {
    private static final int PAGE = 50_000;
    private static final Duration FIRST_LOOK_BACK = Duration.ofHours(1);
    private static final Duration BETWEEN_DEVICE_LISTS = Duration.ofMinutes(10);
    private static final String SESSION = "session";
    private static final String SERVER = "server";
    private static final String LISTED_AT = "listedAt";

    private final SourceSettings settings;
    private final Map<String, String> credentials;
    private final SourceHttp http;
    private final DeviceBatch into;

    public GeotabFeed(SourceSettings settings, Map<String, String> credentials, SourceHttp http, DeviceBatch into) {
        this.settings = settings;
        this.credentials = credentials;
        this.http = http;
        this.into = into;
    }

    public void poll(Instant now) throws InterruptedException {
        for (JsonField status : settings.namedFields().isEmpty() ? List.<JsonField>of() : feed("StatusData", now)) {
            String diagnostic = status.node().at("/diagnostic/id").asText();
            if (settings.namedFields().contains(diagnostic)) {
                into.read(() -> into.reports.add(DeviceReport.ofAttributes(
                        device(status),
                        status.get("dateTime").instant(),
                        Map.of(diagnostic, status.get("data").node().asText()))));
            }
        }
        for (JsonField fix : feed("LogRecord", now)) {
            into.read(() -> into.reports.add(new DeviceReport(
                    device(fix),
                    fix.get("dateTime").instant(),
                    DeviceReport.place(fix, "longitude", "latitude"),
                    null,
                    DeviceReport.measure(fix.get("speed"), 1),
                    Map.of())));
        }
        if (!into.reports.isEmpty()
                && Instant.parse(into.cursors.getOrDefault(LISTED_AT, Instant.EPOCH.toString()))
                        .plus(BETWEEN_DEVICE_LISTS)
                        .isBefore(now)) {
            into.cursors.put(LISTED_AT, now.toString());
            readNames();
        }
    }

    /** Geotab's ids mean nothing to a dispatcher. A user who may not list the devices still gets their fixes. */
    private void readNames() throws InterruptedException {
        try {
            call("Get", WireJson.JSON.createObjectNode().put("typeName", "Device"))
                    .node()
                    .forEach(device -> into.label(device.path("id").asText(), device.path("name")));
        } catch (PollFailure refused) {
            into.problems.add("the names of the devices: " + refused.getMessage());
        }
    }

    private static String device(JsonField record) {
        return record.get("device").get("id").text();
    }

    private List<JsonField> feed(String type, Instant now) throws InterruptedException {
        ObjectNode params =
                WireJson.JSON.createObjectNode().put("typeName", type).put("resultsLimit", PAGE);
        if (into.cursors.containsKey(type)) {
            params.put("fromVersion", into.cursors.get(type));
        } else {
            params.putObject("search")
                    .put(
                            "fromDate",
                            now.minus(FIRST_LOOK_BACK)
                                    .truncatedTo(ChronoUnit.SECONDS)
                                    .toString());
        }
        JsonField result = call("GetFeed", params);
        List<JsonField> data = result.get("data").items(0);
        into.cursors.put(type, result.get("toVersion").textOrInteger());
        into.more |= data.size() >= PAGE;
        return data;
    }

    /** A session ends after two weeks, or when the password changes. */
    private JsonField call(String method, ObjectNode params) throws InterruptedException {
        JsonField answer = into.cursors.containsKey(SESSION) ? callInSession(method, params) : null;
        if (answer == null || errorName(answer).equals("InvalidUserException")) {
            authenticate();
            answer = callInSession(method, params);
        }
        return result(answer);
    }

    private JsonField callInSession(String method, ObjectNode params) throws InterruptedException {
        params.putObject("credentials")
                .put("database", credentials.get("database"))
                .put("userName", credentials.get("userName"))
                .put("sessionId", into.cursors.get(SESSION));
        return send(into.cursors.getOrDefault(SERVER, ""), method, params);
    }

    /** The answer may name another server, which must be allowed like any other. */
    private void authenticate() throws InterruptedException {
        URI given = URI.create(Objects.requireNonNull(settings.url()));
        String url = given.getPath().isEmpty() ? given + "/apiv1" : given.toString();
        JsonField result = result(send(url, "Authenticate", WireJson.JSON.valueToTree(credentials)));
        String server = result.get("path").node().asText("");
        into.cursors.put(
                SERVER,
                server.isEmpty() || server.equals("ThisServer") ? url : given.getScheme() + "://" + server + "/apiv1");
        into.cursors.put(SESSION, result.get("credentials").get("sessionId").text());
    }

    private JsonField send(String url, String method, JsonNode params) throws InterruptedException {
        return http.post(
                url,
                "application/json",
                WireJson.JSON
                        .createObjectNode()
                        .put("method", method)
                        .set("params", params)
                        .toString());
    }

    /** An error comes with the status 200. */
    private static JsonField result(JsonField answer) {
        if (answer.get("error").isPresent()) {
            throw new PollFailure(
                    "Geotab answers " + errorName(answer) + ": "
                            + answer.node().at("/error/message").asText(),
                    errorName(answer).equals("OverLimitException") ? Duration.ofMinutes(1) : Duration.ZERO);
        }
        return answer.get("result");
    }

    private static String errorName(JsonField answer) {
        return answer.node()
                .at("/error/data/type")
                .asText(answer.node().at("/error/errors/0/name").asText());
    }
}
