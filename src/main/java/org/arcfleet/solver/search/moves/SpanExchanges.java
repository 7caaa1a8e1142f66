package org.arcfleet.solver.search.moves;

import java.util.SplittableRandom;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.objective.CostEvaluator;
import org.arcfleet.solver.search.route.IndexedRoute;
import org.arcfleet.solver.search.route.RouteSpan;
import org.arcfleet.solver.search.route.SearchProblem;
import org.jspecify.annotations.Nullable;

/**
 * Moves stretches of any length, which taking out ten tasks at a time cannot do: on a route of a thousand streets, most
 * of what is left to gain lies there.
 *
 * <p>Each attempt picks two stops that could follow one another, and tries the ways to make them do so:
 *
 * <ul>
 *   <li>On different trips, swap what follows, up to the trips' ends (2-opt*) or to where they meet again (cross-exchange).
 *   <li>On one trip, reverse what lies between (2-opt), or lift it out as a loop and splice it in wherever it touches a
 *       route (or-opt, and the double bridge).
 * </ul>
 */
public final class SpanExchanges {
    /** How many consecutive stops, and how many neighbours of each, are searched for the second cut. */
    private static final int SCANNED_STOPS = 24;

    private static final int SCANNED_NEIGHBOURS = 4;

    /** Of this many cuts drawn, the one at the longest deadhead is tried. */
    private static final int CUT_DRAWS = 3;

    private static final int AT_BOUNDARY_ONE_IN = 8;
    private static final int EFFORT_PER_ATTEMPT = 6;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final IndexedRoutes sequences;
    private int stage;
    private int phase;
    private long best;
    private @Nullable RouteSpan bestOne;
    private @Nullable RouteSpan bestOther;

    public SpanExchanges(SearchProblem problem, IndexedRoutes sequences) {
        this.problem = problem;
        this.sequences = sequences;
        tables = problem.tables;
    }

    /** Makes attempts until they have taken this much effort, in distance look-ups. */
    public void run(FleetShare share, CostEvaluator prices, long effort, double temperature, SplittableRandom random) {
        long before = sequences.effort();
        for (long attempts = 0; sequences.effort() - before + EFFORT_PER_ATTEMPT * attempts < effort; attempts++) {
            int task = drawTask(share.tasks(), random);
            if (task == InstanceArrays.NONE) {
                continue;
            }
            stage = tables.stage(task);
            phase = sequences.routeOf(task).phaseOf(sequences.indexOf(task));
            long allowance = (long) (-temperature * prices.rate(stage) * Math.log(1 - random.nextDouble()));
            best = allowance + 1;
            bestOne = null;
            if (random.nextInt(AT_BOUNDARY_ONE_IN) == 0) {
                fromBoundary(share, task, random);
            } else {
                fromTask(task, random);
            }
            RouteSpan one = bestOne;
            RouteSpan other = bestOther;
            if (one != null && other != null) {
                sequences.exchange(one, other, best, allowance);
            }
        }
    }

    private int drawTask(int[] tasks, SplittableRandom random) {
        int chosen = InstanceArrays.NONE;
        int longest = -1;
        for (int draws = tasks.length == 0 ? 0 : 1 + random.nextInt(CUT_DRAWS); draws > 0; draws--) {
            int task = tasks[random.nextInt(tasks.length)];
            int gap = sequences.isRouted(task) ? sequences.routeOf(task).gap(sequences.indexOf(task) + 1) : -1;
            if (gap > longest) {
                longest = gap;
                chosen = task;
            }
        }
        return chosen;
    }

    private void fromTask(int task, SplittableRandom random) {
        int follower = near(problem.neighbours.after(task), random);
        if (follower != InstanceArrays.NONE) {
            join(
                    sequences.routeOf(task),
                    sequences.indexOf(task) + 1,
                    sequences.routeOf(follower),
                    sequences.indexOf(follower),
                    random);
        }
    }

    /** The long deadheads are at the ends of trips and phases, which are too few to be drawn often by chance. */
    private void fromBoundary(FleetShare share, int task, SplittableRandom random) {
        IndexedRoute route = sequences.routeOf(task);
        int index = sequences.indexOf(task);
        int first = blockStart(route, index);
        int end = blockEnd(route, index);
        switch (random.nextInt(3)) {
            case 0 -> fromTask(route.taskAt(end - 1), random);
            case 1 -> {
                int leader = near(problem.neighbours.before(route.taskAt(first)), random);
                if (leader != InstanceArrays.NONE) {
                    join(sequences.routeOf(leader), sequences.indexOf(leader) + 1, route, first, random);
                }
            }
            default -> {
                IndexedRoute other = sequences.of(share.vehicles()[random.nextInt(share.vehicles().length)]);
                int within = random.nextInt(other.phaseStart(phase), other.phaseStart(phase + 1) + 1);
                int cut = random.nextBoolean() ? blockStart(other, within) : blockEnd(other, within);
                join(route, random.nextBoolean() ? index : random.nextBoolean() ? first : end, other, cut, random);
                moveTrip(route, index, other, within);
            }
        }
    }

    /** A routed task from the list, the nearer the likelier. */
    private int near(int[] tasks, SplittableRandom random) {
        if (tasks.length == 0) {
            return InstanceArrays.NONE;
        }
        int task = tasks[random.nextInt(1 + random.nextInt(tasks.length))];
        return sequences.isRouted(task) ? task : InstanceArrays.NONE;
    }

    /** The first index of the stretch around this one that lies in one trip and one phase. */
    private int blockStart(IndexedRoute route, int index) {
        return Math.max(route.tripOpener(index) + 1, route.phaseStart(route.phaseAt(index, phase)));
    }

    private int blockEnd(IndexedRoute route, int index) {
        return Math.min(route.tripCloser(index), phaseEnd(route, index));
    }

    private int phaseEnd(IndexedRoute route, int index) {
        return route.phaseStart(route.phaseAt(index, phase) + 1);
    }

    /** Cuts both routes before these indices, and tries the ways to lead from the first cut to the second. */
    private void join(IndexedRoute one, int cut, IndexedRoute other, int otherCut, SplittableRandom random) {
        if (one.vehicle != other.vehicle || one.tripCloser(cut) != other.tripCloser(otherCut)) {
            swapTails(one, cut, other, otherCut);
            swapUntilTheyMeet(one, cut, other, otherCut, random);
        } else if (cut != otherCut) {
            int from = Math.min(cut, otherCut);
            int to = Math.max(cut, otherCut);
            reverse(one, from, to);
            reverse(one, cut < otherCut ? from : from + 1, cut < otherCut ? Math.min(to + 1, one.last()) : to);
            moveLoop(one, from, to, random);
        }
    }

    private void reverse(IndexedRoute route, int from, int to) {
        if (from < to && tables.opposite(route.visit(from)) != InstanceArrays.NONE) {
            RouteSpan span = RouteSpan.reversed(route, from, to);
            consider(span, span);
        }
    }

    private void swapTails(IndexedRoute one, int cut, IndexedRoute other, int otherCut) {
        int end = blockEnd(one, cut);
        int otherEnd = blockEnd(other, otherCut);
        consider(RouteSpan.of(one, cut, end), RouteSpan.of(other, otherCut, otherEnd));
        int start = blockStart(one, cut);
        int otherStart = blockStart(other, otherCut);
        consider(RouteSpan.of(one, start, cut), RouteSpan.of(other, otherStart, otherCut));
        if (one.vehicle != other.vehicle && (end < one.last() || otherEnd < other.last())) {
            consider(
                    RouteSpan.of(one, cut, phaseEnd(one, cut)),
                    RouteSpan.of(other, otherCut, phaseEnd(other, otherCut)));
            consider(RouteSpan.of(one, cut, one.last()), RouteSpan.of(other, otherCut, other.last()));
        }
        if (otherCut < otherEnd && tables.opposite(other.visit(otherCut)) != InstanceArrays.NONE) {
            consider(RouteSpan.reversed(one, cut, end), RouteSpan.reversed(other, otherStart, otherCut + 1));
            if (start < cut) {
                consider(RouteSpan.reversed(one, start, cut), RouteSpan.reversed(other, otherCut, otherEnd));
                consider(RouteSpan.reversed(one, cut - 1, end), RouteSpan.reversed(other, otherStart, otherCut));
            }
        }
    }

    private void swapUntilTheyMeet(
            IndexedRoute one, int cut, IndexedRoute other, int otherCut, SplittableRandom random) {
        int end = blockEnd(one, cut);
        int otherEnd = blockEnd(other, otherCut);
        if (otherCut >= otherEnd || !isPromising(one, cut, other, otherCut)) {
            return;
        }
        int from = random.nextBoolean() ? otherCut : Math.max(otherCut, random.nextInt(otherEnd) - SCANNED_STOPS / 2);
        for (int index = from; index < Math.min(otherEnd, from + SCANNED_STOPS); index++) {
            int[] followers = problem.neighbours.after(other.taskAt(index));
            for (int i = 0; i < Math.min(followers.length, SCANNED_NEIGHBOURS); i++) {
                if (sequences.isRouted(followers[i]) && sequences.routeOf(followers[i]).vehicle == one.vehicle) {
                    int rejoin = sequences.indexOf(followers[i]);
                    if (cut <= rejoin && rejoin < end) {
                        consider(RouteSpan.of(one, cut, rejoin), RouteSpan.of(other, otherCut, index + 1));
                    }
                }
            }
        }
    }

    private void moveLoop(IndexedRoute route, int from, int to, SplittableRandom random) {
        moveLoopEndingAt(route, from, to, to - 1);
        if (isPromising(route, from, route, to)) {
            int first = Math.max(from, random.nextInt(from, to) - SCANNED_STOPS / 2);
            for (int last = first; last < Math.min(to - 1, first + SCANNED_STOPS); last++) {
                moveLoopEndingAt(route, from, to, last);
            }
        }
    }

    private void moveLoopEndingAt(IndexedRoute route, int from, int to, int last) {
        int[] followers = problem.neighbours.after(route.taskAt(last));
        for (int i = 0; i < Math.min(followers.length, SCANNED_NEIGHBOURS); i++) {
            if (sequences.isRouted(followers[i])) {
                consider(
                        RouteSpan.endingAt(route, from, to, last),
                        RouteSpan.before(sequences.routeOf(followers[i]), sequences.indexOf(followers[i])));
            }
        }
    }

    /** Takes a whole trip, with a reload, to the boundary of another. */
    private void moveTrip(IndexedRoute route, int index, IndexedRoute other, int within) {
        int opener = route.tripOpener(index);
        int closer = route.tripCloser(index);
        if (closer < route.last()) {
            consider(
                    RouteSpan.of(route, opener + 1, closer + 1), RouteSpan.before(other, other.tripOpener(within) + 1));
        }
        if (opener > 0) {
            consider(RouteSpan.of(route, opener, closer), RouteSpan.before(other, other.tripCloser(within)));
        }
    }

    /** Whether crossing over at the two cuts is cheap enough to be worth a search for a second crossing. */
    private boolean isPromising(IndexedRoute one, int cut, IndexedRoute other, int otherCut) {
        long crossed = (long) problem.deadheads.between(one.vehicle, one.visit(cut - 1), other.visit(otherCut))
                + problem.deadheads.between(other.vehicle, other.visit(otherCut - 1), one.visit(cut));
        return crossed - one.gap(cut) - other.gap(otherCut) <= Math.max(0, best);
    }

    private void consider(RouteSpan one, RouteSpan other) {
        if (one.length() >= 0 && other.length() >= 0 && one.length() + other.length() > 0) {
            long estimate = sequences.estimate(one, other, stage, best);
            if (estimate < best) {
                best = estimate;
                bestOne = one;
                bestOther = other;
            }
        }
    }
}
