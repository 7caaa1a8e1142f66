package org.arcfleet.planning.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much work a mail program has, and the ways to staff it.
 *
 * @param workdaySeconds the target
 * @param workdays how many routes of that length the work fills
 * @param remainder which of the options the plan follows
 * @param remnant the vehicle whose route is the short one; null if there is none
 * @param stocking the rounds that fill the relay boxes; empty for any other kind of route
 */
public record MailWorkload(
        long workdaySeconds,
        double workdays,
        String remainder,
        @Nullable String remnant,
        List<StaffingOption> options,
        List<StockingRound> stocking) {
    /** Figures that were stored with no stocking have none. */
    public MailWorkload {
        stocking = stocking == null ? List.of() : stocking;
    }

    public MailWorkload with(List<StockingRound> rounds) {
        return new MailWorkload(workdaySeconds, workdays, remainder, remnant, options, rounds);
    }

    /**
     * One way to deal with the remainder.
     *
     * @param routes how many there are, a remnant included
     * @param routeSeconds about how long each is, a remnant aside
     * @param remnantSeconds about how long that is; 0 for none
     */
    public record StaffingOption(String remainder, int routes, long routeSeconds, long remnantSeconds) {}
}
