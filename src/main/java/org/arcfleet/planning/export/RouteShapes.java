package org.arcfleet.planning.export;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.arcfleet.planning.export.PlanFigures.ShapeFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.LonLat;

/** Measures how even, how compact and how separate a plan's routes are. */
final class RouteShapes {
    /** Stands for the vehicle at a junction where several serve. It is no valid id. */
    private static final String SEVERAL = "";

    private RouteShapes() {}

    static ShapeFigures of(Plan plan) {
        LongSummaryStatistics seconds = plan.routes().stream()
                .mapToLong(route -> Duration.between(
                                plan.start(),
                                route.steps().get(route.steps().size() - 1).end())
                        .toSeconds())
                .summaryStatistics();
        Map<LonLat, String> vehicleAt = new HashMap<>();
        double spread = 0;
        int tasks = 0;
        for (Route route : plan.routes()) {
            List<Step> served = route.steps().stream()
                    .filter(step -> step.action() == Step.Action.SERVE)
                    .toList();
            var centre = new LonLat(
                    served.stream()
                            .mapToDouble(step -> step.line().last().lon())
                            .average()
                            .orElse(0),
                    served.stream()
                            .mapToDouble(step -> step.line().last().lat())
                            .average()
                            .orElse(0));
            for (Step step : served) {
                spread += centre.metresTo(step.line().last());
                tasks++;
                for (LonLat junction : List.of(step.line().first(), step.line().last())) {
                    vehicleAt.merge(junction, route.vehicle(), (one, other) -> one.equals(other) ? one : SEVERAL);
                }
            }
        }
        long shared = vehicleAt.values().stream().filter(SEVERAL::equals).count();
        Double kept = plan.keptShare();
        return new ShapeFigures(
                seconds.getSum() == 0 ? 1 : ValueFormats.share((double) seconds.getMax(), seconds.getAverage()),
                Math.round(spread / Math.max(1, tasks)),
                ValueFormats.share((double) shared, Math.max(1, vehicleAt.size())),
                kept == null ? null : ValueFormats.share(kept, 1),
                CrewMeasures.of(plan));
    }
}
