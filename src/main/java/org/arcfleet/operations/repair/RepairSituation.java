package org.arcfleet.operations.repair;

import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;

/**
 * All that a repair is made from.
 *
 * @param plan the version that is out; its routes are not read
 * @param routes by vehicle, each whole as its driver has it
 * @param now no vehicle is free to change before this time, nor before its own latest report
 * @param thorough whether to take up missed and left-out work again, and not only what the conditions force
 * @param moves by segment, the vehicle that a dispatcher has just given it to
 */
public record RepairSituation(
        Network network,
        StreetMatcher matcher,
        Program program,
        Conditions conditions,
        Plan plan,
        Map<String, Route> routes,
        FleetReports reports,
        Instant now,
        boolean thorough,
        Map<String, String> moves) {
    /** A plan that no vehicle has begun, and the conditions that have come up since it was made. */
    public static RepairSituation beforeStart(
            Network network, StreetMatcher matcher, Program program, Conditions conditions, Plan plan) {
        Map<String, Route> routes = plan.routes().stream().collect(Collectors.toMap(Route::vehicle, route -> route));
        return new RepairSituation(
                network, matcher, program, conditions, plan, routes, FleetReports.NONE, plan.start(), false, Map.of());
    }

    /** How the subject of a closure begins when this vehicle reported it, and so has to turn back. */
    public static String blockedPrefix(String vehicle) {
        return vehicle + " blocked ";
    }
}
