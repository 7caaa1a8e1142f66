package org.arcfleet.studies.today;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.TodaysRoutes;
import org.arcfleet.program.TodaysRoutes.Unassigned;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.studies.report.StudyFigures.StreetSet;
import org.arcfleet.studies.report.StudyFigures.TodayFigures;
import org.arcfleet.studies.report.StudyFigures.TodaysRoute;

/** Today's routes in the planner's terms: a vehicle for each, its tasks, and their order as far as it is known. */
public final class TodaysWork {
    private static final int STREETS_NAMED = 5;
    private static final double LEAST_COVERED_SHARE = 0.5;

    public final StudyFleet fleet;

    /** The study's work, each task pinned to its route. */
    public final List<StreetTask> pinned = new ArrayList<>();

    /** The same work, with only the program's own pins. */
    public final List<StreetTask> free = new ArrayList<>();

    public final PreviousRoutes order;
    public final TodayFigures figures;
    public final List<String> warnings = new ArrayList<>();

    private final Network network;

    public TodaysWork(
            Network network,
            Program program,
            StreetSelection selection,
            StudyFleet programs,
            List<StreetTask> work,
            TodaysRoutes source) {
        this.network = network;
        var claims = new RouteClaims(network, program, source);
        warnings.addAll(claims.warnings());
        Map<Integer, List<RouteClaim>> byRoute = claims.all.stream().collect(Collectors.groupingBy(RouteClaim::route));
        List<DrivenArcs> drives = IntStream.range(0, claims.routes.size())
                .mapToObj(route -> DrivenArcs.of(
                        network,
                        byRoute.getOrDefault(route, List.of()),
                        programs.vehicles().get(0).depot().at()))
                .toList();
        var territories = new RouteTerritories(
                network,
                work,
                claims.all,
                drives.stream().map(DrivenArcs::served).toList(),
                source.unassigned());
        if (work.stream().allMatch(task -> territories.unassigned.get(task.segment()))) {
            throw new BadInputException(source.place() + ": no route has any street that the program serves."
                    + (warnings.isEmpty() ? " Are they for this map?" : " " + warnings.get(0)));
        }

        Map<Integer, List<StreetTask>> tasksOf = work.stream()
                .filter(territories.routeOfTask()::containsKey)
                .collect(Collectors.groupingBy(
                        task -> territories.routeOfTask().getOrDefault(task, 0), TreeMap::new, Collectors.toList()));
        var crews = new RouteCrews(
                network,
                selection,
                programs,
                tasksOf.keySet().stream().map(claims.routes::get).toList(),
                tasksOf.keySet().stream().map(claims::vehicleOf).toList(),
                tasksOf.values().stream()
                        .map(tasks -> tasks.stream().map(StreetTask::segment).toList())
                        .toList());
        fleet = programs.with(List.copyOf(crews.vehicles));

        List<TodaysRoute> routes = new ArrayList<>();
        Map<String, List<PreviousRoutes.Stop>> stops = new HashMap<>();
        int passesBack = 0;
        for (var route : tasksOf.entrySet()) {
            String vehicle = crews.vehicles.get(routes.size()).id();
            routes.add(new TodaysRoute(claims.routes.get(route.getKey()), vehicle));
            for (StreetTask task : route.getValue()) {
                pinned.add(task.pinnedTo(vehicle));
                free.add(task.pinnedTo(crews.renamed.get(task.terms().vehicle())));
            }
            var driven = new DrivenOrder(network, drives.get(route.getKey()), route.getValue());
            stops.put(vehicle, driven.stops);
            passesBack += driven.passesBack;
        }
        order = new PreviousRoutes(stops);
        figures = new TodayFigures(
                routes,
                streets(territories.unassigned),
                source.unassigned() == Unassigned.OMIT,
                streets(territories.shared),
                streets(territories.notServed));

        warnOfCoverage(work, territories.unassigned);
        warnOfStreets();
        warnOfRoutes(claims.routes, programs.size(), passesBack);
    }

    private StreetSet streets(BitSet indices) {
        List<Segment> segments =
                indices.stream().mapToObj(network.segments()::get).toList();
        Map<String, Double> metres = segments.stream()
                .filter(segment -> !segment.street().isEmpty())
                .collect(Collectors.groupingBy(
                        Segment::street, TreeMap::new, Collectors.summingDouble(Segment::metres)));
        return new StreetSet(
                Math.round(segments.stream().mapToDouble(Segment::metres).sum()) / 1000.0,
                segments.stream().map(Segment::id).toList(),
                metres.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                        .map(Map.Entry::getKey)
                        .toList());
    }

    /** With most of the work on no route, "today" would be the planner's own guess, and any saving against it a fiction. */
    private void warnOfCoverage(List<StreetTask> work, BitSet unassigned) {
        double share = 1 - metres(work.stream().filter(task -> unassigned.get(task.segment()))) / metres(work.stream());
        if (share < LEAST_COVERED_SHARE && !figures.unassignedOmitted()) {
            warnings.add(
                    0,
                    String.format(
                            Locale.ROOT,
                            "Today's routes cover only %.0f%% of the work, so the comparison with them says little. Give all the routes, or compare on their streets alone with unassigned: omit.",
                            100 * share));
        }
    }

    private double metres(Stream<StreetTask> tasks) {
        return tasks.mapToDouble(task -> network.segments().get(task.segment()).metres())
                .sum();
    }

    private void warnOfStreets() {
        warn(
                figures.unassigned(),
                "On no route of today",
                figures.unassignedOmitted()
                        ? "Every plan leaves them out."
                        : "Each was given to the nearest route, so that all plans do the same work.");
        warn(figures.shared(), "On more than one route of today", "Each was given to one of them.");
        warn(figures.notServed(), "On a route of today, but not the program's work", "No plan serves them.");
    }

    private void warn(StreetSet streets, String finding, String outcome) {
        int count = streets.segments().size();
        if (count > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s: %,d %s, %,.1f km%s. %s",
                    finding,
                    count,
                    count == 1 ? "segment" : "segments",
                    streets.km(),
                    streets.streets().isEmpty() ? "" : " (" + MessageWords.some(streets.streets(), STREETS_NAMED) + ")",
                    outcome));
        }
    }

    private void warnOfRoutes(List<String> names, int vehicles, int passesBack) {
        List<String> idle = new ArrayList<>(names);
        figures.routes().forEach(route -> idle.remove(route.name()));
        if (!idle.isEmpty()) {
            warnings.add("These routes of today have none of the program's work to themselves, and are in no plan: "
                    + MessageWords.some(idle, 20) + ".");
        }
        if (vehicles != fleet.size()) {
            warnings.add("The plans are compared with one vehicle for each route of today: " + fleet.size()
                    + ", where the program has " + vehicles + ".");
        }
        if (passesBack > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Today's order names fewer passes than the program makes. As driven, the other %,d are made on the"
                            + " way back along the same street.",
                    passesBack));
        }
    }
}
