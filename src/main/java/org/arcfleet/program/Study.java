package org.arcfleet.program;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * The questions that a department asks about a program's routes. A class of road is one of the program's priorities.
 *
 * @param today null if there are no routes to compare with
 * @param targets by class, how long its routes should take
 * @param continuity the share of its driving time that it costs to serve a street on a route of another class; null unless
 *     routes are to be designed class by class
 * @param fleetSizes those of the curve, rising; empty for no curve, and null to have them chosen
 * @param tradePlans how many plans show what the priorities cost; 0 unless that is the question, and then it is the only one
 * @param compactness in place of the program's
 * @param date the day that is planned; null for the program's next
 * @param warnings about the file of today's routes
 */
public record Study(
        @Nullable TodaysRoutes today,
        Map<Integer, FleetRange> targets,
        @Nullable Double continuity,
        ServiceLevel serviceLevel,
        @Nullable List<Integer> fleetSizes,
        List<DepotChange> depots,
        @Nullable SitingQuestion siting,
        @Nullable HaulingQuestion hauling,
        int tradePlans,
        @Nullable Double compactness,
        @Nullable LocalDate date,
        Duration searchTime,
        List<String> warnings) {

    /** The shortest and the longest that a route should take. */
    public record FleetRange(Duration least, Duration most) {
        /** How far a route of this length falls short of it or runs over it. */
        public double secondsOutside(double seconds) {
            return Math.max(0, Math.max((double) least.toSeconds() - seconds, seconds - (double) most.toSeconds()));
        }
    }

    /** How long after the start the work must be done: that of each of these priorities, and all of it. */
    public record ServiceLevel(
            Map<Integer, Duration> byPriority, @Nullable Duration all) {
        public static final ServiceLevel NONE = new ServiceLevel(Map.of(), null);
    }

    /**
     * A site that moves, closes or is added.
     *
     * @param place where the study says so, for messages
     * @param at null for one that closes
     * @param vehicles how many go to a new depot; null to go by the work that lies nearest to it
     */
    public record DepotChange(
            String place,
            ChangeKind kind,
            String site,
            @Nullable LonLat at,
            @Nullable Integer vehicles) {

        /** What happens to the site. */
        public enum ChangeKind {
            MOVE,
            CLOSE,
            ADD
        }
    }
}
