package org.arcfleet.events.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.LonLat;

/** The service requests of Open311 GeoReport v2, in JSON or XML. */
final class Open311Feed {
    private static final int REQUEST_DEPTH = 2;
    private static final int MAX_DEPTH = 32;

    private Open311Feed() {}

    static FeedItem item(JsonNode request) {
        String id = request.path("service_request_id").asText("").strip();
        if (request.path("status").asText("").strip().equalsIgnoreCase("closed")) {
            return FeedItem.harmless(id, "it is closed");
        }
        var place = new LonLat(degrees(request.path("long")), degrees(request.path("lat")));
        if (!place.onEarth() || (place.lon() == 0 && place.lat() == 0)) {
            return FeedItem.invalid(id, "it has no coordinates in long and lat");
        }
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        data.putObject("where")
                .putObject("geometry")
                .put("type", "Point")
                .putArray("coordinates")
                .add(place.lon())
                .add(place.lat());
        data.put("description", request.path("service_name").asText(""));
        return FeedItem.asking(id, EventType.DEMAND_SET, data);
    }

    /** Some cities write them as text. */
    private static double degrees(JsonNode value) {
        return value.isNumber() || value.isTextual() ? value.asDouble(Double.NaN) : Double.NaN;
    }

    /** The requests as their JSON form has them, with every value as text. */
    static JsonNode fromXml(byte[] content) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        try {
            return requests(factory.createXMLStreamReader(new ByteArrayInputStream(content)));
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

    private static JsonNode requests(XMLStreamReader xml) throws XMLStreamException {
        ArrayNode requests = JsonNodeFactory.instance.arrayNode();
        ObjectNode request = requests.objectNode();
        String field = "";
        for (int depth = 0; xml.hasNext(); ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                field = xml.getLocalName();
                if ((depth == 1 && !field.equals("service_requests")) || depth > MAX_DEPTH) {
                    throw new BadInputException("the XML is not an Open311 list of service_requests");
                }
                request = depth == REQUEST_DEPTH ? requests.addObject() : request;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (xml.hasText()
                    && event != XMLStreamConstants.COMMENT
                    && depth == REQUEST_DEPTH + 1
                    && !xml.getText().isBlank()) {
                request.put(field, xml.getText());
            }
        }
        return requests;
    }
}
