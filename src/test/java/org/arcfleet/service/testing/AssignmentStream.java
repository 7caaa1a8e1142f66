package org.arcfleet.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.HashMap;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A client of one vehicle's server-sent events. */
public final class AssignmentStream implements AutoCloseable {
    private final InputStream body;
    private final BlockingQueue<Map<String, String>> events = new LinkedBlockingQueue<>();
    private volatile boolean heardHeartbeat;
    private final CompletableFuture<IOException> ended = new CompletableFuture<>();

    public AssignmentStream(Api api, String vehicle, String... headers) {
        this(api, URI.create("/vehicles/" + vehicle + "/assignments/stream"), headers);
    }

    /** Any other stream. */
    public AssignmentStream(Api api, URI path, String... headers) {
        var request = api.request(path.toString(), headers);
        var response = Api.HTTP
                .sendAsync(request.build(), BodyHandlers.ofInputStream())
                .join();
        assertThat(response.statusCode()).isEqualTo(200);
        body = response.body();
        var reader = new Thread(this::read);
        reader.setDaemon(true);
        reader.start();
    }

    private void read() {
        Map<String, String> fields = new HashMap<>();
        var lines = new Scanner(body, UTF_8);
        while (lines.hasNextLine()) {
            String[] field = lines.nextLine().split(": ?", 2);
            if (field.length == 2) {
                fields.put(field[0], field[1]);
                continue;
            }
            heardHeartbeat |= fields.containsKey("");
            if (fields.containsKey("data")) {
                events.add(Map.copyOf(fields));
            }
            fields.clear();
        }
        ended.complete(lines.ioException());
    }

    /** Waits until the service has ended the stream, rather than dropped the connection. */
    public void awaitCleanEnd() {
        assertThat(ended.orTimeout(2, TimeUnit.MINUTES).join()).isNull();
    }

    /** The next notice, whose event id must be its sequence. */
    public JsonNode next() throws InterruptedException {
        Map<String, String> event = nextEvent();
        JsonNode notice = Api.parse(event.get("data"));
        assertThat(event.get("id")).isEqualTo(notice.get("sequence").asText());
        return notice;
    }

    public Map<String, String> nextEvent() throws InterruptedException {
        Map<String, String> event = events.poll(2, TimeUnit.MINUTES);
        assertThat(event).as("an event on the stream").isNotNull();
        return event;
    }

    public boolean heardHeartbeat() {
        return heardHeartbeat;
    }

    @Override
    public void close() throws IOException {
        body.close();
    }
}
