package org.arcfleet.streets.layers.formats;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;

/** Reads one table of a GeoPackage. The file is a stranger's database, so its views are not read and its work is limited. */
final class GeoPackageLayer {
    private static final int STEPS_A_CHECK = 1_000_000;
    private static final int MAX_CHECKS = 200;

    /** The bytes of a geometry's box, by the code in its flags. */
    private static final int[] BOX_BYTES = {0, 32, 48, 48, 64};

    private static final String TABLES = """
            select c.table_name, g.column_name, g.geometry_type_name, s.organization, s.organization_coordsys_id, s.definition
            from gpkg_contents c join sqlite_master m on m.name = c.table_name collate nocase and m.type = 'table'
            left join gpkg_geometry_columns g on g.table_name = c.table_name
            left join gpkg_spatial_ref_sys s on s.srs_id = g.srs_id
            where c.data_type in ('features', 'attributes') limit 1000""";

    private record TableEntry(String column, String type, String authority, int code, String definition) {}

    private GeoPackageLayer() {}

    static Content read(byte[] bytes, SourceFile source) {
        try {
            Path file = Files.createTempFile("arcfleet-layer-", ".gpkg");
            try {
                return read(Files.write(file, bytes), source);
            } finally {
                Files.delete(file);
            }
        } catch (IOException problem) {
            throw new UncheckedIOException("could not take in " + source.name, problem);
        } catch (SQLException problem) {
            throw new BadInputException(
                    String.valueOf(problem.getMessage()).contains("no such table: gpkg_contents")
                            ? source.name
                                    + " is not a GeoPackage, but another SQLite file, such as SpatiaLite or MBTiles. Export the layer as a GeoPackage."
                            : source.name + " is not a GeoPackage, or is damaged: " + problem.getMessage(),
                    problem);
        }
    }

    private static Content read(Path file, SourceFile source) throws SQLException {
        var config = new SQLiteConfig();
        config.setReadOnly(true);
        try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri() + "?immutable=1");
                Statement query = database.createStatement()) {
            query.execute("pragma trusted_schema = off");
            ProgressHandler.setHandler(database, STEPS_A_CHECK, new ProgressHandler() {
                private int checks;

                @Override
                protected int progress() {
                    return ++checks > MAX_CHECKS ? 1 : 0;
                }
            });
            Map<String, TableEntry> tables = new TreeMap<>();
            try (ResultSet row = query.executeQuery(TABLES)) {
                while (row.next()) {
                    tables.put(
                            text(row, 1),
                            new TableEntry(text(row, 2), text(row, 3), text(row, 4), row.getInt(5), text(row, 6)));
                }
            }
            String table = source.choose(
                    List.copyOf(tables.keySet()),
                    name -> requireNonNull(tables.get(name)).type.matches("(?i).*(LINE|CURVE|^GEOMETRY$).*"));
            TableEntry entry = requireNonNull(tables.get(table));
            try (ResultSet rows = query.executeQuery("select * from \"" + table.replace("\"", "\"\"") + "\"")) {
                return content(rows, entry, source);
            }
        }
    }

    private static Content content(ResultSet table, TableEntry entry, SourceFile source) throws SQLException {
        Map<Integer, String> fields = new LinkedHashMap<>();
        int shape = 0;
        for (int column = 1; column <= table.getMetaData().getColumnCount(); column++) {
            String name = table.getMetaData().getColumnName(column);
            if (name.equalsIgnoreCase(entry.column)) {
                shape = column;
            } else {
                fields.put(column, name);
            }
        }
        List<LayerRow> rows = new ArrayList<>();
        while (table.next()) {
            source.countRow(fields.size());
            Map<String, String> values = new LinkedHashMap<>();
            for (var field : fields.entrySet()) {
                Object cell = table.getObject(field.getKey());
                TextDecoding.put(
                        values,
                        field.getValue(),
                        cell instanceof Double number && Double.isFinite(number)
                                ? TextDecoding.of(BigDecimal.valueOf(number))
                                : cell == null || cell instanceof byte[] ? "" : cell.toString());
            }
            byte[] blob = shape == 0 ? null : table.getBytes(shape);
            rows.add(LayerRow.feature(
                    rows.size() + 1,
                    values,
                    blob == null ? null : geometry(blob, source, "feature " + (rows.size() + 1))));
        }
        return new Content("geopackage", source.crs(() -> crs(entry, source)), List.copyOf(fields.values()), rows);
    }

    private static @Nullable CoordinateSystem crs(TableEntry entry, SourceFile source) {
        return (entry.authority.equalsIgnoreCase("EPSG")
                        ? CoordinateSystem.ofCode("EPSG", entry.code)
                        : Optional.<CoordinateSystem>empty())
                .orElseGet(() -> entry.definition.contains("[")
                        ? CoordinateSystem.ofWkt(entry.definition, source.name, source.options.rules())
                        : null);
    }

    private static Geometry geometry(byte[] blob, SourceFile source, String place) {
        try {
            return new WkbGeometry(ByteBuffer.wrap(blob).position(8 + BOX_BYTES[(blob[3] >> 1) & 7]), source, place)
                    .read(0);
        } catch (java.nio.BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException problem) {
            throw source.refusal(place, "its geometry is damaged");
        }
    }

    private static String text(ResultSet row, int column) throws SQLException {
        return requireNonNullElse(row.getString(column), "");
    }
}
