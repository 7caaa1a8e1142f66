package org.arcfleet.studies;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Spelling;
import org.arcfleet.planning.roads.SitePlaces;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Site;
import org.arcfleet.program.Study.DepotChange;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.TurnGraph;
import org.arcfleet.studies.today.StudyFleet;

/** The fleet as it would be after a change of one site. It keeps its size. */
record DepotCase(String title, String description, StudyFleet fleet) {

    /** Refuses a change that cannot be made, and a place that is off the network or cut off from the work. */
    static DepotCase of(DepotChange change, StudyFleet fleet, Network network, List<StreetTask> tasks) {
        try {
            DepotCase made = switch (change.kind()) {
                case MOVE -> moved(fleet, named(change.site(), fleet), requireNonNull(change.at()));
                case CLOSE -> closed(fleet, named(change.site(), fleet));
                case ADD -> added(fleet, change, network, tasks);
            };
            made.checkWaysOut(fleet, network, tasks);
            return made;
        } catch (BadInputException problem) {
            throw new BadInputException(change.place() + ": " + problem.getMessage(), problem);
        }
    }

    /** A vehicle that could not get to any work would stay idle, and the place would only seem to be a poor one. */
    private void checkWaysOut(StudyFleet before, Network network, List<StreetTask> tasks) {
        TurnGraph turns = TurnGraph.of(network);
        var selection = new StreetSelection(network);
        BitSet shut = fleet.vehicles().isEmpty()
                ? new BitSet()
                : selection.access.shutTo(fleet.vehicles().get(0).type().access());
        var everywhere = new ReachableParts(network, turns, arc -> !shut.get(arc.segment()));
        var places = new SitePlaces(network, fleet.sites(), everywhere, everywhere);
        Map<BitSet, ReachableParts> reaches = new HashMap<>(Map.of(new BitSet(), everywhere));
        for (Vehicle vehicle : fleet.vehicles()) {
            if (before.vehicles().contains(vehicle)) {
                continue;
            }
            ReachableParts reach = reaches.computeIfAbsent(
                    selection.access.barredTo(vehicle),
                    barred -> new ReachableParts(network, turns, arc -> !barred.get(arc.index())));
            int part = reach.partAt(places.junctionOf(vehicle.depot()));
            if (tasks.stream()
                    .flatMap(task -> task.arcs().stream())
                    .flatMapToInt(arc -> IntStream.of(turns.statesOf(arc)))
                    .noneMatch(state -> reach.covers(part, state))) {
                throw new BadInputException("from " + vehicle.depot().name() + " at "
                        + vehicle.depot().at()
                        + ", no street that " + vehicle.id() + " may drive leads to the work and back."
                        + " Choose a place beside another street.");
            }
        }
    }

    private static Optional<Site> find(String name, StudyFleet fleet) {
        return fleet.sites().stream()
                .filter(site -> site.name().equalsIgnoreCase(name))
                .min(Comparator.comparing(site -> !site.name().equals(name)));
    }

    private static Site named(String name, StudyFleet fleet) {
        return find(name, fleet)
                .orElseThrow(() -> new BadInputException("no site is called \"" + name + "\". Did you mean \""
                        + Spelling.nearest(
                                name, fleet.sites().stream().map(Site::name).toList())
                        + "\"?"));
    }

    private static DepotCase moved(StudyFleet fleet, Site site, LonLat to) {
        var moved = new Site(site.name(), to, site.reloads(), site.serviceTime(), site.open());
        UnaryOperator<Site> swap = other -> other.equals(site) ? moved : other;
        return new DepotCase(
                "Move " + site.name(),
                String.format(Locale.ROOT, "The site %s moves to %s.", site.name(), to),
                new StudyFleet(
                        fleet.sites().stream().map(swap).toList(),
                        fleet.vehicles().stream()
                                .map(vehicle -> rehomed(vehicle, swap))
                                .toList()));
    }

    /** Its vehicles go to the nearest other depot, or to the nearest other site if there is none. */
    private static DepotCase closed(StudyFleet fleet, Site site) {
        List<Site> others =
                fleet.sites().stream().filter(other -> !other.equals(site)).toList();
        Site heir = others.stream()
                .min(Comparator.comparing((Site other) -> fleet.vehicles().stream()
                                .noneMatch(vehicle -> vehicle.depot().equals(other)))
                        .thenComparingDouble(other -> other.at().metresTo(site.at())))
                .orElseThrow(() -> new BadInputException(
                        site.name() + " is the only site, so it cannot close. Move it, to try another place."));
        if (site.reloads()
                && others.stream().noneMatch(Site::reloads)
                && fleet.vehicles().stream()
                        .anyMatch(vehicle -> vehicle.capacity().isLimited())) {
            throw new BadInputException(
                    site.name() + " is the only site that reloads, so it cannot close. Move it, to try another place.");
        }
        boolean isDepot =
                fleet.vehicles().stream().anyMatch(vehicle -> vehicle.depot().equals(site));
        return new DepotCase(
                "Close " + site.name(),
                "The site " + site.name() + " closes" + (isDepot ? ", and its vehicles go to " + heir.name() : "")
                        + ".",
                new StudyFleet(
                        others,
                        fleet.vehicles().stream()
                                .map(vehicle -> rehomed(vehicle, other -> other.equals(site) ? heir : other))
                                .toList()));
    }

    /** It is like the first depot. Each of its vehicles comes from the depot that then has the most for its work. */
    private static DepotCase added(StudyFleet fleet, DepotChange change, Network network, List<StreetTask> tasks) {
        if (find(change.site(), fleet).isPresent()) {
            throw new BadInputException("there is a site called \"" + change.site() + "\" already.");
        }
        Site like = fleet.vehicles().get(0).depot();
        var site =
                new Site(change.site(), requireNonNull(change.at()), like.reloads(), like.serviceTime(), like.open());
        List<Site> depots = new ArrayList<>(
                fleet.vehicles().stream().map(Vehicle::depot).distinct().toList());
        depots.add(site);
        var metresNear = tasks.stream()
                .map(task -> network.segments().get(task.segment()))
                .collect(Collectors.groupingBy(
                        segment -> depots.stream()
                                .min(Comparator.comparingDouble(depot ->
                                        depot.at().metresTo(segment.line().first())))
                                .orElseThrow(),
                        Collectors.summingDouble(segment -> segment.metres())));
        double share = metresNear.getOrDefault(site, 0.0)
                / Math.max(
                        1,
                        metresNear.values().stream()
                                .mapToDouble(metres -> metres)
                                .sum());
        Integer asked = change.vehicles();
        int count = asked != null ? asked : (int) Math.max(1, Math.round(share * fleet.size()));
        if (count > fleet.size()) {
            throw new BadInputException("the fleet has only " + fleet.size() + " vehicles to share among its depots.");
        }
        List<Vehicle> vehicles = new ArrayList<>(fleet.vehicles());
        for (int moved = 0; moved < count; moved++) {
            var counts = vehicles.stream().collect(Collectors.groupingBy(Vehicle::depot, Collectors.counting()));
            Vehicle spare = vehicles.stream()
                    .filter(vehicle -> !vehicle.depot().equals(site))
                    .min(Comparator.comparingDouble(vehicle ->
                            metresNear.getOrDefault(vehicle.depot(), 0.0) / counts.getOrDefault(vehicle.depot(), 1L)))
                    .orElseThrow();
            vehicles.set(vehicles.indexOf(spare), rehomed(spare, other -> other.equals(spare.depot()) ? site : other));
        }
        List<Site> sites = new ArrayList<>(fleet.sites());
        sites.add(site);
        return new DepotCase(
                "Add " + site.name(),
                "A new depot at " + site.at() + " takes " + count + " of the " + fleet.size() + " vehicles.",
                new StudyFleet(List.copyOf(sites), List.copyOf(vehicles)));
    }

    private static Vehicle rehomed(Vehicle vehicle, UnaryOperator<Site> swap) {
        Site end = vehicle.end();
        return vehicle.like(vehicle.id(), swap.apply(vehicle.depot()), end == null ? null : swap.apply(end));
    }
}
