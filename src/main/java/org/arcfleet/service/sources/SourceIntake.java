package org.arcfleet.service.sources;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.arcfleet.events.Event;
import org.arcfleet.events.JsonField;
import org.arcfleet.events.sources.DeviceBatch;
import org.arcfleet.events.sources.DeviceReport;
import org.arcfleet.events.sources.SourceEvents;
import org.arcfleet.events.sources.SourceKind;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.intake.EventSender;
import org.arcfleet.service.programs.ProgramRoster;

/** Sends what a source has brought to Kafka as events, and notes its health and the devices that are tied to no vehicle. */
@Singleton
class SourceIntake {
    /** The list of one source's unknown devices is no longer than this. */
    private static final int MOST_UNKNOWN = 5000;

    /** A source that pushes each fix by itself has its health noted only this often. */
    private static final Duration BETWEEN_NOTES = Duration.ofSeconds(5);

    private static final String NOTE_UNKNOWN = """
            insert into unknown_devices as known select name, ?, ?, ? from sources
            where name = ? and (select count(*) from unknown_devices where source = name and device <> ?) < %d
            on conflict (source, device) do update set seen_at = greatest(known.seen_at, excluded.seen_at)""".formatted(MOST_UNKNOWN);

    private final ProgramRoster roster;
    private final EventSender sender;
    private final MeterRegistry metrics;
    private final Clock clock;

    /** A feed with no cursor of its own repeats its rows. Repeats do no harm, but cost the database much. */
    private final Cache<List<String>, Boolean> sent = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofMinutes(30))
            .build();

    SourceIntake(ProgramRoster roster, EventSender sender, MeterRegistry metrics, Clock clock) {
        this.roster = roster;
        this.sender = sender;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Returns once Kafka has the events. */
    void take(StoredSource source, DeviceBatch batch) throws InterruptedException {
        List<ProgramRoster.ListedProgram> programs =
                QuarkusTransaction.requiringNew().call(roster::programs);
        var maker = new SourceEvents(source.name(), source.settings());
        Map<String, Instant> unknown = new TreeMap<>();
        List<Event> events = new ArrayList<>();
        for (DeviceReport report : batch.reports) {
            String device = report.device();
            String vehicle = source.settings()
                    .devices()
                    .getOrDefault(
                            device,
                            programs.stream()
                                            .anyMatch(program ->
                                                    program.vehicles().contains(device))
                                    ? device
                                    : null);
            if (vehicle == null) {
                unknown.merge(device, report.time(), BinaryOperator.maxBy(Comparator.naturalOrder()));
            } else if (!vehicle.isEmpty()) {
                batch.read(() -> maker.of(report, vehicle)
                        .filter(event -> sent.getIfPresent(key(event)) == null)
                        .ifPresent(events::add));
            }
        }
        sender.send(events, "source " + source.name());
        if (source.settings().kind() == SourceKind.ARCGIS) {
            events.forEach(event -> sent.put(key(event), true));
        }
        metrics.counter("arcfleet.source.events", "source", source.name()).increment(events.size());
        QuarkusTransaction.requiringNew().run(() -> note(source, batch, unknown));
    }

    private static List<String> key(Event event) {
        return List.of(event.source(), event.id());
    }

    private void note(StoredSource source, DeviceBatch batch, Map<String, Instant> unknown) {
        Instant now = clock.instant();
        Instant heardAt = source.health().heardAt();
        Instant known = source.health().lastFixAt();
        batch.reports.stream()
                .filter(report -> report.at() != null)
                .map(DeviceReport::time)
                .max(Comparator.naturalOrder())
                .filter(latest -> source.settings().isPolled()
                        ? !latest.equals(known)
                        : heardAt == null || heardAt.plus(BETWEEN_NOTES).isBefore(now))
                .ifPresent(latest -> SqlRows.update(
                        "update sources set heard_at = ?, last_fix_at = ? where name = ?", now, latest, source.name()));
        if (!batch.problems.isEmpty()) {
            source.noteProblem(
                    ValueFormats.count(batch.problems.size(), "item") + " could not be read: " + batch.problems.get(0),
                    batch.reports.isEmpty(),
                    now);
        } else if (source.health().failures() > 0) {
            SqlRows.update("update sources set failures = 0 where name = ?", source.name());
        }
        SqlRows.updateEach(
                NOTE_UNKNOWN,
                unknown.entrySet(),
                device -> Arrays.asList(device.getKey(), "", device.getValue(), source.name(), device.getKey()));
        SqlRows.updateEach(
                "update unknown_devices set label = ? where source = ? and device = ?",
                unknown.isEmpty() ? Set.of() : new TreeMap<>(batch.labels).entrySet(),
                label -> Arrays.asList(label.getValue(), source.name(), JsonField.clipped(label.getKey())));
    }
}
