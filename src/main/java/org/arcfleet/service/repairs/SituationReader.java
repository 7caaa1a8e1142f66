package org.arcfleet.service.repairs;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.operations.repair.RepairSituation;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.service.dispatch.PlanPublisher;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.tracking.StoredProgress;

/** Gathers what a repair of a published plan is made from, in the caller's transaction. */
@Singleton
class SituationReader {
    private final NetworkStore networks;
    private final StoredProgress progress;
    private final Clock clock;

    /** A situation, with what it takes to store its repair. */
    record Gathered(
            RepairSituation situation,
            ConditionsSnapshot snapshot,
            FleetState fleet,
            List<Conditions.Absence> bookings,
            LoadedNetwork network,
            LiveEdits edits) {}

    SituationReader(NetworkStore networks, StoredProgress progress, Clock clock) {
        this.clock = clock;
        this.networks = networks;
        this.progress = progress;
    }

    Gathered of(StoredPlan plan, boolean thorough, List<EditRequest> requests) {
        LoadedNetwork network = networks.version(plan.network, Objects.requireNonNull(plan.networkVersion));
        LiveEdits edits = LiveEdits.of(
                plan,
                requests.stream()
                        .map(request -> request.withHeirs(network.network()))
                        .toList());
        FleetState fleet = FleetState.of(plan, progress, clock.instant());
        ProgramChanges changes = ProgramChanges.since(plan);
        // A vehicle that is removed from the program finishes a route that it has begun.
        List<String> removed = changes.removedVehicles().stream()
                .filter(vehicle -> !fleet.isUnderWay(vehicle))
                .toList();
        Set<String> kept = new HashSet<>(changes.planned().vehicleIds());
        removed.forEach(kept::remove);
        Program program = withNewVehicles(edits.edits().within(kept).applyTo(changes.planned()), changes.current());
        ConditionsSnapshot snapshot = ConditionsSnapshot.of(plan, program, network, false);
        // A vehicle is as good as away while another plan has it.
        List<Conditions.Absence> bookings = PlanPublisher.bookingsAround(plan);
        Conditions conditions = snapshot.conditions()
                .withAbsences(bookings)
                .withAbsences(removed.stream().map(Conditions.Absence::forGood).toList());
        for (String warning : fleet.clockWarnings()) {
            conditions = conditions.withWarning(warning);
        }
        var situation = new RepairSituation(
                network.network(),
                network.matcher(),
                program,
                conditions,
                PlanContent.load(plan.id, List.of()).orElseThrow(),
                fleet.routes(),
                fleet.reports(),
                fleet.now(),
                thorough,
                edits.moves());
        return new Gathered(situation, snapshot, fleet, bookings, network, edits);
    }

    /** A plan keeps the program that it was made with, but may take on vehicles that have been added at its sites. */
    private static Program withNewVehicles(Program planned, Optional<Program> current) {
        Set<String> known = planned.vehicleIds();
        Stream<Vehicle> added = current.stream()
                .flatMap(program -> program.vehicles().stream())
                .filter(vehicle -> !known.contains(vehicle.id())
                        && planned.sites().contains(vehicle.depot())
                        && (vehicle.end() == null || planned.sites().contains(vehicle.end())))
                .map(vehicle -> vehicle.backBy(Collections.min(List.of(vehicle.backBy(), planned.horizon()))));
        return planned.with(Stream.concat(planned.vehicles().stream(), added).toList());
    }
}
