package org.arcfleet.events.sources;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.arcfleet.events.JsonField;
import org.jspecify.annotations.Nullable;

/** Asks polled sources. It goes only to allowed addresses, follows no redirect, and limits the time and the size of an answer. */
public final class SourceHttp {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_BYTES = 64 << 20;
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private final HttpClient http = HttpClient.newBuilder()
            .connectTimeout(Duration.ofSeconds(10))
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    private final AllowedAddresses allowed;

    public SourceHttp(AllowedAddresses allowed) {
        this.allowed = allowed;
    }

    JsonField get(String url, Map<String, String> query, String token) throws InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(allowed.checked(url) + "?" + encoded(query)))
                .header("Authorization", "Bearer " + token));
    }

    /** An answer with no content says that nothing has changed. */
    record DatedAnswer(Optional<JsonField> content, Optional<String> modified, Optional<Instant> expires) {}

    /** With a date from an earlier answer, it asks only for what has changed since. */
    DatedAnswer getIfChanged(String url, Map<String, String> query, String agent, @Nullable String since)
            throws InterruptedException {
        var request = HttpRequest.newBuilder(
                        URI.create(allowed.checked(url) + (query.isEmpty() ? "" : "?" + encoded(query))))
                .header("User-Agent", agent)
                .header("Accept", "application/geo+json");
        return exchange(since == null ? request : request.header("If-Modified-Since", since));
    }

    JsonField postForm(String url, Map<String, String> form) throws InterruptedException {
        return post(url, "application/x-www-form-urlencoded", encoded(form));
    }

    JsonField post(String url, String type, String body) throws InterruptedException {
        return send(HttpRequest.newBuilder(allowed.checked(url))
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private static String encoded(Map<String, String> values) {
        return new TreeMap<>(values)
                .entrySet().stream()
                        .map(value ->
                                value.getKey() + "=" + URLEncoder.encode(value.getValue(), StandardCharsets.UTF_8))
                        .collect(Collectors.joining("&"));
    }

    private JsonField send(HttpRequest.Builder builder) throws InterruptedException {
        return exchange(builder).content.orElseThrow(() -> new PollFailure("the answer has no content"));
    }

    private DatedAnswer exchange(HttpRequest.Builder builder) throws InterruptedException {
        RawAnswer answer = fetch(builder.header("Accept", "application/json").build());
        return new DatedAnswer(
                answer.unchanged ? Optional.empty() : Optional.of(WireJson.read("answer", answer.content)),
                answer.headers
                        .firstValue("Last-Modified")
                        .filter(date -> httpDate(date).isPresent()),
                answer.headers.firstValue("Expires").flatMap(SourceHttp::httpDate));
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record RawAnswer(boolean unchanged, byte[] content, HttpHeaders headers) {}

    RawAnswer get(String url, Map<String, String> headers) throws InterruptedException {
        var request = HttpRequest.newBuilder(allowed.checkedWithQuery(url));
        headers.forEach(request::header);
        return fetch(request.build());
    }

    /** MET Norway answers 203 for a version that is going to end. */
    private RawAnswer fetch(HttpRequest request) throws InterruptedException {
        String host = request.uri().getHost();
        var body = new LimitedAnswer();
        var answer = http.sendAsync(request, HttpResponse.BodyHandlers.fromSubscriber(body));
        try {
            HttpResponse<Void> response = answer.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            if (!Set.of(200, 203, 304).contains(response.statusCode())) {
                throw new PollFailure(
                        host + " answers with the status " + response.statusCode() + hint(response.statusCode()),
                        pause(response));
            }
            return new RawAnswer(response.statusCode() == 304, body.bytes.toByteArray(), response.headers());
        } catch (ExecutionException | TimeoutException failure) {
            throw new PollFailure(
                    body.bytes.size() > MAX_BYTES
                            ? "the answer of " + host + " is over the limit of " + (MAX_BYTES >> 20) + " MiB"
                            : host + " does not answer: "
                                    + Objects.requireNonNullElse(failure.getCause(), failure)
                                            .getClass()
                                            .getSimpleName());
        } finally {
            answer.cancel(true);
        }
    }

    private static Optional<Instant> httpDate(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeException unreadable) {
            return Optional.empty();
        }
    }

    private static String hint(int status) {
        return status == 401 || status == 403
                ? ". Check the credentials"
                : status == 429
                        ? ": too many requests"
                        : status / 100 == 3 ? ". Give the address that it redirects to" : "";
    }

    private static Duration pause(HttpResponse<?> response) {
        return response.headers()
                .firstValue("Retry-After")
                .filter(seconds -> seconds.matches("\\d{1,9}(\\.\\d+)?"))
                .map(seconds -> Duration.ofMillis(
                        Math.min(LONGEST_PAUSE.toMillis(), (long) Math.ceil(1000 * Double.parseDouble(seconds)))))
                .orElse(Duration.ZERO);
    }

    /** Asks for no more once it is over the limit, so that the request times out. */
    private static final class LimitedAnswer implements Flow.Subscriber<List<ByteBuffer>> {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private Flow.@Nullable Subscription subscription;

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
            given.request(1);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                byte[] part = new byte[buffer.remaining()];
                buffer.get(part);
                bytes.writeBytes(part);
            }
            if (subscription != null && bytes.size() <= MAX_BYTES) {
                subscription.request(1);
            }
        }

        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onComplete() {}
    }
}
