package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** Writes {@code routes.gpkg}, with the layers routes, stops, unserved and unserved_points. Each has one kind of geometry, as ArcGIS demands. */
final class GeoPackageFile {
    private static final int WGS84 = 4326;
    private static final int ROWS_A_BATCH = 1000;

    /** "GPKG", and version 1.2. */
    private static final String SCHEMA = """
            pragma application_id = 1196444487; pragma user_version = 10200;
            create table gpkg_spatial_ref_sys (srs_name TEXT not null, srs_id INTEGER primary key, organization TEXT not null,
                organization_coordsys_id INTEGER not null, definition TEXT not null, description TEXT);
            insert into gpkg_spatial_ref_sys values ('Undefined Cartesian', -1, 'NONE', -1, 'undefined', null), ('Undefined geographic', 0, 'NONE', 0, 'undefined', null),
                ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', null);
            create table gpkg_contents (table_name TEXT not null primary key, data_type TEXT not null, identifier TEXT unique, description TEXT default '',
                last_change DATETIME not null default (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
                srs_id INTEGER references gpkg_spatial_ref_sys (srs_id));
            create table gpkg_geometry_columns (table_name TEXT not null unique references gpkg_contents (table_name), column_name TEXT not null, geometry_type_name TEXT not null,
                srs_id INTEGER not null references gpkg_spatial_ref_sys (srs_id), z TINYINT not null, m TINYINT not null, primary key (table_name, column_name))""";

    private static final String STEP_COLUMNS =
            "vehicle TEXT, seq INTEGER, action TEXT, mode TEXT, segment TEXT, street TEXT, priority INTEGER, start TEXT, \"end\" TEXT, load DOUBLE, pass INTEGER, side TEXT, product TEXT, shift INTEGER";
    private static final String UNSERVED_COLUMNS =
            "segment TEXT, street TEXT, priority INTEGER, pass INTEGER, cause TEXT, reason TEXT";

    private record Feature(Polyline line, List<@Nullable Object> values) {}

    private GeoPackageFile() {}

    /** A failure here comes again in writing, and is told then. */
    static boolean prepare() {
        try (Connection database = new SQLiteConfig().createConnection("jdbc:sqlite::memory:")) {
            return !database.isClosed();
        } catch (SQLException problem) {
            return false;
        }
    }

    static void write(Plan plan, OutputStream out) throws IOException {
        List<Feature> unserved = plan.unserved().stream()
                .map(task -> new Feature(
                        task.line(),
                        Arrays.asList(
                                task.segment(),
                                task.street(),
                                task.priority(),
                                task.pass(),
                                ValueFormats.word(task.cause()),
                                task.reason())))
                .toList();
        Path file = Files.createTempFile("arcfleet-plan-", ".gpkg");
        try {
            var config = new SQLiteConfig();
            config.setJournalMode(SQLiteConfig.JournalMode.OFF);
            config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
            try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri())) {
                run(database, SCHEMA);
                database.setAutoCommit(false);
                write(database, "routes", false, STEP_COLUMNS, () -> steps(plan, false));
                write(database, "stops", true, STEP_COLUMNS, () -> steps(plan, true));
                write(database, "unserved", false, UNSERVED_COLUMNS, unserved);
                write(database, "unserved_points", true, UNSERVED_COLUMNS, unserved);
                database.commit();
            }
            Files.copy(file, out);
        } catch (SQLException problem) {
            throw new IOException("the GeoPackage cannot be made: " + problem.getMessage(), problem);
        } finally {
            Files.delete(file);
        }
    }

    /** Made route by route as they are written, since a city has hundreds of thousands. */
    private static Iterator<Feature> steps(Plan plan, boolean points) {
        return plan.routes().stream()
                .flatMap(route -> steps(route, points, new TimestampFormat(plan.zone())).stream())
                .iterator();
    }

    private static List<Feature> steps(Route route, boolean points, TimestampFormat times) {
        List<Feature> features = new ArrayList<>();
        for (int index = 0; index < route.steps().size(); index++) {
            Step step = route.steps().get(index);
            if ((step.line().size() == 1) == points) {
                features.add(new Feature(
                        step.line(),
                        Arrays.asList(
                                route.vehicle(),
                                index + 1,
                                ValueFormats.word(step.action()),
                                ValueFormats.word(step.mode()),
                                step.segment(),
                                step.street(),
                                step.priority(),
                                times.of(step.start()),
                                times.of(step.end()),
                                ValueFormats.load(step.load()),
                                step.pass() == 0 ? null : step.pass(),
                                step.side() == null ? null : ValueFormats.word(step.side()),
                                step.product(),
                                step.shift())));
            }
        }
        return features;
    }

    private static void write(
            Connection database, String table, boolean points, String columns, Iterable<Feature> features)
            throws SQLException {
        String type = points ? "POINT" : "LINESTRING";
        run(database, """
                create table %1$s (fid INTEGER primary key autoincrement not null, geom %2$s, %3$s);
                insert into gpkg_contents (table_name, data_type, identifier, srs_id) values ('%1$s', 'features', '%1$s', 4326);
                insert into gpkg_geometry_columns values ('%1$s', 'geom', '%2$s', 4326, 0, 0)""".formatted(table, type, columns));
        try (PreparedStatement row = database.prepareStatement(
                "insert into " + table + " values (null, ?" + ", ?".repeat(columns.split(",", -1).length) + ")")) {
            int rows = 0;
            for (Feature feature : features) {
                if ((feature.line.size() == 1) == points) {
                    row.setBytes(1, geometry(feature.line));
                    for (int column = 0; column < feature.values.size(); column++) {
                        row.setObject(column + 2, feature.values.get(column));
                    }
                    row.addBatch();
                    if (++rows % ROWS_A_BATCH == 0) {
                        row.executeBatch();
                    }
                }
            }
            row.executeBatch();
        }
    }

    private static void run(Connection database, String statements) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.executeUpdate(statements);
        }
    }

    /** GeoPackage's header with no box, and then well-known binary, all big-endian. */
    private static byte[] geometry(Polyline line) {
        boolean point = line.size() == 1;
        ByteBuffer bytes = ByteBuffer.allocate(8 + 5 + (point ? 0 : 4) + 16 * line.size())
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(WGS84)
                .put((byte) 0)
                .putInt(point ? 1 : 2);
        if (!point) {
            bytes.putInt(line.size());
        }
        for (int i = 0; i < line.size(); i++) {
            LonLat place = line.point(i);
            bytes.putDouble(place.lon()).putDouble(place.lat());
        }
        return bytes.array();
    }
}
