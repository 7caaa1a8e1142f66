package org.arcfleet.studies.calendars;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;

/**
 * Divides the blocks into even, compact areas with short borders. It cuts the map along straight lines in many ways, and anneals the borders
 * of the best few, which draws them to rivers and railways.
 */
final class AreaSearch {
    private static final int CUTTINGS = 40;
    private static final int ANNEALED = 6;
    private static final int FITTING_STEPS = 8;

    /** Temperatures, in pairs of blocks across a border. */
    private static final double HOT = 1.2;

    private static final double COLD = 0.2;
    private static final int TRIES_PER_BLOCK = 1200;
    private static final int MOST_TRIES = 15_000_000;

    /** As multiples of {@link DayAreas#priceOfUnevenness}: while borders find their way, and at the end. */
    private static final double LOOSE = 0.5;

    private static final double TIGHT = 8;

    private final BlockGraph graph;
    private final Budget budget;
    private final SplittableRandom random;

    AreaSearch(BlockGraph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        random = new SplittableRandom(budget.seed());
    }

    DayAreas best() {
        List<DayAreas> cuttings = new ArrayList<>();
        Budget forCutting = BudgetShares.share(budget, 0.4);
        do {
            cuttings.add(cutting());
        } while (cuttings.size() < CUTTINGS && !forCutting.isOverdue());
        double inertiaPrice = inertiaPrice(cuttings.get(0));
        Comparator<DayAreas> byPrice = Comparator.comparingDouble(areas -> areas.border()
                + inertiaPrice * areas.inertia()
                + LOOSE * areas.priceOfUnevenness() * areas.unevenness());
        cuttings.sort(byPrice);
        List<DayAreas> annealed = new ArrayList<>();
        do {
            DayAreas areas = cuttings.get(annealed.size());
            anneal(areas, HOT, LOOSE, 1);
            evenOut(areas);
            annealed.add(areas);
        } while (annealed.size() < Math.min(ANNEALED, cuttings.size()) && !budget.isOverdue());
        return Collections.min(annealed, byPrice);
    }

    /** Moves the borders a little, until the days are even. */
    void evenOut(DayAreas areas) {
        for (int round = 0; round < 3; round++) {
            anneal(areas, 2 * COLD, TIGHT, 0.15);
            areas.joinPieces();
        }
    }

    /** A tenth more inertia is as bad as borders that are a tenth longer. */
    private static double inertiaPrice(DayAreas areas) {
        return Math.max(1, areas.border()) / Math.max(1, areas.inertia());
    }

    /** One way to cut, with its areas sized so that the days are about even. */
    private DayAreas cutting() {
        int count = graph.days.size();
        double[] order = random.doubles(count).toArray();
        List<Integer> areas = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(area -> order[graph.twin[area]]))
                .toList();
        long seed = random.nextLong();
        double[] sizes = new double[count];
        Arrays.fill(sizes, 1);
        for (int step = 1; ; step++) {
            int[] areaOf = new int[graph.size()];
            halve(IntStream.range(0, areaOf.length).toArray(), areas, sizes, new SplittableRandom(seed), areaOf);
            IntStream.range(0, areaOf.length)
                    .filter(graph::isLocked)
                    .forEach(block -> areaOf[block] = graph.presentArea(block));
            var divided = new DayAreas(graph, areaOf);
            if (step == FITTING_STEPS || divided.longestOverMean() < 1.01) {
                return divided;
            }
            for (int area = 0; area < count; area++) {
                double own = Math.max(divided.seconds(area), divided.seconds(graph.twin[area]));
                sizes[area] *= Math.max(0.5, Math.min(2, divided.meanSeconds() / Math.max(1, own)));
            }
        }
    }

    private void halve(int[] blocks, List<Integer> areas, double[] sizes, SplittableRandom turns, int[] areaOf) {
        if (areas.size() == 1) {
            IntStream.of(blocks).forEach(block -> areaOf[block] = areas.get(0));
            return;
        }
        int half = (areas.size() + turns.nextInt(2)) / 2;
        double angle = longestExtent(blocks) + 0.5 * turns.nextGaussian() + (turns.nextBoolean() ? Math.PI : 0);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        int[] along = new int[graph.size()];
        IntStream.of(blocks).forEach(block -> along[block] = (int) (cos * graph.x[block] + sin * graph.y[block]));
        IntArrays.radixSortIndirect(blocks, along, false);
        double wanted = IntStream.of(blocks).mapToDouble(this::weight).sum()
                * areas.subList(0, half).stream()
                        .mapToDouble(area -> sizes[area])
                        .sum()
                / areas.stream().mapToDouble(area -> sizes[area]).sum();
        int cut = 0;
        for (; cut < blocks.length && wanted > 0; cut++) {
            wanted -= weight(blocks[cut]);
        }
        halve(Arrays.copyOfRange(blocks, 0, cut), areas.subList(0, half), sizes, turns, areaOf);
        halve(Arrays.copyOfRange(blocks, cut, blocks.length), areas.subList(half, areas.size()), sizes, turns, areaOf);
    }

    private double weight(int block) {
        return graph.seconds[block];
    }

    private double longestExtent(int[] blocks) {
        double meanX = IntStream.of(blocks)
                .mapToDouble(block -> graph.x[block])
                .average()
                .orElse(0);
        double meanY = IntStream.of(blocks)
                .mapToDouble(block -> graph.y[block])
                .average()
                .orElse(0);
        double wider = 0;
        double slant = 0;
        for (int block : blocks) {
            double x = graph.x[block] - meanX;
            double y = graph.y[block] - meanY;
            wider += weight(block) * (x * x - y * y);
            slant += weight(block) * 2 * x * y;
        }
        return Math.atan2(slant, wider) / 2;
    }

    /** A move gives a block to the area of a neighbour. */
    private void anneal(DayAreas areas, double hot, double tightness, double effort) {
        budget.throwIfCancelled();
        double inertiaPrice = inertiaPrice(areas);
        double unevenPrice = tightness * areas.priceOfUnevenness();
        double price = inertiaPrice * areas.inertia() + unevenPrice * areas.unevenness();
        int tries = (int) (effort * Math.min(MOST_TRIES, (long) TRIES_PER_BLOCK * graph.size()));
        for (int tried = 0; tried < tries; tried++) {
            int block = random.nextInt(graph.size());
            int[] around = graph.neighbours[block];
            int from = areas.areaOf(block);
            int to = around.length == 0 ? from : areas.areaOf(around[random.nextInt(around.length)]);
            if (to != from && !graph.isLocked(block)) {
                double border = areas.borderAround(block, to) - areas.borderAround(block, from);
                areas.move(block, to);
                double after = inertiaPrice * areas.inertia() + unevenPrice * areas.unevenness();
                double temperature = hot + (COLD / 2 - hot) * tried / tries;
                if (border + after - price < -temperature * Math.log(1 - random.nextDouble())) {
                    price = after;
                } else {
                    areas.move(block, from);
                }
            }
        }
    }
}
