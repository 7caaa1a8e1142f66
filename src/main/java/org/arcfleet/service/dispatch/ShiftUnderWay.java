package org.arcfleet.service.dispatch;

import java.time.Duration;
import java.time.Instant;
import org.arcfleet.service.api.SqlRows;

/** Tells which shift of its route a vehicle is in. Its reports overrule the clock, so a crew that is late keeps its directions. */
final class ShiftUnderWay {
    /** A shift ends with the street to the depot and the stops there, and a vehicle that stands is not seen to pass those. */
    private static final int STEPS_OF_ARRIVAL = 5;

    /** A crew that has not reported for so long has ended its route. */
    private static final Duration SILENCE = Duration.ofMinutes(5);

    private static final Duration LATEST_CHANGEOVER = Duration.ofHours(2);

    private record LastPlace(int step, boolean astray, Instant heardAt) {}

    private ShiftUnderWay() {}

    /** The entry to drive, given the one that the clock asks for. */
    static Assignment of(Assignment byClock, Instant now) {
        if (byClock.shiftSteps.length == 0 || byClock.replacedAt != null) {
            return byClock;
        }
        return SqlRows.query(
                        "select cast(whereabouts as json) ->> 'step', cast(whereabouts as json) ->> 'astray', updated_at from progress where assignment_id = ?",
                        row -> new LastPlace(row.getInt(1), row.getBoolean(2), SqlRows.time(row, "updated_at")),
                        byClock.entryAt(0).id)
                .stream()
                .filter(place -> place.step >= byClock.firstStepOf(byClock.sequence) || isStillOut(place, byClock, now))
                .findFirst()
                .map(place -> byClock.entryAt(place.step))
                .orElse(byClock);
    }

    private static boolean isStillOut(LastPlace place, Assignment next, Instant now) {
        return !place.astray
                && place.step + STEPS_OF_ARRIVAL < next.firstStepOf(next.sequence)
                && now.isBefore(place.heardAt.plus(SILENCE))
                && now.isBefore(next.startsAt.plus(LATEST_CHANGEOVER));
    }
}
