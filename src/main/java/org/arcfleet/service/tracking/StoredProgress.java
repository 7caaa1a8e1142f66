package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.arcfleet.operations.matching.RouteProgress;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.dispatch.RecentAssignments;
import org.arcfleet.service.plans.StoredRoute;

/** Each assignment's route, and how far its vehicle has come on it. */
@Singleton
public class StoredProgress {
    private final ApiJson json;
    private final Clock clock;
    private final RecentAssignments<Route> routes = new RecentAssignments<>();

    StoredProgress(ApiJson json, Clock clock) {
        this.clock = clock;
        this.json = json;
    }

    public Route routeOf(Assignment assignment) {
        return routes.get(
                assignment,
                () -> StoredRoute.ofVehicle(assignment.planId, assignment.vehicle)
                        .orElseThrow()
                        .route());
    }

    /** By vehicle, for those of the assignments that have been reported on. */
    public Map<String, RouteProgress> of(List<Assignment> assignments) {
        return Panache.getSession()
                .createNativeQuery(
                        "select vehicle, whereabouts from progress join assignments on id = assignment_id where id = any (?1)",
                        Object[].class)
                .setParameter(
                        1, assignments.stream().map(assignment -> assignment.id).toArray(Long[]::new))
                .list()
                .stream()
                .collect(Collectors.toMap(
                        row -> (String) row[0], row -> json.read((String) row[1], RouteProgress.class)));
    }

    /** Starts a repaired route off where its vehicle is known to be. */
    public void begin(Assignment assignment, Route route, RouteProgress before) {
        routes.get(assignment, () -> route);
        store(assignment, RouteProgress.onRoute(before.time(), 0, assignment.startsAt, 0, before.fix()));
    }

    void store(Assignment assignment, RouteProgress whereabouts) {
        Panache.getEntityManager()
                .createNativeQuery("""
                        insert into progress values (?1, ?2, ?3)
                        on conflict (assignment_id) do update set whereabouts = excluded.whereabouts, updated_at = ?3""")
                .setParameter(1, assignment.id)
                .setParameter(2, json.write(whereabouts))
                .setParameter(3, clock.instant())
                .executeUpdate();
    }
}
