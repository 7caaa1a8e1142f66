package org.arcfleet.service.networks;

import java.util.List;
import org.arcfleet.service.api.EncodedLine;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;

/** Every segment of one version of a network, for drawing it. A map of OpenStreetMap data must give its credit. */
public record StreetsView(
        String network, int version, DrivingSide drivingSide, boolean openStreetMap, List<SegmentView> segments) {
    /**
     * One segment.
     *
     * @param oneWay 1 along its line, -1 against it, or 0
     * @param line an encoded polyline with 6 decimals
     */
    public record SegmentView(String id, String street, RoadClass roadClass, int oneWay, String line) {
        static SegmentView of(Segment segment) {
            return new SegmentView(
                    segment.id(),
                    segment.street(),
                    segment.roadClass(),
                    Boolean.compare(segment.allows(true), segment.allows(false)),
                    EncodedLine.of(segment.line().points()));
        }
    }

    static StreetsView of(LoadedNetwork loaded) {
        return new StreetsView(
                loaded.name(),
                loaded.version(),
                loaded.network().drivingSide(),
                loaded.network().places().openStreetMap(),
                loaded.network().segments().stream().map(SegmentView::of).toList());
    }
}
