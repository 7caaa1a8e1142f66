package org.arcfleet.service.sources;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.feeds.FeedUpload;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.events.sources.AllowedAddresses;
import org.arcfleet.events.sources.ArcGisFeed;
import org.arcfleet.events.sources.DeviceBatch;
import org.arcfleet.events.sources.GeotabFeed;
import org.arcfleet.events.sources.PollFailure;
import org.arcfleet.events.sources.PolledFeed;
import org.arcfleet.events.sources.SamsaraFeed;
import org.arcfleet.events.sources.SourceHttp;
import org.arcfleet.events.sources.SourceSettings;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.feeds.FeedIntake;
import org.arcfleet.service.kafka.KafkaClients;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Polls each source when it is due, on one replica. A cursor is stored only after Kafka has what came before it. */
@Singleton
class SourcePoller {
    private static final Logger LOG = Logger.getLogger(SourcePoller.class);
    private static final Duration LEAST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);
    private static final Duration LONGEST_FEED_BACK_OFF = Duration.ofMinutes(30);

    /** So many sources may hang before they hold up another. */
    private static final int THREADS = 4;

    /** A replica that dies in a poll is waited for until its lease ends. */
    private static final String CLAIM = """
            update sources set poll_at = now() + interval '3 minutes', revision = revision + 1
            where name = (select name from sources where poll_at <= now() order by poll_at limit 1 for update skip locked)
            returning *""";

    private final SourceIntake intake;
    private final FeedIntake feeds;
    private final WeatherIntake weather;
    private final KafkaClients kafka;
    private final SourceHttp http;
    private final ApiJson json;
    private final Clock clock;
    private final List<BackgroundLoop> loops = IntStream.range(0, THREADS)
            .mapToObj(unused -> new BackgroundLoop("Polling the sources", LEAST_PAUSE, this::pollNext))
            .toList();

    SourcePoller(
            SourceIntake intake,
            FeedIntake feeds,
            WeatherIntake weather,
            KafkaClients kafka,
            ApiJson json,
            Clock clock,
            @ConfigProperty(name = "arcfleet.source-origins") List<String> origins) {
        this.intake = intake;
        this.feeds = feeds;
        this.weather = weather;
        this.kafka = kafka;
        this.json = json;
        this.clock = clock;
        http = new SourceHttp(new AllowedAddresses(origins));
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.INTAKE, loops.toArray(BackgroundLoop[]::new));
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loops.parallelStream().forEach(BackgroundLoop::close);
    }

    private boolean pollNext() throws InterruptedException {
        List<StoredSource> due =
                QuarkusTransaction.requiringNew().call(() -> StoredSource.query(json, clock.instant(), CLAIM));
        for (StoredSource source : due) {
            Map<String, String> cursors = source.cursors();
            Duration pause = Duration.ZERO;
            try {
                if (source.settings().kind().isWeather()
                        || source.settings().kind().isFeed()) {
                    Map<String, String> next = new TreeMap<>(cursors);
                    pause = source.settings().kind().isFeed()
                            ? pollFeed(source, next)
                            : weather.poll(source, http, next);
                    cursors = next;
                } else {
                    DeviceBatch batch = poll(source);
                    intake.take(source, batch);
                    cursors = batch.cursors;
                    pause = batch.more ? LEAST_PAUSE : source.settings().interval();
                }
            } catch (RuntimeException failure) {
                pause = fail(source, failure);
            } finally {
                release(source, cursors, pause);
            }
        }
        return !due.isEmpty();
    }

    private Duration pollFeed(StoredSource source, Map<String, String> cursors) throws InterruptedException {
        SourceSettings settings = source.settings();
        FeedUpload.FeedTarget target =
                feeds.target(source.name(), settings.network(), settings.program(), settings.zone());
        var poll = new PolledFeed(settings, source.credentials(), http, cursors);
        Optional<UploadedFeed> feed = poll.poll(target.matcher());
        FeedUpload upload =
                feed.isEmpty() ? null : feeds.take(feed.get(), target, poll::isGone, "source " + source.name());
        QuarkusTransaction.requiringNew().run(() -> {
            SqlRows.update(
                    "update sources set heard_at = ?, failures = 0, entries = coalesce(?, entries) where name = ?",
                    clock.instant(),
                    upload == null ? null : json.write(upload.counts()),
                    source.name());
            Stream.ofNullable(upload)
                    .flatMap(each -> each.lines.stream())
                    .filter(line -> line.outcome() == FeedUpload.Outcome.INVALID)
                    .findFirst()
                    .ifPresent(line -> source.noteProblem(
                            "the entry " + line.id() + " cannot be read: " + line.reason(), false, clock.instant()));
        });
        return settings.interval();
    }

    private DeviceBatch poll(StoredSource source) throws InterruptedException {
        SourceSettings settings = source.settings();
        var batch = new DeviceBatch(source.cursors());
        switch (settings.kind()) {
            case GEOTAB -> new GeotabFeed(settings, source.credentials(), http, batch).poll(clock.instant());
            case SAMSARA -> SamsaraFeed.poll(settings, source.credentials(), http, batch);
            case ARCGIS -> new ArcGisFeed(settings, source.credentials(), http, batch).poll(clock.instant());
            case TRACCAR -> TraccarTopic.poll(kafka, Objects.requireNonNull(settings.topic()), batch);
            default ->
                throw new IllegalStateException(
                        "a source of the kind " + settings.kind() + " is not polled for positions");
        }
        return batch;
    }

    /** Gives the pause, which doubles with each failure. */
    private Duration fail(StoredSource source, RuntimeException failure) {
        boolean worded = failure instanceof PollFailure
                || failure instanceof BadInputException
                || failure instanceof ApiException;
        String reason = worded ? String.valueOf(failure.getMessage()) : FailureKinds.cause(failure);
        QuarkusTransaction.requiringNew().run(() -> source.noteProblem(reason, true, clock.instant()));
        if (source.health().failures() == 0) {
            LOG.warnf("The source %s fails, and is tried again. Its health says why.", source.name());
        }
        Duration interval = source.settings().interval();
        Duration backOff = Collections.min(List.of(
                interval.multipliedBy(1L << Math.min(10, source.health().failures())),
                source.settings().kind().isFeed() ? LONGEST_FEED_BACK_OFF : LONGEST_BACK_OFF));
        return Collections.max(
                List.of(interval, backOff, failure instanceof PollFailure refusal ? refusal.pause : Duration.ZERO));
    }

    private void release(StoredSource source, Map<String, String> cursors, Duration pause) {
        QuarkusTransaction.requiringNew()
                .run(() -> SqlRows.update(
                        "update sources set cursors = ?, poll_at = now() + ? * interval '1 millisecond' where name = ? and revision = ?",
                        json.write(cursors),
                        pause.toMillis(),
                        source.name(),
                        source.revision()));
    }
}
