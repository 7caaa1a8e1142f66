package org.arcfleet.studies.calendars;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evens out the days that streets have today. It moves one block at a time across a border: the one that does most for each household. */
final class FewestMoves {
    /** With no limit given, households are moved until the longest day is this near the mean. */
    private static final double EVEN_ENOUGH = 1.02;

    /** The curve goes on to here. */
    private static final double EVEN = 1.005;

    private static final double TIGHTNESS = 4;
    private static final int CURVE_POINTS = 8;

    private record BlockMove(int block, int from, CalendarFigures.ChangePoint after) {}

    private FewestMoves() {}

    /** Today's areas. A block with several days, or with none, is with its neighbours. */
    static DayAreas today(BlockGraph graph) {
        int[] areaOf = new int[graph.size()];
        Arrays.fill(areaOf, -1);
        Deque<Integer> next = new ArrayDeque<>();
        for (boolean onlySingleDays : new boolean[] {true, false}) {
            for (int block = 0; block < areaOf.length; block++) {
                boolean single = graph.isLocked(block)
                        || graph.blocks.get(block).sides().stream()
                                .allMatch(side ->
                                        side.today() != null && side.today().size() == 1);
                if (areaOf[block] < 0 && graph.presentArea(block) >= 0 && (single || !onlySingleDays)) {
                    areaOf[block] = graph.presentArea(block);
                    next.add(block);
                }
            }
            spread(graph, areaOf, next);
        }
        return new DayAreas(
                graph, IntStream.of(areaOf).map(area -> Math.max(0, area)).toArray());
    }

    private static void spread(BlockGraph graph, int[] areaOf, Deque<Integer> next) {
        while (!next.isEmpty()) {
            int block = next.remove();
            for (int other : graph.neighbours[block]) {
                if (areaOf[other] < 0) {
                    areaOf[other] =
                            graph.isMoved(other, areaOf[block]) ? Math.max(0, graph.presentArea(other)) : areaOf[block];
                    next.add(other);
                }
            }
        }
    }

    /** Makes the moves, but none of the pinned blocks, and tells what each number of them buys. */
    static List<CalendarFigures.ChangePoint> evenOut(DayAreas areas, BitSet pinned, @Nullable Integer mostMoved) {
        List<BlockMove> moves = new ArrayList<>(List.of(
                new BlockMove(0, areas.areaOf(0), new CalendarFigures.ChangePoint(0, areas.longestOverMean()))));
        var fixed = (BitSet) pinned.clone();
        double households = 0;
        for (int[] move = best(areas, fixed);
                move.length > 0 && areas.longestOverMean() > EVEN;
                move = best(areas, fixed)) {
            int from = areas.areaOf(move[0]);
            households += movedBy(areas.graph, move[0], from, move[1]);
            areas.move(move[0], move[1]);
            fixed.set(move[0]);
            moves.add(new BlockMove(
                    move[0],
                    from,
                    new CalendarFigures.ChangePoint((int) Math.ceil(households), areas.longestOverMean())));
        }
        BlockMove chosen = moves.get(0);
        for (BlockMove move : moves) {
            boolean wanted = mostMoved == null
                    ? chosen.after.longestOverMean() > EVEN_ENOUGH
                    : move.after.households() <= mostMoved;
            chosen = wanted && move.after.longestOverMean() < chosen.after.longestOverMean() - 1e-9 ? move : chosen;
        }
        int kept = moves.indexOf(chosen);
        for (int index = moves.size() - 1; index > kept; index--) {
            areas.move(moves.get(index).block, moves.get(index).from);
        }
        return IntStream.concat(
                        IntStream.rangeClosed(0, CURVE_POINTS).map(point -> point * (moves.size() - 1) / CURVE_POINTS),
                        IntStream.of(kept))
                .sorted()
                .distinct()
                .filter(index -> moves.subList(0, index).stream()
                        .allMatch(earlier -> earlier.after.longestOverMean()
                                > moves.get(index).after.longestOverMean()))
                .mapToObj(index -> moves.get(index).after)
                .toList();
    }

    private static double movedBy(BlockGraph graph, int block, int from, int to) {
        return graph.isMoved(block, to) && !graph.isMoved(block, from)
                ? graph.blocks.get(block).households()
                : 0;
    }

    /** A block and its new area; nothing if no move gains. */
    private static int[] best(DayAreas areas, BitSet fixed) {
        BlockGraph graph = areas.graph;
        for (int day :
                graph.workable.stream().filter(own -> areas.seconds(own) < 1).toArray()) {
            // A day that is new begins in the middle of the map, from where it can take from all the others.
            double x = DoubleStream.of(graph.x).average().orElse(0);
            double y = DoubleStream.of(graph.y).average().orElse(0);
            Optional<Integer> seed = IntStream.range(0, graph.size())
                    .filter(block -> !fixed.get(block) && graph.work(block, day)[day] >= 1)
                    .boxed()
                    .min(Comparator.comparingDouble(block -> Math.hypot(graph.x[block] - x, graph.y[block] - y)));
            if (seed.isPresent()) {
                return new int[] {seed.get(), day};
            }
        }
        double price = TIGHTNESS * areas.priceOfUnevenness();
        double before = areas.unevenness();
        double usual = graph.blocks.stream()
                .mapToDouble(WeekBlock::households)
                .average()
                .orElse(1);
        int[] best = {};
        double most = 0;
        for (int block = fixed.nextClearBit(0); block < graph.size(); block = fixed.nextClearBit(block + 1)) {
            int from = areas.areaOf(block);
            for (int other : graph.neighbours[block]) {
                int to = areas.areaOf(other);
                if (to != from && !graph.isLocked(block)) {
                    double border = areas.borderAround(block, to) - areas.borderAround(block, from);
                    areas.move(block, to);
                    double evened = price * (before - areas.unevenness());
                    areas.move(block, from);
                    // A block with no work moves only to open the way to those behind it.
                    double gain = graph.seconds[block] == 0
                            ? (areas.seconds(to) < areas.seconds(from) && border <= 1 ? 1e-6 : 0)
                            : evened > 0
                                    ? (evened - border * Math.max(1, evened / 6))
                                            / (usual + movedBy(graph, block, from, to))
                                    : 0;
                    if (gain > most) {
                        most = gain;
                        best = new int[] {block, to};
                    }
                }
            }
        }
        return best;
    }
}
