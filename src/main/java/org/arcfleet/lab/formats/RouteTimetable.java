package org.arcfleet.lab.formats;

import java.util.ArrayList;
import java.util.List;

/** Follows routes on their file's own terms: what they cost, and with windows, when each step is made. */
final class RouteTimetable {
    private final LinkProblem problem;
    private final boolean timed;
    private final List<List<SolveAnswer.AnswerStep>> routes = new ArrayList<>();
    private long cost;

    /** Each route leaves at time 0, and waits only just before a service whose window is not yet open. */
    RouteTimetable(LinkProblem problem, List<List<SolveAnswer.AnswerStep>> untimed) {
        this.problem = problem;
        timed = problem.hasWindows();
        untimed.forEach(this::follow);
    }

    private void follow(List<SolveAnswer.AnswerStep> steps) {
        List<SolveAnswer.AnswerStep> route = new ArrayList<>();
        long now = 0;
        long own = problem.routeCost();
        TurnCosts turns = problem.variant().turns();
        int cameFrom = LinkProblem.NO_DEPOT;
        for (SolveAnswer.AnswerStep step : steps) {
            if (step instanceof SolveAnswer.LinkStep driven) {
                InstanceLink link = problem.links().get(driven.link());
                long takes = link.takes(driven.forward(), driven.serve());
                long depart =
                        driven.serve() ? Math.max(now, link.rules().window().opens(0)) : now;
                now = depart + takes;
                own += takes;
                int via = driven.forward() ? link.from() : link.to();
                own += turns == null ? 0 : turns.of(cameFrom, via, driven.forward() ? link.to() : link.from());
                cameFrom = via;
                route.add(
                        timed
                                ? driven.timed(
                                        problem.units().cost(depart),
                                        problem.units().cost(now))
                                : driven);
            } else if (step instanceof SolveAnswer.NodeStep stop) {
                route.add(timed ? stop.timed(problem.units().cost(now)) : stop);
            }
        }
        cost = problem.variant().longest() ? Math.max(cost, own) : cost + own;
        routes.add(route);
    }

    /** Waiting is no part of its cost. */
    SolveAnswer answer(long lowerBound, String method) {
        return problem.answer(cost, lowerBound, method, routes);
    }
}
