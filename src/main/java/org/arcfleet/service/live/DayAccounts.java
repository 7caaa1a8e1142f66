package org.arcfleet.service.live;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.operations.repair.DayAccount;
import org.arcfleet.operations.repair.FleetReports;
import org.arcfleet.operations.storms.CycleOutlook;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.StreetSelection;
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
public class DayAccounts {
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
            ProgramStreets streets,
            StreetSelection selection) {}

    /** An account, and all that a dispatcher should be told with it. */
    record WithWarnings(DayAccount account, List<String> warnings, List<String> missingTheirCycle) {}

    DayAccounts(NetworkStore networks) {
        this.networks = networks;
    }

    private Standing standingOf(StoredPlan plan) {
        LoadedNetwork network = networks.version(plan.network, requireNonNull(plan.networkVersion));
        Standing standing = kept.getIfPresent(plan.id);
        if (standing == null || standing.snapshot.revision() != ConditionsRevision.current()) {
            Program program = plan.readProgram();
            ConditionsSnapshot snapshot = ConditionsSnapshot.of(plan, program, network, false);
            standing = new Standing(
                    snapshot,
                    PlanContent.load(plan.id, List.of()).orElseThrow().unserved(),
                    ProgramChanges.since(plan).removedVehicles(),
                    new ProgramStreets(network.network(), program),
                    new StreetSelection(network.network()));
            kept.put(plan.id, standing);
        }
        return standing;
    }

    /** By reports that may be older than the fleet's, and as of their time. */
    public DayAccount of(StoredPlan plan, Map<String, Route> routes, FleetReports reports, Instant time) {
        Standing standing = standingOf(plan);
        return new DayAccount(
                standing.streets.network(), standing.snapshot.conditions(), routes, standing.listed, reports, time);
    }

    /** The arcs that a vehicle of the plan may not enter at a time, whatever their direction of traffic. */
    BitSet barredTo(StoredPlan plan, String vehicle, Instant time) {
        Standing standing = standingOf(plan);
        var barred = new BitSet();
        standing.streets.program().vehicles().stream()
                .filter(each -> each.id().equals(vehicle))
                .forEach(each -> barred.or(standing.selection.access.barredTo(each)));
        standing.snapshot.conditions().closures().stream()
                .filter(closure -> closure.holdsBetween(time, time.plus(Duration.ofHours(1))))
                .forEach(closure -> closure.arcs().forEach(arc -> barred.set(arc.index())));
        return barred;
    }

    WithWarnings of(StoredPlan plan, FleetState fleet) {
        Standing standing = standingOf(plan);
        Map<Boolean, List<String>> removed =
                standing.removedVehicles.stream().collect(Collectors.partitioningBy(fleet::isUnderWay));
        Conditions conditions = standing.snapshot
                .conditions()
                .withAbsences(requireNonNull(removed.get(false)).stream()
                        .map(Conditions.Absence::forGood)
                        .toList());
        var account = new DayAccount(
                standing.streets.network(), conditions, fleet.routes(), standing.listed, fleet.reports(), fleet.now());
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
