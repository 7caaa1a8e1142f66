package org.arcfleet.service.background;

/** A share of the service's work. A process takes any mix of them, and any number of processes may take the same. */
public enum ReplicaRole {
    /** The HTTP routes, their streams and the web apps. */
    API,
    /** Takes events in from Kafka, and tracks the vehicles. */
    INTAKE,
    /** Runs, repairs and retention. */
    PLANNER
}
