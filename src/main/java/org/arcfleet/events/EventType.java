package org.arcfleet.events;

import java.util.Arrays;
import java.util.Optional;

/** The events that Arcfleet takes in. */
public enum EventType {
    STREET_REOPENED("arcfleet.street.reopened", Family.STREET_STATUS),
    STREET_SLOWED("arcfleet.street.slowed", Family.STREET_STATUS),
    STREET_CLOSED("arcfleet.street.closed", Family.STREET_STATUS),
    DEMAND_CLEARED("arcfleet.demand.cleared", Family.DEMAND),
    DEMAND_SET("arcfleet.demand.set", Family.DEMAND),
    VEHICLE_AVAILABLE("arcfleet.vehicle.available", Family.AVAILABILITY),
    VEHICLE_UNAVAILABLE("arcfleet.vehicle.unavailable", Family.AVAILABILITY),
    VEHICLE_POSITION("arcfleet.vehicle.position", Family.REPORT),
    VEHICLE_EQUIPMENT("arcfleet.vehicle.equipment", Family.REPORT),
    VEHICLE_SERVED("arcfleet.vehicle.served", Family.REPORT),
    VEHICLE_SKIPPED("arcfleet.vehicle.skipped", Family.REPORT),
    VEHICLE_BLOCKED("arcfleet.vehicle.blocked", Family.REPORT);

    /** Types that replace one another, and share a topic. */
    public enum Family {
        STREET_STATUS("arcfleet.street-status"),
        DEMAND("arcfleet.demand"),
        AVAILABILITY("arcfleet.vehicles"),
        /** What a vehicle has done. Each report counts, and none replaces another. */
        REPORT("arcfleet.vehicles");

        private final String topic;

        Family(String topic) {
            this.topic = topic;
        }

        public String topic() {
            return topic;
        }
    }

    private final String wireName;
    private final Family family;

    EventType(String wireName, Family family) {
        this.wireName = wireName;
        this.family = family;
    }

    public static Optional<EventType> named(String wireName) {
        return Arrays.stream(values())
                .filter(type -> type.wireName.equals(wireName))
                .findFirst();
    }

    /** The value of an event's {@code type} attribute. */
    public String wireName() {
        return wireName;
    }

    public Family family() {
        return family;
    }

    /** Whether the event's subject is a vehicle. */
    public boolean isAboutVehicle() {
        return family == Family.AVAILABILITY || family == Family.REPORT;
    }
}
