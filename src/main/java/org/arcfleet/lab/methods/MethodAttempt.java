package org.arcfleet.lab.methods;

import java.util.List;
import java.util.Optional;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.exact.CuttingPlanes;
import org.arcfleet.lab.exact.LinearCases;
import org.arcfleet.lab.exact.RuralBranching;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.EasyCases;
import org.arcfleet.solver.postman.MixedPostman;
import org.arcfleet.solver.postman.MixedPostman.HeuristicForm;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;
import org.jspecify.annotations.Nullable;

/** Answers a question by a method, which it picks or checks first. */
public final class MethodAttempt {
    /** The exact methods, the quickest first. */
    private static final List<SolveMethod> PREFERRED = List.of(
            SolveMethod.UNDIRECTED,
            SolveMethod.DIRECTED,
            SolveMethod.CONNECTED_RURAL,
            SolveMethod.EVEN_MIXED,
            SolveMethod.EULERIAN_WINDY,
            SolveMethod.ARCS_FOREST,
            SolveMethod.HIERARCHICAL,
            SolveMethod.EXACT);

    private final TourQuestion question;
    private final LinkProblem file;
    private final Budget budget;
    private final ProgressListener progress;
    private @Nullable TourLayers layers;

    public MethodAttempt(TourQuestion question, Budget budget, ProgressListener progress) {
        this.question = question;
        this.budget = budget;
        this.progress = progress;
        file = question.problem();
    }

    /** Refuses a problem that has no tour, and a method that does not fit it. */
    public SolveAnswer by(SolveMethod asked) {
        if (file.isPeriodic()) {
            if ((asked != SolveMethod.AUTO && asked != SolveMethod.SEARCH)
                    || question.open()
                    || question.split()
                    || !file.requiredNodes().isEmpty()) {
                throw new BadInputException(
                        "a periodic instance takes only the method search, with closed routes and whole demands.");
            }
            return new PeriodicAttempt(file).answer(budget, progress);
        }
        if (question.isOrdered()
                && (!file.requiredNodes().isEmpty()
                        || file.anyLink(link -> link.isRoad() && link.rules().max() != InstanceLink.UNLIMITED))) {
            throw new BadInputException("no method takes priorities together with a max or with --visit.");
        }
        SolveMethod method = asked == SolveMethod.AUTO ? recognised() : asked;
        misfit(method).ifPresent(why -> {
            SolveMethod other = recognised();
            throw new BadInputException("the method " + method + " does not fit this instance: " + why + "."
                    + (misfit(other).isEmpty() ? " The method " + other + " does." : ""));
        });
        return switch (method) {
            case SEARCH,
                    PATH_SCANNING,
                    AUGMENT_MERGE,
                    TOUR_SPLITTING,
                    CONSTRUCT_STRIKE,
                    PARALLEL_INSERT,
                    AUGMENT_INSERT,
                    CYCLE_ASSIGNMENT,
                    CARPET,
                    COLUMN_GENERATION -> fleet(method);
            case DEADLINES, TIME_DEPENDENT, TIME_PROGRAM -> new TimedAttempt(question, budget, progress).by(method);
            default -> answer(method, tour(method));
        };
    }

    TourQuestion question() {
        return question;
    }

    TourLayers layers() {
        if (layers == null) {
            layers = new TourLayers(question);
        }
        return layers;
    }

    private SolveMethod recognised() {
        if (file.variant().needsSearch()) {
            return SolveMethod.SEARCH;
        }
        if (question.split()) {
            return SolveMethod.COLUMN_GENERATION;
        }
        if (file.hasWindows()) {
            return MethodRequirement.FEW_TASKS.unmetBy(this).isEmpty()
                    ? SolveMethod.COLUMN_GENERATION
                    : SolveMethod.SEARCH;
        }
        if (file.isCapacitated()) {
            return SolveMethod.SEARCH;
        }
        if (question.isTimed()) {
            return file.anyLink(InstanceLink::changesWithTime) ? SolveMethod.TIME_DEPENDENT : SolveMethod.DEADLINES;
        }
        return PREFERRED.stream()
                .filter(method -> misfit(method).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private Optional<String> misfit(SolveMethod method) {
        return method.needs().stream()
                .flatMap(need -> need.unmetBy(this).stream())
                .findFirst();
    }

    private SolveAnswer fleet(SolveMethod method) {
        if (!file.isCapacitated() && !file.variant().needsSearch()) {
            layers();
        }
        return new FleetAttempt(question, budget, progress).by(method);
    }

    private String costInWords(long cost) {
        return file.units().cost(cost).toPlainString();
    }

    private TourResult tour(SolveMethod method) {
        TourProblem problem = layers().problem();
        return switch (method) {
            case UNDIRECTED, DIRECTED, CONNECTED_RURAL, HIERARCHICAL ->
                TourResult.proven(EasyCases.matchingOrFlow(problem));
            case EVEN_MIXED, EULERIAN_WINDY, ARCS_FOREST ->
                TourResult.proven(EasyCases.evenThenBalanced(problem, problem.minimums()));
            case MIXED_1 -> TourResult.unproven(mixed(HeuristicForm.PLAIN).mixed1());
            case MODIFIED_MIXED_1 ->
                TourResult.unproven(mixed(HeuristicForm.MODIFIED).mixed1());
            case IMPROVED_MIXED_1 ->
                TourResult.unproven(mixed(HeuristicForm.IMPROVED).mixed1());
            case MIXED_2 -> TourResult.unproven(mixed(HeuristicForm.PLAIN).mixed2());
            case MODIFIED_MIXED_2 ->
                TourResult.unproven(mixed(HeuristicForm.MODIFIED).mixed2());
            case IMPROVED_MIXED_2 ->
                TourResult.unproven(mixed(HeuristicForm.IMPROVED).mixed2());
            case MIX_12 -> TourResult.unproven(mixed(HeuristicForm.PLAIN).mix12());
            case MODIFIED_MIX_12 ->
                TourResult.unproven(mixed(HeuristicForm.MODIFIED).mix12());
            case IMPROVED_MIX_12 ->
                TourResult.unproven(mixed(HeuristicForm.IMPROVED).mix12());
            case FLOW_LP -> LinearCases.flow(problem, budget).outcome();
            case ODD_CUTS -> LinearCases.withOddCuts(problem, budget).outcome();
            case RURAL_TOUR -> new RuralBranching(problem, budget).atRoot();
            case RURAL_BRANCH -> new RuralBranching(problem, budget).solve();
            case EXACT -> CuttingPlanes.solve(problem, budget, progress, this::costInWords);
            case AUTO,
                    SEARCH,
                    COLUMN_GENERATION,
                    PATH_SCANNING,
                    AUGMENT_MERGE,
                    TOUR_SPLITTING,
                    CONSTRUCT_STRIKE,
                    PARALLEL_INSERT,
                    AUGMENT_INSERT,
                    CYCLE_ASSIGNMENT,
                    CARPET,
                    DEADLINES,
                    TIME_DEPENDENT,
                    TIME_PROGRAM -> throw new IllegalArgumentException(method + " does not work on layers");
        };
    }

    private MixedPostman mixed(HeuristicForm form) {
        return new MixedPostman(layers().problem(), form, budget);
    }

    /** What serving costs beyond driving, and the one route's own cost, are the same for every tour. */
    private SolveAnswer answer(SolveMethod method, TourResult outcome) {
        List<SolveAnswer.AnswerStep> steps = layers().steps(tourOf(outcome, method));
        long fixed = steps.isEmpty() ? 0 : file.routeCost();
        long cost = 0;
        for (SolveAnswer.AnswerStep step : steps) {
            if (step instanceof SolveAnswer.LinkStep driven) {
                InstanceLink link = file.links().get(driven.link());
                cost += driven.forward() ? link.cost() : link.reverseCost();
                fixed += driven.serve() && link.serviceCost() != InstanceLink.AS_DRIVEN
                        ? link.serviceCost() - link.cost()
                        : 0;
            }
        }
        return file.answer(
                cost + fixed,
                outcome.lowerBound() == TourResult.NO_BOUND ? TourResult.NO_BOUND : outcome.lowerBound() + fixed,
                method.toString(),
                steps.isEmpty() ? List.of() : List.of(steps));
    }

    static DriveCounts tourOf(TourResult outcome, SolveMethod method) {
        DriveCounts drives = outcome.drives();
        if (drives != null) {
            return drives;
        }
        throw new BadInputException(
                outcome.lowerBound() == TourResult.NO_TOUR
                        ? TourObstacles.NO_TOUR + "Each link can be reached and left, but the method " + method
                                + " proves that no one walk keeps all directions, limits and priorities."
                        : "the method " + method
                                + " found no tour. The method exact finds one, or proves that there is none.");
    }
}
