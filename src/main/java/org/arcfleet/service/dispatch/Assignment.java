package org.arcfleet.service.dispatch;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.PreparedStatement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arcfleet.planning.conditions.Conditions.Absence;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.dispatch.Notice.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One numbered entry in a vehicle's log: a route given, or a withdrawal.
 *
 * <p>A route of several shifts has an entry for each, with consecutive numbers. Reports are matched to the whole route, under its first
 * entry, so that a truck which is late for a changeover loses no credit.
 */
@Entity
@Table(name = "assignments")
public class Assignment extends PanacheEntityBase {
    /** The query condition that an assignment books its vehicle for part of the hours from ?1 to ?2. */
    static final String BOOKS_WITHIN = "holdsUntil > startsAt and startsAt < ?2 and endsAt > ?1 and holdsUntil > ?1";

    /** Where an assignment stands at some moment. */
    public enum AssignmentState {
        UPCOMING,
        ACTIVE,
        ENDED,
        REPLACED
    }

    @Id
    public long id;

    public String vehicle;
    public long sequence;

    @Enumerated(EnumType.STRING)
    Kind kind;

    public UUID planId;

    /** The first version of its plan. */
    public UUID original;

    public String program;
    public Instant startsAt;
    public Instant endsAt;

    /**
     * Until when it is the driver's route. That is the end of the shift, not of the route, since a truck may run late.
     * It equals the start for a withdrawal, and for a route that has been taken back whole.
     */
    Instant holdsUntil;

    public Instant issuedAt;

    /** Which of its route's entries it is, from 0. */
    int part;

    /** The indices in the whole route at which the later entries begin. */
    int[] shiftSteps = new int[0];

    @Nullable
    Instant replacedAt;

    @Column(updatable = false)
    String notice;

    /** Reports from this time on are matched to it. A repaired route begins with a stretch of the one before. */
    public Instant trackedFrom;

    /** From when it is the one that the vehicle's reports are about, by the vehicle's own clock. */
    public Instant takesOverAt;

    public Instant trackedUntil;

    /** A driver sets it with no lock on the vehicle, so a publisher must not write it back. */
    @Column(updatable = false)
    public @Nullable Instant acknowledgedAt;

    /** The first entries of a plan's routes, in whichever version, that have not been taken back. */
    public static List<Assignment> inForce(UUID original) {
        return everyShiftInForce(original).stream()
                .filter(entry -> entry.part == 0)
                .toList();
    }

    static List<Assignment> everyShiftInForce(UUID original) {
        return list(
                "original = ?1 and kind = ?2 and replacedAt is null order by vehicle, sequence", original, Kind.ISSUED);
    }

    /** The numbers of all its route's entries. */
    public List<Long> numbers() {
        return LongStream.rangeClosed(0, shiftSteps.length)
                .mapToObj(each -> sequence - part + each)
                .toList();
    }

    public boolean hasNumber(long number) {
        return number >= sequence - part && number <= sequence - part + shiftSteps.length;
    }

    /** The index in the whole route at which the entry with this number begins; 0 for a number that is not one of the route's. */
    public int firstStepOf(long number) {
        int other = (int) (number - sequence + part);
        return hasNumber(number) && other > 0 ? shiftSteps[other - 1] : 0;
    }

    /** Likewise the index after its last step, in a route of so many. */
    public int endStepOf(long number, int steps) {
        return hasNumber(number) && hasNumber(number + 1) ? firstStepOf(number + 1) : steps;
    }

    /** The entry of its route that has the step at this index. */
    public Assignment entryAt(int step) {
        long number = sequence
                - part
                + IntStream.of(shiftSteps).filter(first -> first <= step).count();
        return number == sequence
                ? this
                : Assignment.<Assignment>find("vehicle = ?1 and sequence = ?2", vehicle, number)
                        .singleResult();
    }

    /** The vehicle's routes that are tracked at some time from this one on, or have one of these numbers; oldest first. */
    public static List<Assignment> tracked(String vehicle, Instant from, Collection<Long> numbers) {
        return list(
                "vehicle = ?1 and kind = ?2 and part = 0 and ((trackedUntil >= ?3 and trackedUntil > trackedFrom) or sequence in (select named.sequence - named.part from Assignment named where named.vehicle = ?1 and named.sequence in ?4)) order by sequence",
                vehicle,
                Kind.ISSUED,
                from,
                numbers);
    }

    /** As {@link #tracked} with no numbers, for several vehicles and their times in one query. */
    public static Map<String, List<Assignment>> tracked(Map<String, Instant> from) {
        return getSession()
                .createNativeQuery("""
                        select a.* from unnest(?1, cast(?2 as timestamptz[])) as each (id, since) join assignments a on a.vehicle = each.id
                        where kind = 'ISSUED' and part = 0 and tracked_until >= since and tracked_until > tracked_from order by sequence""", Assignment.class)
                .setParameter(1, from.keySet().toArray(String[]::new))
                .setParameter(2, from.values().stream().map(Instant::toString).toArray(String[]::new))
                .list()
                .stream()
                .collect(Collectors.groupingBy(assignment -> assignment.vehicle));
    }

    /** What other programs have booked between two times. */
    static List<Assignment> bookedByOtherPrograms(String program, Instant from, Instant until) {
        return list("program <> ?3 and " + BOOKS_WITHIN, from, until, program);
    }

    /** The hours between two times in which other plans than this one, of any program, have vehicles. */
    public static List<Absence> bookingsApartFrom(UUID original, Instant from, Instant until) {
        return getSession()
                .createSelectionQuery(
                        "select vehicle, startsAt, least(endsAt, holdsUntil) from Assignment where original <> ?3 and "
                                + BOOKS_WITHIN + " order by id",
                        Absence.class)
                .setParameter(1, from)
                .setParameter(2, until)
                .setParameter(3, original)
                .list();
    }

    /** The vehicles whose drivers have acknowledged a route of a plan, in whichever version. */
    public static List<String> acknowledgedIn(UUID original) {
        return find(
                        "select distinct vehicle from Assignment where original = ?1 and kind = ?2 and acknowledgedAt is not null",
                        original,
                        Kind.ISSUED)
                .project(String.class)
                .list();
    }

    /** When each vehicle's first route of a plan begins, in whichever version. */
    public static Map<String, Instant> firstStartsIn(UUID original) {
        return SqlRows.query(
                        "select vehicle, min(starts_at) as first from assignments where original = ? and kind = 'ISSUED' group by vehicle",
                        row -> Map.entry(row.getString(1), SqlRows.time(row, "first")),
                        original)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The numbers of the vehicle's routes in earlier versions of this one's plan. */
    public List<Long> earlierNumbers() {
        return find(
                        "select sequence from Assignment where vehicle = ?1 and original = ?2 and sequence < ?3",
                        vehicle,
                        original,
                        sequence)
                .project(Long.class)
                .list();
    }

    /** The routes that the vehicle is on or has ahead of it, in the order of their starts. */
    static List<Assignment> standing(String vehicle, Instant now) {
        return list("vehicle = ?1 and holdsUntil > ?2 and holdsUntil > startsAt order by startsAt", vehicle, now);
    }

    /** The route to drive now: the one that began last, or else the next, or else the one just driven. */
    public static Optional<Assignment> current(String vehicle, Instant now) {
        return current(vehicle, standing(vehicle, now), now);
    }

    static Optional<Assignment> current(String vehicle, List<Assignment> standing, Instant now) {
        return standing.stream()
                .filter(assignment -> !assignment.startsAt.isAfter(now))
                .reduce((earlier, later) -> later)
                .or(() -> standing.stream().findFirst())
                .or(() -> last(vehicle).filter(last -> last.kind == Kind.ISSUED && last.replacedAt == null))
                .map(byClock -> ShiftUnderWay.of(byClock, now));
    }

    public static Optional<Assignment> last(String vehicle) {
        return find("vehicle = ?1 order by sequence desc", vehicle).firstResultOptional();
    }

    /** In one query, up to so many entries after each vehicle's given sequence, in order. */
    static List<Assignment> following(Map<String, Long> sequences, int atMost) {
        return getSession()
                .createNativeQuery("""
                        select a.* from unnest(?1, ?2) as reached (vehicle, sequence), lateral (
                            select * from assignments where vehicle = reached.vehicle and sequence > reached.sequence
                            order by sequence limit ?3) a
                        order by a.sequence""", Assignment.class)
                .setParameter(1, sequences.keySet().toArray(String[]::new))
                .setParameter(2, sequences.values().toArray(Long[]::new))
                .setParameter(3, atMost)
                .list();
    }

    /** As {@link #BOOKS_WITHIN} has it. */
    boolean booksWithin(Instant from, Instant until) {
        return holdsUntil.isAfter(startsAt)
                && startsAt.isBefore(until)
                && endsAt.isAfter(from)
                && holdsUntil.isAfter(from);
    }

    /** Stores a whole fleet's new entries in one round trip. They are not given their ids. */
    static void insert(List<Assignment> entries) {
        getSession().doWork(connection -> {
            try (PreparedStatement row = connection.prepareStatement("""
                    insert into assignments (vehicle, sequence, kind, plan_id, original, program, notice,
                        starts_at, ends_at, holds_until, issued_at, tracked_from, takes_over_at, tracked_until, part, shift_steps)
                    values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")) {
                for (Assignment entry : entries) {
                    int column = 0;
                    for (Object value : List.of(
                            entry.vehicle,
                            entry.sequence,
                            entry.kind.name(),
                            entry.planId,
                            entry.original,
                            entry.program,
                            entry.notice,
                            entry.startsAt,
                            entry.endsAt,
                            entry.holdsUntil,
                            entry.issuedAt,
                            entry.trackedFrom,
                            entry.takesOverAt,
                            entry.trackedUntil,
                            entry.part,
                            entry.shiftSteps)) {
                        row.setObject(++column, value instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : value);
                    }
                    row.addBatch();
                }
                row.executeBatch();
            }
        });
    }

    /** Takes the route back. A driver who is out on it keeps it until {@code takeover}. */
    void replace(Instant takeover, Instant now) {
        boolean begun = !entryAt(0).startsAt.isAfter(now);
        if (!begun || !takeover.isAfter(now) || !takeover.isAfter(startsAt)) {
            holdsUntil = startsAt;
        } else if (takeover.isBefore(holdsUntil)) {
            holdsUntil = takeover;
        }
        trackedUntil =
                !begun ? trackedFrom : Collections.min(List.of(trackedUntil, Collections.max(List.of(takeover, now))));
        replacedAt = now;
    }

    /** Whether a later crew has taken the vehicle over. */
    boolean isOverBy(Instant now) {
        return part < shiftSteps.length
                && holdsUntil.isBefore(now)
                && ShiftUnderWay.of(entryAt(shiftSteps[part]), now).part > part;
    }

    /** Takes the route back at once, for a repair that takes over at this time of the vehicle's. */
    void giveWay(Instant takeover, Instant now) {
        holdsUntil = startsAt;
        trackedUntil = takeover;
        replacedAt = now;
    }

    AssignmentState state(Instant now) {
        if (holdsUntil.isAfter(now) && holdsUntil.isAfter(startsAt)) {
            return startsAt.isAfter(now) ? AssignmentState.UPCOMING : AssignmentState.ACTIVE;
        }
        return replacedAt == null ? AssignmentState.ENDED : AssignmentState.REPLACED;
    }
}
