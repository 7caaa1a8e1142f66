package org.arcfleet.service.testing;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.arcfleet.embedded.Database;

/** Looks into the database behind the service's back. */
public record Sql(Database database) {
    /** Each row, with spaces between its columns. */
    public List<String> rows(String query) throws SQLException {
        try (var connection = database.connect();
                var result = connection.createStatement().executeQuery(query)) {
            List<String> rows = new ArrayList<>();
            while (result.next()) {
                var row = new StringJoiner(" ");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getString(column));
                }
                rows.add(row.toString());
            }
            return rows;
        }
    }

    public long count(String from) throws SQLException {
        return Long.parseLong(rows("select count(*) from " + from).get(0));
    }

    public void run(String statements) throws SQLException {
        try (var connection = database.connect()) {
            connection.createStatement().execute(statements);
        }
    }

    /** Takes a lock, which holds until the result is closed. */
    public Connection holding(String statement) throws SQLException {
        Connection connection = database.connect();
        connection.setAutoCommit(false);
        connection.createStatement().execute(statement);
        return connection;
    }
}
