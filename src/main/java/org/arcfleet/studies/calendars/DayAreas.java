package org.arcfleet.studies.calendars;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;

/**
 * Each block's area, with the sums by which such a division is judged: how uneven the days are, how far each day's work lies from its
 * middle (its moment of inertia), and how many pairs of blocks meet across a border.
 */
final class DayAreas {
    final BlockGraph graph;
    private final int[] areaOf;
    private final double[] seconds;
    private final double[] sumX;
    private final double[] sumY;
    private final double[] squares;

    /** By day, how many times its estimate it really takes. */
    private final double[] pace;

    DayAreas(BlockGraph graph, int[] areaOf) {
        this.graph = graph;
        this.areaOf = areaOf;
        int days = graph.days.size();
        seconds = new double[days];
        sumX = new double[days];
        sumY = new double[days];
        squares = new double[days];
        pace = new double[days];
        Arrays.fill(pace, 1);
        IntStream.range(0, areaOf.length).forEach(block -> count(block, 1));
    }

    int areaOf(int block) {
        return areaOf[block];
    }

    void move(int block, int area) {
        count(block, -1);
        areaOf[block] = area;
        count(block, 1);
    }

    private void count(int block, int sign) {
        double[] work = graph.work(block, areaOf[block]);
        double x = graph.x[block];
        double y = graph.y[block];
        for (int day = 0; day < work.length; day++) {
            if (work[day] > 0) {
                seconds[day] += sign * work[day];
                sumX[day] += sign * work[day] * x;
                sumY[day] += sign * work[day] * y;
                squares[day] += sign * work[day] * (x * x + y * y);
            }
        }
    }

    /** Takes note of what a plan for the day has taken. A day with no work yet is like the others. */
    void calibrate(int day, double realSeconds) {
        pace[day] = seconds[day] < 1 || realSeconds < 1 ? pace[day] : realSeconds / seconds[day];
        double usual = IntStream.range(0, pace.length)
                .filter(own -> seconds[own] >= 1)
                .mapToDouble(own -> pace[own])
                .average()
                .orElse(1);
        IntStream.range(0, pace.length).filter(own -> seconds[own] < 1).forEach(own -> pace[own] = usual);
    }

    double seconds(int day) {
        return pace[day] * seconds[day];
    }

    double pace(int day) {
        return pace[day];
    }

    double meanSeconds() {
        double sum = 0;
        for (int day = 0; day < seconds.length; day++) {
            sum += seconds(day);
        }
        return Math.max(1, sum / seconds.length);
    }

    /** The longest day, over the mean of those that can have work. */
    double longestOverMean() {
        DoubleSummaryStatistics worked =
                graph.workable.stream().mapToDouble(this::seconds).summaryStatistics();
        return worked.getSum() < 1 ? 1 : worked.getMax() / worked.getAverage();
    }

    /** The sum of the squares of the days' shares above or below the mean. */
    double unevenness() {
        double mean = meanSeconds();
        double sum = 0;
        for (int day = 0; day < seconds.length; day++) {
            sum += (seconds(day) / mean - 1) * (seconds(day) / mean - 1);
        }
        return sum;
    }

    double inertia() {
        double sum = 0;
        for (int day = 0; day < seconds.length; day++) {
            sum += seconds[day] < 1 ? 0 : squares[day] - (sumX[day] * sumX[day] + sumY[day] * sumY[day]) / seconds[day];
        }
        return sum;
    }

    /** The block's part of the borders, if it were in this area. */
    double borderAround(int block, int area) {
        double border = 0;
        for (int other : graph.neighbours[block]) {
            border += graph.border(area, areaOf[other]);
        }
        return border;
    }

    double border() {
        return IntStream.range(0, areaOf.length)
                        .mapToDouble(block -> borderAround(block, areaOf[block]))
                        .sum()
                / 2;
    }

    /** The price of unevenness at which a day that is 1% too long gains as much as one pair across a border by losing a usual block. */
    double priceOfUnevenness() {
        double block = graph.blocks.stream()
                .mapToDouble(WeekBlock::seconds)
                .filter(time -> time > 0)
                .average()
                .orElse(1);
        return Math.max(
                        block,
                        IntStream.range(0, seconds.length)
                                .mapToDouble(day -> seconds[day])
                                .average()
                                .orElse(1))
                / block
                / (2 * 0.01);
    }

    /** Gives every piece of an area but its largest to the area that it borders most. */
    void joinPieces() {
        var pieces = new DisjointSets(areaOf.length);
        for (int block = 0; block < areaOf.length; block++) {
            for (int other : graph.neighbours[block]) {
                if (areaOf[other] == areaOf[block]) {
                    pieces.merge(block, other);
                }
            }
        }
        List<List<Integer>> largestFirst = IntStream.range(0, areaOf.length)
                .boxed()
                .collect(Collectors.groupingBy(pieces::find, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(piece -> -piece.size()))
                .toList();
        var hasLargest = new BitSet();
        for (List<Integer> piece : largestFirst) {
            int area = areaOf[piece.get(0)];
            if (hasLargest.get(area) && piece.stream().noneMatch(graph::isLocked)) {
                int[] shared = new int[seconds.length];
                piece.forEach(block -> IntStream.of(graph.neighbours[block])
                        .filter(other -> areaOf[other] != area)
                        .forEach(other -> shared[areaOf[other]]++));
                IntStream.range(0, shared.length)
                        .filter(other -> shared[other] > 0)
                        .boxed()
                        .max(Comparator.comparingInt(other -> shared[other]))
                        .ifPresent(taker -> piece.forEach(block -> move(block, taker)));
            }
            hasLargest.set(area);
        }
    }
}
