package org.arcfleet.service.programs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import org.arcfleet.operations.edit.Edit;
import org.arcfleet.operations.edit.Edits;

/** Edits as the database holds them: a JSON array. A component may be added to {@link Edit}, but not renamed. */
public final class StoredEdits {
    private static final ObjectMapper JSON = new ObjectMapper();

    private StoredEdits() {}

    public static String write(Edits edits) {
        return JSON.valueToTree(edits.items()).toString();
    }

    public static Edits read(String stored) {
        try {
            return new Edits(List.of(JSON.readValue(stored, Edit[].class)));
        } catch (JsonProcessingException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
