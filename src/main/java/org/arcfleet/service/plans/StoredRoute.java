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

    static StoredRoute of(UUID plan, ZoneId zone, Route route) {
        var stored = new StoredRoute();
        stored.planId = plan;
        stored.vehicle = route.vehicle();
        stored.zone = zone;
        stored.startsAt = route.steps().get(0).start();
        stored.endsAt = route.steps().get(route.steps().size() - 1).end();
        stored.content = PlanFormat.write(route);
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
        return PlanFormat.readRoute(content);
    }
}
