package org.arcfleet.studies.calendars;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.read.TicketTable;
import org.arcfleet.program.rows.RowNotes;
import org.arcfleet.streets.layers.Layer;

/** Scales the loads of each route's streets, so that the route has the mean of what the tip has weighed for it. */
final class TicketFit {
    /** A route that is further off than this has tickets in another unit. */
    private static final double MOST_FACTOR = 20;

    private record DayRoute(String day, String vehicle) {}

    private TicketFit() {}

    /**
     * The request's earlier days with new load factors. Streets whose routes have no ticket get the factor of all the others together.
     *
     * @param loadsOn by the name of a day, the load of each of its tasks under the earlier days
     */
    static ChosenDays of(
            CalendarRequest request,
            WorkCalendar calendar,
            Function<String, Map<TaskId, Double>> loadsOn,
            List<String> warnings) {
        Map<String, List<Double>> factors = new HashMap<>();
        Map<String, Map<TaskId, Double>> loads = new HashMap<>();
        double weighed = 0;
        double planned = 0;
        for (Map.Entry<DayRoute, Map<LocalDate, Double>> route :
                weights(request, calendar, warnings).entrySet()) {
            Map<TaskId, Double> own = loads.computeIfAbsent(route.getKey().day, loadsOn);
            List<PreviousRoutes.Stop> stops = request.earlierRoutes()
                    .apply(route.getKey().day)
                    .byVehicle()
                    .getOrDefault(route.getKey().vehicle, List.of());
            double expected = Math.max(
                    1,
                    stops.stream()
                            .mapToDouble(stop -> own.getOrDefault(new TaskId(stop.segment(), stop.pass()), 0.0))
                            .sum());
            double mean = route.getValue().values().stream()
                    .mapToDouble(kg -> kg)
                    .average()
                    .orElseThrow();
            if (mean > MOST_FACTOR * expected || mean * MOST_FACTOR < expected) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "the tickets give %s %,.0f kg on %s, and its route has %,.0f. Name the column's unit, as in \"weight (t)\" or \"weight (lb)\".",
                        route.getKey().vehicle,
                        mean,
                        route.getKey().day,
                        expected));
            }
            stops.stream()
                    .filter(stop -> stop.pass() > 0)
                    .forEach(stop -> factors.computeIfAbsent(stop.segment(), unused -> new ArrayList<>())
                            .add(mean / expected));
            weighed += mean;
            planned += expected;
        }
        if (planned == 0) {
            throw new BadInputException(
                    "no ticket is for a route of the earlier calendar. Each needs a working day, and the id of a vehicle with a route on it.");
        }
        double overall = weighed / planned;
        warnings.add(String.format(
                Locale.ROOT,
                "By the tickets, the routes carry %.0f%% of their planned loads. The loads have been fitted to that.",
                100 * overall));
        Map<String, ChosenDays.SegmentDays> fitted =
                new HashMap<>(request.earlierDays().bySegment());
        fitted.replaceAll((segment, days) -> new ChosenDays.SegmentDays(
                days.left(),
                days.right(),
                days.loadFactor()
                        * factors.getOrDefault(segment, List.of()).stream()
                                .mapToDouble(factor -> factor)
                                .average()
                                .orElse(overall)));
        return new ChosenDays(fitted);
    }

    /** A ticket counts if just one route of its vehicle was driven on its date. */
    private static Map<DayRoute, Map<LocalDate, Double>> weights(
            CalendarRequest request, WorkCalendar calendar, List<String> warnings) {
        Map<DayRoute, Map<LocalDate, Double>> weights = new LinkedHashMap<>();
        var notes = new RowNotes();
        for (TicketTable.TipTicket ticket : request.tickets()) {
            List<DayRoute> routes = calendar.runs().stream()
                    .flatMap(run ->
                            calendar.keysAt(ticket.date().atTime(run.start()).atZone(ZoneOffset.UTC)).stream())
                    .flatMap(day -> request.earlierRoutes().apply(day).byVehicle().keySet().stream()
                            .filter(vehicle -> Layer.key(vehicle).equals(Layer.key(ticket.vehicle())))
                            .map(vehicle -> new DayRoute(day, vehicle)))
                    .toList();
            if (routes.size() == 1) {
                weights.computeIfAbsent(routes.get(0), unused -> new HashMap<>())
                        .merge(ticket.date(), ticket.kg(), Double::sum);
            } else {
                notes.add(ticket.origin(), "Left out, as its vehicle has no route on that date, or several.");
            }
        }
        warnings.addAll(notes.warnings());
        return weights;
    }
}
