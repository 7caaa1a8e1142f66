package org.arcfleet.service.plans;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.program.Program;
import org.arcfleet.service.background.FailureKinds;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What the planner answered, apart from the routes. */
@Entity
@Table(name = "plan_contents")
public class PlanContent extends PanacheEntityBase {
    @Id
    UUID planId;

    byte[] content;

    /** Not for a repair, which must go out at once. */
    byte @Nullable [] lines;

    /** A route that is the end of a vehicle's route in an earlier version, from the step at this index on. */
    public record KeptRoute(UUID plan, int firstStep) {}

    /** Stores the whole answer in place of any before it, and notes in the plan's state when it ends. */
    public static void store(StoredPlan state, Plan plan, Map<String, KeptRoute> kept) {
        StoredRoute.delete("planId", state.id);
        delete("planId", state.id);
        var stored = new PlanContent();
        stored.planId = state.id;
        stored.content = PlanFormat.writeWithoutRoutes(plan);
        stored.lines = state.original == null ? RouteLines.gzipped(plan.routes()) : null;
        stored.persist();
        Instant end = plan.start();
        for (Route route : plan.routes()) {
            KeptRoute earlier = kept.get(route.vehicle());
            StoredRoute row = earlier == null
                    ? StoredRoute.of(state.id, plan.zone(), route)
                    : StoredRoute.restOf(
                            StoredRoute.ofVehicle(earlier.plan(), route.vehicle())
                                    .orElseThrow(),
                            earlier.firstStep(),
                            state.id,
                            route);
            row.persist();
            end = row.endsAt.isAfter(end) ? row.endsAt : end;
        }
        state.endsAt = end;
    }

    /**
     * The plan that the next one should stay close to: the last that crews were given, or else the last draft, if the
     * program has not changed since. One that cannot be read must not cost the program its next.
     */
    public static Optional<Plan> previousOf(String name, Program program) {
        try {
            return readPrevious(name, program);
        } catch (RuntimeException failure) {
            Logger.getLogger(PlanContent.class)
                    .warnf("The last plan of %s cannot be read: %s", name, FailureKinds.causeUnlessOutage(failure));
            return Optional.empty();
        }
    }

    private static Optional<Plan> readPrevious(String name, Program program) {
        return StoredPlan.<StoredPlan>find(
                        "program = ?1 and status = ?2 order by publishedAt desc", name, PlanStatus.PUBLISHED)
                .firstResultOptional()
                .or(() -> StoredPlan.<StoredPlan>find(
                                "program = ?1 and status = ?2 and original is null order by finishedAt desc",
                                name,
                                PlanStatus.DRAFT)
                        .firstResultOptional()
                        .filter(draft -> draft.readProgram().equals(program)))
                .flatMap(previous -> load(previous.firstVersion()));
    }

    /** The routes for a map, as gzipped JSON. */
    static byte[] linesOf(UUID id) {
        return getEntityManager()
                .createQuery("select lines from PlanContent where planId = ?1 and lines is not null", byte[].class)
                .setParameter(1, id)
                .getResultList()
                .stream()
                .findFirst()
                .orElseGet(() -> RouteLines.gzipped(StoredRoute.ofPlan(id).parallelStream()
                        .map(StoredRoute::route)
                        .toList()));
    }

    public static Optional<Plan> load(UUID id) {
        return load(id, StoredRoute.ofPlan(id).stream().map(StoredRoute::route).toList());
    }

    /** The plan with these routes, which may be none. */
    public static Optional<Plan> load(UUID id, List<Route> routes) {
        return getEntityManager()
                .createQuery("select content from PlanContent where planId = ?1", byte[].class)
                .setParameter(1, id)
                .getResultList()
                .stream()
                .findFirst()
                .map(content -> PlanFormat.readPlan(content, routes));
    }
}
