package org.arcfleet.solver.search.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.LinkedRoutes;
import org.arcfleet.solver.search.route.SearchProblem;

/**
 * Takes short strings of consecutive tasks off the trips near one task (the string removal of Christiaens and Vanden
 * Berghe), which frees both room and deadhead in one place.
 */
final class StringRemoval {

    private static final int MAX_STRING = 10;

    /** How often a string keeps some tasks in its middle. */
    private static final double SPLIT_RATE = 0.5;

    /** How often the kept middle stops growing at each further task. */
    private static final double MIDDLE_STOP_RATE = 0.1;

    /** A trip this long passes a neighbourhood several times, and may lose a string each time. */
    private static final int LONG_TRIP = 6 * MAX_STRING;

    private static final double REVISIT_RATE = 0.2;

    /** A block can change its vehicle, or its time, only if both its sides come off together. */
    private static final double BOTH_SIDES_RATE = 0.25;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final WorkingRoutes routes;
    private final LinkedRoutes chains;
    private final double meanRemoved;
    private final long[] ruinedInMove;
    private final IntArrayList string = new IntArrayList();
    private long move;

    StringRemoval(SearchProblem problem, WorkingRoutes routes, double meanRemoved) {
        this.meanRemoved = meanRemoved;
        this.problem = problem;
        this.routes = routes;
        tables = problem.tables;
        chains = routes.chains;
        ruinedInMove = new long[chains.tripLimit()];
    }

    /** Removes tasks around the seed, which need not be on a route, and adds them to {@code removed}. */
    void around(int seed, double meanTripSize, SplittableRandom random, IntArrayList removed) {
        move++;
        double maxLength = Math.max(1, Math.min(MAX_STRING, meanTripSize));
        int strings = 1 + (int) (random.nextDouble() * (4 * meanRemoved / (1 + maxLength) - 1));
        int[] around = problem.neighbours.around(seed);
        for (int i = -1; i < around.length && strings > 0; i++) {
            int task = i < 0 ? seed : around[i];
            if (chains.isRouted(task)) {
                int trip = chains.tripOf(task);
                if (ruinedInMove[trip] != move || chains.size(trip) > LONG_TRIP) {
                    ruinedInMove[trip] = move;
                    int length = 1 + (int) (random.nextDouble() * Math.min(chains.size(trip), maxLength));
                    removeString(task, length, random, removed);
                    strings--;
                }
            }
        }
        if (problem.hasShape && random.nextDouble() < BOTH_SIDES_RATE) {
            removeOtherSides(removed);
        }
        for (int i = 0; problem.hasTies && i < removed.size(); i++) {
            int partner = tables.nextInGroup(removed.getInt(i));
            if (chains.isRouted(partner)) {
                routes.remove(partner);
                removed.add(partner);
            }
        }
    }

    private void removeOtherSides(IntArrayList removed) {
        for (int i = removed.size() - 1; i >= 0; i--) {
            int other = problem.ties.otherSide(removed.getInt(i));
            if (other != InstanceArrays.NONE && chains.isRouted(other)) {
                routes.remove(other);
                removed.add(other);
            }
        }
    }

    /** Removes one string that holds the task. */
    void removeString(int task, int length, SplittableRandom random, IntArrayList removed) {
        int size = chains.size(chains.tripOf(task));
        int kept = 0;
        if (length > 1 && length < size && random.nextDouble() < SPLIT_RATE) {
            do {
                kept++;
            } while (length + kept < size && random.nextDouble() > MIDDLE_STOP_RATE);
        }
        collect(task, length + kept, random);
        int keptFrom = kept == 0 ? 0 : 1 + random.nextInt(length - 1);
        varyBoundary(chains.previous(string.getInt(0)), random);
        varyBoundary(chains.next(string.topInt()), random);
        for (int i = 0; i < string.size(); i++) {
            if (i < keptFrom || i >= keptFrom + kept) {
                routes.remove(string.getInt(i));
                removed.add(string.getInt(i));
            }
        }
    }

    private void collect(int task, int length, SplittableRandom random) {
        int last = task;
        for (int ahead = random.nextInt(length); ahead > 0 && chains.isTask(chains.next(last)); ahead--) {
            last = chains.next(last);
        }
        int first = last;
        for (int count = 1; count < length && chains.isTask(chains.previous(first)); count++) {
            first = chains.previous(first);
        }
        string.clear();
        for (int node = first; string.size() < length && chains.isTask(node); node = chains.next(node)) {
            string.add(node);
        }
    }

    /** The best site and heading for a reload depend on the tasks beside it, so they change together. */
    private void varyBoundary(int node, SplittableRandom random) {
        if (!chains.isTask(node)) {
            int first = tables.firstAlternative(chains.visit(node));
            int count = tables.alternativesEnd(first) - first;
            if (count > 1 && random.nextDouble() < REVISIT_RATE) {
                routes.revisit(node, first + random.nextInt(count));
            }
        }
    }
}
