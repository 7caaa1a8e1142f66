package org.arcfleet.lab.formats;

import java.math.BigDecimal;
import java.util.List;

/**
 * How a file's decimal numbers became the solver's whole ones.
 *
 * @param costDecimals by how many places the point of a cost or a time was moved to the right
 * @param exactCosts if costs had to be rounded down to fit: each link's true cost, forwards and then backwards
 */
public record DecimalScale(int costDecimals, int demandDecimals, List<BigDecimal> exactCosts) {
    static final DecimalScale WHOLE = new DecimalScale(0, 0, List.of());

    /** A cost or a time in the file's unit. */
    public BigDecimal cost(long whole) {
        return BigDecimal.valueOf(whole, costDecimals);
    }

    /** A demand or a capacity in the file's unit. */
    public BigDecimal demand(long whole) {
        return BigDecimal.valueOf(whole, demandDecimals);
    }

    public boolean isRounded() {
        return !exactCosts.isEmpty();
    }
}
