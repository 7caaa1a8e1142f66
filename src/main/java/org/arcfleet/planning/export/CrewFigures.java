package org.arcfleet.planning.export;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.arcfleet.common.DistanceUnits;
import org.jspecify.annotations.Nullable;

/**
 * What a driver notices of a plan's routes. It is measured on steps alone, so today's routes are measured alike.
 *
 * @param twoWayBlocks the segments that are served in both directions, or at both curbs
 * @param splitBlocks those whose sides are on different vehicles
 * @param splitShare the split blocks as a share of the two-way blocks
 * @param halfServedBlocks those whose second side is done more than 30 minutes after the first
 * @param medianPieces in how many separate pieces the median route's streets lie
 * @param mostPieces the same for the route with the most
 * @param passedOverKm driven without serving, along a street that the vehicle has yet to serve in that direction
 * @param mainRoads null if no named street has a priority above the plan's lowest
 * @param busyStops the breaks and waits that fall on busy streets; null if that is not known
 */
public record CrewFigures(
        int twoWayBlocks,
        int splitBlocks,
        double splitShare,
        int halfServedBlocks,
        int medianPieces,
        int mostPieces,
        double passedOverKm,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable MainRoadFigures mainRoads,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer busyStops) {

    /**
     * A main road is all the streets of one name that have a priority above the plan's lowest.
     *
     * @param changes at how many junctions a main road goes on with other vehicles
     * @param mostVehicles the most vehicles that serve one main road
     * @param mostShared the name of that road
     */
    public record MainRoadFigures(int changes, int mostVehicles, String mostShared) {}

    /** A label and a line of plain text for each figure that applies. */
    public Map<String, String> inWords(DistanceUnits units) {
        Map<String, String> lines = new LinkedHashMap<>();
        if (twoWayBlocks > 0) {
            lines.put(
                    "Both sides",
                    String.format(
                            Locale.ROOT,
                            "%,d of %,d two-way blocks (%s) split between vehicles, %,d half served for over 30 min",
                            splitBlocks,
                            twoWayBlocks,
                            ReportPage.percent(splitShare),
                            halfServedBlocks));
        }
        if (mostPieces > 0) {
            lines.put("Pieces", medianPieces + " in the median route, " + mostPieces + " at most");
            lines.put(
                    "Passed over", units.length(passedOverKm) + " driven along streets that the vehicle serves later");
        }
        if (mainRoads != null) {
            lines.put(
                    "Main roads",
                    ValueFormats.count(mainRoads.changes(), "change") + " of vehicle, at most "
                            + ValueFormats.count(mainRoads.mostVehicles(), "vehicle") + " on one road"
                            + (mainRoads.mostVehicles() > 1 ? " (" + mainRoads.mostShared() + ")" : ""));
        }
        if (busyStops != null && busyStops > 0) {
            lines.put("Busy stops", ValueFormats.count(busyStops, "stop") + " for a break or a wait on a busy street");
        }
        return lines;
    }
}
