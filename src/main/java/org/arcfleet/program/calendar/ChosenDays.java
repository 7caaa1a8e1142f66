package org.arcfleet.program.calendar;

import java.util.Map;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** The days that a calendar has given each segment, by its id. */
public record ChosenDays(Map<String, SegmentDays> bySegment) {
    public static final ChosenDays NONE = new ChosenDays(Map.of());

    /**
     * Left and right are as seen going forward along the segment.
     *
     * @param loadFactor how many times the program's load it really has, by the tip's tickets
     */
    public record SegmentDays(DayPattern left, DayPattern right, double loadFactor) {
        public DayPattern of(boolean rightSide) {
            return rightSide ? right : left;
        }
    }

    /** By the segments' indices in a network, which may have given them other ids since. Null where a segment has none. */
    public @Nullable SegmentDays[] on(Network network) {
        @Nullable SegmentDays[] days = new SegmentDays[network.segments().size()];
        bySegment.forEach((id, own) -> network.heirsOf(id).forEach(segment -> days[segment] = own));
        return days;
    }
}
