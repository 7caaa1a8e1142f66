package org.arcfleet.lab.timed;

import java.util.Arrays;
import java.util.Random;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.postman.TourProblem;

/**
 * Simulated annealing on the order in which links are served, with every change timed on the true travel times.
 *
 * <p>It cuts the tour at places that lie close together, and then reverses or exchanges the pieces. Where a tour passes a
 * node twice, that changes when links are driven at no cost in distance.
 */
final class TimedSearch {
    /** Temperatures, as shares of a link's mean time. */
    private static final double HOT = 0.3;

    private static final double COLD = 0.01;
    private static final int LATENESS_WEIGHT = 10;
    private static final int LONGEST_MOVED = 3;

    private final TimedProblem problem;
    private final TourProblem roads;
    private final TimedPaths paths;
    private final Graph around;
    private final Random random;
    private final int count;
    private final int[] order;
    private final int[] trial;
    private final int[] position;

    /** Before each position of the order, and at the end: the time, the lateness, and the least time still to serve. */
    private final long[] time;

    private final long[] lateness;
    private final long[] workLeft;

    TimedSearch(TimedProblem problem, TimedTour start, long seed) {
        this.problem = problem;
        roads = problem.roads();
        paths = new TimedPaths(problem);
        around = roads.undirected(link -> true, link -> 0);
        random = new Random(seed);
        order = start.served();
        count = order.length;
        trial = order.clone();
        position = new int[roads.linkCount()];
        time = new long[count + 2];
        lateness = new long[count + 2];
        workLeft = new long[count + 2];
        workLeft[0] =
                Arrays.stream(order).mapToLong(way -> roads.leastCost(way / 2)).sum();
        score(0, TimedProblem.NEVER, true);
    }

    /** The best tour met before the budget or the moves run out, or the bound is reached. */
    TimedTour run(Budget budget, long mostMoves, long bound) {
        int[] best = order.clone();
        long bestLateness = lateness[count];
        long bestFinish = time[count + 1];
        long began = System.nanoTime();
        long moves = budget.isTimed() ? mostMoves : Math.min(mostMoves, budget.iterations());
        for (long move = 0; count > 0 && move < moves && BudgetShares.allows(budget, move); move++) {
            if (bestLateness == 0 && bestFinish <= bound) {
                break;
            }
            double spent =
                    budget.isTimed() ? (double) (System.nanoTime() - began) / (budget.deadlineNanos() - began) : 0;
            double temperature =
                    HOT * Math.pow(COLD / HOT, Math.max(spent, (double) move / moves)) * bestFinish / count;
            tryMove((long) (-temperature * Math.log(1 - random.nextDouble())));
            if (lateness[count] < bestLateness || (lateness[count] == bestLateness && time[count + 1] < bestFinish)) {
                best = order.clone();
                bestLateness = lateness[count];
                bestFinish = time[count + 1];
            }
        }
        return paths.through(best);
    }

    private void tryMove(long allowance) {
        int cut = random.nextInt(count + 1);
        int other = random.nextInt(count + 1);
        int moved = Math.min(count, cut + 1 + random.nextInt(LONGEST_MOVED));
        int first = switch (random.nextInt(5)) {
            case 0 -> reverse(cut, cutNear(cut));
            case 1 -> reverse(cut, moved);
            case 2 -> exchange(cut, moved, cutNear(cut), -1);
            case 3 -> exchange(cut, cutNear(cut), cutNear(cut), -1);
            default -> exchange(cut, cutNear(cut), other, cutNear(other));
        };
        long limit = time[count + 1] + LATENESS_WEIGHT * lateness[count] + allowance;
        if (first < count && score(first, limit, false) <= limit) {
            score(first, TimedProblem.NEVER, true);
        } else {
            System.arraycopy(order, first, trial, first, count - first);
        }
    }

    /** A place in the order beside a link that is a few steps from this place. */
    private int cutNear(int cut) {
        int node = nodeBefore(cut);
        for (int step = 0; step < 2 * LONGEST_MOVED; step++) {
            int link = around.firstLink(node) + random.nextInt(around.firstLink(node + 1) - around.firstLink(node));
            if (roads.link(around.label(link)).min() > 0 && random.nextInt(LONGEST_MOVED) > 0) {
                int at = position[around.label(link)];
                return roads.tail(order[at]) == node ? at : at + 1;
            }
            node = around.head(link);
        }
        return random.nextInt(count + 1);
    }

    private int nodeBefore(int at) {
        return at == 0 ? problem.start() : roads.head(order[at - 1]);
    }

    /** Arcs keep their direction. Gives the first position changed. */
    private int reverse(int one, int other) {
        int from = Math.min(one, other);
        int to = Math.max(one, other);
        for (int i = from; i < to; i++) {
            int way = order[from + to - 1 - i];
            trial[i] = roads.has(way ^ 1) ? way ^ 1 : way;
        }
        return from == to ? count : from;
    }

    /** Exchanges the piece between the first two cuts with that between the last two. A cut of -1 is none. */
    private int exchange(int... cuts) {
        Arrays.sort(cuts);
        if (cuts[0] < 0) {
            cuts[0] = cuts[1];
            cuts[1] = cuts[2];
        }
        int at = cuts[0];
        for (int piece = 2; piece >= 0; piece--) {
            System.arraycopy(order, cuts[piece], trial, at, cuts[piece + 1] - cuts[piece]);
            at += cuts[piece + 1] - cuts[piece];
        }
        return Arrays.equals(order, cuts[0], at, trial, cuts[0], at) ? count : cuts[0];
    }

    /** The trial's finish and weighted lateness, or more than the limit as soon as that is certain. */
    private long score(int first, long limit, boolean keep) {
        int node = nodeBefore(first);
        long now = time[first];
        long late = lateness[first];
        long left = workLeft[first];
        for (int i = first; i < count; i++) {
            int way = trial[i];
            now = paths.arrival(node, roads.tail(way), now, limit - left - LATENESS_WEIGHT * late);
            if (now + left + LATENESS_WEIGHT * late > limit
                    || (i > 0 && problem.ranks().get(way / 2) < problem.ranks().get(trial[i - 1] / 2))) {
                return TimedProblem.NEVER;
            }
            now = problem.arrival(way, now);
            late += Math.max(0, now - problem.deadlines().get(way / 2));
            left -= roads.leastCost(way / 2);
            node = roads.head(way);
            if (keep) {
                order[i] = way;
                position[way / 2] = i;
                time[i + 1] = now;
                lateness[i + 1] = late;
                workLeft[i + 1] = left;
            }
        }
        now = paths.arrival(node, problem.end(), now, limit);
        if (keep) {
            time[count + 1] = now;
        }
        return now + LATENESS_WEIGHT * late;
    }
}
