package org.arcfleet.service.tracking;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.history.ReplayWindow;
import org.arcfleet.operations.history.VehicleLog;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.intake.StoredEvent;
import org.arcfleet.streets.tracks.EquipmentState;
import org.arcfleet.streets.tracks.Fix;

/**
 * Brings vehicles' entries in the traversal log up to date with their fixes. Each vehicle's matcher stays in memory. After a late fix, a
 * restart, or another replica's turn, it is made again from the stored fixes just before.
 */
@Singleton
class VehicleLogs {
    /** A switch counts for a fix of the same time. */
    private static final Comparator<Event> IN_ORDER = Comparator.comparing(Event::time)
            .thenComparing(move -> move.change() instanceof EventChange.Position)
            .thenComparing(Event::id);

    /** So many earlier fixes are read, and more if the vehicle has stood or reports often. */
    private static final List<Integer> LOOKED_BACK = List.of(250, 1000, 6000);

    private static final String NEXT_REVISION = """
            insert into vehicle_tracks as t values (?, 1, cast(? as timestamptz), cast(? as float8), cast(? as float8))
            on conflict (vehicle) do update set revision = t.revision + 1, seen_at = coalesce(excluded.seen_at, t.seen_at),
                lon = coalesce(excluded.lon, t.lon), lat = coalesce(excluded.lat, t.lat)
            returning revision""";

    private final Cache<String, FollowedTrack> tracks =
            Caffeine.newBuilder().expireAfterAccess(VehicleLog.LONGEST_SILENCE).build();

    private static final class FollowedTrack {
        final VehicleLog log;
        long revision;
        EquipmentState equipment;
        Instant reached = Instant.MIN;

        /** The stored entries that are not settled. */
        List<LoggedTraversal> open = List.of();

        /** The stored entries that end by this time stay as they are. */
        Instant cut = Instant.MIN;

        FollowedTrack(String vehicle, Instant from) {
            Map<Long, Integer> steps = new HashMap<>();
            log = new VehicleLog(
                    vehicle,
                    route -> steps.computeIfAbsent(
                            route.number(), number -> TraversalLog.lastStep(vehicle, number, from)));
            equipment = StoredEvent.equipmentBefore(vehicle, from);
        }
    }

    void forget(String vehicle) {
        tracks.invalidate(vehicle);
    }

    /** Takes all of a vehicle's reports from the earliest new one on, with the assignments of their hours. */
    void advance(
            String vehicle, List<Event> fresh, List<Assignment> assignments, VehicleDuties duties, LogChanges changes) {
        List<Event> moves = fresh.stream()
                .filter(report -> report.change() instanceof EventChange.VehicleMove)
                .sorted(IN_ORDER)
                .toList();
        if (moves.isEmpty()) {
            return;
        }
        long revision = nextRevision(vehicle, fixes(moves));
        FollowedTrack track = tracks.getIfPresent(vehicle);
        if (track != null
                && track.revision + 1 == revision
                && track.reached.isBefore(moves.get(0).time())) {
            follow(track, moves, fix -> duties.of(fix, assignments), changes);
        } else {
            track = replay(vehicle, moves, duties, changes);
            tracks.put(vehicle, track);
        }
        track.revision = revision;
    }

    private static long nextRevision(String vehicle, List<Fix> fixes) {
        Optional<Fix> last = fixes.stream().reduce((earlier, later) -> later);
        return SqlRows.query(
                        NEXT_REVISION,
                        row -> row.getLong(1),
                        vehicle,
                        last.map(Fix::time).orElse(null),
                        last.map(fix -> fix.at().lon()).orElse(null),
                        last.map(fix -> fix.at().lat()).orElse(null))
                .get(0);
    }

    private static FollowedTrack replay(String vehicle, List<Event> fresh, VehicleDuties duties, LogChanges changes) {
        Instant since = fresh.get(0).time();
        for (int count : LOOKED_BACK) {
            List<Event> earlier = StoredEvent.movesBefore(vehicle, since, count).stream()
                    .sorted(IN_ORDER)
                    .toList();
            List<Fix> fixes = fixes(earlier);
            ReplayWindow window =
                    ReplayWindow.before(since, fixes, earlier.size() < count || count == Collections.max(LOOKED_BACK));
            if (window != null) {
                Instant from = window.first() < fixes.size()
                        ? fixes.get(window.first()).time()
                        : since;
                List<Event> moves = Stream.concat(
                                earlier.stream().filter(move -> !move.time().isBefore(from)), fresh.stream())
                        .toList();
                var track = new FollowedTrack(vehicle, from);
                track.cut = window.cut();
                List<Assignment> assignments = Assignment.tracked(vehicle, from, ReportMatching.numbers(moves));
                track.open = withFixes(
                        TraversalLog.matchedAfter(vehicle, track.cut),
                        moves.stream()
                                .filter(move -> duties.of(move, assignments).isPresent())
                                .toList());
                follow(track, moves, fix -> duties.of(fix, assignments), changes);
                return track;
            }
        }
        throw new IllegalStateException("the last look back gives a window");
    }

    /** An entry cannot be made again once its fixes are deleted, or its vehicle has left all programs. It stays. */
    private static List<LoggedTraversal> withFixes(List<LoggedTraversal> entries, List<Event> moves) {
        NavigableSet<Instant> times =
                fixes(moves).stream().map(Fix::time).collect(Collectors.toCollection(TreeSet::new));
        return entries.stream()
                .filter(entry -> !times.subSet(entry.end(), true, entry.end().plus(VehicleLog.LONGEST_SILENCE), true)
                        .isEmpty())
                .toList();
    }

    private static void follow(
            FollowedTrack track,
            List<Event> moves,
            Function<Event, Optional<VehicleLog.VehicleDuty>> dutyOf,
            LogChanges changes) {
        List<LoggedTraversal> entries = new ArrayList<>();
        for (Event move : moves) {
            track.equipment = track.equipment.then(((EventChange.VehicleMove) move.change()).equipment());
            track.reached = move.time();
            if (move.change() instanceof EventChange.Position position) {
                Boolean serving = position.serving() == null ? track.equipment.isServing() : position.serving();
                var fix = new Fix(
                        move.time(),
                        position.at(),
                        position.heading(),
                        position.kmh(),
                        serving,
                        track.equipment.spreadKgPerKm());
                dutyOf.apply(move).ifPresent(duty -> entries.addAll(track.log.add(fix, duty)));
            }
        }
        List<LoggedTraversal> tail = track.log.tail().stream()
                .filter(entry -> entry.end().isAfter(track.cut))
                .toList();
        entries.removeIf(entry -> !entry.end().isAfter(track.cut));
        entries.addAll(tail);
        changes.replace(track.open, entries);
        track.open = tail;
    }

    private static List<Fix> fixes(List<Event> moves) {
        return moves.stream()
                .flatMap(move -> move.change() instanceof EventChange.Position position
                        ? Stream.of(Fix.of(move.time(), position.at(), null))
                        : Stream.empty())
                .toList();
    }
}
