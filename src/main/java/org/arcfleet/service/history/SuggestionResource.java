package org.arcfleet.service.history;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.arcfleet.operations.history.ForbiddenDrives;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.tracking.TraversalLog;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.corrections.Suggestion;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/networks/{name}/suggestions")
@Tag(name = "Networks")
public class SuggestionResource {
    private static final Duration LOOKED_BACK = Duration.ofDays(30);

    private static final int MOST_ENTRIES = 200_000;

    public record DrivenSuggestions(List<Suggestion> items) {}

    private final NetworkStore networks;
    private final Clock clock;

    SuggestionResource(NetworkStore networks, Clock clock) {
        this.networks = networks;
        this.clock = clock;
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(
            summary = "Corrections for what trucks have regularly done in the last 30 days, though the map forbids it")
    public DrivenSuggestions driven(String name) {
        LoadedNetwork loaded =
                networks.latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name));
        Network network = loaded.network();
        List<String> inBans = network.bannedPaths().stream()
                .flatMap(List::stream)
                .map(arc -> network.segment(arc).id())
                .distinct()
                .toList();
        List<String> wrongWays = network.segments().stream()
                .filter(segment -> segment.allows(true) != segment.allows(false))
                .map(segment -> segment.allows(false) + " " + segment.id())
                .toList();
        List<LoggedTraversal> log = QuarkusTransaction.requiringNew()
                .call(() -> TraversalLog.suspects(
                        name, inBans, wrongWays, clock.instant().minus(LOOKED_BACK), MOST_ENTRIES));
        return new DrivenSuggestions(ForbiddenDrives.in(log, network, loaded.matcher()));
    }
}
