package org.arcfleet.events.feeds;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.LonLat;

/** Parses a feed, in JSON or XML, into one kind of tree. A document that is cut short is refused whole. */
final class FeedText {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_JSON_DEPTH = 32;
    private static final int MAX_UNPACKED_BYTES = 64 << 20;
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_JSON_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private FeedText() {}

    /**
     * XML becomes an object with one field, named as its first element. Attributes and inner elements become fields, with no prefix. Those
     * that are repeated become an array, and one that holds only text becomes that text.
     */
    static JsonNode parse(byte[] given) {
        byte[] content = given.length > 1 && given[0] == 0x1f && given[1] == (byte) 0x8b ? unpacked(given) : given;
        return startsLikeXml(content) ? xml(content) : json(content);
    }

    /** One item, or those of an array. */
    static Stream<JsonNode> each(JsonNode node) {
        return node.isArray()
                ? node.valueStream()
                : node.isMissingNode()
                                || node.isNull()
                                || (node.isTextual() && node.asText().isEmpty())
                        ? Stream.empty()
                        : Stream.of(node);
    }

    /** The items of a list, which XML wraps in one more element. */
    static Stream<JsonNode> items(JsonNode list, String element) {
        return each(list.has(element) ? list.get(element) : list);
    }

    /** The items of the fields with a name, at any depth. */
    static Stream<JsonNode> within(JsonNode node, String name) {
        return node.findValues(name).stream().flatMap(FeedText::each);
    }

    static String word(JsonNode value) {
        return value.asText("").strip().toLowerCase(Locale.ROOT);
    }

    /** Numbers in a row, of which each place has so many, with its latitude first. None if there is anything else. */
    static List<LonLat> latitudesFirst(String text, int dimensions) {
        String[] numbers = text.strip().split("[\\s,;]+", -1);
        List<LonLat> line = new ArrayList<>();
        for (int at = 0; at + dimensions <= numbers.length; at += dimensions) {
            line.add(new LonLat(number(numbers[at + 1]), number(numbers[at])));
        }
        return numbers.length % dimensions == 0 && line.stream().allMatch(LonLat::onEarth) ? line : List.of();
    }

    static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException none) {
            return Double.NaN;
        }
    }

    private static byte[] unpacked(byte[] content) {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(content))) {
            byte[] plain = in.readNBytes(MAX_UNPACKED_BYTES + 1);
            if (plain.length > MAX_UNPACKED_BYTES) {
                throw new BadInputException(
                        "the feed unpacks to over " + (MAX_UNPACKED_BYTES >> 20) + " MiB, the limit");
            }
            return plain;
        } catch (IOException problem) {
            throw new BadInputException("the feed's gzip data is cut short or damaged", problem);
        }
    }

    /** Past any byte-order mark, the zeros of UTF-16 and blank space. */
    private static boolean startsLikeXml(byte[] content) {
        for (byte next : content) {
            if (next > ' ') {
                return next == '<';
            }
        }
        return false;
    }

    private static JsonNode json(byte[] content) {
        try {
            return JSON.readTree(content);
        } catch (JsonProcessingException problem) {
            JsonLocation place = problem.getLocation();
            throw new BadInputException(
                    "the feed is not valid JSON"
                            + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr())
                            + ": "
                            + problem.getOriginalMessage()
                                    .replaceAll(
                                            "(?s), from `[^`]*`| \\((start marker|for \\w+ starting|bound as).*", ""),
                    problem);
        } catch (IOException problem) {
            throw new BadInputException("the feed is not text in UTF-8", problem);
        }
    }

    private static JsonNode xml(byte[] content) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            return element(factory.createXMLStreamReader(new ByteArrayInputStream(content)), 0);
        } catch (XMLStreamException problem) {
            String cause = Objects.requireNonNullElse(problem.getMessage(), "").replaceFirst("(?s).*Message: ", "");
            throw new BadInputException(
                    "the feed is not valid XML"
                            + (problem.getLocation() == null
                                    ? ""
                                    : " at line " + problem.getLocation().getLineNumber()) + ": " + cause,
                    problem);
        }
    }

    private static JsonNode element(XMLStreamReader xml, int depth) throws XMLStreamException {
        if (depth > MAX_DEPTH) {
            throw new BadInputException("the feed's XML is nested over " + MAX_DEPTH + " deep");
        }
        ObjectNode fields = JSON.createObjectNode();
        for (int index = 0; depth > 0 && index < xml.getAttributeCount(); index++) {
            fields.put(xml.getAttributeLocalName(index), xml.getAttributeValue(index));
        }
        var text = new StringBuilder();
        for (int event = xml.next();
                event != XMLStreamConstants.END_ELEMENT && event != XMLStreamConstants.END_DOCUMENT;
                event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                JsonNode inner = element(xml, depth + 1);
                JsonNode earlier = fields.get(name);
                fields.set(
                        name,
                        earlier == null
                                ? inner
                                : (earlier instanceof ArrayNode list
                                                ? list
                                                : fields.arrayNode().add(earlier))
                                        .add(inner));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            }
        }
        return fields.isEmpty() || !text.toString().isBlank()
                ? fields.textNode(text.toString().strip())
                : fields;
    }
}
