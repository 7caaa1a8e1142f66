package org.arcfleet.service.api;

import io.vertx.core.json.JsonObject;
import jakarta.ws.rs.core.UriInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.streets.layers.ReadOptions;

/** The options for reading a file, as a query gives them and as the database holds them. */
public final class QueryOptions {
    private QueryOptions() {}

    public static ReadOptions of(UriInfo request, List<String> known) {
        Map<String, String> given = new HashMap<>();
        request.getQueryParameters().forEach((key, values) -> given.put(key, String.join(",", values)));
        return ReadOptions.of(given, known);
    }

    public static String write(ReadOptions options) {
        return new JsonObject(new TreeMap<String, Object>(options.values())).encode();
    }

    public static ReadOptions read(String stored) {
        Map<String, String> values = new TreeMap<>();
        new JsonObject(stored)
                .forEach(entry -> values.put(entry.getKey(), entry.getValue().toString()));
        return new ReadOptions(values);
    }
}
