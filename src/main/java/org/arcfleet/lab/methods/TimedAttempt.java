package org.arcfleet.lab.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.exact.CuttingPlanes;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.lab.timed.TimedPostman;
import org.arcfleet.lab.timed.TimedProblem;
import org.arcfleet.lab.timed.TimedTour;
import org.arcfleet.lab.timed.TravelTimes;
import org.arcfleet.solver.postman.DriveCounts;
import org.arcfleet.solver.postman.TourLink;
import org.arcfleet.solver.postman.TourProblem;
import org.arcfleet.solver.postman.TourResult;

/**
 * Answers a question that has deadlines or changing travel times.
 *
 * <p>The best tour on each link's least time is the bound, and one start. The best tour that serves the deadline classes
 * one after the other is a second start.
 */
final class TimedAttempt {
    private static final double START_SHARE = 0.25;

    /** More deadlines than this are grouped for the second start. */
    private static final int MOST_CLASSES = 6;

    private final TourQuestion question;
    private final LinkProblem file;
    private final Budget budget;
    private final ProgressListener progress;

    /** The file's rows that are roads, in order. */
    private final List<Integer> rows;

    TimedAttempt(TourQuestion question, Budget budget, ProgressListener progress) {
        this.question = question;
        this.budget = budget;
        this.progress = progress;
        file = question.problem();
        rows = IntStream.range(0, file.links().size())
                .filter(row -> file.links().get(row).isRoad())
                .boxed()
                .toList();
    }

    SolveAnswer by(SolveMethod method) {
        progress.report(0, "building postman tours");
        TourQuestion fixed = question.from(file.usualStart());
        var layers = new TourLayers(fixed);
        TourResult untimed = untimed(layers);
        List<int[]> starts = new ArrayList<>(List.of(served(layers, MethodAttempt.tourOf(untimed, method))));
        if (!question.isOrdered() && file.anyLink(InstanceLink::hasDeadline)) {
            addStartByDeadline(fixed, starts);
        }
        progress.report(START_SHARE, "searching on the true times");
        var postman = new TimedPostman(problem(fixed), starts, untimed.lowerBound(), budget);
        TimedPostman.TimedResult result = method == SolveMethod.TIME_PROGRAM ? postman.byProgram() : postman.byLabels();
        refuseIfLate(result);
        List<SolveAnswer.AnswerStep> steps =
                result.tour().legs().stream().map(this::step).toList();
        return file.answer(
                result.tour().finish(),
                result.lowerBound(),
                method.toString(),
                steps.isEmpty() ? List.of() : List.of(steps));
    }

    private TourResult untimed(TourLayers layers) {
        return CuttingPlanes.solve(
                layers.problem(), BudgetShares.share(budget, START_SHARE), ProgressListener.SILENT, Long::toString);
    }

    private void addStartByDeadline(TourQuestion fixed, List<int[]> starts) {
        List<Long> deadlines = file.links().stream()
                .filter(InstanceLink::required)
                .map(link -> link.rules().deadline())
                .distinct()
                .sorted()
                .toList();
        int classes = Math.min(MOST_CLASSES, deadlines.size());
        IntUnaryOperator classOf = row -> Collections.binarySearch(
                        deadlines, file.links().get(row).rules().deadline())
                * classes
                / deadlines.size();
        try {
            var layers = new TourLayers(fixed, classOf);
            starts.add(served(layers, MethodAttempt.tourOf(untimed(layers), SolveMethod.EXACT)));
        } catch (BadInputException noSuchOrder) {
            progress.report(0, "the deadline classes cannot be served one after the other");
        }
    }

    private int[] served(TourLayers layers, DriveCounts drives) {
        return layers.steps(drives).stream()
                .map(SolveAnswer.LinkStep.class::cast)
                .filter(SolveAnswer.LinkStep::serve)
                .mapToInt(step -> 2 * Collections.binarySearch(rows, step.link()) + (step.forward() ? 0 : 1))
                .toArray();
    }

    private TimedProblem problem(TourQuestion fixed) {
        List<InstanceLink> links = rows.stream().map(file.links()::get).toList();
        List<TourLink> roads = links.stream()
                .map(link -> TourLink.road(
                        link.from(),
                        link.to(),
                        link.cost(),
                        link.reverseCost(),
                        link.rules().min()))
                .toList();
        List<TravelTimes> times = links.stream()
                .flatMap(link -> (link.changesWithTime()
                                ? link.rules().times()
                                : List.of(TravelTimes.steady(link.cost()), TravelTimes.steady(link.reverseCost())))
                        .stream())
                .toList();
        return new TimedProblem(
                TourProblem.of(file.nodes().size(), roads),
                times,
                links.stream().map(link -> link.rules().deadline()).toList(),
                links.stream().map(link -> link.rules().priority()).toList(),
                fixed.start(),
                fixed.finish());
    }

    private void refuseIfLate(TimedPostman.TimedResult result) {
        List<String> late =
                result.tour().late().stream().map(rows::get).map(file::describe).toList();
        if (!late.isEmpty()) {
            throw new BadInputException((result.lowerBound() == TimedProblem.NEVER
                            ? TourObstacles.NO_TOUR + "No order meets every deadline."
                            : "no tour that meets every deadline was found in the time given.")
                    + " The nearest one found is late on " + LinkProblem.listed(late) + ".");
        }
    }

    private SolveAnswer.AnswerStep step(TimedTour.TimedLeg leg) {
        return file.step(rows.get(leg.way() / 2), leg.way() % 2 == 0, leg.serve())
                .timed(file.units().cost(leg.departure()), file.units().cost(leg.arrival()));
    }
}
