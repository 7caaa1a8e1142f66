package org.arcfleet.lab.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A multiplier for each row, as the reduced cost of each arc and as the Lagrangean bound that follows. */
final class DualPrices {
    /** Far above what rounding can add to a sum, as a share of the size of its terms. */
    private static final double ROUNDING = 1e-11;

    private final NodeRouting routing;
    private final double[] reduced;
    private double earned;
    private double magnitude = 1;

    /** Any multipliers will do: one whose sign the row does not allow counts as 0. */
    DualPrices(NodeRouting routing, List<MasterRow> rows, double[] multipliers) {
        this.routing = routing;
        reduced = new double[routing.size() * routing.size()];
        Arrays.setAll(
                reduced,
                arc -> routing.cost(arc) == NodeRouting.NO_ARC ? Double.POSITIVE_INFINITY : (double) routing.cost(arc));
        for (int index = 0; index < multipliers.length; index++) {
            MasterRow row = rows.get(index);
            double price = multipliers[index];
            double limit = price > 0 ? row.least() : row.most();
            if (price != 0 && limit != MasterRow.UNLIMITED) {
                earned += price * limit;
                magnitude += Math.abs(price) * (limit + routing.vehicles());
                subtract(row.arcs(), price);
            }
        }
    }

    private void subtract(BitSet arcs, double price) {
        long[] words = arcs.toLongArray();
        for (int word = 0; word < words.length; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                reduced[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] -= price;
            }
        }
    }

    /** Infinite where there is no arc. */
    double of(int from, int to) {
        return reduced[routing.arc(from, to)];
    }

    double of(RouteColumn route) {
        double sum = 0;
        for (int arc : route.arcs()) {
            sum += reduced[arc];
        }
        return sum;
    }

    /** No solution that keeps the rows costs less, if no route has a reduced cost below this one. */
    long bound(double leastReducedCost) {
        double lost = routing.vehicles() * Math.min(0, leastReducedCost);
        return (long) Math.ceil(earned + lost - ROUNDING * (magnitude - lost));
    }
}
