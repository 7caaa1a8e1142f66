package org.arcfleet.solver.methods;

import java.util.List;
import java.util.Optional;
import org.arcfleet.solver.exact.CuttingPlanes;
import org.arcfleet.solver.exact.LinearCases;
import org.arcfleet.solver.exact.RuralBranching;
import org.arcfleet.solver.formats.Answer;
import org.arcfleet.solver.formats.Link;
import org.arcfleet.solver.formats.LinkProblem;
import org.arcfleet.solver.postman.Drives;
import org.arcfleet.solver.postman.EasyCases;
import org.arcfleet.solver.postman.MixedPostman;
import org.arcfleet.solver.postman.MixedPostman.Form;
import org.arcfleet.solver.postman.Outcome;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Progress;
import org.jspecify.annotations.Nullable;

/** Answers a question by a method, which it picks or checks first. */
public final class Attempt {
    /** The exact methods, the quickest first. */
    private static final List<Method> PREFERRED = List.of(
            Method.UNDIRECTED,
            Method.DIRECTED,
            Method.CONNECTED_RURAL,
            Method.EVEN_MIXED,
            Method.EULERIAN_WINDY,
            Method.ARCS_FOREST,
            Method.HIERARCHICAL,
            Method.EXACT);

    private final Question question;
    private final LinkProblem file;
    private final Budget budget;
    private final Progress progress;
    private @Nullable Layers layers;

    public Attempt(Question question, Budget budget, Progress progress) {
        this.question = question;
        this.budget = budget;
        this.progress = progress;
        file = question.problem();
    }

    /** Refuses a problem that has no tour, and a method that does not fit it. */
    public Answer by(Method asked) {
        if (question.isOrdered()
                && (!file.requiredNodes().isEmpty()
                        || file.anyLink(link -> link.isRoad() && link.rules().max() != Link.UNLIMITED))) {
            throw new BadInputException("no method takes priorities together with a max or with --visit.");
        }
        Method method = asked == Method.AUTO ? recognised() : asked;
        misfit(method).ifPresent(why -> {
            Method other = recognised();
            throw new BadInputException("the method " + method + " does not fit this instance: " + why + "."
                    + (misfit(other).isEmpty() ? " The method " + other + " does." : ""));
        });
        return switch (method) {
            case SEARCH, PATH_SCANNING, AUGMENT_MERGE, TOUR_SPLITTING, COLUMN_GENERATION -> fleet(method);
            case DEADLINES, TIME_DEPENDENT, TIME_PROGRAM -> new TimedAttempt(question, budget, progress).by(method);
            default -> answer(method, tour(method));
        };
    }

    Question question() {
        return question;
    }

    Layers layers() {
        if (layers == null) {
            layers = new Layers(question);
        }
        return layers;
    }

    private Method recognised() {
        if (question.split()) {
            return Method.COLUMN_GENERATION;
        }
        if (file.hasWindows()) {
            return Need.FEW_TASKS.unmetBy(this).isEmpty() ? Method.COLUMN_GENERATION : Method.SEARCH;
        }
        if (file.isCapacitated()) {
            return Method.SEARCH;
        }
        if (question.isTimed()) {
            return file.anyLink(Link::changesWithTime) ? Method.TIME_DEPENDENT : Method.DEADLINES;
        }
        return PREFERRED.stream()
                .filter(method -> misfit(method).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private Optional<String> misfit(Method method) {
        return method.needs().stream()
                .flatMap(need -> need.unmetBy(this).stream())
                .findFirst();
    }

    private Answer fleet(Method method) {
        if (!file.isCapacitated()) {
            layers();
        }
        return new FleetAttempt(question, budget, progress).by(method);
    }

    private String costInWords(long cost) {
        return file.units().cost(cost).toPlainString();
    }

    private Outcome tour(Method method) {
        TourProblem problem = layers().problem();
        return switch (method) {
            case UNDIRECTED, DIRECTED, CONNECTED_RURAL, HIERARCHICAL ->
                Outcome.proven(EasyCases.matchingOrFlow(problem));
            case EVEN_MIXED, EULERIAN_WINDY, ARCS_FOREST ->
                Outcome.proven(EasyCases.evenThenBalanced(problem, problem.minimums()));
            case MIXED_1 -> Outcome.unproven(mixed(Form.PLAIN).mixed1());
            case MODIFIED_MIXED_1 -> Outcome.unproven(mixed(Form.MODIFIED).mixed1());
            case IMPROVED_MIXED_1 -> Outcome.unproven(mixed(Form.IMPROVED).mixed1());
            case MIXED_2 -> Outcome.unproven(mixed(Form.PLAIN).mixed2());
            case MODIFIED_MIXED_2 -> Outcome.unproven(mixed(Form.MODIFIED).mixed2());
            case IMPROVED_MIXED_2 -> Outcome.unproven(mixed(Form.IMPROVED).mixed2());
            case MIX_12 -> Outcome.unproven(mixed(Form.PLAIN).mix12());
            case MODIFIED_MIX_12 -> Outcome.unproven(mixed(Form.MODIFIED).mix12());
            case IMPROVED_MIX_12 -> Outcome.unproven(mixed(Form.IMPROVED).mix12());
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
                    DEADLINES,
                    TIME_DEPENDENT,
                    TIME_PROGRAM -> throw new IllegalArgumentException(method + " does not work on layers");
        };
    }

    private MixedPostman mixed(Form form) {
        return new MixedPostman(layers().problem(), form, budget);
    }

    /** What serving costs beyond driving, and the one route's own cost, are the same for every tour. */
    private Answer answer(Method method, Outcome outcome) {
        List<Answer.Step> steps = layers().steps(tourOf(outcome, method));
        long fixed = steps.isEmpty() ? 0 : file.routeCost();
        long cost = 0;
        for (Answer.Step step : steps) {
            if (step instanceof Answer.LinkStep driven) {
                Link link = file.links().get(driven.link());
                cost += driven.forward() ? link.cost() : link.reverseCost();
                fixed += driven.serve() && link.serviceCost() != Link.AS_DRIVEN ? link.serviceCost() - link.cost() : 0;
            }
        }
        return file.answer(
                cost + fixed,
                outcome.lowerBound() == Outcome.NO_BOUND ? Outcome.NO_BOUND : outcome.lowerBound() + fixed,
                method.toString(),
                steps.isEmpty() ? List.of() : List.of(steps));
    }

    static Drives tourOf(Outcome outcome, Method method) {
        Drives drives = outcome.drives();
        if (drives != null) {
            return drives;
        }
        throw new BadInputException(
                outcome.lowerBound() == Outcome.NO_TOUR
                        ? Obstacles.NO_TOUR + "Each link can be reached and left, but the method " + method
                                + " proves that no one walk keeps all directions, limits and priorities."
                        : "the method " + method
                                + " found no tour. The method exact finds one, or proves that there is none.");
    }
}
