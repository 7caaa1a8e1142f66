package org.arcfleet.lab.methods;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Function;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.classics.AugmentInsert;
import org.arcfleet.lab.classics.CarpetSearch;
import org.arcfleet.lab.classics.ConstructStrike;
import org.arcfleet.lab.classics.CycleAssignment;
import org.arcfleet.lab.classics.ParallelInsert;
import org.arcfleet.lab.classics.PlainCarp;
import org.arcfleet.lab.columns.ColumnGeneration;
import org.arcfleet.lab.columns.DemandParts;
import org.arcfleet.lab.formats.DeliveredStop;
import org.arcfleet.lab.formats.LinkInstance;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.search.construction.ConstructionMethod;

/** Answers a question by one of the methods that work on the one model: the search, a construction or column generation. */
final class FleetAttempt {
    private final LinkProblem file;
    private final boolean split;
    private final LinkInstance instance;
    private final Budget budget;
    private final ProgressListener progress;

    FleetAttempt(TourQuestion question, Budget budget, ProgressListener progress) {
        file = question.problem();
        split = question.split();
        this.budget = budget;
        this.progress = progress;
        instance = new LinkInstance(file, split);
    }

    SolveAnswer by(SolveMethod method) {
        return switch (method) {
            case COLUMN_GENERATION -> byColumns();
            case SEARCH -> answer(Solver.solve(instance.instance(), budget, progress, this::costInWords), method);
            case CONSTRUCT_STRIKE -> classic(ConstructStrike::trips, method);
            case PARALLEL_INSERT -> classic(ParallelInsert::trips, method);
            case AUGMENT_INSERT -> classic(AugmentInsert::trips, method);
            case CYCLE_ASSIGNMENT -> classic(problem -> CycleAssignment.trips(problem, budget), method);
            case CARPET -> classic(problem -> CarpetSearch.trips(problem, splitTour(), budget), method);
            default -> answer(Solver.construct(instance.instance(), ConstructionMethod.valueOf(method.name())), method);
        };
    }

    private SolveAnswer answer(Solution solution, SolveMethod method) {
        refuseIfAny(solution.unserved().stream().map(Solution.Left::task).toList(), false);
        return instance.answer(solution, method.toString());
    }

    private SolveAnswer classic(Function<PlainCarp, List<IntArrayList>> heuristic, SolveMethod method) {
        var problem = new PlainCarp(file, instance.instance().roads().graph());
        List<IntArrayList> trips = problem.joinedDownTo(file.maxRoutes(), heuristic.apply(problem));
        List<List<DeliveredStop>> routes = problem.stopsOf(trips);
        refuseIfAny(
                routes.stream()
                        .skip(file.maxRoutes())
                        .flatMap(List::stream)
                        .map(stop -> stop.stop().task())
                        .toList(),
                false);
        return instance.answer(routes, -1, method.toString());
    }

    /** The passes of tour splitting's trips, one after another, and then any that those leave out. */
    private IntArrayList splitTour() {
        Solution split = Solver.construct(instance.instance(), ConstructionMethod.TOUR_SPLITTING);
        var passes = new IntArrayList();
        split.routes()
                .forEach(route -> Solution.stopsOf(route).forEach(stop -> passes.add(2 * stop.task() + stop.visit())));
        split.unserved().forEach(left -> passes.add(2 * left.task()));
        return passes;
    }

    private SolveAnswer byColumns() {
        var parts = new DemandParts(instance.instance(), split);
        if (parts.count() > ColumnGeneration.MOST_TASKS) {
            throw new BadInputException("--split divides the demands into steps of "
                    + file.units().demand(parts.step()).toPlainString()
                    + ", the largest that they and the capacity have in common. That makes " + parts.count()
                    + " parts, over the limit of " + ColumnGeneration.MOST_TASKS + ". Round them to coarser steps.");
        }
        ColumnGeneration.ProvenRoutes result = ColumnGeneration.solve(parts, budget, progress, this::costInWords);
        refuseIfAny(result.leftOut(), result.lowerBound() == ColumnGeneration.ProvenRoutes.NO_SOLUTION);
        return instance.answer(result.routes(), result.lowerBound(), SolveMethod.COLUMN_GENERATION.toString());
    }

    private void refuseIfAny(List<Integer> leftOut, boolean proven) {
        if (leftOut.isEmpty()) {
            return;
        }
        int vehicles = instance.instance().vehicles().size();
        String terms = (vehicles == 1 ? "one route" : "at most " + vehicles + " routes")
                + (file.hasWindows() ? " and every window kept" : "");
        List<String> names = leftOut.stream().map(instance::describe).toList();
        throw new BadInputException((proven
                        ? "the instance has no solution with " + terms + "."
                        : "no solution with " + terms + " was found, though there may be one.")
                + " The nearest one found leaves out " + LinkProblem.listed(names) + ".");
    }

    private String costInWords(long cost) {
        return file.units().cost(cost).toPlainString();
    }
}
