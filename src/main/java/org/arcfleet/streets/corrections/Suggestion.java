package org.arcfleet.streets.corrections;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import org.arcfleet.streets.LonLat;

/**
 * A correction that the map is likely to need.
 *
 * @param cause the code of the finding that it would cure, or {@code driven} for what trucks have been seen to do
 * @param servableMetres the length of street that could be served with it, and cannot now
 * @param findings the places in the import report's list of those that it is for, from 0
 * @param correction a GeoJSON feature
 */
public record Suggestion(
        String cause,
        String summary,
        long servableMetres,
        @JsonFormat(shape = JsonFormat.Shape.ARRAY) LonLat at,
        List<Integer> findings,
        JsonNode correction) {
    public static Suggestion of(String cause, String summary, double metres, Correction correction) {
        return new Suggestion(
                cause,
                summary,
                Math.round(metres),
                Objects.requireNonNull(correction.place()),
                List.of(),
                correction.asFeature());
    }

    Suggestion curing(List<Integer> others) {
        return new Suggestion(cause, summary, servableMetres, at, others, correction);
    }
}
