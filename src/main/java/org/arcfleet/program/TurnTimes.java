package org.arcfleet.program;

import java.time.Duration;

/**
 * What turning takes, beyond the driving.
 *
 * @param near a turn toward the curb: right where traffic keeps right
 * @param across a turn across oncoming traffic
 * @param sharp added to either when it is sharp
 * @param deadEnd turning round where there is no other way on
 * @param uTurn turning round anywhere else: long enough to make it a last resort
 * @param lift breaking off the work and taking it up again, once for each stretch of deadhead. It keeps a route from switching
 *     back and forth along a street that is driven twice.
 */
public record TurnTimes(
        Duration slight,
        Duration near,
        Duration across,
        Duration sharp,
        Duration deadEnd,
        Duration uTurn,
        Duration lift) {

    public static final TurnTimes USUAL = new TurnTimes(
            Duration.ofSeconds(2),
            Duration.ofSeconds(5),
            Duration.ofSeconds(12),
            Duration.ofSeconds(8),
            Duration.ofSeconds(30),
            Duration.ofMinutes(10),
            Duration.ofSeconds(4));
}
