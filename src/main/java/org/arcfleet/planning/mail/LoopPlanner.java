package org.arcfleet.planning.mail;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.WorkThreads;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.roads.FleetReach;
import org.arcfleet.planning.roads.SitePlaces;
import org.arcfleet.planning.tasks.LoadUnits;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** Gathers the tasks on foot into loops, from few places. */
public final class LoopPlanner {
    /** The share of the time after which the remaining loops are not searched. */
    private static final double SEARCH_SHARE = 0.4;

    private final Network network;
    private final Program program;
    private final MailSettings mail;
    private final WalkingGraph footways;
    private final Function<StreetTask, BitSet> carriers;
    private final List<WalkingLoop> loops = new ArrayList<>();
    private final List<StreetTask> unreachable = new ArrayList<>();

    /** What the tasks of one loop have in common. */
    private record LoopLot(int place, TimeWindows hours, BitSet carriers, int rank) {}

    /**
     * Makes the loops. The same work gives the same loops, if the time allows.
     *
     * @param carriers the vehicles that may serve a task
     * @param earlier loops to keep as they are walked, each as its arcs and the passes that it serves on them
     */
    public LoopPlanner(
            Network network,
            Program program,
            FleetReach territory,
            List<StreetTask> tasks,
            Function<StreetTask, BitSet> carriers,
            List<List<EarlierLeg>> earlier,
            Budget budget) {
        this.network = network;
        this.program = program;
        this.carriers = carriers;
        mail = MailSettings.of(program);
        footways = new WalkingGraph(network, mail, tasks);
        BitSet candidates = candidates(territory);
        Map<List<Integer>, StreetTask> open = new LinkedHashMap<>();
        tasks.forEach(task -> open.put(List.of(task.segment(), task.pass()), task));
        earlier.forEach(legs -> keep(legs, open, candidates));
        List<StreetTask> rest = List.copyOf(open.values());
        var nearest = new NearestPlaces(
                footways,
                mail.places().isEmpty()
                        ? ParkPlaces.choose(footways, rest, candidates, mail, program.satchel())
                        : candidates);
        Map<LoopLot, List<StreetTask>> lots = new LinkedHashMap<>();
        for (StreetTask task : rest) {
            int place = nearest.placeOf(footways.segment(task));
            (place == NearestPlaces.NONE
                            ? unreachable
                            : lots.computeIfAbsent(lot(place, task), unused -> new ArrayList<>()))
                    .add(task);
        }
        search(lots, BudgetShares.share(budget, SEARCH_SHARE));
    }

    /** An arc of an earlier loop, and the pass that was served on it, or 0. */
    public record EarlierLeg(Arc arc, int pass) {}

    public List<WalkingLoop> loops() {
        return loops;
    }

    /** The tasks from which no walk leads to a place. */
    public List<StreetTask> unreachable() {
        return unreachable;
    }

    WalkingGraph footways() {
        return footways;
    }

    private LoopLot lot(int place, StreetTask task) {
        int rank = program.goal().priorities().rank(task.priority(), task.repeat());
        return new LoopLot(place, task.terms().hours(), carriers.apply(task), rank);
    }

    /** A vehicle would have to drive round a block to park at its own depot, so that is the last choice. */
    private BitSet candidates(FleetReach territory) {
        var junctions = new BitSet();
        for (int index = 0; index < 2 * network.segments().size(); index++) {
            Arc arc = Arc.ofIndex(index);
            if (network.allows(arc)
                    && !territory.reachableStates(arc).isEmpty()
                    && network.armsSeenFrom(arc).stream()
                            .map(network::segment)
                            .allMatch(arm -> arm.form() == Segment.Form.STREET && StreetSelection.isWalkable(arm))) {
                junctions.set(network.head(arc));
            }
        }
        if (!mail.places().isEmpty()) {
            var given = new BitSet();
            mail.places().forEach(place -> given.set(attach(place, junctions)));
            return given;
        }
        var away = (BitSet) junctions.clone();
        program.vehicles().forEach(vehicle -> away.clear(territory.places().junctionOf(vehicle.depot())));
        return away.isEmpty() ? junctions : away;
    }

    private int attach(LonLat place, BitSet junctions) {
        return junctions.stream()
                .boxed()
                .min(Comparator.comparingDouble(
                        junction -> network.junction(junction).metresTo(place)))
                .filter(junction -> network.junction(junction).metresTo(place) <= SitePlaces.MAX_METRES)
                .orElseThrow(() -> new BadInputException("mail.places: " + place
                        + " is over 500 m from every junction at which a vehicle can stop. Coordinates are LON,LAT."));
    }

    /** Keeps a loop if all its work is still to do, and still fits together. */
    private void keep(List<EarlierLeg> walked, Map<List<Integer>, StreetTask> open, BitSet candidates) {
        int place = network.tail(walked.get(0).arc);
        List<EarlierLeg> earlier = withoutWalkOn(walked, place);
        List<WalkingLoop.WalkedLeg> legs = new ArrayList<>();
        for (EarlierLeg leg : earlier) {
            StreetTask task = open.get(List.of(leg.arc.segment(), leg.pass));
            if (task == null && leg.pass > 0) {
                return;
            }
            legs.add(
                    task == null
                            ? footways.walk(leg.arc)
                            : new WalkingLoop.WalkedLeg(leg.arc, task, footways.ticks(task)));
        }
        var loop = new WalkingLoop(place, legs);
        if (candidates.get(place)
                && place == network.head(earlier.get(earlier.size() - 1).arc)
                && loop.tasks().stream()
                                .map(task -> lot(place, task))
                                .distinct()
                                .count()
                        == 1
                && loop.tasks().stream()
                                .mapToLong(task -> LoadUnits.units(task.load()))
                                .sum()
                        <= LoadUnits.capacity(program.satchel())) {
            loops.add(loop);
            loop.tasks().forEach(task -> open.remove(List.of(task.segment(), task.pass())));
        }
    }

    /** A relay carrier goes straight on from the end of a loop to the next box. */
    private List<EarlierLeg> withoutWalkOn(List<EarlierLeg> legs, int place) {
        int end = legs.size();
        for (int index = legs.size() - 1; index >= 0; index--) {
            end = network.head(legs.get(index).arc) == place ? index + 1 : end;
            if (legs.get(index).pass > 0) {
                break;
            }
        }
        return legs.subList(0, end);
    }

    private void search(Map<LoopLot, List<StreetTask>> lots, Budget budget) {
        ThreadLocal<PathSearch> searches = ThreadLocal.withInitial(() -> new PathSearch(footways.graph));
        long satchel = LoadUnits.capacity(program.satchel());
        try (var threads = new WorkThreads(budget.threads())) {
            List<Supplier<List<WalkingLoop>>> results = new ArrayList<>();
            lots.forEach((lot, tasks) -> results.add(threads.start(() ->
                    new LoopSearch(footways, searches.get(), mail, satchel, lot.place, tasks).loops(tasks, budget))));
            DrivingSide side = Objects.requireNonNullElse(program.driving().side(), network.drivingSide());
            results.forEach(
                    result -> result.get().forEach(loop -> loops.add(CurbsideOrder.follow(network, side, loop))));
        }
    }
}
