package org.arcfleet.lab.timed;

import java.util.List;

/**
 * How long a way takes, by the time at which it is entered.
 *
 * @param periods in order, the first from time 0
 */
public record TravelTimes(List<CostPeriod> periods) {

    /** From its beginning until the next period's, the way takes this long. */
    public record CostPeriod(int begins, int takes) {}

    public static TravelTimes steady(int takes) {
        return new TravelTimes(List.of(new CostPeriod(0, takes)));
    }

    public int least() {
        return periods.stream().mapToInt(CostPeriod::takes).min().orElseThrow();
    }

    /** The earliest arrival of a vehicle that is ready at this time. It waits for a quicker period if that pays. */
    public long arrival(long ready) {
        return arrivalIn(best(ready), ready);
    }

    /** When it sets out for that arrival. */
    public long departure(long ready) {
        return Math.max(ready, periods.get(best(ready)).begins());
    }

    private int best(long ready) {
        int best = periods.size() - 1;
        for (int period = best - 1; period >= 0 && periods.get(period + 1).begins() > ready; period--) {
            if (arrivalIn(period, ready) <= arrivalIn(best, ready)) {
                best = period;
            }
        }
        return best;
    }

    private long arrivalIn(int period, long ready) {
        return Math.max(ready, periods.get(period).begins())
                + periods.get(period).takes();
    }
}
