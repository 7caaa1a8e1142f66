package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.search.constraints.RuleSummaries;
import org.arcfleet.solver.search.objective.RouteEvaluator;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.timing.BreakRule;
import org.arcfleet.solver.search.timing.TravelTimer;
import org.jspecify.annotations.Nullable;

/** A route that grows at its end, reloads when it must, and can always still finish within every rule. */
public final class RouteBuilder {
    /** A task is put off rather than waited for, if the wait is more than this share of the shift. */
    private static final int PATIENCE_DIVISOR = 100;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final RouteEvaluator evaluator;
    private final int vehicle;
    private final IntArrayList visits = new IntArrayList();
    private final RuleSummaries soFar;
    private final RuleSummaries trial;
    private BreakRule timing;
    private int end;

    /** How an attempt to add a task went. */
    public enum AddResult {
        ADDED,
        /** Not this task, or not now; others may still fit. */
        UNSUITED,
        /** The vehicle has no time or no room left. */
        FULL
    }

    /** The route's timing if it went on to this visit. */
    private record Extension(int visit, BreakRule timing) {
        long done() {
            return timing.soonest();
        }
    }

    public RouteBuilder(SearchProblem problem, RouteEvaluator evaluator, int vehicle) {
        this.problem = problem;
        this.evaluator = evaluator;
        this.vehicle = vehicle;
        tables = problem.tables;
        visits.add(tables.startVisit(vehicle));
        soFar = evaluator.rules().newSummary();
        soFar.clear(vehicle);
        trial = evaluator.rules().newSummary();
        timing = evaluator.timer().atStart(vehicle);
        end = tables.firstEnd(vehicle);
    }

    int lastVisit() {
        return visits.topInt();
    }

    long time() {
        return timing.soonest();
    }

    int[] toRoute() {
        int[] route = visits.toArray(new int[visits.size() + 1]);
        route[visits.size()] = end;
        return route;
    }

    /** Whether the visit can join the trip that is under way, the time aside. */
    boolean hasRoomFor(int visit) {
        return keepsRules(true, InstanceArrays.NONE, visit);
    }

    /** Adds a task, reloading first if it does not fit on the trip. */
    AddResult add(int visit) {
        return add(visit, InstanceArrays.NONE, problem.shift(vehicle) / PATIENCE_DIVISOR);
    }

    /**
     * Adds a task.
     *
     * @param reload the visit by which to reload first, or {@link InstanceArrays#NONE} to do so only if need be
     * @param patience the longest that the vehicle will wait for it
     */
    public AddResult add(int visit, int reload, long patience) {
        if (!keepsRules(false, InstanceArrays.NONE, visit) || isOutOfTurn(visit)) {
            return AddResult.UNSUITED;
        }
        Extension before = new Extension(lastVisit(), timing);
        boolean reloads = visits.size() > 1 && (reload != InstanceArrays.NONE || !hasRoomFor(visit));
        if (reloads) {
            before = reload != InstanceArrays.NONE ? extend(before, reload) : bestReload(before, visit);
            if (before == null || before.done() == TimeWindows.NEVER || !keepsRules(true, before.visit(), visit)) {
                return AddResult.FULL;
            }
        }
        Extension served = extend(before, visit);
        if (isTooLongAWait(before, served, patience)) {
            return AddResult.UNSUITED;
        }
        Extension finished = bestEnd(served);
        if (finished.done() == TimeWindows.NEVER) {
            return AddResult.FULL;
        }
        if (reloads) {
            append(before.visit());
        }
        append(visit);
        timing = served.timing();
        end = finished.visit();
        return AddResult.ADDED;
    }

    private void append(int visit) {
        visits.add(visit);
        soFar.add(visit);
    }

    /** Whether a route keeps the rules that ends with this reload, if any, and this visit; after the stops so far, or alone. */
    private boolean keepsRules(boolean afterStops, int reload, int visit) {
        trial.clear(vehicle);
        if (afterStops) {
            trial.append(soFar);
        }
        if (reload != InstanceArrays.NONE) {
            trial.add(reload);
        }
        trial.add(visit);
        trial.add(end);
        return trial.violation() == 0;
    }

    /** Whether the visit cannot follow the last one, even on a trip of its own. The end stands in for any reload. */
    private boolean isOutOfTurn(int visit) {
        if (visits.size() == 1) {
            return false;
        }
        trial.clear(vehicle);
        trial.add(lastVisit());
        trial.add(end);
        trial.add(visit);
        return trial.violation() > 0;
    }

    /** A visit whose hours are over is never waited for. One that only comes too late for the shift means a full route. */
    private boolean isTooLongAWait(Extension before, Extension after, long patience) {
        if (after.done() < TimeWindows.NEVER) {
            return tables.isTimed(after.visit())
                    && after.timing().waiting() - before.timing().waiting() > patience;
        }
        TravelTimer travel = evaluator.timer().travel();
        int gap = problem.deadheads.between(vehicle, before.visit(), after.visit());
        long arrival = travel.arrival(vehicle, before.visit(), after.visit(), gap, before.done());
        long done = travel.completion(vehicle, after.visit(), arrival);
        return done == TimeWindows.NEVER || done <= problem.shift(vehicle) || travel.began() - arrival > patience;
    }

    private @Nullable Extension bestReload(Extension from, int next) {
        Extension best = null;
        long soonest = TimeWindows.NEVER;
        for (int reload = tables.firstReload(); reload < tables.reloadsEnd(); reload++) {
            Extension reloaded = extend(from, reload);
            long onward = reloaded.done() + problem.deadheads.between(vehicle, reload, next);
            if (onward < soonest) {
                soonest = onward;
                best = reloaded;
            }
        }
        return best;
    }

    private Extension bestEnd(Extension from) {
        int first = tables.firstEnd(vehicle);
        Extension best = extend(from, first);
        for (int other = first + 1; other < tables.alternativesEnd(first); other++) {
            Extension finished = extend(from, other);
            best = finished.done() < best.done() ? finished : best;
        }
        return best;
    }

    private Extension extend(Extension from, int visit) {
        BreakRule longer = evaluator.timer().atStart(vehicle);
        longer.copyFrom(from.timing());
        longer.add(from.visit(), visit, problem.deadheads.between(vehicle, from.visit(), visit));
        return new Extension(visit, longer);
    }
}
