package org.arcfleet.service.plans;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.program.Program;

/** What the planner answered, apart from the routes. */
@Entity
@Table(name = "plan_contents")
public class PlanContent extends PanacheEntityBase {
    @Id
    UUID planId;

    byte[] content;

    /** Stores the whole answer, and notes in the plan's state when it ends. */
    public static void store(StoredPlan state, Plan plan) {
        var stored = new PlanContent();
        stored.planId = state.id;
        stored.content = PlanFormat.writeWithoutRoutes(plan);
        stored.persist();
        Instant end = plan.start();
        for (Route route : plan.routes()) {
            StoredRoute row = StoredRoute.of(state.id, plan.zone(), route);
            row.persist();
            end = row.endsAt.isAfter(end) ? row.endsAt : end;
        }
        state.endsAt = end;
    }

    /**
     * The plan that the next one should stay close to: the last that crews were given, or else the last draft, if the
     * program has not changed since.
     */
    public static Optional<Plan> previousOf(String name, Program program) {
        return StoredPlan.<StoredPlan>find(
                        "program = ?1 and status = ?2 order by publishedAt desc", name, PlanStatus.PUBLISHED)
                .firstResultOptional()
                .or(() -> StoredPlan.<StoredPlan>find(
                                "program = ?1 and status = ?2 order by finishedAt desc", name, PlanStatus.DRAFT)
                        .firstResultOptional()
                        .filter(draft -> draft.readProgram().equals(program)))
                .flatMap(previous -> load(previous.id));
    }

    static Optional<Plan> load(UUID id) {
        return PlanContent.<PlanContent>findByIdOptional(id)
                .map(stored -> PlanFormat.readPlan(
                        stored.content,
                        StoredRoute.ofPlan(id).stream()
                                .map(route -> route.content)
                                .toList()));
    }
}
