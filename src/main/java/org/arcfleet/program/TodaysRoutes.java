package org.arcfleet.program;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.tracks.TrackFile;
import org.jspecify.annotations.Nullable;

/**
 * The routes that a department drives now, as its records name them. They are not yet matched to a network.
 *
 * @param place where the study names them, for messages
 * @param attribute the streets' attribute that holds their route; null if the routes are in rows
 * @param orderAttribute the one that holds each street's place in its route
 * @param tracks a GPS log, in place of rows; each vehicle is a route
 * @param except the keys of names that stand for no route
 */
public record TodaysRoutes(
        String place,
        @Nullable String attribute,
        @Nullable String orderAttribute,
        List<RouteRow> rows,
        @Nullable TrackFile tracks,
        Set<String> except,
        Unassigned unassigned) {

    /** A spreadsheet or a numeric field may write route 7 as 7.0. */
    public static String plain(String name) {
        return name.replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    /** Names with the same key are one route. */
    public static String key(String name) {
        return plain(name).toLowerCase(Locale.ROOT);
    }

    /** What becomes of work that no route has: it goes to the nearest route, or is left out of every plan. */
    public enum Unassigned {
        NEAREST,
        OMIT
    }

    /**
     * One row of a table, or feature of a layer.
     *
     * @param vehicle the one that drives the route; empty if the row does not say
     * @param where the ways in which it names its streets; the first that matches counts
     * @param serves false for a street that the route only drives through
     * @param reloads whether a reload follows it
     */
    public record RouteRow(
            RowOrigin origin,
            String route,
            String vehicle,
            List<StreetReference> where,
            @Nullable Double order,
            TravelDirection direction,
            boolean serves,
            boolean reloads) {

        public RouteRow withReload() {
            return new RouteRow(origin, route, vehicle, where, order, direction, serves, true);
        }
    }
}
