package org.arcfleet.service.bench;

import static java.util.Objects.requireNonNull;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.service.testing.Sql;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times what drivers wait for. It is no test, and runs only when it is named: docs/internals/benchmarks.md has the
 * command.
 */
class DispatchBench {
    private static final int STREAMS = 1_000;
    private static final int REQUESTS_A_SECOND = 20;
    private static final int RESIDENTS_A_SECOND = 1_000;

    /** Requests go out on the clock, whether or not those before have been answered, and are timed from when they were due. */
    @Test
    void assignmentsDuringARun(@TempDir Path folder) throws Exception {
        try (var city = new City(folder)) {
            JsonNode plan = city.plan(city.program, 1);
            city.publish(plan);
            List<HttpRequest> requests = City.vehicles(plan).stream()
                    .map(vehicle -> city.ofDriver(vehicle, "/assignment"))
                    .toList();
            List<Long> first = requests.stream()
                    .map(request -> timed(city, request, System.nanoTime()).join())
                    .toList();
            System.out.println("The first request for each route, " + City.spread(first));
            var sql = new Sql(LocalPostgres.runningIn(folder).orElseThrow());
            for (int run = 1; run <= 3; run++) {
                String id = city.api.requestPlan("city", Instant.now().plus(2, ChronoUnit.DAYS));
                var ended = CompletableFuture.runAsync(() -> eventually()
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> sql.count("plans where status = 'DRAFT' and id = '" + id + "'") == 1));
                List<CompletableFuture<Long>> answers = new ArrayList<>();
                for (long due = System.nanoTime(); !ended.isDone(); due += 1_000_000_000 / REQUESTS_A_SECOND) {
                    TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
                    answers.add(timed(city, requests.get(answers.size() % requests.size()), due));
                }
                ended.join();
                System.out.println("During run " + run + ", "
                        + City.spread(
                                answers.stream().map(CompletableFuture::join).toList()));
            }
        }
    }

    /** Residents ask for the page of one street or house after another, with no cache between. */
    @Test
    void assignmentsWhileResidentsAsk(@TempDir Path folder) throws Exception {
        try (var city = new City(folder)) {
            JsonNode plan = city.plan(city.program + "public: {delay: 15m}\n", Instant.now());
            city.publish(plan);
            List<HttpRequest> drivers = City.vehicles(plan).stream()
                    .map(vehicle -> city.ofDriver(vehicle, "/assignment"))
                    .toList();
            List<HttpRequest> residents =
                    city.api.get("/networks/city/streets").json().findValuesAsText("street").stream()
                            .distinct()
                            .flatMap(street -> IntStream.of(12, 101, 1440)
                                    .mapToObj(
                                            number -> URLEncoder.encode(number + " " + street, StandardCharsets.UTF_8)))
                            .map(address -> HttpRequest.newBuilder(
                                            URI.create(city.api.url() + "/public/city?q=" + address))
                                    .header("Accept-Encoding", "gzip")
                                    .build())
                            .toList();
            for (int run = 0; run <= 2; run++) {
                for (int rate : new int[] {0, RESIDENTS_A_SECOND}) {
                    var crowd = CompletableFuture.supplyAsync(
                            () -> ask(residents, rate, 8), work -> new Thread(work).start());
                    List<Long> waits = ask(drivers, REQUESTS_A_SECOND, 2);
                    System.out.println((run == 0 ? "Warming up" : "Run " + run) + ", " + rate
                            + " residents a second. Drivers, " + City.spread(waits)
                            + (rate == 0 ? "" : ". Residents, " + City.spread(crowd.join())));
                }
            }
        }
    }

    /** For half a minute, over so many connections. The JDK's newer client would itself take a core at this rate. */
    private static List<Long> ask(List<HttpRequest> requests, int aSecond, int connections) {
        System.setProperty("http.maxConnections", "20");
        List<Long> waits = Collections.synchronizedList(new ArrayList<>());
        long begun = System.nanoTime();
        var next = new AtomicInteger();
        Runnable asking = () -> {
            for (int number = next.getAndIncrement(); number < 30 * aSecond; number = next.getAndIncrement()) {
                long due = begun + number * 1_000_000_000L / aSecond;
                LockSupport.parkNanos(due - System.nanoTime());
                HttpRequest request = requests.get(number % requests.size());
                try {
                    URLConnection connection = request.uri().toURL().openConnection(Proxy.NO_PROXY);
                    request.headers()
                            .map()
                            .forEach((name, values) -> connection.setRequestProperty(name, values.get(0)));
                    try (InputStream answer = connection.getInputStream()) {
                        answer.transferTo(OutputStream.nullOutputStream());
                    }
                } catch (IOException problem) {
                    throw new UncheckedIOException(problem);
                }
                waits.add(System.nanoTime() - due);
            }
        };
        Stream.generate(() -> CompletableFuture.runAsync(asking, work -> new Thread(work).start()))
                .limit(connections)
                .toList()
                .forEach(CompletableFuture::join);
        return waits;
    }

    private static CompletableFuture<Long> timed(City city, HttpRequest request, long due) {
        return city.http.sendAsync(request, BodyHandlers.discarding()).thenApply(answer -> {
            assertThat(answer.statusCode()).isEqualTo(200);
            return System.nanoTime() - due;
        });
    }

    /** Each stream is of another vehicle, which gets a route of its own. Times count from the sending of the request to publish. */
    @Test
    void aPublishToAThousandStreams(@TempDir Path folder) throws Exception {
        try (var city = new City(folder)) {
            String fleet = city.program.replaceFirst("count: \\d+", "count: " + STREAMS) + "objective: finish\n";
            JsonNode plan = city.plan(fleet, 1);
            BlockingQueue<Long> heard = new LinkedBlockingQueue<>();
            List<String> vehicles = City.vehicles(plan);
            assertThat(vehicles).hasSize(STREAMS);
            for (String vehicle : vehicles) {
                var unused = city.http.sendAsync(
                        city.ofDriver(vehicle, "/assignments/stream"),
                        BodyHandlers.fromLineSubscriber(new Listener(heard)));
            }
            eventually().until(() -> city.api.get("/q/metrics").body().contains("arcfleet_open_streams " + STREAMS));
            // The later plans supersede the first.
            for (int round = 1; round <= 3; round++) {
                JsonNode draft = round == 1 ? plan : city.plan(fleet, 1);
                long begun = System.nanoTime();
                city.publish(draft);
                List<Long> waits = new ArrayList<>();
                while (waits.size() < STREAMS) {
                    waits.add(requireNonNull(heard.poll(2, TimeUnit.MINUTES)) - begun);
                }
                System.out.println("Publish " + round + ", " + City.spread(waits));
            }
        }
    }

    private record Listener(BlockingQueue<Long> heard) implements Flow.Subscriber<String> {
        @Override
        public void onSubscribe(Flow.Subscription lines) {
            lines.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(String line) {
            if (line.startsWith("data:")) {
                heard.add(System.nanoTime());
            }
        }

        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onComplete() {}
    }
}
