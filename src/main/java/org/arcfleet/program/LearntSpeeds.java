package org.arcfleet.program;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Speeds between junctions that were measured on a fleet. A segment's own come before those of its class. */
public record LearntSpeeds(Map<RoadClass, StreetSpeeds> byClass, Map<String, StreetSpeeds> bySegment) {
    public static final LearntSpeeds NONE = new LearntSpeeds(Map.of(), Map.of());

    /** Null where too little is known. */
    public record StreetSpeeds(
            @Nullable Double drivingKmh, @Nullable Double servingKmh) {
        public static final StreetSpeeds UNKNOWN = new StreetSpeeds(null, null);
    }

    /** No vehicle goes faster there, whether it serves or not. */
    public double topKmh(Segment segment) {
        return Objects.requireNonNullElse(find(segment, StreetSpeeds::drivingKmh), Double.MAX_VALUE);
    }

    public double servingKmh(Segment segment, double otherwise) {
        return Objects.requireNonNullElse(find(segment, StreetSpeeds::servingKmh), otherwise);
    }

    private @Nullable Double find(Segment segment, Function<StreetSpeeds, @Nullable Double> speed) {
        Double own = speed.apply(bySegment.getOrDefault(segment.id(), StreetSpeeds.UNKNOWN));
        return own != null ? own : speed.apply(byClass.getOrDefault(segment.roadClass(), StreetSpeeds.UNKNOWN));
    }
}
