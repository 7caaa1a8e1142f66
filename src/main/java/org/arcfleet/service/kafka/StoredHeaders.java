package org.arcfleet.service.kafka;

import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** A record's headers as the database holds them: a JSON array of pairs, each a name and a Base64 value or null. */
public final class StoredHeaders {
    private StoredHeaders() {}

    public static String write(Iterable<Header> headers) {
        var pairs = new JsonArray();
        for (Header header : headers) {
            String value = header.value() == null ? null : Base64.getEncoder().encodeToString(header.value());
            pairs.add(new JsonArray().add(header.key()).add(value));
        }
        return pairs.encode();
    }

    public static List<Header> read(String stored) {
        List<Header> headers = new ArrayList<>();
        for (Object item : new JsonArray(stored)) {
            var pair = (JsonArray) item;
            String value = pair.getString(1);
            headers.add(new RecordHeader(
                    pair.getString(0),
                    value == null ? null : Base64.getDecoder().decode(value)));
        }
        return headers;
    }
}
