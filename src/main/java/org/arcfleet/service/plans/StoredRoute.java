package org.arcfleet.service.plans;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.arcfleet.planning.plan.Route;

/** One vehicle's route in a stored plan. */
@Entity
@Table(name = "plan_routes")
public class StoredRoute extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    UUID planId;
    public String vehicle;
    public ZoneId zone;
    public Instant startsAt;
    public Instant endsAt;
    byte[] content;

    /** The index in the content at which the route begins. */
    int firstStep;

    /** As {@link Route#shiftSteps}. */
    public int[] shiftSteps;

    /** When those steps begin, in milliseconds since 1970. */
    long[] shiftTimes;

    /** The end of a route that is stored already, without the cost of writing it out again. */
    static StoredRoute restOf(StoredRoute whole, int firstStep, UUID plan, Route rest) {
        StoredRoute stored = of(plan, whole.zone, rest, whole.content);
        stored.firstStep = firstStep;
        return stored;
    }

    static StoredRoute of(UUID plan, ZoneId zone, Route route) {
        return of(plan, zone, route, PlanFormat.write(route));
    }

    private static StoredRoute of(UUID plan, ZoneId zone, Route route, byte[] content) {
        var stored = new StoredRoute();
        stored.planId = plan;
        stored.vehicle = route.vehicle();
        stored.zone = zone;
        stored.startsAt = route.steps().get(0).start();
        stored.endsAt = route.steps().get(route.steps().size() - 1).end();
        stored.content = content;
        stored.shiftSteps = route.shiftSteps();
        stored.shiftTimes = IntStream.of(stored.shiftSteps)
                .mapToLong(step -> route.steps().get(step).start().toEpochMilli())
                .toArray();
        return stored;
    }

    /** In the plan's order. */
    public static List<StoredRoute> ofPlan(UUID plan) {
        return list("planId = ?1 order by id", plan);
    }

    public static Optional<StoredRoute> ofVehicle(UUID plan, String vehicle) {
        return find("planId = ?1 and vehicle = ?2", plan, vehicle).firstResultOptional();
    }

    public Route route() {
        return PlanFormat.readRoute(content).from(firstStep);
    }

    /** When its part for one crew begins. They count from 0, and the one after the last begins at the route's end. */
    public Instant startOf(int part) {
        return part == 0 ? startsAt : part > shiftTimes.length ? endsAt : Instant.ofEpochMilli(shiftTimes[part - 1]);
    }
}
