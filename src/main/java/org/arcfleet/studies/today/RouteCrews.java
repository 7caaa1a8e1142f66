package org.arcfleet.studies.today;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;

/**
 * Gives each route of today one of the program's vehicles.
 *
 * <p>A route that is named after a vehicle gets that one. The others get the vehicle that their rows name, or else one that
 * may serve most of their streets, from the nearest depot. Such a vehicle takes its route's name. Once all are out, further routes
 * get copies.
 */
final class RouteCrews {
    /** One for each route, in the routes' order. */
    final List<Vehicle> vehicles = new ArrayList<>();

    /** For the id of each of the program's vehicles that has a route, its id in the study. */
    final Map<String, String> renamed = new HashMap<>();

    private record VehicleOffer(int route, Vehicle vehicle, boolean unnamed, long barred, double metres) {}

    /** Takes the names of the routes, the vehicle that each names, and the segments of each. */
    RouteCrews(
            Network network,
            StreetSelection selection,
            StudyFleet fleet,
            List<String> names,
            List<String> drivenBy,
            List<List<Integer>> segments) {
        Map<Integer, Vehicle> models = new HashMap<>();
        Set<String> taken = fleet.ids();
        List<VehicleOffer> offers = new ArrayList<>();
        for (int route = 0; route < names.size(); route++) {
            List<Integer> own = segments.get(route);
            Map<LonLat, Double> metresFrom = new HashMap<>();
            for (Vehicle vehicle : fleet.vehicles()) {
                if (vehicle.id().equalsIgnoreCase(names.get(route))) {
                    models.put(route, vehicle);
                    renamed.put(vehicle.id(), vehicle.id());
                }
                long barred = own.stream()
                        .filter(segment ->
                                !selection.mayServe(vehicle, segment) || !selection.mayEnter(vehicle, segment))
                        .count();
                double metres =
                        metresFrom.computeIfAbsent(vehicle.depot().at(), depot -> meanMetres(network, depot, own));
                offers.add(new VehicleOffer(
                        route, vehicle, !vehicle.id().equalsIgnoreCase(drivenBy.get(route)), barred, metres));
            }
        }
        offers.sort(Comparator.comparing(VehicleOffer::unnamed)
                .thenComparingLong(VehicleOffer::barred)
                .thenComparingDouble(VehicleOffer::metres));
        List<String> ids = IntStream.range(0, names.size())
                .mapToObj(route -> models.containsKey(route)
                        ? models.get(route).id()
                        : StudyFleet.freeId(idOf(names.get(route), route), taken))
                .toList();
        for (VehicleOffer offer : offers) {
            if (!models.containsKey(offer.route())
                    && !renamed.containsKey(offer.vehicle().id())) {
                models.put(offer.route(), offer.vehicle());
                renamed.put(offer.vehicle().id(), ids.get(offer.route()));
            }
        }
        offers.forEach(offer -> models.putIfAbsent(offer.route(), offer.vehicle()));
        for (int route = 0; route < names.size(); route++) {
            Vehicle model = requireNonNull(models.get(route));
            vehicles.add(model.like(ids.get(route), model.depot(), model.end()));
        }
    }

    static double meanMetres(Network network, LonLat place, List<Integer> segments) {
        return segments.stream()
                .mapToDouble(segment ->
                        place.metresTo(network.segments().get(segment).line().first()))
                .average()
                .orElse(0);
    }

    /** An id names a file, and so has only plain letters and digits. A bare number or letter would read oddly as one. */
    private static String idOf(String name, int route) {
        String id = Normalizer.normalize(name.replace("ß", "ss"), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return id.isEmpty() ? "route-" + (route + 1) : id.length() == 1 || id.matches("\\d.*") ? "route-" + id : id;
    }
}
