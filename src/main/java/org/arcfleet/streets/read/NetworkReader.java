package org.arcfleet.streets.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.findings.Findings;
import org.arcfleet.streets.osm.OsmFile;

/** Reads a street map. The format is told from the content, never from the name. */
public final class NetworkReader {
    /** The largest map file. A metropolis is about a tenth of this as PBF. */
    public static final long MAX_FILE_BYTES = 1L << 30;

    private NetworkReader() {}

    /**
     * Reads a file, or a pipe.
     *
     * @throws BadInputException when it is missing, damaged, too large, or holds no streets
     */
    public static NetworkImport read(Path file) {
        String name = file.toString();
        if (!Files.exists(file)) {
            throw new BadInputException("the map " + name + " does not exist.");
        }
        if (Files.isDirectory(file)) {
            throw new BadInputException(name + " is a folder. Give the map file itself.");
        }
        try {
            if (Files.isRegularFile(file)) {
                return readFile(file, name);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return read(pipe, name);
            }
        } catch (AccessDeniedException e) {
            throw new BadInputException("there is no permission to read " + name + ".", e);
        } catch (IOException e) {
            throw new BadInputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Reads a stream to its end and leaves it open. It goes through a temporary file, as a map is read twice. */
    public static NetworkImport read(InputStream in, String nameForMessages) {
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
                return readFile(copy, nameForMessages);
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("could not take in " + nameForMessages, e);
        }
    }

    private static NetworkImport readFile(Path file, String name) throws IOException {
        checkSize(Files.size(file), name);
        OsmFile osm = OsmFile.recognise(file, name);
        if (osm == null) {
            throw new BadInputException(name + " " + whatItIs(file)
                    + ". A map is an OpenStreetMap file: PBF (.osm.pbf), XML (.osm) or gzipped XML (.osm.gz).");
        }
        var findings = new Findings();
        Network network = osm.readNetwork(findings);
        return new NetworkImport(
                network, ImportReport.of(osm.format(), network, findings, segment -> "way/" + segment.sourceId()));
    }

    private static void checkSize(long bytes, String name) {
        if (bytes > MAX_FILE_BYTES) {
            throw new BadInputException(
                    name + " is larger than 1 GiB, the limit for a map. Cut out your area with 'osmium extract'.");
        }
    }

    private static String whatItIs(Path file) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(64), StandardCharsets.ISO_8859_1).strip();
        }
        if (start.isEmpty()) {
            return "is empty";
        }
        if (start.startsWith("PK\3\4")) {
            return "is a zip archive; unpack it first";
        }
        if (start.startsWith("BZh")) {
            return "is packed with bzip2; unpack it first";
        }
        return start.startsWith("{") || start.startsWith("[") ? "looks like JSON" : "is not in a known map format";
    }
}
