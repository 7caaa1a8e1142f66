package org.arcfleet.studies;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.Durations;
import org.arcfleet.studies.report.HaulingFigures;
import org.arcfleet.studies.report.SitingFigures;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.StudyFigures.Curve;
import org.arcfleet.studies.report.StudyFigures.CurvePoint;
import org.arcfleet.studies.report.StudyFigures.Deadline;
import org.arcfleet.studies.report.StudyFigures.Variant;
import org.arcfleet.studies.report.StudyFigures.VariantRoute;
import org.arcfleet.studies.report.TradePoint;

/** A study's answers in sentences. They name no distance, and so suit both kilometres and miles. */
final class StudyConclusions {
    /** Smaller changes are within what another seed of the search would give. */
    private static final double NOTICEABLE = 0.005;

    private StudyConclusions() {}

    static List<String> of(List<Variant> plans, List<Deadline> level, FurtherAnswers further) {
        Curve curve = further.curve();
        List<String> sentences = new ArrayList<>();
        Variant first = plans.get(0);
        String today = first.key().equals(RouteDesigner.AS_DRIVEN) ? "today's routes" : "today's routes at their best";
        for (Variant plan : plans.subList(1, plans.size())) {
            sentences.add(
                    plan.key().equals(RouteDesigner.BY_CLASS)
                            ? byClass(plan, first)
                            : plan.title() + ", against " + today + ": " + changes(first, plan));
        }
        if (curve != null && !curve.points().isEmpty()) {
            sentences.add(fleet(level, curve));
        }
        Variant base = plans.stream()
                .filter(plan -> plan.key().equals(StudyFigures.REDESIGNED))
                .findFirst()
                .orElseThrow();
        further.depots()
                .forEach(plan ->
                        sentences.add(plan.title() + ", against the sites as they are: " + changes(base, plan)));
        Stream.ofNullable(further.siting()).map(StudyConclusions::siting).forEach(sentences::add);
        Stream.ofNullable(further.hauling()).map(StudyConclusions::hauling).forEach(sentences::add);
        return sentences;
    }

    private static String siting(SitingFigures siting) {
        if (siting.options().isEmpty()) {
            return "None of the " + siting.plansTried()
                    + " fleets that were tried at the candidate sites meets the service level. Allow more time, more trucks or a later finish.";
        }
        SitingFigures.SitingOption best = siting.options().get(0);
        return String.format(
                        Locale.ROOT,
                        "The cheapest way found to meet the service level is %s, at %s, for %,d a year.",
                        best.fleetInWords(),
                        String.join(" and ", best.sites()),
                        best.cost())
                + (siting.options().size() == 1
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " The runner-up costs %,d more.",
                                siting.options().get(1).cost() - best.cost()));
    }

    private static String hauling(HaulingFigures hauling) {
        return hauling.whyNone() != null
                ? "The snow cannot be hauled. " + hauling.whyNone()
                : String.format(
                        Locale.ROOT,
                        "Hauling the snow of %s takes %s, and costs %,d a season.",
                        count(hauling.sectors().size(), "sector"),
                        count(hauling.trucks(), "truck"),
                        hauling.cost());
    }

    /** What the strict order costs, and the soonest plan on time that saves at least half of that. */
    static List<String> of(List<TradePoint> trade) {
        TradePoint strict = trade.get(0);
        TradePoint free = trade.get(trade.size() - 1);
        List<String> sentences = new ArrayList<>();
        sentences.add("In strict order, the main roads are done after " + time(strict.mainRoadsSeconds()) + ".");
        long price = strict.workingSeconds() - free.workingSeconds();
        trade.stream()
                .filter(point -> !point.targets().isEmpty() && point.lateSeconds() == 0 && !point.beaten())
                .filter(point -> price > 0 && 2 * (strict.workingSeconds() - point.workingSeconds()) >= price)
                .findFirst()
                .ifPresent(point -> sentences.add(against(
                        strict,
                        point,
                        point.targets().stream()
                                .map(target -> "priority " + target.priority() + " due in " + time(target.seconds()))
                                .collect(Collectors.joining(" and ", "With ", "")))));
        sentences.add(against(strict, free, "With no priorities"));
        return sentences;
    }

    private static String against(TradePoint strict, TradePoint point, String setting) {
        return setting + ", they are done after " + time(point.mainRoadsSeconds()) + ", for "
                + change((double) strict.workingSeconds(), (double) point.workingSeconds(), "working time") + " and "
                + change(strict.deadheadKm(), point.deadheadKm(), "deadhead") + ".";
    }

    private static String changes(Variant before, Variant after) {
        long sooner = before.finishSeconds() - after.finishSeconds();
        return (Math.abs(sooner) < 60
                        ? "the last street is done at the same time"
                        : "the last street is done " + time(Math.abs(sooner)) + (sooner > 0 ? " sooner" : " later"))
                + ", with " + change((double) before.workingSeconds(), (double) after.workingSeconds(), "working time")
                + " and " + change(before.deadheadKm(), after.deadheadKm(), "deadhead") + "."
                + (before.routes().size() == after.routes().size()
                        ? ""
                        : " It has " + count(after.routes().size(), "route") + " in place of "
                                + before.routes().size() + ".")
                + (before.routesOverShift() > 0 && after.routesOverShift() == 0
                        ? " No route runs over its shift any more."
                        : "")
                + (before.routesOverShift() == 0 && after.routesOverShift() > 0
                        ? " It does not fit into the shifts."
                        : "")
                + (before.unservedTasks() == after.unservedTasks()
                        ? ""
                        : " It serves " + (after.unservedTasks() < before.unservedTasks() ? "more" : "less")
                                + " of the work.");
    }

    private static String change(double before, double after, String figure) {
        if (Math.abs(after - before) <= NOTICEABLE * before) {
            return "the same " + figure;
        }
        String size = before == 0 ? "" : Math.round(100 * Math.abs(after - before) / before) + "% ";
        return size + (after < before ? "less " : "more ") + figure;
    }

    private static String byClass(Variant plan, Variant first) {
        String counts = plan.routes().stream()
                .collect(Collectors.groupingBy(VariantRoute::routeClass, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> entry.getValue() + " of class " + entry.getKey())
                .collect(Collectors.joining(", "));
        long outside = plan.routes().stream()
                .filter(route -> route.outsideTargetSeconds() > 0)
                .count();
        return String.format(
                Locale.ROOT,
                "%s: %s (%s), %s outside the targets. CASPER's penalty is %,.0f, against %,.0f for the %s plan.",
                plan.title(),
                count(plan.routes().size(), "route"),
                counts,
                outside == 0 ? "none" : outside + " of them",
                plan.penalty().total(),
                first.penalty().total(),
                first.title().toLowerCase(Locale.ROOT));
    }

    private static String fleet(List<Deadline> level, Curve curve) {
        String goal = level.isEmpty()
                ? "do the work within the shift"
                : level.stream()
                        .map(limit -> (limit.priority() == null ? "all streets" : "priority " + limit.priority())
                                + " within " + time(limit.seconds()))
                        .collect(Collectors.joining(" and ", "finish ", ""));
        Integer fewest = curve.fewest();
        if (fewest == null) {
            CurvePoint largest = curve.points().get(curve.points().size() - 1);
            return "No fleet of up to " + count(largest.vehicles(), "vehicle") + " was found to " + goal + "."
                    + (largest.routesOverShift() > 0 ? " Routes still run over the shift." : "");
        }
        return curve.oneFewerFails()
                ? "It takes " + count(fewest, "vehicle") + " to " + goal + "."
                : "It takes at most " + count(fewest, "vehicle") + " to " + goal + ". A fleet of " + (fewest - 1)
                        + " was not tried.";
    }

    private static String count(int count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    private static String time(long seconds) {
        Duration time = Duration.ofSeconds(seconds < 60 ? seconds : 60 * Math.round(seconds / 60.0));
        return Durations.format(time)
                .replace("h", " h ")
                .replace("m", " min")
                .replace("s", " s")
                .strip();
    }
}
