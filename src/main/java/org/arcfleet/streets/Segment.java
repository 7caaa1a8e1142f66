package org.arcfleet.streets;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A street between two junctions. Forward is the direction of its line, from junction {@code from} to {@code to}.
 *
 * @param id unique in the network, and the same after a re-import that leaves the segment unchanged
 * @param sourceId the id of the way or feature that it is part of, in the file that it came from
 * @param street its name, or else its road number; empty when it has neither
 * @param forwardKmh the usual driving speed, or 0 when vehicles may not go this way
 * @param isPrivate whether only a program that has a contract for it may enter
 * @param attributes the source's tags or fields
 * @param repeats the file's other rows with the same line
 */
public record Segment(
        String id,
        String sourceId,
        int from,
        int to,
        Polyline line,
        double metres,
        String street,
        RoadClass roadClass,
        int forwardKmh,
        int backwardKmh,
        Form form,
        boolean isPrivate,
        Map<String, String> attributes,
        List<SourceRow> repeats) {
    /** One of the rows that a file has for a line. A schedule has one for each side and day. */
    public record SourceRow(String sourceId, String street, Map<String, String> attributes) {}

    /** Its own row, and then those that repeat its line. */
    public Stream<SourceRow> rows() {
        return Stream.concat(Stream.of(new SourceRow(sourceId, street, attributes)), repeats.stream());
    }

    /** What kind of carriageway it is. */
    public enum Form {
        STREET(Integer.MAX_VALUE),
        RAMP(45),
        ROUNDABOUT(25);

        private final int topKmh;

        Form(int topKmh) {
            this.topKmh = topKmh;
        }

        /** The speed, but no more than its curves allow. */
        public int limited(int kmh) {
            return Math.min(kmh, topKmh);
        }
    }

    public int kmh(boolean forward) {
        return forward ? forwardKmh : backwardKmh;
    }

    public boolean allows(boolean forward) {
        return kmh(forward) > 0;
    }

    public boolean isFootway() {
        return roadClass.isFootway();
    }

    /** The same street along another line, such as a part of its own. */
    public Segment along(String otherId, int otherFrom, int otherTo, Polyline other) {
        return new Segment(
                otherId,
                sourceId,
                otherFrom,
                otherTo,
                other,
                other.equals(line) ? metres : other.metres(),
                street,
                roadClass,
                forwardKmh,
                backwardKmh,
                form,
                isPrivate,
                attributes,
                repeats);
    }

    public Segment with(
            String name, RoadClass otherClass, int forward, int backward, Map<String, String> otherAttributes) {
        return new Segment(
                id,
                sourceId,
                from,
                to,
                line,
                metres,
                name,
                otherClass,
                forward,
                backward,
                form,
                isPrivate,
                Map.copyOf(otherAttributes),
                repeats);
    }
}
