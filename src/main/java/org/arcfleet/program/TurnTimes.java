package org.arcfleet.program;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Turn;

/**
 * What turning takes, beyond the driving.
 *
 * @param junction added at every junction, for signals and stop signs
 * @param near a turn toward the curb: right where traffic keeps right
 * @param across a turn across oncoming traffic
 * @param sharp added to either when it is sharp
 * @param deadEnd turning round where there is no other way on
 * @param uTurn turning round anywhere else: long enough to make it a last resort
 * @param lift breaking off the work and taking it up again, once for each stretch of deadhead. It keeps a route from switching
 *     back and forth along a street that is driven twice.
 */
public record TurnTimes(
        Duration junction,
        Duration slight,
        Duration near,
        Duration across,
        Duration sharp,
        Duration deadEnd,
        Duration uTurn,
        Duration lift) {

    public static final TurnTimes USUAL = new TurnTimes(
            Duration.ZERO,
            Duration.ofSeconds(2),
            Duration.ofSeconds(5),
            Duration.ofSeconds(12),
            Duration.ofSeconds(8),
            Duration.ofSeconds(30),
            Duration.ofMinutes(10),
            Duration.ofSeconds(4));

    /** The same with other times for what a fleet's tracks can show. */
    public TurnTimes with(Duration atJunction, Duration nearTurn, Duration turnAcross, Duration inDeadEnd) {
        return new TurnTimes(atJunction, slight, nearTurn, turnAcross, sharp, inDeadEnd, uTurn, lift);
    }

    /** From one arc into the next. Only for turning round is it asked whether there is no other way on. */
    public Duration between(Network network, Arc from, Arc to, DrivingSide side, BooleanSupplier isDeadEnd) {
        if (network.segment(from).form() == Segment.Form.ROUNDABOUT
                && network.segment(to).form() == Segment.Form.ROUNDABOUT
                && !to.equals(from.reversed())) {
            return Duration.ZERO;
        }
        Duration left = side == DrivingSide.RIGHT ? across : near;
        Duration right = side == DrivingSide.RIGHT ? near : across;
        Duration turning = switch (Turn.between(network, from, to)) {
            case STRAIGHT -> Duration.ZERO;
            case SLIGHT_LEFT, SLIGHT_RIGHT -> slight;
            case LEFT -> left;
            case RIGHT -> right;
            case SHARP_LEFT -> left.plus(sharp);
            case SHARP_RIGHT -> right.plus(sharp);
            case U_TURN -> network.marksTurning(network.head(from), true) || isDeadEnd.getAsBoolean() ? deadEnd : uTurn;
        };
        return network.armsSeenFrom(from).size() > 2 ? turning.plus(junction) : turning;
    }

    TurnTimes turningRoundIn(Duration time) {
        return new TurnTimes(junction, slight, near, across, sharp, time, time, lift);
    }
}
