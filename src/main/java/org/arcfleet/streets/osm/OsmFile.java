package org.arcfleet.streets.osm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.layers.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * An OpenStreetMap file: PBF or XML, plain or packed with gzip or bzip2.
 *
 * <p>It is read twice, for the roads and then for their nodes. So its order does not matter, and memory grows with the
 * streets and not with the buildings around them.
 */
public final class OsmFile {

    private static final int SNIFFED_BYTES = 4096;
    private static final Pattern PBF_START = Pattern.compile("\\x00\\x00..\\n.OSM", Pattern.DOTALL);

    /** A tag, after any byte-order mark, blank space, and the zero bytes of UTF-16. */
    private static final Pattern XML_START = Pattern.compile("[\\xEF\\xBB\\xBF\\xFE\\xFF\\x00\\s]*<");

    private static final Pattern ELEMENT = Pattern.compile("<([A-Za-z][\\w:.-]*)[\\s>/]");

    private final Path file;
    private final String name;
    private final FilePacking packing;
    private final boolean pbf;

    private OsmFile(Path file, String name, FilePacking packing, boolean pbf) {
        this.file = file;
        this.name = name;
        this.packing = packing;
        this.pbf = pbf;
    }

    /** Null when the file begins like neither PBF nor OpenStreetMap's XML. */
    public static @Nullable OsmFile recognise(Path file, String name) throws IOException {
        FilePacking packing = FilePacking.of(start(file, name, FilePacking.NONE));
        String start = start(file, name, packing);
        boolean pbf = PBF_START.matcher(start).lookingAt();
        Matcher element = ELEMENT.matcher(start.replace("\0", "").replaceAll("(?s)<!--.*?(-->|$)", ""));
        boolean otherXml = packing == FilePacking.NONE
                && element.find()
                && !element.group(1).equals("osm");
        return pbf || (XML_START.matcher(start).lookingAt() && !otherXml)
                ? new OsmFile(file, name, packing, pbf)
                : null;
    }

    public String format() {
        return (pbf ? "osm-pbf" : "osm-xml") + (packing == FilePacking.NONE ? "" : "-" + packing.word());
    }

    /** The driving side is found from the map, unless it is given. */
    public Network readNetwork(ReadOptions options, FindingLog findings) throws IOException {
        var roads = new RoadWays(name, options.extras(), findings);
        scan(roads);
        roads.checkNotEmpty();
        var nodes = new RoadNodes(roads, options.rules());
        scan(nodes);
        return new NetworkAssembly(name, roads, nodes, options, findings).network();
    }

    private void scan(OsmVisitor visitor) throws IOException {
        var limit = new UnpackLimit(name, Files.size(file));
        try (InputStream in = packing.open(file, name)) {
            if (pbf) {
                new PbfScanner(name, limit, visitor).scan(in);
            } else {
                new XmlScanner(name, limit, visitor).scan(in);
            }
        }
    }

    private static String start(Path file, String name, FilePacking packing) throws IOException {
        try (InputStream in = packing.open(file, name)) {
            return new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        }
    }
}
