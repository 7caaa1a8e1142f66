package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.tracks.EquipmentState;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** An event and what intake did with it, for reading. {@link EventStore} writes them. */
@Entity
@Immutable
@Table(name = "events")
public class StoredEvent extends PanacheEntityBase {
    /** What became of an event. */
    public enum EventStatus {
        APPLIED,
        IGNORED,
        REJECTED
    }

    @Id
    long seq;

    /** Not named {@code id}, which in a query means the primary key. */
    @Column(name = "id")
    @Nullable
    String eventId;

    @Nullable
    String source;

    @Nullable
    String type;

    @Nullable
    String subject;

    @Enumerated(EnumType.STRING)
    EventStatus status;

    @Nullable
    String reason;

    @Nullable
    String content;

    int deliveries;
    Instant receivedAt;

    @Nullable
    Instant reportedAt;

    /** Empty unless another sender had used its source and id before. */
    String idOwner;

    /** The latest duplicate that said something else. */
    @Nullable
    String otherContent;

    /** By how much {@link #reportedAt} is earlier than the time that the report states. */
    @Nullable
    Long leadMicros;

    /**
     * Takes vehicles off the list of those with new reports, and gives each one's reports from its earliest new one on. One statement
     * does both, so a report that is stored meanwhile is either given or stays listed.
     */
    public static Map<String, List<Event>> takeUntracked(List<String> vehicles) {
        return reports("""
                        with taken as (delete from untracked where vehicle = any (?) returning vehicle, since)
                        select content, reported_at from (select vehicle, min(since) as since from taken group by vehicle) earliest,
                        lateral (select content, reported_at, seq from events where subject = vehicle and reported_at >= since offset 0) own
                        order by reported_at, seq""", (Object) vehicles.toArray(String[]::new)).stream()
                .collect(Collectors.groupingBy(Event::subject, TreeMap::new, Collectors.toList()));
    }

    /**
     * A vehicle's reports from one time up to but not including another. Of those dated before {@code due}, it gives only the ones that
     * arrived after {@code issued}.
     */
    public static List<Event> reportsBetween(String vehicle, Instant from, Instant until, Instant due, Instant issued) {
        return reports("""
                select content, reported_at from events
                where subject = ? and reported_at >= ? and reported_at < ? and (reported_at >= ? or received_at > ?)
                order by reported_at, seq""", vehicle, from, until, due, issued);
    }

    /** A vehicle's latest fixes and switches before a time, the last first. */
    public static List<Event> movesBefore(String vehicle, Instant time, int count) {
        return reports(
                "select content, reported_at from events where subject = ? and reported_at < ? and type in (?, ?) order by reported_at desc limit ?",
                vehicle,
                time,
                EventType.VEHICLE_POSITION.wireName(),
                EventType.VEHICLE_EQUIPMENT.wireName(),
                count);
    }

    /** What a vehicle's latest reports before a time say of its equipment. */
    public static EquipmentState equipmentBefore(String vehicle, Instant time) {
        return reports("""
                        select * from (
                            select content, reported_at from events where subject = ? and reported_at < ? and content like '%"equipment"%'
                            order by reported_at desc limit 500) latest
                        order by reported_at""", vehicle, time).stream()
                .map(report -> report.change() instanceof EventChange.VehicleMove move
                        ? move.equipment()
                        : EquipmentState.UNKNOWN)
                .reduce(EquipmentState.UNKNOWN, EquipmentState::then);
    }

    /** Each has the time at which it counts. */
    private static List<Event> reports(String sql, Object... values) {
        return SqlRows.query(
                sql, row -> EventReader.readStored(row.getString(1)).at(SqlRows.time(row, "reported_at")), values);
    }

    /** Those of some vehicles that have more than so many reports from their times on. */
    public static List<String> withMoreReports(Map<String, Instant> from, int than) {
        return SqlRows.query(
                """
                select vehicle from unnest(?, cast(? as timestamptz[])) as each (vehicle, since),
                lateral (select from events where subject = vehicle and reported_at >= since order by reported_at offset ? limit 1) more""",
                row -> row.getString(1),
                from.keySet().toArray(String[]::new),
                from.values().stream().map(Instant::toString).toArray(String[]::new),
                than);
    }

    /** A vehicle's last position between two times. */
    public static Optional<LonLat> lastPlace(String vehicle, Instant from, Instant until) {
        return find(
                        "select content from StoredEvent where subject = ?1 and reportedAt between ?2 and ?3 and type = ?4 order by reportedAt desc",
                        vehicle,
                        from,
                        until,
                        EventType.VEHICLE_POSITION.wireName())
                .project(String.class)
                .firstResultOptional()
                .map(content ->
                        ((EventChange.Position) EventReader.read(content).change()).at());
    }

    public static boolean hasClosure(String source, String id) {
        return count(
                        "eventId = ?1 and source = ?2 and type = ?3 and status <> REJECTED",
                        id,
                        source,
                        EventType.STREET_CLOSED.wireName())
                > 0;
    }

    /** Says that a report has no effect, and why. */
    public static void ignore(Event report, String reason) {
        explain(report, EventStatus.IGNORED, reason);
    }

    /** Says that a report has effect, with the reason if that is less than it asks for. */
    public static void apply(Event report, @Nullable String reason) {
        explain(report, EventStatus.APPLIED, reason);
    }

    private static void explain(Event report, EventStatus status, @Nullable String reason) {
        getEntityManager()
                .createNativeQuery(
                        "update events set status = ?1, reason = cast(?2 as text) where id = ?3 and source = ?4 and content = ?5 and status <> 'REJECTED' and reason is distinct from cast(?2 as text)")
                .setParameter(1, status.name())
                .setParameter(2, reason)
                .setParameter(3, report.id())
                .setParameter(4, report.source())
                .setParameter(5, report.json())
                .executeUpdate();
    }
}
