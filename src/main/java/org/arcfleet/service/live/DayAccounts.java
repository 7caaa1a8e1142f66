package org.arcfleet.service.live;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.operations.repair.DayAccount;
import org.arcfleet.operations.storms.CycleOutlook;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.repairs.ConditionsSnapshot;
import org.arcfleet.service.repairs.FleetState;
import org.arcfleet.service.repairs.ProgramChanges;

/** Draws up the account of a published plan, in the caller's transaction. Dashboards ask every few seconds, so the slow part is kept. */
@Singleton
class DayAccounts {
    private final NetworkStore networks;
    private final Cache<UUID, Standing> kept = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofMinutes(5))
            .maximumSize(50)
            .build();

    /** What changes only with the revision. */
    private record Standing(
            ConditionsSnapshot snapshot,
            List<UnservedEntry> listed,
            List<String> removedVehicles,
            ProgramStreets streets) {}

    /** An account, and all that a dispatcher should be told with it. */
    record WithWarnings(DayAccount account, List<String> warnings, List<String> missingTheirCycle) {}

    DayAccounts(NetworkStore networks) {
        this.networks = networks;
    }

    WithWarnings of(StoredPlan plan, FleetState fleet) {
        LoadedNetwork network = networks.version(plan.network, requireNonNull(plan.networkVersion));
        Standing standing = kept.getIfPresent(plan.id);
        if (standing == null || standing.snapshot.revision() != ConditionsRevision.current()) {
            Program program = plan.readProgram();
            ConditionsSnapshot snapshot = ConditionsSnapshot.of(plan, program, network, false);
            standing = new Standing(
                    snapshot,
                    PlanContent.load(plan.id, List.of()).orElseThrow().unserved(),
                    ProgramChanges.since(plan).removedVehicles(),
                    new ProgramStreets(network.network(), program));
            kept.put(plan.id, standing);
        }
        Map<Boolean, List<String>> removed =
                standing.removedVehicles.stream().collect(Collectors.partitioningBy(fleet::isUnderWay));
        Conditions conditions = standing.snapshot
                .conditions()
                .withAbsences(requireNonNull(removed.get(false)).stream()
                        .map(Conditions.Absence::forGood)
                        .toList());
        var account = new DayAccount(
                network.network(), conditions, fleet.routes(), standing.listed, fleet.reports(), fleet.now());
        List<String> warnings = new ArrayList<>(fleet.clockWarnings());
        requireNonNull(removed.get(true)).stream()
                .filter(vehicle -> account.tasksOnRoute(vehicle) > 0)
                .forEach(
                        vehicle -> warnings.add(
                                vehicle
                                        + " has been removed from the program, and finishes its route. Take it out to hand its work over."));
        List<Route> inService = fleet.routes().values().stream()
                .filter(route -> conditions.absences().stream()
                        .noneMatch(absence -> absence.vehicle().equals(route.vehicle()) && absence.covers(fleet.now())))
                .toList();
        return new WithWarnings(
                account,
                warnings,
                List.copyOf(CycleOutlook.lateSegments(
                        standing.streets,
                        Horizon.of(standing.streets.program(), plan.startsAt),
                        inService,
                        fleet.reports(),
                        fleet.now())));
    }
}
