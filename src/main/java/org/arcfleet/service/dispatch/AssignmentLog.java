package org.arcfleet.service.dispatch;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.dispatch.Notice.Kind;
import org.arcfleet.service.kafka.KafkaTopics;
import org.arcfleet.service.kafka.Outbox;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.plans.StoredRoute;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Appends to a vehicle's log and to the outbox, in the caller's transaction and under its lock on the vehicle. */
@Singleton
class AssignmentLog {
    /** How long before its start and after its shift a route's reports are still matched to it. */
    private static final Duration EARLY_START = Duration.ofMinutes(30);

    private static final Duration OVERTIME = Duration.ofHours(4);

    /** A repaired route sees the fixes that lead into its first step. */
    private static final Duration OVERLAP = Duration.ofSeconds(20);

    private record CloudEvent(
            String specversion,
            String id,
            String source,
            String type,
            String subject,
            Instant time,
            String datacontenttype,
            @JsonRawValue String data) {}

    /** Fired in a transaction that appends. */
    record Appended() {}

    private final Outbox outbox;
    private final ApiJson json;
    private final Event<Appended> appended;
    private final String publicUrl;
    private final Clock clock;

    AssignmentLog(
            Outbox outbox,
            ApiJson json,
            Event<Appended> appended,
            @ConfigProperty(name = "arcfleet.public-url") Optional<String> publicUrl,
            Clock clock) {
        this.clock = clock;
        this.outbox = outbox;
        this.json = json;
        this.appended = appended;
        this.publicUrl = publicUrl.orElse("").replaceFirst("/+$", "");
    }

    /**
     * One entry for each shift of the route.
     *
     * @param replaced the entries that it ends, oldest first. Each is ended by the new one for its own hours.
     */
    List<Assignment> issue(
            VehicleCounter vehicle, StoredPlan plan, StoredRoute route, Instant holdsUntil, List<Assignment> replaced) {
        List<Assignment> rows = new ArrayList<>();
        List<Assignment> left = new ArrayList<>(replaced);
        String id = URLEncoder.encode(vehicle.id, StandardCharsets.UTF_8).replace("+", "%20");
        for (int part = 0; part <= route.shiftSteps.length; part++) {
            boolean isLast = part == route.shiftSteps.length;
            Instant end = route.startOf(part + 1);
            Instant middle =
                    end.minus(Duration.between(route.startOf(part), end).dividedBy(2));
            List<Assignment> ended = left.stream()
                    .filter(old -> isLast || old.startsAt.isBefore(middle))
                    .toList();
            left.removeAll(ended);
            long sequence = vehicle.next();
            String url = publicUrl + "/api/v1/vehicles/" + id + "/assignments/" + sequence;
            var notice = new Notice(
                    Kind.ISSUED,
                    vehicle.id,
                    sequence,
                    plan.id,
                    plan.program,
                    route.startOf(part),
                    end,
                    numbers(ended),
                    now(),
                    url);
            Assignment row = entry(plan, notice, isLast ? holdsUntil : end);
            row.part = part;
            row.shiftSteps = route.shiftSteps;
            row.trackedFrom =
                    part > 0 ? Instant.EPOCH : route.startsAt.minus(plan.original == null ? EARLY_START : OVERLAP);
            row.takesOverAt = row.trackedFrom;
            row.trackedUntil = part > 0 ? Instant.EPOCH : holdsUntil.plus(OVERTIME);
            rows.add(row);
        }
        return rows;
    }

    private static List<Long> numbers(List<Assignment> entries) {
        return entries.stream().map(entry -> entry.sequence).sorted().toList();
    }

    Assignment withdrawal(VehicleCounter vehicle, StoredPlan plan, Instant from, List<Assignment> replaced) {
        var notice = new Notice(
                Kind.WITHDRAWN,
                vehicle.id,
                vehicle.next(),
                plan.id,
                plan.program,
                from,
                null,
                numbers(replaced),
                now(),
                null);
        return entry(plan, notice, from);
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    private Assignment entry(StoredPlan plan, Notice notice, Instant holdsUntil) {
        var row = new Assignment();
        row.vehicle = notice.vehicle();
        row.sequence = notice.sequence();
        row.kind = notice.kind();
        row.planId = notice.plan();
        row.program = notice.program();
        row.startsAt = notice.start();
        row.endsAt = Objects.requireNonNullElse(notice.end(), notice.start());
        row.holdsUntil = holdsUntil;
        row.issuedAt = notice.issuedAt();
        row.notice = json.write(notice);
        row.original = plan.firstVersion();
        row.trackedFrom = row.startsAt;
        row.takesOverAt = row.startsAt;
        row.trackedUntil = row.startsAt;
        return row;
    }

    /** Stores the entries that {@link #issue} and {@link #withdrawal} have numbered. */
    void append(List<Assignment> entries) {
        Assignment.insert(entries);
        outbox.add(entries.stream().map(this::record).toList());
        appended.fire(new Appended());
    }

    private ProducerRecord<byte[], byte[]> record(Assignment entry) {
        var event = new CloudEvent(
                "1.0",
                entry.planId + "/" + entry.vehicle + "/" + entry.sequence,
                "/arcfleet",
                "arcfleet.assignment." + RequestNames.of(entry.kind),
                entry.vehicle,
                entry.issuedAt,
                "application/json",
                entry.notice);
        return KafkaTopics.structured(KafkaTopics.ASSIGNMENTS, entry.vehicle, json.write(event));
    }
}
