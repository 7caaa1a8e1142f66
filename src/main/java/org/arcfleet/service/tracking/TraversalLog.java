package org.arcfleet.service.tracking;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.dispatch.Assignment;
import org.jspecify.annotations.Nullable;

/** The table of traversals. */
public final class TraversalLog {
    private static final String IS_SERVICE = "complete and certain and serving";

    private static final int MOST_ENTRIES = 500_000;

    private TraversalLog() {}

    static void write(LogChanges changes) {
        SqlRows.updateEach(
                "delete from traversals where (vehicle, ended_at, segment, forward, reported, pass) = (?, ?, ?, ?, false, ?)",
                changes.removed,
                entry -> Arrays.asList(
                        entry.vehicle(),
                        entry.end(),
                        entry.segment(),
                        entry.forward(),
                        entry.route().pass()));
        SqlRows.updateEach(
                "insert into traversals values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, cast(? as float8), cast(? as uuid), ?, ?) on conflict do nothing",
                changes.added,
                entry -> Arrays.asList(
                        entry.vehicle(),
                        entry.end(),
                        entry.segment(),
                        entry.forward(),
                        entry.route().reported(),
                        entry.route().pass(),
                        entry.program(),
                        entry.start(),
                        entry.metres(),
                        entry.complete(),
                        entry.certain(),
                        entry.serving(),
                        entry.kgPerKm(),
                        entry.route().plan(),
                        entry.route().assignment(),
                        entry.route().step()));
    }

    /** Those that were matched from a vehicle's fixes, and end after a time. */
    static List<LoggedTraversal> matchedAfter(String vehicle, Instant time) {
        return select("vehicle = ? and ended_at > ? and not reported", vehicle, time);
    }

    /** The step that a vehicle had reached on a route, in the hours before a time. */
    static int lastStep(String vehicle, long assignment, Instant before) {
        return select(
                        "vehicle = ? and ended_at between ? and ? and assignment = ? and step >= 0 and not reported order by ended_at desc limit 1",
                        vehicle,
                        before.minus(Duration.ofHours(12)),
                        before,
                        assignment)
                .stream()
                .mapToInt(entry -> entry.route().step())
                .findFirst()
                .orElse(RouteAlignment.NO_STEP);
    }

    /** How far a vehicle had come on a route by a time, if it had begun it. */
    public static Optional<RouteProgress> progressBy(Assignment route, Instant time) {
        return select(
                        "vehicle = ? and ended_at between ? and ? and assignment = ? and step >= 0 order by ended_at desc, step desc limit 1",
                        route.vehicle,
                        route.trackedFrom,
                        time,
                        route.sequence)
                .stream()
                .findFirst()
                .map(entry -> RouteProgress.onRoute(
                        entry.end(), entry.route().step() + (entry.complete() ? 1 : 0), entry.end(), 0, null));
    }

    public static List<LoggedTraversal> servicesOn(String program, Collection<String> segments, Instant from) {
        return select(
                "program = ? and segment = any (?) and ended_at >= ? and " + IS_SERVICE,
                program,
                segments.toArray(String[]::new),
                from);
    }

    /** The last service before a time that was this pass, or was no step of a route and went the same way. */
    static List<LoggedTraversal> serviceBefore(String program, ServedPasses.Service like, Instant time) {
        return select(
                "program = ? and segment = ? and ended_at < ? and (pass = ? or (pass = 0 and forward = ?)) and "
                        + IS_SERVICE + " order by ended_at desc limit 1",
                program,
                like.segment(),
                time,
                like.pass(),
                like.forward());
    }

    /** A program's entries that end between two times, in that order. With no vehicle, those of all. */
    public static List<LoggedTraversal> between(
            String program, @Nullable String vehicle, Instant from, Instant until, int first, int count) {
        return select(
                "program = ? and vehicle = coalesce(?, vehicle) and serving in (false, true) and ended_at >= ? and ended_at < ? order by ended_at, vehicle, started_at, segment, pass offset ? limit ?",
                program,
                vehicle,
                from,
                until,
                first,
                count);
    }

    /** The vehicles that have such entries, each with the end of its last. */
    public static Map<String, Instant> lastOfEachVehicle(String program, Instant from, Instant until) {
        return SqlRows.query(
                        "select vehicle, max(ended_at) as last from traversals where program = ? and serving in (false, true) and ended_at >= ? and ended_at < ? group by vehicle",
                        row -> Map.entry(row.getString(1), SqlRows.time(row, "last")),
                        program,
                        from,
                        until)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** All of them, or a refusal if they would not fit in memory beside a city's network. */
    public static List<LoggedTraversal> all(String program, Instant from, Instant until) {
        List<LoggedTraversal> entries = between(program, null, from, until, 0, MOST_ENTRIES + 1);
        if (entries.size() > MOST_ENTRIES) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "this period has over %,d traversals, which is the limit. Choose a shorter one.",
                    MOST_ENTRIES));
        }
        return entries;
    }

    /** The latest entries of a network's programs, in the order of time, that are on some segments or on some arcs such as "true w1_2_3". */
    public static List<LoggedTraversal> suspects(
            String network, List<String> segments, List<String> arcs, Instant from, int most) {
        List<LoggedTraversal> entries = new ArrayList<>(select(
                "program in (select name from programs where network = ?) and serving in (false, true) and ended_at >= ? and not reported and (segment in (select unnest(?)) or forward || ' ' || segment in (select unnest(?))) order by ended_at desc, started_at desc limit ?",
                network,
                from,
                segments.toArray(String[]::new),
                arcs.toArray(String[]::new),
                most));
        Collections.reverse(entries);
        return entries;
    }

    private static List<LoggedTraversal> select(String condition, @Nullable Object... values) {
        return SqlRows.query("select * from traversals where " + condition, TraversalLog::read, values);
    }

    private static LoggedTraversal read(ResultSet row) throws SQLException {
        return new LoggedTraversal(
                row.getString("vehicle").intern(),
                row.getString("program").intern(),
                row.getString("segment"),
                row.getBoolean("forward"),
                SqlRows.time(row, "started_at"),
                SqlRows.time(row, "ended_at"),
                row.getDouble("metres"),
                row.getBoolean("complete"),
                row.getBoolean("certain"),
                row.getBoolean("serving"),
                row.getObject("kg_per_km", Double.class),
                new LoggedTraversal.RouteLink(
                        row.getObject("original", UUID.class),
                        row.getLong("assignment"),
                        row.getInt("step"),
                        row.getInt("pass"),
                        row.getBoolean("reported")));
    }
}
