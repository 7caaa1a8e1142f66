package org.arcfleet.service.dispatch;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.plans.StoredRoute;
import org.arcfleet.service.programs.StoredEdits;
import org.arcfleet.service.programs.StoredProgram;
import org.jboss.logging.Logger;

/**
 * Publishes and withdraws plans. Each method works in the caller's transaction, on a plan from {@link
 * StoredPlan#locked}, so the plans' states, the assignments and the outbox change together or not at all.
 */
@Singleton
public class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    private final AssignmentLog log;

    Publisher(AssignmentLog log) {
        this.log = log;
    }

    /** Publishes a draft that no person has looked at, unless that would undo a plan requested after it. */
    public Optional<String> publishAutomatically(StoredPlan plan) {
        return forTheSameHours(plan).stream()
                .filter(other ->
                        StoredPlan.withId(other.firstVersion()).requestedAt.isAfter(plan.requestedAt))
                .findFirst()
                .map(newer -> "the newer plan " + newer.id + " is published for the same hours")
                .or(() -> publish(plan));
    }

    /**
     * Turns a draft into assignments, and supersedes its program's plans for the same hours.
     *
     * @return what stands in the way, in which case the plan is still a draft and no vehicle has been told anything
     */
    public Optional<String> publish(StoredPlan plan) {
        Instant now = Instant.now();
        Map<String, StoredRoute> routes = new HashMap<>();
        StoredRoute.ofPlan(plan.id).forEach(route -> routes.put(route.vehicle, route));
        List<StoredPlan> superseded = forTheSameHours(plan);
        List<Assignment> replaced = replacedBy(plan, superseded);
        Map<String, VehicleCounter> vehicles = lock(routes.keySet(), replaced);

        Optional<String> clash = routes.values().stream()
                .flatMap(route -> clash(plan, route).stream())
                .findFirst();
        if (clash.isPresent()) {
            return clash;
        }
        Map<String, Instant> shiftEnds = new HashMap<>();
        for (Vehicle vehicle : plan.readProgram().vehicles()) {
            shiftEnds.put(vehicle.id(), plan.startsAt.plus(vehicle.shift()));
        }
        for (VehicleCounter vehicle : vehicles.values()) {
            List<Long> replaces = takeBack(replaced, vehicle, plan.startsAt, now);
            StoredRoute route = routes.get(vehicle.id);
            if (route == null) {
                log.withdraw(vehicle, plan, plan.startsAt, replaces);
            } else {
                Instant shiftEnd = shiftEnds.getOrDefault(vehicle.id, route.endsAt);
                log.issue(vehicle, plan, route, Collections.max(List.of(shiftEnd, route.endsAt)), replaces);
            }
        }
        markPublished(plan, superseded, now);
        if (plan.basis != null) {
            StoredProgram.update(
                    "edits = ?1 where name = ?2",
                    StoredEdits.write(plan.readEdits().lasting()),
                    plan.program);
        }
        return Optional.empty();
    }

    /**
     * Puts a repair in the place of the version before it. Only the changed vehicles are told.
     *
     * @param takeovers for each of them, the time of its own at which the repair takes over
     * @return their new routes
     */
    public List<Assignment> publishRepair(StoredPlan plan, StoredPlan before, Map<String, Instant> takeovers) {
        Instant now = Instant.now();
        List<Assignment> issued = new ArrayList<>();
        Map<String, VehicleCounter> vehicles = VehicleCounter.locked(takeovers.keySet());
        List<Assignment> inForce = Assignment.inForce(plan.firstVersion());
        for (VehicleCounter vehicle : vehicles.values()) {
            Instant takeover = Objects.requireNonNull(takeovers.get(vehicle.id));
            List<Assignment> old = inForce.stream()
                    .filter(held -> held.vehicle.equals(vehicle.id))
                    .toList();
            Instant shiftEnd = old.stream()
                    .map(held -> held.holdsUntil)
                    .findFirst()
                    .orElse(Objects.requireNonNull(plan.shiftsEndAt));
            old.forEach(held -> held.giveWay(takeover, now));
            List<Long> replaces = old.stream().map(held -> held.sequence).toList();
            StoredRoute route = StoredRoute.ofVehicle(plan.id, vehicle.id).orElse(null);
            if (route == null) {
                log.withdraw(vehicle, plan, takeover, replaces);
            } else {
                Assignment assignment =
                        log.issue(vehicle, plan, route, Collections.max(List.of(shiftEnd, route.endsAt)), replaces);
                if (takeover.isAfter(plan.startsAt)) {
                    assignment.takesOverAt = takeover;
                } else {
                    old.forEach(held -> held.trackedUntil = held.trackedFrom);
                    assignment.trackedFrom = old.stream()
                            .map(held -> held.trackedFrom)
                            .findFirst()
                            .orElse(assignment.trackedFrom);
                    assignment.takesOverAt = assignment.trackedFrom;
                }
                issued.add(assignment);
            }
        }
        markPublished(plan, List.of(before), now);
        return issued;
    }

    private static void markPublished(StoredPlan plan, List<StoredPlan> superseded, Instant now) {
        for (StoredPlan earlier : superseded) {
            earlier.status = PlanStatus.SUPERSEDED;
            earlier.supersededBy = plan.id;
        }
        plan.status = PlanStatus.PUBLISHED;
        plan.reason = null;
        plan.publishedAt = now;
        LOG.infof("Published plan %s of %s", plan.id, plan.program);
    }

    /** Takes all of a published plan's routes back, at once. */
    public void withdraw(StoredPlan plan) {
        Instant now = Instant.now();
        List<Assignment> replaced = Assignment.list("original = ?1 and holdsUntil > startsAt", plan.firstVersion());
        for (VehicleCounter vehicle : lock(Set.of(), replaced).values()) {
            log.withdraw(vehicle, plan, now, takeBack(replaced, vehicle, now, now));
        }
        plan.status = PlanStatus.CANCELLED;
        plan.reason = "it was withdrawn after it had been published";
        LOG.infof("Withdrew plan %s of %s", plan.id, plan.program);
    }

    /** A plan with no routes has no length, and still stands for its start time. */
    private static List<StoredPlan> forTheSameHours(StoredPlan plan) {
        return StoredPlan.list(
                "program = ?3 and status = ?4 and (startsAt = ?1 or (startsAt < ?2 and endsAt > ?1))",
                plan.startsAt,
                end(plan),
                plan.program,
                PlanStatus.PUBLISHED);
    }

    /** The superseded plans' routes, and what a driver may still hold of a plan that was superseded before. */
    private static List<Assignment> replacedBy(StoredPlan plan, List<StoredPlan> superseded) {
        List<UUID> plans = superseded.stream().map(StoredPlan::firstVersion).toList();
        return Assignment.list(
                "(original in ?4 and holdsUntil > startsAt) or (program = ?3 and " + Assignment.BOOKS_WITHIN + ")",
                plan.startsAt,
                end(plan),
                plan.program,
                plans);
    }

    private static Map<String, VehicleCounter> lock(Collection<String> withRoutes, List<Assignment> replaced) {
        Set<String> vehicles = new HashSet<>(withRoutes);
        replaced.forEach(assignment -> vehicles.add(assignment.vehicle));
        return VehicleCounter.locked(vehicles);
    }

    private static Optional<String> clash(StoredPlan plan, StoredRoute route) {
        return Assignment.<Assignment>find(
                        "vehicle = ?3 and program <> ?4 and " + Assignment.BOOKS_WITHIN,
                        route.startsAt,
                        route.endsAt,
                        route.vehicle,
                        plan.program)
                .firstResultOptional()
                .map(booked ->
                        "the vehicle %s is booked from %s to %s by plan %s of the program %s. Withdraw that plan, or plan with another start or other vehicles."
                                .formatted(
                                        booked.vehicle, booked.startsAt, booked.endsAt, booked.planId, booked.program));
    }

    private static List<Long> takeBack(
            List<Assignment> replaced, VehicleCounter vehicle, Instant takeover, Instant now) {
        List<Assignment> own = replaced.stream()
                .filter(assignment -> assignment.vehicle.equals(vehicle.id))
                .toList();
        own.forEach(assignment -> assignment.replace(takeover, now));
        return own.stream().map(assignment -> assignment.sequence).sorted().toList();
    }

    private static Instant end(StoredPlan solved) {
        return Objects.requireNonNull(solved.endsAt);
    }
}
