package org.arcfleet.service.api;

import io.quarkus.hibernate.orm.panache.Panache;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plain SQL in the caller's transaction, for tables with many rows and no entity. */
public final class SqlRows {
    /** Reads the row that a result is at. */
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private SqlRows() {}

    public static <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) {
        return Panache.getSession().doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, values);
                List<T> rows = new ArrayList<>();
                for (ResultSet row = statement.executeQuery(); row.next(); ) {
                    rows.add(reader.read(row));
                }
                return rows;
            }
        });
    }

    /** Gives the number of rows that it has changed. */
    public static int update(String sql, @Nullable Object... values) {
        return Panache.getSession().doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, values);
                return statement.executeUpdate();
            }
        });
    }

    /** Runs a statement once for each item, in one round trip. */
    public static <T> void updateEach(String sql, Collection<T> items, Function<T, List<@Nullable Object>> values) {
        if (!items.isEmpty()) {
            Panache.getSession().doWork(connection -> {
                try (PreparedStatement statement = connection.prepareStatement(sql)) {
                    for (T item : items) {
                        bind(statement, values.apply(item).toArray());
                        statement.addBatch();
                    }
                    statement.executeBatch();
                }
            });
        }
    }

    public static Instant time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    public static @Nullable Instant timeOrNull(ResultSet row, String column) throws SQLException {
        return row.getObject(column) == null ? null : time(row, column);
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int index = 0; index < values.length; index++) {
            statement.setObject(
                    index + 1, values[index] instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : values[index]);
        }
    }
}
