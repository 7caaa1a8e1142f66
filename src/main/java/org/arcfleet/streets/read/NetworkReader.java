package org.arcfleet.streets.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.gis.CenterlineReader;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.arcfleet.streets.osm.OsmFile;

/** Reads a street map. The format is told from the content, never from the name. */
public final class NetworkReader {
    /** The largest map file. A metropolis is about a tenth of this as PBF. */
    public static final long MAX_FILE_BYTES = 1L << 30;

    /** What a user may say about a GIS layer of streets. */
    public static final List<String> OPTIONS = Stream.concat(
                    ReadOptions.OF_FILES.stream(), CenterlineReader.OPTIONS.stream())
            .toList();

    private NetworkReader() {}

    public static NetworkImport read(Path file) {
        return read(file, ReadOptions.NONE);
    }

    /**
     * Reads a file, or a pipe.
     *
     * @throws BadInputException when it is missing, damaged, too large, or holds no streets
     */
    public static NetworkImport read(Path file, ReadOptions options) {
        return unchecked(file, options).withReport();
    }

    /** The same, for a caller that has no use for the map's findings. */
    public static UncheckedMap unchecked(Path file, ReadOptions options) {
        String name = file.toString();
        if (!Files.exists(file)) {
            throw new BadInputException("the map " + name + " does not exist.");
        }
        if (Files.isDirectory(file)) {
            throw new BadInputException(name
                    + (name.matches("(?i).*\\.gdb/?")
                            ? " " + LayerReader.GEODATABASE
                            : " is a folder. Give the map file itself")
                    + ".");
        }
        try {
            if (Files.isRegularFile(file)) {
                return readFile(file, name, options);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return unchecked(pipe, name, options);
            }
        } catch (AccessDeniedException e) {
            throw new BadInputException("there is no permission to read " + name + ".", e);
        } catch (IOException e) {
            throw new BadInputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    public static NetworkImport read(InputStream in, String nameForMessages) {
        return read(in, nameForMessages, ReadOptions.NONE);
    }

    /** Reads a stream to its end and leaves it open. It goes through a temporary file, as a map is read twice. */
    public static NetworkImport read(InputStream in, String nameForMessages, ReadOptions options) {
        return unchecked(in, nameForMessages, options).withReport();
    }

    public static UncheckedMap unchecked(InputStream in, String nameForMessages, ReadOptions options) {
        try {
            Path copy = Files.createTempFile("arcfleet-map-", null);
            try {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    byte[] buffer = new byte[1 << 16];
                    long size = 0;
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        size += count;
                        checkSize(size, nameForMessages);
                        out.write(buffer, 0, count);
                    }
                }
                return readFile(copy, nameForMessages, options);
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("could not take in " + nameForMessages, e);
        }
    }

    private static UncheckedMap readFile(Path file, String name, ReadOptions options) throws IOException {
        checkSize(Files.size(file), name);
        OsmFile osm = OsmFile.recognise(file, name);
        var findings = new FindingLog();
        if (osm == null) {
            Layer layer = LayerReader.read(file, name, options, true);
            var centerlines = new CenterlineReader(layer, findings);
            Network network = centerlines.network();
            if (network.segments().stream().anyMatch(Segment::isFootway)
                    && !options.extras().isEmpty()) {
                Layer usual = LayerReader.read(file, name, options.without("include"), true);
                network = network.withFormerIds(CenterlineReader.piecesOf(usual, network));
            }
            return new UncheckedMap(network, LayerReport.of(layer, centerlines), layer.format(), findings, List.of());
        }
        for (String option : options.values().keySet()) {
            if (!option.equals("drivingSide") && !option.equals("include")) {
                throw new BadInputException(
                        name + " is an OpenStreetMap file, and the option " + option + " is for GIS layers.");
            }
        }
        Network network = osm.readNetwork(options, findings);
        return new UncheckedMap(network, null, osm.format(), findings, List.of());
    }

    private static void checkSize(long bytes, String name) {
        if (bytes > MAX_FILE_BYTES) {
            throw new BadInputException(
                    name + " is larger than 1 GiB, the limit for a map. Cut out your area with 'osmium extract'.");
        }
    }
}
