package org.arcfleet.solver.search.moves;

import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.solver.search.route.IndexedRoute;
import org.arcfleet.solver.search.route.SearchProblem;

/** Orders each long stretch of a route afresh as a postman problem, and keeps the new order where it is better. */
public final class PostmanResequencing {
    /** Small moves order fewer tasks than this just as well. */
    private static final int MIN_TASKS = 60;

    /** It may take one part in this many of the search. */
    private static final int SHARE_OF_SEARCH = 10;

    /** About how many rebuilds take as long as one route does here. */
    private static final int MOVES_PER_ROUTE = 500;

    private final SearchProblem problem;
    private final IndexedRoutes sequences;

    /** In nanoseconds or in moves, as the rounds are measured. */
    private long credit;

    public PostmanResequencing(SearchProblem problem, IndexedRoutes sequences) {
        this.problem = problem;
        this.sequences = sequences;
    }

    /** Takes on the vehicle's route, unless it has had its share of the search so far. */
    public void run(SearchRound round, int vehicle) {
        credit += (round.timed() ? round.nanos() : round.moves()) / SHARE_OF_SEARCH;
        if (credit > 0) {
            long began = System.nanoTime();
            improve(vehicle);
            credit -= round.timed() ? System.nanoTime() - began : MOVES_PER_ROUTE;
        }
    }

    /** A stretch lies within one trip and one phase. */
    private void improve(int vehicle) {
        InstanceArrays tables = problem.tables;
        IndexedRoute sequence = sequences.of(vehicle);
        for (int from = 1, to; from < sequence.last(); from = Math.max(to, from + 1)) {
            int task = sequence.taskAt(from);
            to = task < 0 ? from : Math.min(sequence.tripCloser(from), sequence.phaseStart(sequence.phaseOf(from) + 1));
            if (to - from >= MIN_TASKS && tables.entry(sequence.visit(to)) != Visit.ANYWHERE) {
                int[] route = sequence.route().toRoute();
                int[] order =
                        problem.postman().between(route[from - 1], Arrays.copyOfRange(route, from, to), route[to]);
                System.arraycopy(order, 0, route, from, order.length);
                sequences.improve(vehicle, route);
            }
        }
    }
}
