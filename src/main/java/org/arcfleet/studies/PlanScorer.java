package org.arcfleet.studies;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.DoubleStream;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.export.PlanFigures.RouteFigures;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.program.Study;
import org.arcfleet.studies.report.StudyFigures.CurvePoint;
import org.arcfleet.studies.report.StudyFigures.Finish;
import org.arcfleet.studies.report.StudyFigures.Penalty;
import org.arcfleet.studies.report.StudyFigures.StudySite;
import org.arcfleet.studies.report.StudyFigures.Variant;
import org.arcfleet.studies.report.StudyFigures.VariantRoute;
import org.arcfleet.studies.today.StudyFleet;
import org.jspecify.annotations.Nullable;

/**
 * Holds plans against a study's targets and its service level.
 *
 * @param unservable the tasks that no fleet of any size would serve
 */
record PlanScorer(Study study, List<UnservedEntry> unservable) {
    private static final double KM_PER_MILE = 1.609344;
    private static final double OFF_CLASS_WEIGHT = 1.0 / 3;

    /** Takes the tasks that cannot be served from this plan. */
    static PlanScorer of(Study study, StudiedPlan outcome) {
        return new PlanScorer(
                study,
                outcome.plan().unserved().stream()
                        .filter(task -> task.cause() != UnservedEntry.Cause.FLEET_TOO_SMALL)
                        .toList());
    }

    List<String> warnings() {
        return unservable.isEmpty()
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "More vehicles would not serve %,d of the tasks, %,.1f km, so the service level leaves them out."
                                + " Each plan's report gives the reasons.",
                        unservable.size(),
                        unservable.stream()
                                        .mapToDouble(task -> task.line().metres())
                                        .sum()
                                / 1000));
    }

    /** A route is treated as its highest class needs, and so is of that class. */
    static int classOf(RouteFigures route) {
        return route.priorities().get(0).priority();
    }

    static double offClassKm(RouteFigures route) {
        return route.priorities().stream()
                .skip(1)
                .mapToDouble(PlanFigures.PriorityFigures::serviceKm)
                .sum();
    }

    boolean meetsServiceLevel(StudiedPlan outcome) {
        Study.ServiceLevel level = study.serviceLevel();
        return outcome.unserved() <= unservable.size()
                && outcome.routesOverShift() == 0
                && outcome.figures().priorities().stream()
                        .allMatch(work -> isWithin(work.finishSeconds(), level.all())
                                && isWithin(
                                        work.finishSeconds(), level.byPriority().get(work.priority())));
    }

    /** How many times its limit the tightest of the shifts and the service level's times takes. */
    double strain(StudiedPlan outcome) {
        Study.ServiceLevel level = study.serviceLevel();
        DoubleStream ofShifts = outcome.figures().routes().stream()
                .mapToDouble(route ->
                        share(route.seconds(), outcome.vehicle(route.vehicle()).backBy()));
        DoubleStream ofLevel = outcome.figures().priorities().stream()
                .mapToDouble(work -> Math.max(
                        share(work.finishSeconds(), level.all()),
                        share(work.finishSeconds(), level.byPriority().get(work.priority()))));
        return DoubleStream.concat(ofShifts, ofLevel).max().orElse(0);
    }

    private static double share(long seconds, @Nullable Duration limit) {
        return limit == null ? 0 : (double) seconds / limit.toSeconds();
    }

    private static boolean isWithin(long seconds, @Nullable Duration limit) {
        return limit == null || seconds <= limit.toSeconds();
    }

    /** Serving more comes first. */
    boolean hasLessPenalty(StudiedPlan one, StudiedPlan other) {
        return one.unserved() != other.unserved()
                ? one.unserved() < other.unserved()
                : total(routes(one)).total() < total(routes(other)).total();
    }

    Variant variant(String key, String title, String description, StudiedPlan outcome) {
        PlanFigures figures = outcome.figures();
        List<VariantRoute> routes = routes(outcome);
        LongSummaryStatistics times =
                routes.stream().mapToLong(VariantRoute::seconds).summaryStatistics();
        long shortest = routes.isEmpty() ? 0 : times.getMin();
        return new Variant(
                key,
                title,
                description,
                figures.cost(),
                figures.serviceKm(),
                figures.deadheadKm(),
                rounded(routes.stream().mapToDouble(VariantRoute::offClassKm).sum()),
                figures.shape().interlaceShare(),
                figures.shape().crew(),
                shortest,
                Math.round(times.getAverage()),
                outcome.longestSeconds(),
                outcome.longestSeconds() - shortest,
                outcome.finishSeconds(),
                finishes(outcome),
                outcome.routesOverShift(),
                routes.stream().mapToLong(VariantRoute::overShiftSeconds).sum(),
                figures.unservedTasks(),
                figures.unservedKm(),
                meetsServiceLevel(outcome),
                total(routes),
                routes,
                places(outcome.fleet()));
    }

    CurvePoint point(int vehicles, StudiedPlan outcome) {
        return new CurvePoint(
                vehicles,
                outcome.figures().routes().size(),
                outcome.finishSeconds(),
                finishes(outcome),
                outcome.longestSeconds(),
                outcome.figures().cost(),
                outcome.figures().deadheadKm(),
                outcome.routesOverShift(),
                outcome.figures().unservedKm(),
                meetsServiceLevel(outcome));
    }

    private static List<Finish> finishes(StudiedPlan outcome) {
        return outcome.figures().priorities().stream()
                .map(work -> new Finish(work.priority(), work.finishSeconds()))
                .toList();
    }

    private static List<StudySite> places(StudyFleet fleet) {
        return fleet.sites().stream()
                .map(site ->
                        new StudySite(site.name(), site.at().lon(), site.at().lat(), (int) fleet.vehicles().stream()
                                .filter(vehicle -> vehicle.depot().equals(site))
                                .count()))
                .toList();
    }

    private List<VariantRoute> routes(StudiedPlan outcome) {
        return outcome.figures().routes().stream()
                .map(route -> {
                    Study.FleetRange target = study.targets().get(classOf(route));
                    double outside = target == null ? 0 : target.secondsOutside((double) route.seconds());
                    return new VariantRoute(
                            route.vehicle(),
                            outcome.vehicle(route.vehicle()).depot().name(),
                            classOf(route),
                            route.seconds(),
                            outcome.overShiftSeconds(route),
                            Math.round(outside),
                            route.serviceKm(),
                            route.deadheadKm(),
                            rounded(offClassKm(route)),
                            penalty(
                                    Math.pow(outside / 60, 3),
                                    route.deadheadKm() / KM_PER_MILE,
                                    OFF_CLASS_WEIGHT * offClassKm(route) / KM_PER_MILE));
                })
                .toList();
    }

    private static Penalty total(List<VariantRoute> routes) {
        return routes.stream()
                .map(VariantRoute::penalty)
                .reduce(
                        penalty(0, 0, 0),
                        (a, b) ->
                                penalty(a.time() + b.time(), a.deadhead() + b.deadhead(), a.offClass() + b.offClass()));
    }

    private static Penalty penalty(double time, double deadhead, double offClass) {
        return new Penalty(rounded(time + deadhead + offClass), rounded(time), rounded(deadhead), rounded(offClass));
    }

    private static double rounded(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
