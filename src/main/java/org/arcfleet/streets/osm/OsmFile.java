package org.arcfleet.streets.osm;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.findings.FindingLog;
import org.jspecify.annotations.Nullable;

/**
 * An OpenStreetMap file: PBF or XML, gzipped or not.
 *
 * <p>It is read twice, for the roads and then for their nodes. So its order does not matter, and memory grows with the
 * streets and not with the buildings around them.
 */
public final class OsmFile {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int SNIFFED_BYTES = 4096;
    private static final Pattern PBF_START = Pattern.compile("\\x00\\x00..\\n.OSM", Pattern.DOTALL);

    /** A tag, after any byte-order mark, blank space, and the zero bytes of UTF-16. */
    private static final Pattern XML_START = Pattern.compile("[\\xEF\\xBB\\xBF\\xFE\\xFF\\x00\\s]*<");

    private static final Pattern ELEMENT = Pattern.compile("<([A-Za-z][\\w:.-]*)[\\s>/]");

    private final Path file;
    private final String name;
    private final boolean gzipped;
    private final boolean pbf;

    private OsmFile(Path file, String name, boolean gzipped, boolean pbf) {
        this.file = file;
        this.name = name;
        this.gzipped = gzipped;
        this.pbf = pbf;
    }

    /** Null when the file begins like neither PBF nor OpenStreetMap's XML. */
    public static @Nullable OsmFile recognise(Path file, String name) throws IOException {
        boolean gzipped = start(file, false).startsWith("\u001f\u008b");
        String start;
        try {
            start = start(file, gzipped);
        } catch (EOFException | ZipException e) {
            throw unreadable(name, e);
        }
        boolean pbf = PBF_START.matcher(start).lookingAt();
        Matcher element = ELEMENT.matcher(start.replace("\0", "").replaceAll("(?s)<!--.*?(-->|$)", ""));
        boolean otherXml = !gzipped && element.find() && !element.group(1).equals("osm");
        return pbf || (XML_START.matcher(start).lookingAt() && !otherXml)
                ? new OsmFile(file, name, gzipped, pbf)
                : null;
    }

    public String format() {
        return (pbf ? "osm-pbf" : "osm-xml") + (gzipped ? "-gzip" : "");
    }

    /** The driving side is found from the map, unless it is given. */
    public Network readNetwork(ReadingRules rules, Optional<DrivingSide> side, FindingLog findings) throws IOException {
        var roads = new RoadWays(name, findings);
        scan(roads);
        roads.checkNotEmpty();
        var nodes = new RoadNodes(roads.streets(), rules);
        scan(nodes);
        return new NetworkAssembly(name, roads, nodes, rules, findings).network(side);
    }

    private void scan(OsmVisitor visitor) throws IOException {
        var limit = new UnpackLimit(name, Files.size(file));
        try (InputStream in = open(file, gzipped)) {
            if (pbf) {
                new PbfScanner(name, limit, visitor).scan(in);
            } else {
                new XmlScanner(name, limit, visitor).scan(in);
            }
        } catch (EOFException | ZipException e) {
            throw unreadable(name, e);
        }
    }

    private static BadInputException unreadable(String name, IOException cause) {
        return cause instanceof EOFException
                ? DamagedFile.truncated(name, "its gzip data ends early")
                : DamagedFile.corrupt(name, "its gzip data does not unpack");
    }

    private static String start(Path file, boolean gzipped) throws IOException {
        try (InputStream in = open(file, gzipped)) {
            return new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        }
    }

    private static InputStream open(Path file, boolean gzipped) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        try {
            return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
