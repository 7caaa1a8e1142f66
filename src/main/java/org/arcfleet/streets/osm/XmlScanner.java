package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedInputStream;
import java.io.CharConversionException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.layers.NumberReader;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Reads OpenStreetMap XML as the API, Overpass, osmium and JOSM write it.
 *
 * <p>Objects that an editor marks as deleted are skipped. A DOCTYPE is refused, so no entity is ever expanded.
 */
final class XmlScanner extends DefaultHandler2 {
    private static final int MAX_DEPTH = 16;

    /** Bounds what the parser and this class hold at once. The largest real relations take about 3 MiB. */
    private static final int MAX_OBJECT_BYTES = 16 << 20;

    private final String name;
    private final UnpackLimit limit;
    private final OsmVisitor visitor;
    private Locator locator = new LocatorImpl();
    private int depth;
    private int objectBytes;
    private boolean inputEnded;

    private boolean wanted;
    private long id;
    private @Nullable LonLat place;

    /** The coordinates of a node as they are written. They are read only if it turns out to be a house. */
    private @Nullable String lonText;

    private @Nullable String latText;

    private final Map<String, String> tags = new HashMap<>();
    private final LongArrayList nodes = new LongArrayList();
    private final List<OsmVisitor.RelationMember> members = new ArrayList<>();
    private @Nullable StringBuilder remark;

    XmlScanner(String name, UnpackLimit limit, OsmVisitor visitor) {
        this.name = name;
        this.limit = limit;
        this.visitor = visitor;
    }

    void scan(InputStream in) throws IOException {
        try {
            parser().parse(source(new BufferedInputStream(new Metered(in))), this);
        } catch (SAXParseException e) {
            if (e.getException() instanceof CharConversionException && !inputEnded) {
                throw invalid("the text is not in the encoding that the file declares. Save it as UTF-8");
            }
            throw inputEnded
                    ? DamagedFile.truncated(name, "the XML stops at line " + e.getLineNumber() + ", before </osm>")
                    : new BadInputException(
                            name + " is not well-formed XML at line " + e.getLineNumber() + ": " + e.getMessage(), e);
        } catch (CharConversionException | UnsupportedEncodingException e) {
            throw new BadInputException(name + " is not in the encoding that it declares. Save it as UTF-8.", e);
        } catch (SAXException e) {
            throw new BadInputException(name + " is not well-formed XML at line " + locator.getLineNumber() + ".", e);
        }
    }

    /** An editor that saves as UTF-16 leaves the declaration saying UTF-8, so the byte-order mark comes first. */
    private static InputSource source(BufferedInputStream in) throws IOException {
        in.mark(1);
        boolean utf16 = in.read() >= 0xFE;
        in.reset();
        return utf16 ? new InputSource(new InputStreamReader(in, StandardCharsets.UTF_16)) : new InputSource(in);
    }

    private SAXParser parser() {
        try {
            SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
            // With no DOCTYPE, these would only count each harmless &amp; of a large map.
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a standard setting", e);
        }
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startDTD(String root, @Nullable String publicId, @Nullable String systemId) {
        throw root.equalsIgnoreCase("html")
                ? notAMap("html")
                : new BadInputException(name + " has a DOCTYPE, which could define XML entities and is not allowed"
                        + " in a map. Remove it.");
    }

    @Override
    public void startElement(String uri, String localName, String element, Attributes attributes) {
        depth++;
        if (depth == 1 && !element.equals("osm")) {
            throw notAMap(element);
        } else if (depth == 1) {
            visitor.generator(String.valueOf(attributes.getValue("generator")));
        } else if (depth == 2) {
            startObject(element, attributes);
        } else if (depth == 3) {
            addPart(element, attributes);
        } else if (depth > MAX_DEPTH) {
            throw invalid("elements are nested more than " + MAX_DEPTH + " deep");
        }
    }

    private void startObject(String element, Attributes attributes) {
        wanted = false;
        lonText = null;
        if (element.equals("remark")) {
            remark = new StringBuilder();
        }
        if ("delete".equals(attributes.getValue("action")) || "false".equals(attributes.getValue("visible"))) {
            return;
        }
        if (visitor.wantsWaysAndRelations()
                ? element.equals("way") || element.equals("relation")
                : element.equals("node")) {
            id = whole(attributes, "id");
            wanted = visitor.wantsWaysAndRelations() || visitor.wantsNode(id);
            place = wanted && element.equals("node") ? place(attributes) : null;
            lonText = element.equals("node") ? attributes.getValue("lon") : null;
            latText = attributes.getValue("lat");
            tags.clear();
            nodes.clear();
            members.clear();
        }
    }

    private void addPart(String element, Attributes attributes) {
        if (!wanted) {
            if (lonText != null
                    && element.equals("tag")
                    && String.valueOf(attributes.getValue("k")).startsWith("addr:")) {
                tags.put(attributes.getValue("k"), Objects.requireNonNullElse(attributes.getValue("v"), ""));
            }
            // Overpass's "out geom" gives the places of nodes inside their ways.
            if (element.equals("nd") && attributes.getIndex("lat") >= 0 && attributes.getIndex("ref") >= 0) {
                long node = whole(attributes, "ref");
                if (visitor.wantsNode(node)) {
                    visitor.node(node, place(attributes), Map.of());
                }
            }
        } else if (element.equals("tag")) {
            tags.put(text(attributes, "k"), text(attributes, "v"));
        } else if (element.equals("nd")) {
            nodes.add(whole(attributes, "ref"));
        } else if (element.equals("member") && !text(attributes, "type").equals("relation")) {
            String role = attributes.getValue("role");
            members.add(new OsmVisitor.RelationMember(
                    text(attributes, "type").equals("way"), whole(attributes, "ref"), role == null ? "" : role));
        }
    }

    @Override
    public void characters(char[] text, int start, int length) {
        if (remark != null) {
            remark.append(text, start, length);
        }
    }

    @Override
    public void endElement(String uri, String localName, String element) {
        if (depth-- != 2) {
            return;
        }
        objectBytes = 0;
        if (remark != null && remark.indexOf("error") >= 0) {
            String said = remark.substring(0, Math.min(remark.length(), 200)).strip();
            throw DamagedFile.truncated(name, "the server that wrote it gave up, saying \"" + said + "\"");
        }
        remark = null;
        if (lonText != null && latText != null && tags.containsKey(HouseTags.NUMBER)) {
            visitor.house(
                    new LonLat(
                            Objects.requireNonNullElse(NumberReader.ifPlain(lonText), Double.NaN),
                            Objects.requireNonNullElse(NumberReader.ifPlain(latText), Double.NaN)),
                    tags);
        }
        if (wanted && place != null) {
            visitor.node(id, place, tags);
        } else if (wanted && element.equals("way")) {
            visitor.way(id, nodes.toLongArray(), tags);
        } else if (wanted) {
            visitor.relation(id, members, tags);
        }
    }

    private LonLat place(Attributes attributes) {
        String lon = text(attributes, "lon");
        String lat = text(attributes, "lat");
        LonLat at;
        try {
            at = new LonLat(Double.parseDouble(lon), Double.parseDouble(lat));
        } catch (NumberFormatException e) {
            at = null;
        }
        if (at == null || !at.onEarth()) {
            throw invalid("lon=\"" + lon + "\" lat=\"" + lat + "\" is not a place in degrees");
        }
        return at;
    }

    private long whole(Attributes attributes, String key) {
        String value = text(attributes, key);
        try {
            return Long.parseLong(value.strip());
        } catch (NumberFormatException e) {
            throw invalid(key + "=\"" + value + "\" is not a whole number");
        }
    }

    private String text(Attributes attributes, String key) {
        String value = attributes.getValue(key);
        if (value == null) {
            throw invalid("the attribute " + key + " is missing");
        }
        return value;
    }

    private BadInputException invalid(String problem) {
        return new BadInputException(name + ", line " + locator.getLineNumber() + ": " + problem + ".");
    }

    private BadInputException notAMap(String root) {
        return new BadInputException(
                name + " is not an OpenStreetMap file: it begins with <" + root + ">, and a map with <osm>.");
    }

    /** Holds the input to its limits, and notes when it has run out. */
    private final class Metered extends FilterInputStream {
        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            inputEnded = count < 0;
            objectBytes += Math.max(count, 0);
            limit.count(Math.max(count, 0));
            if (objectBytes > MAX_OBJECT_BYTES) {
                throw invalid("one element is larger than " + (MAX_OBJECT_BYTES >> 20) + " MiB, the limit for a map");
            }
            return count;
        }
    }
}
