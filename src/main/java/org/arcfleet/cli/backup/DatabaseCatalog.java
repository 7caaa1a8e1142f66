package org.arcfleet.cli.backup;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a database holds, in the schema that the connection works in. */
record DatabaseCatalog(Connection connection) {
    static final String HISTORY = "flyway_schema_history";

    /** Each after those that it refers to. */
    List<String> tables() throws SQLException {
        return texts("""
            with recursive own as (
                select oid, relname from pg_class where relkind = 'r' and relnamespace = to_regnamespace(quote_ident(current_schema()))
                    and oid not in (select objid from pg_depend where deptype = 'e')),
            depth as (
                select oid, 0 as steps from own
                union
                select conrelid, steps + 1 from depth join pg_constraint on confrelid = depth.oid and conrelid <> confrelid where steps < 50)
            select relname from own join depth using (oid) group by relname order by max(steps), relname""");
    }

    List<String> columns(String table) throws SQLException {
        return texts(
                "select attname from pg_attribute where attrelid = ?::regclass and attnum > 0 and not attisdropped order by attnum",
                BackupManifest.quoted(table));
    }

    long rows(String table) throws SQLException {
        return Long.parseLong(
                texts("select count(*) from " + BackupManifest.quoted(table)).get(0));
    }

    List<String> migrations() throws SQLException {
        return texts("select script from " + HISTORY + " where type = 'SQL' and success order by installed_rank");
    }

    Map<String, Long> sequences() throws SQLException {
        Map<String, Long> values = new TreeMap<>();
        for (String name : texts(
                "select sequencename from pg_sequences where schemaname = current_schema() and last_value is not null")) {
            values.put(
                    name,
                    Long.valueOf(texts("select last_value from " + BackupManifest.quoted(name))
                            .get(0)));
        }
        return values;
    }

    /** The first column of a query's rows. */
    List<String> texts(String sql, String... values) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                query.setString(i + 1, values[i]);
            }
            List<String> texts = new ArrayList<>();
            for (ResultSet row = query.executeQuery(); row.next(); ) {
                texts.add(row.getString(1));
            }
            return texts;
        }
    }
}
