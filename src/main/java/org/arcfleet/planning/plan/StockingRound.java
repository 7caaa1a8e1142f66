package org.arcfleet.planning.plan;

import java.util.List;

/**
 * One van's round to fill relay boxes. Its times are seconds after the plan's start.
 *
 * @param depot the name of the site that it leaves from and returns to
 */
public record StockingRound(String depot, long leavesSeconds, long backSeconds, List<StockedBox> boxes) {
    /**
     * A stop at a relay box.
     *
     * @param dueSeconds when a carrier first needs its mail
     * @param load all the mail that is left there
     */
    public record StockedBox(String place, double lon, double lat, long filledSeconds, long dueSeconds, double load) {}
}
