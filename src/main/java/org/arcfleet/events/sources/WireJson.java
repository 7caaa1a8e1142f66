package org.arcfleet.events.sources;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.JsonField;

/** Parses what a source has sent. */
public final class WireJson {
    private static final int MAX_DEPTH = 32;

    static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build());

    private WireJson() {}

    /** Errors call the whole by this name. */
    public static JsonField read(String name, byte[] content) {
        try {
            return new JsonField(name, JSON.readTree(content));
        } catch (IOException problem) {
            throw new BadInputException(
                    "the " + name + " is not JSON, or is nested over " + MAX_DEPTH + " deep", problem);
        }
    }
}
