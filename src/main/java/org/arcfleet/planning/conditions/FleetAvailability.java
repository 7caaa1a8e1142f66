package org.arcfleet.planning.conditions;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.arcfleet.planning.conditions.Conditions.Absence;
import org.arcfleet.program.Vehicle;

/** Which vehicles can work, and for how long. */
public final class FleetAvailability {
    private FleetAvailability() {}

    /** The vehicles that are there at a time or when they join, each with its shift from {@code start} cut short where it is due elsewhere. */
    public static List<Vehicle> of(List<Vehicle> fleet, List<Absence> absences, Instant start, Instant time) {
        return fleet.stream()
                .flatMap(vehicle -> of(vehicle, absences, start, time).stream())
                .toList();
    }

    private static Optional<Vehicle> of(Vehicle vehicle, List<Absence> absences, Instant start, Instant now) {
        Duration shift = vehicle.backBy();
        Instant time = Collections.max(List.of(now, start.plus(vehicle.joins())));
        for (Absence absence : absences) {
            if (absence.vehicle().equals(vehicle.id()) && absence.covers(time)) {
                return Optional.empty();
            }
            if (absence.vehicle().equals(vehicle.id())
                    && absence.from().isAfter(time)
                    && absence.from().isBefore(start.plus(shift))) {
                shift = Duration.between(start, absence.from());
            }
        }
        return Optional.of(vehicle.backBy(shift));
    }
}
