package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * The direction along which a district is best cut in two by a straight line.
 *
 * <p>That is across its longest extent, unless there are priorities to be done early. Then each part should get its share of
 * those too, and turning the line finds such a cut (the ham sandwich theorem says that there is one for two kinds of work).
 */
final class DistrictCut {
    private static final int DIRECTIONS = 48;
    private static final int SAMPLE = 1500;

    /** A part with a tenth more than its share of an early priority is as bad as parts that are twice as spread out. */
    private static final double UNEVEN_WEIGHT = 10;

    /** Main roads take about this many times their own time, with the way to them and between them. */
    private static final double DEADHEAD_ALLOWANCE = 1.5;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final int turns;

    /** Whether the tasks to be cut may be of several priorities that are done in turn. */
    DistrictCut(SearchProblem problem, boolean mixed) {
        this.problem = problem;
        tables = problem.tables;
        turns = !mixed
                ? 1
                : problem.hasTargets ? tables.targetClassCount() + 1 : problem.goal.finish() ? tables.stageCount() : 1;
    }

    /** The angle from east. The part that comes first along it gets this share of the work of so many vehicles. */
    double direction(IntArrayList tasks, double share, int vehicles) {
        double best = longestExtent(tasks);
        if (turns == 1 || tasks.intStream().allMatch(task -> turnOf(task) == turnOf(tasks.getInt(0)))) {
            return best;
        }
        int step = 1 + tasks.size() / SAMPLE;
        // An odd step takes both sides of a street alike.
        int[] sample = IntStream.range(0, tasks.size())
                .filter(i -> i % (step | 1) == 0)
                .map(tasks::getInt)
                .toArray();
        double[] leeway = leeway(tasks, vehicles);
        double least = Double.MAX_VALUE;
        double first = best;
        double wanted = share
                * (double) Arrays.stream(sample).mapToLong(problem::weight).sum();
        long[] entries = new long[sample.length];
        for (int turn = 0; turn < DIRECTIONS; turn++) {
            double angle = first + 2 * Math.PI * turn / DIRECTIONS;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            for (int i = 0; i < sample.length; i++) {
                entries[i] =
                        ((long) (cos * tables.x(sample[i]) + sin * tables.y(sample[i])) << Integer.SIZE) | sample[i];
            }
            double flaw = flaw(entries, countBeforeCut(entries, wanted), share, leeway);
            if (flaw < least) {
                least = flaw;
                best = angle;
            }
        }
        return best;
    }

    /**
     * Moves the least entries to the front, as few as weigh what is wanted, and counts them (Hoare's selection, which takes a
     * fraction of the time of a sort). An entry is a distance above a task.
     */
    private int countBeforeCut(long[] entries, double wanted) {
        int from = 0;
        int to = entries.length;
        long weightBefore = 0;
        while (from < to) {
            LongArrays.swap(entries, (from + to) >>> 1, to - 1);
            long pivot = entries[to - 1];
            int lesser = from;
            long weight = weightBefore;
            for (int i = from; i < to - 1; i++) {
                if (entries[i] < pivot) {
                    weight += problem.weight((int) entries[i]);
                    LongArrays.swap(entries, i, lesser++);
                }
            }
            LongArrays.swap(entries, lesser, to - 1);
            if ((double) weight < wanted) {
                weightBefore = weight + problem.weight((int) pivot);
                from = lesser + 1;
            } else {
                to = lesser;
            }
        }
        return from;
    }

    /** By turn, how much more than its share a part may get of the work up to that turn. The later cuts need some of the slack. */
    private double[] leeway(IntArrayList tasks, int vehicles) {
        double[] work = new double[turns];
        double[] target = new double[turns];
        tasks.forEach(task -> {
            work[turnOf(task)] += (double) problem.weight(task);
            if (tables.targetClass(task) != InstanceArrays.NONE) {
                target[turnOf(task)] = (double) problem.targets().of(tables.targetClass(task));
            }
        });
        Arrays.parallelPrefix(work, Double::sum);
        double cuts = Math.ceil(Math.log(vehicles) / Math.log(2));
        double[] leeway = new double[turns];
        Arrays.setAll(
                leeway,
                turn -> Math.pow(
                                Math.max(1, target[turn] * vehicles / Math.max(1, DEADHEAD_ALLOWANCE * work[turn])),
                                1 / cuts)
                        - 1);
        return leeway;
    }

    private double flaw(long[] entries, int cut, double share, double[] leeway) {
        DistrictPart[] parts = {new DistrictPart(), new DistrictPart()};
        for (int i = 0; i < entries.length; i++) {
            parts[i < cut ? 0 : 1].add((int) entries[i]);
        }
        double uneven = 0;
        double low = 0;
        double high = 0;
        for (int turn = 0; turn < turns; turn++) {
            low += parts[0].byTurn[turn];
            high += parts[1].byTurn[turn];
            double excess = Math.max(low / share, high / (1 - share)) / Math.max(1, low + high) - 1;
            uneven += Math.max(0, excess - leeway[turn]) / (1 + turn);
        }
        return (1 + parts[0].spread() + parts[1].spread()) * (1 + UNEVEN_WEIGHT * uneven);
    }

    private int turnOf(int task) {
        return problem.hasTargets ? problem.targetTurn(task) : tables.stage(task);
    }

    private final class DistrictPart {
        final double[] byTurn = new double[turns];
        double weight;
        private double x;
        private double y;
        private double squares;

        void add(int task) {
            double own = (double) problem.weight(task);
            byTurn[turnOf(task)] += own;
            weight += own;
            x += own * tables.x(task);
            y += own * tables.y(task);
            squares += own * ((double) tables.x(task) * tables.x(task) + (double) tables.y(task) * tables.y(task));
        }

        double spread() {
            return squares - (x * x + y * y) / Math.max(1, weight);
        }
    }

    /** The direction of the tasks' principal axis. */
    private double longestExtent(IntArrayList tasks) {
        double meanX = tasks.intStream().mapToDouble(tables::x).average().orElse(0);
        double meanY = tasks.intStream().mapToDouble(tables::y).average().orElse(0);
        double wider = 0;
        double slant = 0;
        for (int task : tasks) {
            double x = tables.x(task) - meanX;
            double y = tables.y(task) - meanY;
            wider += x * x - y * y;
            slant += 2 * x * y;
        }
        return Math.atan2(slant, wider) / 2;
    }
}
