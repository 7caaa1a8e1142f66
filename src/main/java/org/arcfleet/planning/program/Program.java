package org.arcfleet.planning.program;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recurring job on a network, with its preset's defaults filled in.
 *
 * @param network the network's name in the service; events for another network do not apply
 * @param schedule when to plan, as five cron fields read in {@code zone}; null for on request only
 * @param start when the vehicles leave, in {@code zone}
 */
public record Program(
        @Nullable String network,
        Preset preset,
        ZoneId zone,
        @Nullable String schedule,
        LocalTime start,
        Publish publish,
        Objective objective,
        Priorities priorities,
        Duration searchTime,
        List<Site> sites,
        List<Vehicle> vehicles) {

    /** Whether a finished plan goes to the vehicles by itself. */
    public enum Publish {
        AUTOMATIC,
        MANUAL
    }

    /** What the search minimises: total working time, or the time until the streets are done. */
    public enum Objective {
        COST,
        FINISH
    }

    /** Whether a route may serve a lower priority before a higher one. */
    public enum Priorities {
        IGNORE,
        ORDERED
    }
}
