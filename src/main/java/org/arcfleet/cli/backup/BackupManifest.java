package org.arcfleet.cli.backup;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The first entry of a backup, which is a zip file. Each table follows in an entry of its own, in PostgreSQL's COPY text.
 *
 * @param migrations the scripts that made the tables. A restore runs its own copies, so a backup holds no SQL.
 * @param tables each after those that it refers to
 * @param sequences the last value of each that has been used
 */
public record BackupManifest(
        int format, String takenAt, List<String> migrations, List<Table> tables, Map<String, Long> sequences) {
    static final int FORMAT = 1;
    static final String ENTRY = "manifest.json";
    static final ObjectMapper JSON = new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public record Table(String name, List<String> columns, long rows) {
        String entry() {
            return name + ".tsv";
        }

        String withColumns() {
            return quoted(name)
                    + columns.stream().map(BackupManifest::quoted).collect(Collectors.joining(", ", " (", ")"));
        }
    }

    public long rows() {
        return tables.stream().mapToLong(Table::rows).sum();
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
