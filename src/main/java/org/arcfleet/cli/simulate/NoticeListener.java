package org.arcfleet.cli.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Listens to the vehicles' assignment streams, and opens one again where it broke off. */
final class NoticeListener implements AutoCloseable {
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final ApiClient api;
    private final ConcurrentLinkedQueue<Heard> heard = new ConcurrentLinkedQueue<>();
    private final Set<InputStream> open = ConcurrentHashMap.newKeySet();
    private final List<Thread> listeners = new ArrayList<>();
    private volatile boolean closed;

    /** A notice, and when it came by {@link System#nanoTime}. */
    record Heard(JsonNode notice, long nanos) {}

    NoticeListener(ApiClient api) {
        this.api = api;
    }

    void listen(String vehicle, long after) {
        var listener = new Thread(() -> read(vehicle, after), "Listening for " + vehicle);
        listener.setDaemon(true);
        listener.start();
        listeners.add(listener);
    }

    @Nullable
    Heard next() {
        return heard.poll();
    }

    private void read(String vehicle, long after) {
        long last = after;
        try {
            while (!closed) {
                try (InputStream stream =
                        api.stream("/vehicles/" + ApiClient.encoded(vehicle) + "/assignments/stream", last)) {
                    open.add(stream);
                    var lines = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8));
                    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                        if (line.startsWith("data:")) {
                            long nanos = System.nanoTime();
                            JsonNode notice = ApiClient.JSON.readTree(line.substring("data:".length()));
                            last = notice.path("sequence").asLong();
                            heard.add(new Heard(notice, nanos));
                        }
                    }
                } catch (IOException broken) {
                    // The next stream resumes after the last notice.
                }
                Thread.sleep(RETRY_PAUSE.toMillis());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        listeners.forEach(Thread::interrupt);
        for (InputStream stream : open) {
            stream.close();
        }
    }
}
