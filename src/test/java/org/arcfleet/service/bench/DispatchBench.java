package org.arcfleet.service.bench;

import static java.util.Objects.requireNonNull;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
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
