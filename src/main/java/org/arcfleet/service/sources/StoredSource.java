package org.arcfleet.service.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.events.sources.SourceSettings;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.api.SqlRows;
import org.jspecify.annotations.Nullable;

/** A source with its credentials, cursors and health. Pollers and pushes change it with single statements, and hold no lock on it. */
public record StoredSource(
        String name,
        SourceSettings settings,
        Map<String, String> credentials,
        Map<String, String> cursors,
        long revision,
        boolean hasSecret,
        SourceHealth health) {
    /** A source that has brought no fix for so long is silent. */
    private static final Duration SILENT = Duration.ofMinutes(30);

    private static final Duration SILENT_WEATHER = Duration.ofHours(3);
    private static final int LONGEST_PROBLEM = 500;

    public enum SourceState {
        WAITING,
        WORKING,
        SILENT,
        FAILING
    }

    /**
     * How a source is doing.
     *
     * @param heardAt when it last brought a fix, of any device
     * @param lastFixAt the time of that fix
     * @param failures how many polls or messages in a row have failed
     * @param problem the last, which may be over
     * @param entries for a feed, how many have each outcome
     */
    public record SourceHealth(
            SourceState state,
            @Nullable Instant heardAt,
            @Nullable Instant lastFixAt,
            int failures,
            @Nullable String problem,
            @Nullable Instant problemAt,
            @Nullable Map<String, Long> entries) {}

    /** The statement gives rows of the table. */
    static List<StoredSource> query(ApiJson json, Instant now, String sql, Object... values) {
        return SqlRows.query(
                sql,
                row -> {
                    Instant heardAt = SqlRows.timeOrNull(row, "heard_at");
                    int failures = row.getInt("failures");
                    SourceSettings settings = json.read(row.getString("settings"), SourceSettings.class);
                    SourceState state = failures > 0
                            ? SourceState.FAILING
                            : heardAt == null
                                    ? SourceState.WAITING
                                    : heardAt.plus(
                                                            settings.kind().isWeather()
                                                                            || settings.kind()
                                                                                    .isFeed()
                                                                    ? SILENT_WEATHER
                                                                    : SILENT)
                                                    .isBefore(now)
                                            ? SourceState.SILENT
                                            : SourceState.WORKING;
                    return new StoredSource(
                            row.getString("name"),
                            settings,
                            QueryOptions.read(row.getString("credentials")).values(),
                            QueryOptions.read(row.getString("cursors")).values(),
                            row.getLong("revision"),
                            row.getString("secret_hash") != null,
                            new SourceHealth(
                                    state,
                                    heardAt,
                                    SqlRows.timeOrNull(row, "last_fix_at"),
                                    failures,
                                    row.getString("problem"),
                                    SqlRows.timeOrNull(row, "problem_at"),
                                    row.getString("entries") == null
                                            ? null
                                            : json.read(row.getString("entries"))
                                                    .propertyStream()
                                                    .collect(Collectors.toMap(
                                                            Map.Entry::getKey,
                                                            count -> count.getValue()
                                                                    .asLong()))));
                },
                values);
    }

    /** A vendor's message may repeat what it was sent. */
    void noteProblem(String problem, boolean failed, Instant now) {
        String shown = problem;
        for (String secret : Stream.of(
                        credentials.get("password"),
                        credentials.get("token"),
                        credentials.get("query"),
                        cursors.get("session"))
                .filter(Objects::nonNull)
                .toList()) {
            shown = shown.replace(secret, "***");
        }
        SqlRows.update(
                "update sources set problem = left(?, ?), problem_at = ?, failures = case when ? then failures + 1 else 0 end where name = ?",
                shown.replaceAll("\\p{Cc}", " ").strip(),
                LONGEST_PROBLEM,
                now,
                failed,
                name);
    }
}
