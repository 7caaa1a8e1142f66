package org.arcfleet.service.repairs;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.planning.repair.Situation;
import org.arcfleet.planning.tracking.Whereabouts;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.Networks;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.tracking.Progress;
import org.arcfleet.service.tracking.Services;

/** Gathers what a repair of a published plan is made from, in the caller's transaction. */
@Singleton
class Situations {
    private final Networks networks;
    private final Progress progress;

    /** A situation, with what it takes to store its repair. */
    record Gathered(
            Situation situation, Snapshot snapshot, Map<String, Assignment> assignments, LoadedNetwork network) {}

    Situations(Networks networks, Progress progress) {
        this.networks = networks;
        this.progress = progress;
    }

    Gathered of(StoredPlan plan, boolean thorough) {
        LoadedNetwork network = networks.version(plan.network, Objects.requireNonNull(plan.networkVersion));
        Program program = withNewVehicles(plan.readProgram(), plan.program);
        Snapshot snapshot = Snapshot.of(plan, program, network, false);
        List<Assignment> inForce = Assignment.inForce(plan.firstVersion());
        Map<String, Whereabouts> whereabouts = progress.of(inForce);
        var situation = new Situation(
                network.network(),
                network.matcher(),
                program,
                withBookings(snapshot.conditions(), plan),
                PlanContent.load(plan.id, List.of()).orElseThrow(),
                inForce.stream().collect(Collectors.toMap(assignment -> assignment.vehicle, progress::routeOf)),
                whereabouts,
                Services.ofPlan(plan.firstVersion()),
                clock(plan, whereabouts.values()),
                thorough);
        return new Gathered(
                situation,
                snapshot,
                inForce.stream().collect(Collectors.toMap(assignment -> assignment.vehicle, Function.identity())),
                network);
    }

    /** A plan keeps the program that it was made with, but may take on vehicles that have been added at its sites. */
    private static Program withNewVehicles(Program planned, String name) {
        Set<String> known = planned.vehicles().stream().map(Vehicle::id).collect(Collectors.toSet());
        Stream<Vehicle> added = StoredProgram.<StoredProgram>findByIdOptional(name).stream()
                .flatMap(stored -> stored.program().vehicles().stream())
                .filter(vehicle -> !known.contains(vehicle.id())
                        && planned.sites().contains(vehicle.depot())
                        && (vehicle.end() == null || planned.sites().contains(vehicle.end())))
                .map(vehicle -> vehicle.with(
                        Collections.min(List.of(vehicle.shift(), planned.longestShift())), vehicle.rest()));
        return planned.with(Stream.concat(planned.vehicles().stream(), added).toList());
    }

    /** A vehicle is as good as away while another program has it. */
    private static Conditions withBookings(Conditions conditions, StoredPlan plan) {
        List<Conditions.Absence> absences = new ArrayList<>(conditions.absences());
        Assignment.bookedApartFrom(plan.program, plan.startsAt, Objects.requireNonNull(plan.shiftsEndAt))
                .forEach(
                        booked -> absences.add(new Conditions.Absence(booked.vehicle, booked.startsAt, booked.endsAt)));
        return new Conditions(
                conditions.closures(), conditions.slowdowns(), conditions.demands(), absences, conditions.warnings());
    }

    /**
     * The time of day, unless the fleet's reports are ahead of it, as in a simulation. In a fleet of three or more, one
     * vehicle's wrong clock does not count.
     */
    private static Instant clock(StoredPlan plan, Collection<Whereabouts> reports) {
        Stream<Instant> reported = reports.stream()
                .map(Whereabouts::time)
                .sorted(Comparator.reverseOrder())
                .skip(reports.size() > 2 ? 1 : 0)
                .limit(1);
        return Stream.concat(reported, Stream.of(Instant.now(), plan.startsAt))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
