package org.arcfleet.solver.methods;

import java.util.List;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.columns.ColumnGeneration;
import org.arcfleet.solver.columns.Parts;
import org.arcfleet.solver.fleet.Construction;
import org.arcfleet.solver.formats.Answer;
import org.arcfleet.solver.formats.LinkInstance;
import org.arcfleet.solver.formats.LinkProblem;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Progress;

/** Answers a question by one of the methods that work on the one model: the search, a construction or column generation. */
final class FleetAttempt {
    private final LinkProblem file;
    private final boolean split;
    private final LinkInstance instance;
    private final Budget budget;
    private final Progress progress;

    FleetAttempt(Question question, Budget budget, Progress progress) {
        file = question.problem();
        split = question.split();
        this.budget = budget;
        this.progress = progress;
        instance = new LinkInstance(file, split);
    }

    Answer by(Method method) {
        if (method == Method.COLUMN_GENERATION) {
            return byColumns();
        }
        Solution solution = method == Method.SEARCH
                ? Solver.solve(instance.instance(), budget, progress, this::costInWords)
                : Solver.construct(instance.instance(), Construction.valueOf(method.name()));
        refuseIfAny(solution.unserved().stream().map(Solution.Left::task).toList(), false);
        return instance.answer(solution, method.toString());
    }

    private Answer byColumns() {
        var parts = new Parts(instance.instance(), split);
        if (parts.count() > ColumnGeneration.MOST_TASKS) {
            throw new BadInputException("--split divides the demands into steps of "
                    + file.units().demand(parts.step()).toPlainString()
                    + ", the largest that they and the capacity have in common. That makes " + parts.count()
                    + " parts, over the limit of " + ColumnGeneration.MOST_TASKS + ". Round them to coarser steps.");
        }
        ColumnGeneration.Result result = ColumnGeneration.solve(parts, budget, progress, this::costInWords);
        refuseIfAny(result.leftOut(), result.lowerBound() == ColumnGeneration.Result.NO_SOLUTION);
        return instance.answer(result.routes(), result.lowerBound(), Method.COLUMN_GENERATION.toString());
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
