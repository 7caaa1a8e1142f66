package org.arcfleet.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.read.NetworkReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user says about a GIS layer of streets. */
public final class MapOptions {
    public static final String FORMATS =
            "OpenStreetMap (PBF or XML), GeoJSON, Esri JSON, a zipped Shapefile, a GeoPackage, KML, KMZ, or CSV with WKT.";

    @Option(
            names = "--crs",
            paramLabel = "CODE",
            description = "A GIS layer's coordinate system, such as EPSG:2249. Default: its own.")
    private @Nullable String crs;

    @Option(
            names = "--option",
            paramLabel = "KEY=VALUE",
            description = "How to read a GIS layer, such as oneWay=DIR or tolerance=3. docs/setup/gis.md lists them.")
    private Map<String, String> given = new LinkedHashMap<>();

    public ReadOptions options() {
        return options(NetworkReader.OPTIONS);
    }

    /** For a command that has other files to read too. */
    public ReadOptions options(List<String> known) {
        Map<String, String> all = new LinkedHashMap<>(given);
        if (crs != null) {
            all.put("crs", crs);
        }
        return ReadOptions.of(all, known);
    }
}
