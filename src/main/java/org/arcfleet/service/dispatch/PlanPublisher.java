package org.arcfleet.service.dispatch;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.arcfleet.planning.conditions.Conditions.Absence;
import org.arcfleet.program.Vehicle;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.plans.StoredRoute;
import org.arcfleet.service.programs.StoredProgram;
import org.jboss.logging.Logger;

/**
 * Publishes and withdraws plans. Each method works in the caller's transaction, on a plan from {@link
 * StoredPlan#locked}, so the plans' states, the assignments and the outbox change together or not at all.
 */
@Singleton
public class PlanPublisher {
    private static final Logger LOG = Logger.getLogger(PlanPublisher.class);

    record Done(String message) {}

    private final AssignmentLog log;
    private final Event<Done> done;
    private final Clock clock;

    PlanPublisher(AssignmentLog log, Event<Done> done, Clock clock) {
        this.clock = clock;
        this.log = log;
        this.done = done;
    }

    /** The service's log tells only of what has committed. */
    void tell(@Observes(during = TransactionPhase.AFTER_SUCCESS) Done committed) {
        LOG.info(committed.message);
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
        StoredProgram program = StoredProgram.findById(plan.program);
        if (program == null) {
            return Optional.of("the program " + plan.program + " has been deleted, so its drafts cannot be published");
        }
        Instant now = clock.instant();
        Map<String, StoredRoute> routes = new HashMap<>();
        StoredRoute.ofPlan(plan.id).forEach(route -> routes.put(route.vehicle, route));
        List<StoredPlan> superseded = forTheSameHours(plan);
        List<Assignment> replaced = replacedBy(plan, superseded);
        if (routes.isEmpty()
                && !replaced.isEmpty()
                && !PlanContent.load(plan.id, List.of())
                        .orElseThrow()
                        .unserved()
                        .isEmpty()) {
            return Optional.of(
                    "the plan has no routes for its work, and would only take the drivers' present routes away. Plan again, or withdraw the published plan.");
        }
        Map<String, VehicleCounter> vehicles = lock(routes.keySet(), replaced);

        Optional<String> clash = clash(plan, routes);
        if (clash.isPresent()) {
            return clash;
        }
        Map<String, Instant> shiftEnds = new HashMap<>();
        for (Vehicle vehicle : plan.readProgram().vehicles()) {
            shiftEnds.put(vehicle.id(), plan.startsAt.plus(vehicle.backBy()));
        }
        List<Assignment> entries = new ArrayList<>();
        for (VehicleCounter vehicle : vehicles.values()) {
            List<Assignment> replaces = takeBack(replaced, vehicle, plan.startsAt, now);
            StoredRoute route = routes.get(vehicle.id);
            if (route == null) {
                entries.add(log.withdrawal(vehicle, plan, plan.startsAt, replaces));
            } else {
                Instant shiftEnd = shiftEnds.getOrDefault(vehicle.id, route.endsAt);
                entries.addAll(
                        log.issue(vehicle, plan, route, Collections.max(List.of(shiftEnd, route.endsAt)), replaces));
            }
        }
        log.append(entries);
        markPublished(plan, superseded, now);
        Audit.note(
                AuditAction.PLAN_PUBLISHED,
                plan.id,
                plan.program + ", " + routes.size() + " routes from " + plan.startsAt);
        if (plan.basis != null) {
            plan.passEditsOnTo(program);
        }
        return Optional.empty();
    }

    /** Locks the vehicles, and tells whether other plans still have them for these hours and no others. */
    public boolean areBookedAsBefore(StoredPlan plan, Set<String> vehicles, List<Absence> bookings) {
        VehicleCounter.locked(vehicles);
        return bookings.stream()
                .filter(booking -> vehicles.contains(booking.vehicle()))
                .toList()
                .equals(bookingsAround(plan).stream()
                        .filter(booking -> vehicles.contains(booking.vehicle()))
                        .toList());
    }

    /** The hours within a plan's shifts in which other plans have vehicles. */
    public static List<Absence> bookingsAround(StoredPlan plan) {
        return Assignment.bookingsApartFrom(
                plan.firstVersion(), plan.startsAt, Objects.requireNonNull(plan.shiftsEndAt));
    }

    /**
     * When a repair takes over for one vehicle.
     *
     * @param lag how far the times of its reports are behind that
     */
    public record Takeover(Instant at, Duration lag) {}

    /**
     * Puts a repair in the place of the version before it. Only the changed vehicles are told.
     *
     * @param takeovers one for each of them
     * @return the first entries of their new routes
     */
    public List<Assignment> publishRepair(StoredPlan plan, StoredPlan before, Map<String, Takeover> takeovers) {
        Instant now = clock.instant();
        List<Assignment> entries = new ArrayList<>();
        Map<String, VehicleCounter> vehicles = VehicleCounter.locked(takeovers.keySet());
        List<Assignment> inForce = Assignment.everyShiftInForce(plan.firstVersion());
        for (VehicleCounter vehicle : vehicles.values()) {
            Takeover own = Objects.requireNonNull(takeovers.get(vehicle.id));
            Instant takeover = own.at;
            List<Assignment> old = inForce.stream()
                    .filter(held -> held.vehicle.equals(vehicle.id))
                    .toList();
            Instant shiftEnd = old.stream()
                    .map(held -> held.holdsUntil)
                    .max(Comparator.naturalOrder())
                    .orElse(Objects.requireNonNull(plan.shiftsEndAt));
            List<Assignment> replaces =
                    old.stream().filter(held -> !held.isOverBy(now)).toList();
            old.forEach(held -> held.giveWay(takeover, now));
            StoredRoute route = StoredRoute.ofVehicle(plan.id, vehicle.id).orElse(null);
            if (route == null) {
                entries.add(log.withdrawal(vehicle, plan, takeover, replaces));
            } else {
                List<Assignment> shifts =
                        log.issue(vehicle, plan, route, Collections.max(List.of(shiftEnd, route.endsAt)), replaces);
                Assignment assignment = shifts.get(0);
                if (takeover.isAfter(plan.startsAt)) {
                    assignment.takesOverAt = takeover.minus(own.lag);
                    assignment.trackedFrom = assignment.trackedFrom.minus(own.lag);
                } else {
                    old.forEach(held -> held.trackedUntil = held.trackedFrom);
                    assignment.trackedFrom = old.stream()
                            .map(held -> held.trackedFrom)
                            .findFirst()
                            .orElse(assignment.trackedFrom);
                    assignment.takesOverAt = assignment.trackedFrom;
                }
                entries.addAll(shifts);
            }
        }
        log.append(entries);
        markPublished(plan, List.of(before), now);
        Audit.note(
                AuditAction.PLAN_REPAIRED,
                plan.firstVersion(),
                plan.program + ", version " + plan.version + ", for " + String.join(", ", vehicles.keySet()));
        return Assignment.list("planId = ?1 and kind = ?2 and part = 0", plan.id, Notice.Kind.ISSUED);
    }

    private void markPublished(StoredPlan plan, List<StoredPlan> superseded, Instant now) {
        superseded.forEach(earlier -> earlier.giveWayTo(plan));
        plan.markPublished(now);
        done.fire(new Done("Published plan " + plan.id + " of " + plan.program));
    }

    /** Takes all of a published plan's routes back, at once. */
    public void withdraw(StoredPlan plan) {
        Instant now = clock.instant();
        List<Assignment> replaced = Assignment.list("original = ?1 and holdsUntil > startsAt", plan.firstVersion());
        log.append(lock(Set.of(), replaced).values().stream()
                .map(vehicle -> log.withdrawal(vehicle, plan, now, takeBack(replaced, vehicle, now, now)))
                .toList());
        plan.markWithdrawn();
        Audit.note(AuditAction.PLAN_WITHDRAWN, plan.firstVersion(), plan.program);
        done.fire(new Done("Withdrew plan " + plan.id + " of " + plan.program));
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

    private static Optional<String> clash(StoredPlan plan, Map<String, StoredRoute> routes) {
        return Assignment.bookedByOtherPrograms(plan.program, plan.startsAt, end(plan)).stream()
                .filter(booked -> {
                    StoredRoute route = routes.get(booked.vehicle);
                    return route != null && booked.booksWithin(route.startsAt, route.endsAt);
                })
                .findFirst()
                .map(booked ->
                        "the vehicle %s is booked from %s to %s by plan %s of the program %s. Withdraw that plan, or plan with another start or other vehicles."
                                .formatted(
                                        booked.vehicle, booked.startsAt, booked.endsAt, booked.planId, booked.program));
    }

    private static List<Assignment> takeBack(
            List<Assignment> replaced, VehicleCounter vehicle, Instant takeover, Instant now) {
        List<Assignment> own = replaced.stream()
                .filter(assignment -> assignment.vehicle.equals(vehicle.id))
                .toList();
        own.forEach(assignment -> assignment.replace(takeover, now));
        return own;
    }

    private static Instant end(StoredPlan solved) {
        return Objects.requireNonNull(solved.endsAt);
    }
}
