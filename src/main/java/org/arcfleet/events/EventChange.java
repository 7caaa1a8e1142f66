package org.arcfleet.events;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.tracks.EquipmentState;
import org.jspecify.annotations.Nullable;

/** What an event says of its subject, in terms that hold for any version of a network. */
public sealed interface EventChange {
    /** The network that it is about; null for any. */
    default @Nullable String network() {
        return null;
    }

    /** The program that it is about; null for all. */
    default @Nullable String program() {
        return null;
    }

    /** When it ends by itself; null for never. */
    default @Nullable Instant until() {
        return null;
    }

    /** The streets, the direction and the hours of a closure or a slowdown. An absent end of the hours is open. */
    record Extent(
            StreetReference where,
            TravelDirection direction,
            @Nullable Instant from,
            @Nullable Instant until,
            RecurringHours during) {}

    record Closed(@Override @Nullable String network, Extent extent) implements EventChange {
        @Override
        public @Nullable Instant until() {
            return extent.until;
        }
    }

    /** Has one of {@code kmh} and {@code factor}. */
    record Slowed(
            @Override @Nullable String network,
            Extent extent,
            @Nullable Double kmh,
            @Nullable Double factor) implements EventChange {
        @Override
        public @Nullable Instant until() {
            return extent.until;
        }
    }

    record Demanded(
            @Override @Nullable String network,
            @Override String program,
            StreetReference where,
            double quantity,
            @Nullable Integer priority,
            @Nullable ServiceWindow window,
            @Nullable LocalDate date,
            boolean recurring)
            implements EventChange {
        /** Whether it is worth changing routes that are out. Other demand waits for the next plan. */
        public boolean isUrgent() {
            return priority != null || window != null || date != null;
        }
    }

    /** The vehicle cannot work. Without {@code from}, that holds already. */
    record Unavailable(
            @Nullable Instant from, @Override @Nullable Instant until) implements EventChange {}

    /** What a vehicle tells of its day. */
    sealed interface VehicleReport extends EventChange {
        /** The number of the assignment that it was driving; null to go by the time. */
        @Nullable
        Integer assignment();
    }

    /** A report that is part of a vehicle's track. */
    sealed interface VehicleMove extends VehicleReport {
        /** What it says holds until a later report changes it. */
        EquipmentState equipment();
    }

    /**
     * A GPS fix.
     *
     * @param heading the compass bearing of travel
     * @param serving holds for this fix alone, and comes before the equipment; null if the fix does not say
     */
    record Position(
            @Override @Nullable Integer assignment,
            LonLat at,
            @Nullable Double heading,
            @Nullable Double kmh,
            @Nullable Boolean serving,
            @Override EquipmentState equipment)
            implements VehicleMove {}

    /** A blade or a spreader has been switched. */
    record Switched(@Override EquipmentState equipment) implements VehicleMove {
        @Override
        public @Nullable Integer assignment() {
            return null;
        }
    }

    /** Work is done: some steps of the route, counted from 1, or what it has on some streets. */
    record Served(
            @Override @Nullable Integer assignment,
            List<Integer> steps,
            @Nullable StreetReference where,
            TravelDirection direction)
            implements VehicleReport {}

    /** The crew leaves these steps unserved, whether or not it drives them. */
    record Skipped(@Override @Nullable Integer assignment, List<Integer> steps) implements VehicleReport {}

    /** The vehicle cannot get through. With no {@code where}, it is the street just ahead. */
    record Blocked(
            @Override @Nullable Integer assignment,
            @Nullable StreetReference where,
            @Override @Nullable Instant until) implements VehicleReport {}

    /** The street is open again, the demand is cleared, or the vehicle is back. */
    record Ended() implements EventChange {}
}
