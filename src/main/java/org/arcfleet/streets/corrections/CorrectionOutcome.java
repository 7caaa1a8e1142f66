package org.arcfleet.streets.corrections;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * What has become of a correction on one version of a network.
 *
 * @param summary what it does there, in words
 * @param problem why it does not fit the map; null if it does
 */
public record CorrectionOutcome(
        String id,
        String summary,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String problem,

        @JsonInclude(JsonInclude.Include.NON_NULL) @JsonFormat(shape = JsonFormat.Shape.ARRAY) @Nullable
        LonLat at) {}
