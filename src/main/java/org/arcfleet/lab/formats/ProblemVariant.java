package org.arcfleet.lab.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What sets a problem apart from the plain ones, which have free turns, one depot, one day and the least total cost.
 *
 * @param frequencies for each link, on how many of five days it is served; empty unless the problem is periodic
 * @param turns null if every turn is possible and free
 * @param depots empty if there is only the problem's own; otherwise each route returns to the one that it left
 * @param longest whether the cost is that of the dearest route alone
 */
public record ProblemVariant(
        List<Integer> frequencies, @Nullable TurnCosts turns, List<Integer> depots, boolean longest) {
    public static final ProblemVariant PLAIN = new ProblemVariant(List.of(), null, List.of(), false);

    /** Whether only the fleet search can solve it. */
    public boolean needsSearch() {
        return !equals(PLAIN);
    }
}
