package org.arcfleet.service.live;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.service.access.Caller;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.EncodedLine;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/vehicles")
@Tag(name = "Vehicles")
public class RoadRulesResource {
    /**
     * What a phone needs beside the network's streets to find a legal way by itself. An arc is twice its segment's place in that list, plus 1
     * against the segment's line.
     *
     * @param barred the arcs that are closed, or that this vehicle may not enter
     * @param banned rows of arcs that may not be driven one after the other, also where two meet at a barrier or on two levels
     */
    public record RoadRules(List<Integer> barred, List<List<Integer>> banned) {}

    private final SecurityIdentity identity;
    private final DayAccounts accounts;
    private final NetworkStore networks;
    private final Clock clock;
    private final Cache<Network, List<List<Integer>>> bans =
            Caffeine.newBuilder().weakKeys().build();

    RoadRulesResource(SecurityIdentity identity, DayAccounts accounts, NetworkStore networks, Clock clock) {
        this.identity = identity;
        this.accounts = accounts;
        this.networks = networks;
        this.clock = clock;
    }

    @GET
    @Path("/{id}/road-rules")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER, RoleNames.DRIVER})
    @Transactional
    @Compressed
    @Operation(summary = "Where a vehicle may not drive or turn, on the network of the route that it should drive now")
    public RoadRules rules(String id) {
        Caller.of(identity).checkMaySee(id);
        Instant now = clock.instant();
        Assignment route = Assignment.current(id, now)
                .orElseThrow(() -> ApiException.notFound("the vehicle " + id + " has no route to drive"));
        StoredPlan plan = StoredPlan.publishedVersion(route.original).orElseGet(() -> StoredPlan.withId(route.planId));
        Network network = networks.version(plan.network, Objects.requireNonNull(plan.networkVersion))
                .network();
        return new RoadRules(
                accounts.barredTo(plan, id, now).stream().boxed().toList(),
                bans.get(network, RoadRulesResource::bansOf));
    }

    /** The phone joins segments whose ends are at one place, to 6 decimals. */
    private static List<List<Integer>> bansOf(Network network) {
        List<List<Integer>> banned = new ArrayList<>();
        network.bannedPaths()
                .forEach(path -> banned.add(path.stream().map(Arc::index).toList()));
        Map<String, List<Integer>> byPlace = IntStream.range(0, network.junctionCount())
                .boxed()
                .collect(Collectors.groupingBy(junction -> EncodedLine.of(List.of(network.junction(junction)))));
        for (List<Integer> junctions : byPlace.values()) {
            for (int from : junctions) {
                junctions.stream()
                        .filter(to -> to != from)
                        .forEach(to -> network.arms(from)
                                .forEach(arm -> network.leaving(to)
                                        .forEach(onward -> banned.add(
                                                List.of(arm.reversed().index(), onward.index())))));
            }
        }
        return banned;
    }
}
