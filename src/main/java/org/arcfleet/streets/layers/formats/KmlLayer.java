package org.arcfleet.streets.layers.formats;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads the placemarks of a KML file. Their fields are their name, their folder, their extended data, and the rows of the HTML table
 * that ArcGIS writes into a description.
 */
final class KmlLayer {
    private static final Pattern HTML_ROW = Pattern.compile(
            "(?i)<tr[^<>]*+>\\s*+<t[dh][^<>]*+>([^<]*+)</t[dh]>\\s*+<td[^<>]*+>([^<]*+)</td>\\s*+</tr>");
    private static final Pattern HTML_ENTITY = Pattern.compile("&(?:#(\\d{1,5})|(\\w{2,4}));");
    private static final Map<String, String> LETTERS =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", " ");

    private final SourceFile source;
    private final XMLStreamReader xml;
    private final Set<String> fields = new LinkedHashSet<>();
    private final List<LayerRow> rows = new ArrayList<>();
    private int links;

    /** An element with all that is in it. */
    record Element(String tag, Map<String, String> attributes, String text, List<Element> children) {
        String attribute(String name) {
            return attributes.getOrDefault(name, "");
        }

        Stream<Element> all(String wanted) {
            return children.stream().flatMap(child -> child.tag.equals(wanted) ? Stream.of(child) : child.all(wanted));
        }

        String textOf(String wanted) {
            return children.stream()
                    .filter(child -> child.tag.equals(wanted))
                    .map(Element::text)
                    .findFirst()
                    .orElse("");
        }
    }

    private KmlLayer(SourceFile source, XMLStreamReader xml) {
        this.source = source;
        this.xml = xml;
    }

    /** Hands a GPX file on. Other XML is refused by its name. */
    static Content read(String text, SourceFile source) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // ArcGIS writes prefixes that it does not declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            return new KmlLayer(source, factory.createXMLStreamReader(new StringReader(text.strip()))).content();
        } catch (XMLStreamException problem) {
            throw source.refusal(
                    "line "
                            + (problem.getLocation() == null
                                    ? 1
                                    : problem.getLocation().getLineNumber()),
                    "it is cut short, or is not well-formed XML");
        }
    }

    private Content content() throws XMLStreamException {
        while (xml.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.getEventType() == XMLStreamConstants.DTD) {
                throw xml.getText().toLowerCase(Locale.ROOT).startsWith("<!doctype html")
                        ? OtherFormats.xmlRefusal("html", source)
                        : source.refusal(
                                "has a DOCTYPE, which could define XML entities and is not allowed in a map. Remove it");
            }
        }
        if (tag().equals("gpx") && !source.wantsLines) {
            return GpxLayer.read(element(0), source);
        }
        if (!Set.of("kml", "Document", "Folder").contains(tag())) {
            throw OtherFormats.xmlRefusal(tag(), source);
        }
        readContainer("", 0);
        if (rows.isEmpty() && links > 0) {
            throw source.refusal("only links to another KML file. Download that one, or export the map's own data");
        }
        if (links > 0) {
            source.notes.add("Its links to other KML files were not followed.");
        }
        if (rows.stream().map(row -> row.value("folder")).distinct().count() == 1) {
            fields.remove("folder");
            rows.forEach(row -> row.values().remove("folder"));
        }
        return new Content("kml", source.crs(() -> null), List.copyOf(fields), rows);
    }

    private void readContainer(String outerFolder, int depth) throws XMLStreamException {
        String folder = outerFolder;
        checkDepth(depth);
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            switch (xml.isStartElement() ? tag() : "") {
                case "" -> {}
                case "Document", "Folder" -> readContainer(folder, depth + 1);
                case "name" -> folder = element(depth + 1).text();
                case "Placemark" -> add(element(depth + 1), folder);
                default -> links += element(depth + 1).tag().equals("NetworkLink") ? 1 : 0;
            }
        }
    }

    private Element element(int depth) throws XMLStreamException {
        checkDepth(depth);
        String tag = tag();
        Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            attributes.put(xml.getAttributeLocalName(index), xml.getAttributeValue(index));
        }
        var text = new StringBuilder();
        List<Element> children = new ArrayList<>();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                source.countElement();
                children.add(element(depth + 1));
            } else if (xml.hasText() && xml.getEventType() != XMLStreamConstants.COMMENT) {
                text.append(xml.getText());
            }
        }
        return new Element(tag, attributes, text.toString().strip(), children);
    }

    private void checkDepth(int depth) {
        if (depth > SourceFile.MAX_DEPTH) {
            throw source.refusal("is over the limit of " + SourceFile.MAX_DEPTH + " levels of nesting");
        }
    }

    private String tag() {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }

    private void add(Element placemark, String folder) {
        Map<String, String> values = new LinkedHashMap<>();
        placemark.all("SimpleData").forEach(data -> TextDecoding.put(values, data.attribute("name"), data.text()));
        placemark.all("Data").forEach(data -> TextDecoding.put(values, data.attribute("name"), data.textOf("value")));
        List<MatchResult> table =
                HTML_ROW.matcher(placemark.textOf("description")).results().toList();
        table.forEach(row -> TextDecoding.put(values, plain(row.group(1)).strip(), plain(row.group(2))));
        putOwn(values, "name", placemark.textOf("name"));
        putOwn(values, "description", table.isEmpty() ? placemark.textOf("description") : "");
        putOwn(values, "folder", folder);
        fields.addAll(values.keySet());
        source.countRow(fields.size() > SourceFile.MAX_FIELDS ? fields.size() : values.size());
        List<Geometry> parts = shapes(placemark).toList();
        rows.add(LayerRow.feature(
                rows.size() + 1, values, parts.isEmpty() ? null : SourceFile.GEOMETRY.buildGeometry(parts)));
    }

    /** KML's own fields give way to the layer's. */
    private static void putOwn(Map<String, String> values, String field, String value) {
        if (values.keySet().stream().noneMatch(field::equalsIgnoreCase)) {
            TextDecoding.put(values, field, value);
        }
    }

    private static String plain(String html) {
        return HTML_ENTITY
                .matcher(html)
                .replaceAll(entity -> Matcher.quoteReplacement(
                        entity.group(1) == null
                                ? LETTERS.getOrDefault(entity.group(2), entity.group())
                                : Character.toString(Integer.parseInt(entity.group(1)))));
    }

    private Stream<Geometry> shapes(Element parent) {
        return parent.children().stream().flatMap(element -> switch (element.tag()) {
            case "Point" -> Stream.of(positions(element)).limit(1).map(SourceFile.GEOMETRY::createPoint);
            case "LineString", "LinearRing" -> Stream.of(SourceFile.line(positions(element)));
            case "Polygon" ->
                Stream.of(
                        SourceFile.polygon(Stream.concat(element.all("outerBoundaryIs"), element.all("innerBoundaryIs"))
                                .flatMap(boundary -> boundary.all("LinearRing"))
                                .map(ring -> SourceFile.ring(positions(ring)))
                                .toList()));
            case "Track" ->
                Stream.of(SourceFile.line(element.all("coord")
                        .map(coord -> position(coord.text().replaceAll("\\s+", ",")))
                        .toArray(Coordinate[]::new)));
            case "MultiGeometry", "MultiTrack" -> shapes(element);
            default -> Stream.<Geometry>empty();
        });
    }

    /** Blanks stand between positions. Some programs put one after each comma too. */
    private Coordinate[] positions(Element shape) {
        String text = shape.textOf("coordinates")
                .replaceAll("\\s+", " ")
                .replace(", ", ",")
                .replace(" ,", ",");
        return Pattern.compile(" ")
                .splitAsStream(text)
                .filter(tuple -> !tuple.isEmpty())
                .map(this::position)
                .toArray(Coordinate[]::new);
    }

    private Coordinate position(String tuple) {
        source.countPoints(1);
        String[] numbers = tuple.split(",", 4);
        Double lon = NumberReader.ifPlain(numbers[0]);
        Double lat = numbers.length == 2 || numbers.length == 3 ? NumberReader.ifPlain(numbers[1]) : null;
        if (lon == null || lat == null) {
            throw source.refusal(
                    "feature " + (rows.size() + 1),
                    "\"" + MessageWords.brief(tuple) + "\" is not a position such as -76.2,43.1");
        }
        return new Coordinate(lon, lat);
    }
}
