package org.arcfleet.service.monitoring;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.arcfleet.service.background.BackgroundLoop;
import org.arcfleet.service.background.ServicePace;
import org.arcfleet.service.intake.KafkaBacklog;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Reads the stores' state on a timer, so that a scrape never waits for them. While one is away, its gauges keep their values. */
@Singleton
class StoreGauges {

    private final DataSource database;
    private final DatabaseHealth databaseHealth;
    private final KafkaHealth kafkaHealth;
    private final KafkaBacklog backlog;

    private final Map<StoredGauge, MultiGauge> stored = new EnumMap<>(StoredGauge.class);
    private final MultiGauge lag;
    private final AtomicInteger databaseUp;
    private final AtomicInteger kafkaUp;
    private final Clock clock;
    private final List<BackgroundLoop> loops;

    StoreGauges(
            MeterRegistry registry,
            DataSource database,
            @Readiness DatabaseHealth databaseHealth,
            @Readiness KafkaHealth kafkaHealth,
            KafkaBacklog backlog,
            Clock clock,
            ServicePace pace) {
        this.clock = clock;
        this.database = database;
        this.databaseHealth = databaseHealth;
        this.kafkaHealth = kafkaHealth;
        this.backlog = backlog;
        loops = List.of(
                new BackgroundLoop("Reading the database's metrics", pace.gauges(), this::readDatabase),
                new BackgroundLoop("Reading Kafka's metrics", pace.gauges(), this::readKafka));
        for (StoredGauge gauge : StoredGauge.values()) {
            stored.put(
                    gauge,
                    MultiGauge.builder(gauge.meter)
                            .description(gauge.description)
                            .register(registry));
        }
        lag = MultiGauge.builder("arcfleet.consumer.lag.records")
                .description("The records that Kafka holds and no replica has stored")
                .register(registry);
        databaseUp = storeUp(registry, "postgresql");
        kafkaUp = storeUp(registry, "kafka");
    }

    private static AtomicInteger storeUp(MeterRegistry registry, String store) {
        var up = new AtomicInteger(1);
        Gauge.builder("arcfleet.store.up", up::get)
                .description("1 while this replica can use the store")
                .tag("store", store)
                .register(registry);
        return up;
    }

    void start(@Observes StartupEvent start) {
        loops.forEach(BackgroundLoop::start);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loops.forEach(BackgroundLoop::close);
    }

    private boolean readDatabase() throws SQLException {
        databaseUp.set(databaseHealth.isWritable() ? 1 : 0);
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            for (var gauge : stored.entrySet()) {
                Map<String, Double> values = new HashMap<>();
                for (ResultSet row = sql.executeQuery(gauge.getKey().queryAt(clock.instant())); row.next(); ) {
                    values.put(row.getString(1), row.getDouble(2));
                }
                show(gauge.getValue(), gauge.getKey().tag, values);
            }
        }
        return false;
    }

    private boolean readKafka() throws ExecutionException, InterruptedException {
        kafkaUp.set(kafkaHealth.answers() ? 1 : 0);
        if (kafkaUp.get() == 1) {
            show(lag, "topic", backlog.recordsByTopic());
        }
        return false;
    }

    private static void show(MultiGauge gauge, @Nullable String tag, Map<String, ? extends Number> values) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        values.forEach(
                (name, value) -> rows.add(MultiGauge.Row.of(tag == null ? Tags.empty() : Tags.of(tag, name), value)));
        gauge.register(rows, true);
    }
}
