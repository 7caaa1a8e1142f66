package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Calls the API with a token. A refusal is an {@link IOException} with the problem's detail. */
public final class ApiClient {
    public static final ObjectMapper JSON = new ObjectMapper();

    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final String url;
    private final String token;
    private Duration patience = Duration.ZERO;

    public ApiClient(String url, String token) {
        this.url = url.replaceFirst("(/api/v1)?/*$", "");
        this.token = token;
    }

    /** From now on, a request that gets no answer is sent again for so long, as while the service restarts. */
    public void waitOutRestarts(Duration longest) {
        patience = longest;
    }

    /** A name as one part of a path. */
    public static String encoded(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public JsonNode json(String method, String path, byte... body) throws IOException, InterruptedException {
        return JSON.readTree(bytes(method, path, body));
    }

    public byte[] bytes(String method, String path, byte... body) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = answer(request(path)
                .timeout(TIMEOUT)
                .method(method, BodyPublishers.ofByteArray(body))
                .build());
        if (response.statusCode() >= 400) {
            boolean problem =
                    response.headers().firstValue("Content-Type").orElse("").contains("json");
            throw new IOException(
                    problem
                            ? JSON.readTree(response.body()).path("detail").asText()
                            : url + " answers with the status " + response.statusCode());
        }
        return response.body();
    }

    private HttpResponse<byte[]> answer(HttpRequest request) throws IOException, InterruptedException {
        long began = System.nanoTime();
        while (true) {
            boolean isLastTry = System.nanoTime() - began >= patience.toNanos();
            try {
                HttpResponse<byte[]> response = http.send(request, BodyHandlers.ofByteArray());
                if (isLastTry || response.statusCode() != HttpURLConnection.HTTP_UNAVAILABLE) {
                    return response;
                }
            } catch (IOException broken) {
                if (isLastTry) {
                    throw broken instanceof ConnectException
                            ? new IOException("no service answers at " + url, broken)
                            : broken;
                }
            }
            Thread.sleep(RETRY_PAUSE.toMillis());
        }
    }

    /** Every item of a paged list. */
    public List<JsonNode> all(String path) throws IOException, InterruptedException {
        List<JsonNode> items = new ArrayList<>();
        for (int offset = 0; offset >= 0; ) {
            JsonNode page = json("GET", path + (path.contains("?") ? "&" : "?") + "limit=500&offset=" + offset);
            page.path("items").forEach(items::add);
            offset = page.path("nextOffset").asInt(-1);
        }
        return items;
    }

    /** Opens a stream of server-sent events after this id. The caller closes it. */
    InputStream stream(String path, long after) throws IOException, InterruptedException {
        return http.send(
                        request(path)
                                .header("Last-Event-ID", Long.toString(after))
                                .build(),
                        BodyHandlers.ofInputStream())
                .body();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + "/api/v1" + path)).header("Authorization", "Bearer " + token);
    }
}
