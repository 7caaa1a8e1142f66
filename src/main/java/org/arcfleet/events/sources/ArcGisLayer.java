package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.formats.LayerReader;

/** Downloads a whole ArcGIS feature layer as Esri's JSON. It asks by object id, which every version of the server can page by. */
public final class ArcGisLayer {
    private static final int MOST_FEATURES = 1_000_000;
    private static final int MOST_AT_ONCE = 1000;
    private static final int MAX_BYTES = LayerReader.MAX_BYTES;

    private final SourceHttp http;
    private final String url;
    private final Map<String, String> given = new HashMap<>();

    /** Of the address's query, {@code where} and {@code token} are used. */
    public ArcGisLayer(String address, SourceHttp http) {
        this.http = http;
        String[] parts = address.strip().split("\\?", 2);
        url = parts[0].replaceFirst("(/query)?/*$", "");
        for (String pair : parts.length > 1 ? parts[1].split("&", -1) : new String[0]) {
            if (pair.matches("(where|token)=([^%]|%\\p{XDigit}{2})+")) {
                given.put(
                        pair.substring(0, pair.indexOf('=')),
                        URLDecoder.decode(pair.substring(pair.indexOf('=') + 1), StandardCharsets.UTF_8));
            }
        }
    }

    public byte[] download() throws InterruptedException {
        try {
            return features();
        } catch (PollFailure failure) {
            throw new BadInputException("the layer " + url + " cannot be read: " + failure.getMessage() + ".", failure);
        }
    }

    private byte[] features() throws InterruptedException {
        JsonNode layer = ask("", Map.of());
        if (!layer.has("fields")) {
            List<String> layers = layer.path("layers")
                    .valueStream()
                    .map(each ->
                            each.path("id").asText() + " (" + each.path("name").asText() + ")")
                    .toList();
            throw new PollFailure("the address is not that of one layer, which ends like FeatureServer/0"
                    + (layers.isEmpty() ? "" : ". This service has the layers " + MessageWords.some(layers, 20)));
        }
        List<String> ids = ask("/query", Map.of("where", given.getOrDefault("where", "1=1"), "returnIdsOnly", "true"))
                .path("objectIds")
                .valueStream()
                .map(JsonNode::asLong)
                .sorted()
                .map(String::valueOf)
                .toList();
        if (ids.isEmpty() || ids.size() >= MOST_FEATURES) {
            throw new PollFailure(
                    ids.isEmpty()
                            ? "it has no features"
                            : "it has a million features or more. Choose some with ?where=");
        }
        var text = new StringBuilder(
                "{\"spatialReference\":{\"wkid\":4326},\"fields\":" + layer.get("fields") + ",\"features\":[");
        int atOnce =
                Math.max(1, Math.min(MOST_AT_ONCE, layer.path("maxRecordCount").asInt(MOST_AT_ONCE)));
        for (int first = 0; first < ids.size(); ) {
            List<String> wanted = ids.subList(first, Math.min(ids.size(), first + atOnce));
            JsonNode page = ask(
                    "/query",
                    Map.of(
                            "objectIds",
                            String.join(",", wanted),
                            "outFields",
                            "*",
                            "outSR",
                            "4326",
                            "returnGeometry",
                            "true"));
            if (page.path("features").size() == wanted.size()) {
                page.path("features").forEach(feature -> text.append(feature).append(','));
                first += wanted.size();
            } else if (page.path("exceededTransferLimit").asBoolean() && wanted.size() > 1) {
                atOnce = wanted.size() / 2;
            } else {
                throw new PollFailure("the server gave " + page.path("features").size() + " of " + wanted.size()
                        + " features. The layer may be being edited; try again");
            }
            if (text.length() > MAX_BYTES) {
                throw new PollFailure("it is over the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
        }
        return text.replace(text.length() - 1, text.length(), "]}").toString().getBytes(StandardCharsets.UTF_8);
    }

    private JsonNode ask(String path, Map<String, String> values) throws InterruptedException {
        return ArcGisFeed.ask(
                        http,
                        url + path,
                        values,
                        given.containsKey("token") ? Map.of("token", given.get("token")) : Map.of())
                .node();
    }
}
