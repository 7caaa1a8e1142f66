package org.arcfleet.studies.today;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.TodaysRoutes.Unassigned;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Gives each task to one route of today, and keeps account of the streets that no route has, or several.
 *
 * <p>Routes that state opposite directions of a street each get their own, and so do routes that list no more passes along a
 * segment than it needs. Otherwise a street goes to the polygon that holds most of it, or else to the route that has the
 * nearest street to itself.
 */
final class RouteTerritories {
    /** Polygons that hold shares of a street this nearly alike both have it. */
    private static final double LIKE_SHARES = 0.05;

    /** Segments with work that no route has. */
    final BitSet unassigned = new BitSet();

    /** Segments with work that several have. */
    final BitSet shared = new BitSet();

    /** Segments that a route lists, but that have no work. What merely lies in a polygon is not listed. */
    final BitSet notServed = new BitSet();

    private final Network network;
    private final Map<Integer, List<RouteClaim>> claimsOn = new HashMap<>();
    private final Map<StreetTask, Integer> routeOf = new HashMap<>();

    /** Takes, for each route, the arcs that it serves in order, as far as that is known. */
    RouteTerritories(
            Network network, List<StreetTask> tasks, List<RouteClaim> claims, List<List<Arc>> drives, Unassigned rule) {
        this.network = network;
        claims.stream()
                .filter(RouteClaim::serves)
                .forEach(claim -> claim.segments().forEach(segment -> {
                    claimsOn.computeIfAbsent(segment, unused -> new ArrayList<>())
                            .add(claim);
                    notServed.set(segment, notServed.get(segment) || claim.area() == null);
                }));
        Map<Integer, List<StreetTask>> work =
                tasks.stream().collect(Collectors.groupingBy(StreetTask::segment, TreeMap::new, Collectors.toList()));
        work.keySet().forEach(notServed::clear);
        dealOut(work, drives);

        Map<StreetTask, List<Integer>> rivals = new HashMap<>();
        Map<Integer, Integer> undisputed = new TreeMap<>();
        for (StreetTask task : tasks) {
            List<Integer> routes = routeOf.containsKey(task) ? List.of(routeOf.get(task)) : claimants(task);
            if (routes.size() == 1) {
                routeOf.put(task, routes.get(0));
                undisputed.putIfAbsent(task.segment(), routes.get(0));
            } else {
                (routes.isEmpty() ? unassigned : shared).set(task.segment());
                rivals.put(task, routes.isEmpty() ? routes : holdingMost(task.segment(), routes));
            }
        }
        var nearest = new NearestRoute(network, undisputed);
        List<Integer> everyRoute = IntStream.range(0, drives.size()).boxed().toList();
        rivals.forEach((task, routes) -> {
            if (!routes.isEmpty()) {
                routeOf.put(task, nearest.to(task.segment(), routes).orElse(routes.get(0)));
            } else if (rule == Unassigned.NEAREST) {
                routeOf.put(task, nearest.to(task.segment(), everyRoute).orElse(0));
            }
        });
    }

    /** The route of each task. One that is left out has none. */
    Map<StreetTask, Integer> routeOfTask() {
        return routeOf;
    }

    /** Where routes list a segment singly, and no more often than it has passes, each mention is one pass. */
    private void dealOut(Map<Integer, List<StreetTask>> work, List<List<Arc>> drives) {
        for (int route = 0; route < drives.size(); route++) {
            for (Arc arc : drives.get(route)) {
                List<StreetTask> passes = work.getOrDefault(arc.segment(), List.of());
                List<RouteClaim> claims = claimsOn.getOrDefault(arc.segment(), List.of());
                if (claims.size() == passes.size()
                        && claims.stream()
                                .allMatch(claim ->
                                        claim.order() != null && claim.arcs().size() <= 2)) {
                    int owner = route;
                    passes.stream()
                            .filter(task -> !task.terms().together() && !routeOf.containsKey(task))
                            .min(Comparator.comparing(task -> !task.arcs().contains(arc)))
                            .ifPresent(task -> routeOf.put(task, owner));
                }
            }
        }
    }

    /** The routes that have the task's direction of its street, or else any direction. */
    private List<Integer> claimants(StreetTask task) {
        List<RouteClaim> claims = claimsOn.getOrDefault(task.segment(), List.of());
        List<RouteClaim> thisWay = claims.stream()
                .filter(claim -> claims.size() == 1
                        || task.terms().together()
                        || !Collections.disjoint(claim.arcs(), task.arcs()))
                .toList();
        return (thisWay.isEmpty() ? claims : thisWay)
                .stream().map(RouteClaim::route).distinct().sorted().toList();
    }

    private List<Integer> holdingMost(int segment, List<Integer> routes) {
        Map<Integer, Double> shares = new TreeMap<>();
        for (RouteClaim claim : claimsOn.getOrDefault(segment, List.of())) {
            Geometry area = claim.area();
            if (routes.contains(claim.route())) {
                shares.merge(
                        claim.route(), area == null ? 1 : shareInside(segment, area), (a, b) -> Math.min(1, a + b));
            }
        }
        double most = Collections.max(shares.values());
        shares.values().removeIf(share -> share < most - LIKE_SHARES);
        return List.copyOf(shares.keySet());
    }

    private double shareInside(int segment, Geometry area) {
        Geometry line = area.getFactory()
                .createLineString(network.segments().get(segment).line().points().stream()
                        .map(point -> new Coordinate(point.lon(), point.lat()))
                        .toArray(Coordinate[]::new));
        return line.getLength() == 0
                ? 1
                : OverlayNGRobust.overlay(line, area, OverlayNG.INTERSECTION).getLength() / line.getLength();
    }
}
