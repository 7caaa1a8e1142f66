package org.arcfleet.streets.osm;

import java.util.List;
import java.util.Map;
import org.arcfleet.streets.Country;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;

/**
 * Infers the side that traffic keeps to. Roundabouts are the best witness, as left-hand traffic circles clockwise. Next
 * come the tags of regions, then those of ways if they are too many to be exceptions, and last the country.
 */
final class SideVote {
    // Each is the votes for left less the votes for right.
    private int roundabouts;

    private int regions;
    private int ways;

    private int wayCount;

    void addRegion(Map<String, String> tags) {
        regions += vote(tags);
    }

    void addWay(Map<String, String> tags) {
        ways += vote(tags);
        wayCount++;
    }

    /** Takes all or part of a roundabout, in the direction of travel. */
    void addRoundabout(Polyline line) {
        double clockwise = 0;
        for (int i = 2; i < line.size(); i++) {
            double before = line.point(i - 2).bearingTo(line.point(i - 1));
            clockwise += Math.IEEEremainder(line.point(i - 1).bearingTo(line.point(i)) - before, 360);
        }
        roundabouts += (int) Math.signum(clockwise);
    }

    DrivingSide winner(List<Segment> segments) {
        int lead = roundabouts != 0 ? roundabouts : regions != 0 ? regions : 2 * Math.abs(ways) >= wayCount ? ways : 0;
        return lead != 0
                ? side(lead)
                : Country.of(segments.stream()
                                .map(segment -> segment.line().first())
                                .toList())
                        .map(Country::drivingSide)
                        .orElse(side(ways));
    }

    private static DrivingSide side(int lead) {
        return lead > 0 ? DrivingSide.LEFT : DrivingSide.RIGHT;
    }

    private static int vote(Map<String, String> tags) {
        String side = tags.get("driving_side");
        return "left".equals(side) ? 1 : "right".equals(side) ? -1 : 0;
    }
}
