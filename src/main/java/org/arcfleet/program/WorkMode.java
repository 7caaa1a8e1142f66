package org.arcfleet.program;

import java.time.Duration;

/**
 * How a program's crews work: from their vehicles, or as mail carriers, who begin in the office and may walk. Code that
 * all programs share asks these questions, and need not know which kind it has.
 */
public sealed interface WorkMode permits WorkMode.VehicleWork, MailSettings {
    WorkMode FROM_VEHICLES = new VehicleWork();

    /**
     * Whether capacities and products limit what a vehicle takes on one trip, so that it reloads at sites. A carrier's
     * vehicle holds all the day's mail, and only the satchel is limited.
     */
    boolean limitsVehicleLoad();

    /** The time that a crew spends indoors before it leaves. */
    Duration office();

    /** The shift of a vehicle for which the program gives none. */
    Duration usualShift();

    /** Whether work can be done on foot. */
    boolean walks();

    /** Whether the crew has no vehicle of its own: it gets a lift to its work and back, and walks in between. */
    boolean isRelay();

    /** The mode of every preset but mail. */
    record VehicleWork() implements WorkMode {
        @Override
        public boolean limitsVehicleLoad() {
            return true;
        }

        @Override
        public Duration office() {
            return Duration.ZERO;
        }

        @Override
        public Duration usualShift() {
            return Duration.ofHours(8);
        }

        @Override
        public boolean walks() {
            return false;
        }

        @Override
        public boolean isRelay() {
            return false;
        }
    }
}
