package org.arcfleet.cli.options;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.sources.AllowedAddresses;
import org.arcfleet.events.sources.ArcGisLayer;
import org.arcfleet.events.sources.SourceHttp;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.CorrectionReader;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.arcfleet.streets.read.NetworkReader;
import org.arcfleet.streets.read.UncheckedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user says about a map, and the reading of it. */
public final class MapOptions {
    public static final String FORMATS =
            "OpenStreetMap (PBF or XML), GeoJSON, Esri JSON, a zipped Shapefile, a GeoPackage, KML, KMZ, CSV with WKT, or the address of an ArcGIS feature layer.";

    @Option(
            names = "--crs",
            paramLabel = "CODE",
            description = "A GIS layer's coordinate system, such as EPSG:2249. Default: its own.")
    private @Nullable String crs;

    @Option(
            names = "--option",
            paramLabel = "KEY=VALUE",
            description =
                    "How to read the map, such as include=alleys,service or oneWay=DIR. docs/setup/gis.md lists them.")
    private Map<String, String> given = new LinkedHashMap<>();

    @Option(
            names = "--corrections",
            paramLabel = "FILE",
            description = "Changes to the map as GeoJSON, or a table of banned turns. It may be repeated.")
    private List<Path> corrections = new ArrayList<>();

    public UncheckedMap read(Path map) {
        return read(map, options(NetworkReader.OPTIONS));
    }

    /** A path has lost one of the two slashes of an address. */
    public UncheckedMap read(Path map, ReadOptions options) {
        List<Correction> changes = corrections.stream()
                .map(file -> CorrectionReader.read(bytes(file), file.toString()))
                .reduce(List.of(), CorrectionReader::merged);
        String address = map.toString().replaceFirst("^(https?):/", "$1://");
        return (address.equals(map.toString())
                        ? NetworkReader.unchecked(map, options)
                        : NetworkReader.unchecked(
                                new ByteArrayInputStream(download(address)),
                                address.replaceFirst("\\?.*", ""),
                                options))
                .with(changes);
    }

    private static byte[] download(String address) {
        try {
            return new ArcGisLayer(
                            address,
                            new SourceHttp(new AllowedAddresses(List.of(address.replaceFirst("(//[^/?]*).*", "$1")))))
                    .download();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new BadInputException("the download was stopped.", stopped);
        }
    }

    /** Reads no more than a layer may have. */
    public static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(LayerReader.MAX_BYTES + 1);
        } catch (IOException problem) {
            throw new BadInputException(
                    problem instanceof NoSuchFileException
                            ? "the file " + file + " does not exist."
                            : file + " cannot be read: " + problem.getMessage(),
                    problem);
        }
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
