package org.arcfleet.operations.storms;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a storm's fleet really did, from the traversal log. Each direction of a street counts for itself.
 *
 * @param standards for each priority
 * @param longestWaits the streets with a cycle that waited longest, in that order, without those that no vehicle can reach
 * @param vehicles each that drove
 */
public record StormAccount(List<StandardMet> standards, List<StreetWait> longestWaits, List<VehicleEffort> vehicles) {

    /** Of a priority's {@code km}, those that were served in the storm and never waited too long for their cycle. */
    public record StandardMet(int priority, double km, double servedKm, double metKm) {}

    /** The longest wait of any part of a street, and when it began. */
    public record StreetWait(String street, String segment, long cycleSeconds, long waitSeconds, Instant from) {}

    /**
     * One vehicle's part.
     *
     * @param seconds on the streets, without long stops
     * @param kg spread, as its spreader reported or else by the program's rates
     */
    public record VehicleEffort(
            String vehicle, @Nullable String contractor, long seconds, double km, double servedKm, double kg) {}
}
