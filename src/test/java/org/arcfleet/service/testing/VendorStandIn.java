package org.arcfleet.service.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.streets.LonLat;

/** Geotab, Samsara and an ArcGIS layer on one loopback port, each as its documentation has it, with pages of two rows. */
public final class VendorStandIn implements AutoCloseable {
    public static final String SECRET = "the-vendors-secret";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PAGE = 2;

    /** What the devices have sent. A row has a position, or else the state of the blade. */
    public record VendorRow(String device, Instant time, LonLat at, boolean blade) {}

    public final List<VendorRow> rows = new CopyOnWriteArrayList<>();

    /** Each request's kind, with its cursor. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    public volatile boolean overloaded;
    public volatile String session = "first";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public final WeatherStandIn weather = new WeatherStandIn(server, url());

    public VendorStandIn() throws IOException {
        server.createContext(
                "/apiv1", exchange -> answer(exchange, 200, geotab(JSON.readTree(exchange.getRequestBody()))));
        server.createContext("/fleet/vehicles/stats/feed", this::samsara);
        server.createContext("/FeatureServer/0", exchange -> answer(exchange, 200, arcGis(exchange)));
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private Object geotab(JsonNode call) {
        JsonNode params = call.get("params");
        String method = call.get("method").asText();
        requests.add(method + " " + params.path("typeName").asText() + " "
                + params.path("fromVersion").asText());
        if (overloaded) {
            return geotabError("OverLimitException", "API calls quota exceeded.");
        }
        if (method.equals("Authenticate")) {
            return params.path("password").asText().equals(SECRET)
                    ? Map.of("result", Map.of("path", "ThisServer", "credentials", Map.of("sessionId", session)))
                    : geotabError(
                            "InvalidUserException",
                            "Incorrect login credentials "
                                    + params.path("password").asText());
        }
        if (!params.at("/credentials/sessionId").asText().equals(session)) {
            return geotabError("InvalidUserException", "Incorrect login credentials");
        }
        if (method.equals("Get")) {
            return Map.of(
                    "result",
                    rows.stream()
                            .map(row -> Map.of("id", row.device, "name", "Truck " + row.device))
                            .distinct()
                            .toList());
        }
        // With neither a version nor a date, a feed begins with what comes next.
        int end = rows.size();
        int from = params.has("fromVersion")
                ? Integer.parseInt(params.get("fromVersion").asText(), 16)
                : params.at("/search/fromDate").isTextual() ? 0 : end;
        boolean fixes = params.get("typeName").asText().equals("LogRecord");
        List<?> data = rows.stream()
                .limit(end)
                .skip(from)
                .filter(row -> (row.at != null) == fixes)
                .map(row -> fixes
                        ? Map.of(
                                "device",
                                Map.of("id", row.device),
                                "dateTime",
                                row.time.toString(),
                                "longitude",
                                row.at.lon(),
                                "latitude",
                                row.at.lat(),
                                "speed",
                                16)
                        : Map.of(
                                "device",
                                Map.of("id", row.device),
                                "dateTime",
                                row.time.toString(),
                                "diagnostic",
                                Map.of("id", "DiagnosticAux1Id"),
                                "data",
                                row.blade ? 1 : 0))
                .toList();
        return Map.of("result", Map.of("data", data, "toVersion", "%016x".formatted(end)));
    }

    private static Object geotabError(String type, String message) {
        return Map.of(
                "error",
                Map.of(
                        "message",
                        message,
                        "code",
                        -32000,
                        "data",
                        Map.of("type", type),
                        "errors",
                        List.of(Map.of("name", type))));
    }

    private void samsara(HttpExchange exchange) throws IOException {
        Map<String, String> query = form(exchange.getRequestURI().getRawQuery());
        List<String> types = List.of(query.get("types").split(","));
        requests.add("stats " + query.getOrDefault("after", ""));
        if (overloaded
                || types.size() > 3
                || !("Bearer " + SECRET).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            exchange.getResponseHeaders().set("Retry-After", "0.40235");
            answer(exchange, overloaded ? 429 : types.size() > 3 ? 400 : 401, Map.of("message", "no"));
            return;
        }
        int from = Integer.parseInt(query.getOrDefault("after", "0"));
        int end = Math.min(rows.size(), from + PAGE);
        List<?> data = rows.stream()
                .limit(end)
                .skip(from)
                .filter(row -> types.contains(row.at == null ? "spreaderPlowStatus" : "gps"))
                .map(row -> row.at == null
                        ? Map.of(
                                "id",
                                row.device,
                                "spreaderPlowStatus",
                                List.of(Map.of("time", row.time.toString(), "value", row.blade ? "Down" : "Up")))
                        : Map.of(
                                "id",
                                row.device,
                                "name",
                                "Truck " + row.device,
                                "gps",
                                List.of(Map.of(
                                        "time",
                                        row.time.toString(),
                                        "longitude",
                                        row.at.lon(),
                                        "latitude",
                                        row.at.lat(),
                                        "speedMilesPerHour",
                                        10))))
                .toList();
        answer(
                exchange,
                200,
                Map.of("data", data, "pagination", Map.of("endCursor", "" + end, "hasNextPage", end < rows.size())));
    }

    /** The layer stores the local time of Chicago as if it were UTC. */
    private Object arcGis(HttpExchange exchange) throws IOException {
        Map<String, String> form = form(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        if (!SECRET.equals(form.get("token"))) {
            return Map.of("error", Map.of("code", 498, "message", "Invalid token.", "details", List.of()));
        }
        if (!exchange.getRequestURI().getPath().endsWith("/query")) {
            return Map.of(
                    "fields",
                    Stream.of("OBJECTID OID", "created_date Date", "VEHICLE_ID String", "GPS_TIME Date")
                            .map(field -> Map.of(
                                    "name", field.split(" ", 2)[0], "type", "esriFieldType" + field.split(" ", 2)[1]))
                            .toList());
        }
        var from = LocalDateTime.parse(form.get("where").replaceFirst("GPS_TIME >= TIMESTAMP '(.*) (.*)'", "$1T$2"));
        Function<VendorRow, LocalDateTime> stored =
                row -> LocalDateTime.ofInstant(row.time, ZoneId.of("America/Chicago"));
        List<VendorRow> found = rows.stream()
                .filter(row -> row.at != null && !stored.apply(row).isBefore(from))
                .skip(Long.parseLong(form.getOrDefault("resultOffset", "0")))
                .toList();
        double scale = "4326".equals(form.get("outSR")) ? 1 : 111_319;
        return Map.of(
                "exceededTransferLimit",
                found.size() > PAGE,
                "features",
                found.stream()
                        .limit(PAGE)
                        .map(row -> Map.of(
                                "attributes",
                                        Map.of(
                                                "VEHICLE_ID",
                                                row.device,
                                                "created_date",
                                                0,
                                                "GPS_TIME",
                                                stored.apply(row)
                                                        .toInstant(ZoneOffset.UTC)
                                                        .toEpochMilli()),
                                "geometry", Map.of("x", scale * row.at.lon(), "y", scale * row.at.lat())))
                        .toList());
    }

    private static Map<String, String> form(String encoded) {
        return Stream.of(encoded.split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
    }

    private static void answer(HttpExchange exchange, int status, Object content) throws IOException {
        byte[] body = JSON.writeValueAsBytes(content);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    /** Answers at one more path. */
    public String serve(String path, HttpHandler handler) {
        server.createContext(path, handler);
        return url() + path;
    }
}
