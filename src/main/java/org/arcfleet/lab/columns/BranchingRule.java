package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.lab.columns.NodeRouting.ArcTest;

/**
 * Chooses how to divide a branch whose routes are fractional.
 *
 * <p>Coarse counts come first, since on streets very many orders of service cost the same: the routes, the deadheads at a
 * place, and those between two places (after Bode and Irnich). Then come two tasks that follow each other, and last a single
 * arc. Once every arc's flow is whole, the routes are a solution. The candidates are tried on the routes at hand.
 */
final class BranchingRule {
    private static final int TRIED_OF_A_KIND = 5;
    private static final double LEAST_FRACTION = 1e-4;

    /** So that a side that gains nothing does not hide what the other gains. */
    private static final double LEAST_GAIN = 1e-3;

    private final NodeRouting routing;
    private final ArcFlow flow;

    /** A count of arcs that is {@code amount} now, and in any solution at most {@code below} or at least {@code above}. */
    private record Count(ArcTest arcs, double amount, double below, double above) {
        double fraction() {
            return Math.min(amount - below, above - amount) / (above - below);
        }
    }

    BranchingRule(NodeRouting routing, ArcFlow flow) {
        this.routing = routing;
        this.flow = flow;
    }

    /**
     * The row of each side, or none if the flow is whole. The master is of no further use.
     *
     * @param cutoff the cost from which a side is as good as closed
     */
    List<MasterRow> sides(RestrictedMaster master, long cutoff, Budget budget) {
        List<Count> candidates = candidates();
        List<BitSet> arcs =
                candidates.stream().map(count -> routing.arcs(count.arcs())).toList();
        double value = master.value();
        List<MasterRow> best = List.of();
        double bestScore = -1;
        for (int i = 0; i < candidates.size() && (i == 0 || !budget.isOverdue()); i++) {
            List<MasterRow> sides = List.of(
                    MasterRow.between(arcs.get(i), 0, candidates.get(i).below()),
                    MasterRow.between(arcs.get(i), candidates.get(i).above(), MasterRow.UNLIMITED));
            int row = master.add(sides.get(0));
            double score = 1;
            for (MasterRow side : sides) {
                master.limit(row, side.least(), side.most());
                double gain = master.solve(budget) ? Math.min(master.value(), (double) cutoff) - value : 0;
                score *= Math.max(LEAST_GAIN, gain);
            }
            master.limit(row, 0, MasterRow.UNLIMITED);
            if (score > bestScore) {
                bestScore = score;
                best = sides;
            }
        }
        return best;
    }

    private List<Count> candidates() {
        List<Count> coarse = new ArrayList<>(mostFractional(Stream.of(whole((from, to) -> from == NodeRouting.DEPOT))));
        coarse.addAll(mostFractional(atPlaces()));
        coarse.addAll(mostFractional(flow.arcs().stream()
                .filter(arc -> routing.exit(arc.from()) != routing.entry(arc.to()))
                .map(arc -> NodePair.of(routing.exit(arc.from()), routing.entry(arc.to())))
                .distinct()
                .map(pair -> whole((from, to) -> pair.is(routing.exit(from), routing.entry(to))))));
        coarse.addAll(mostFractional(flow.arcs().stream()
                .map(arc -> NodePair.of(routing.task(arc.from()), routing.task(arc.to())))
                .distinct()
                .map(pair -> whole((from, to) -> pair.is(routing.task(from), routing.task(to))))));
        return !coarse.isEmpty()
                ? coarse
                : mostFractional(flow.arcs().stream()
                        .map(arc -> whole((from, to) -> from == arc.from() && to == arc.to())));
    }

    /** The deadheads and the services that end at a place are an even number together. */
    private Stream<Count> atPlaces() {
        BitSet odd = routing.oddPlaces();
        return Stream.iterate(0, place -> place < routing.placeCount(), place -> place + 1)
                .map(place -> {
                    ArcTest arcs = (from, to) -> (routing.exit(from) == place) != (routing.entry(to) == place);
                    double amount = flow.along(arcs);
                    int parity = odd.get(place) ? 1 : 0;
                    double below = 2 * Math.floor((amount - parity) / 2) + parity;
                    return new Count(arcs, amount, below, below + 2);
                })
                .filter(count -> count.below() >= 0);
    }

    private Count whole(ArcTest arcs) {
        double amount = flow.along(arcs);
        return new Count(arcs, amount, Math.floor(amount), Math.floor(amount) + 1);
    }

    private static List<Count> mostFractional(Stream<Count> counts) {
        return counts.filter(count -> count.fraction() > LEAST_FRACTION)
                .sorted(Comparator.comparingDouble(count -> -count.fraction()))
                .limit(TRIED_OF_A_KIND)
                .toList();
    }

    /** Two numbers in either order. */
    private record NodePair(int low, int high) {
        static NodePair of(int one, int other) {
            return new NodePair(Math.min(one, other), Math.max(one, other));
        }

        boolean is(int one, int other) {
            return low == Math.min(one, other) && high == Math.max(one, other);
        }
    }
}
