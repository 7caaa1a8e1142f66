package org.arcfleet.service.networks;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.io.InputStream;
import java.util.List;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.CorrectionReader;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/networks/{name}/corrections")
@Tag(name = "Networks")
public class CorrectionResource {
    private static final String BODY =
            "The body is GeoJSON, or a table of banned turns. It makes a new version of the network.";

    private final NetworkStore networks;
    private final NetworkResource views;

    CorrectionResource(NetworkStore networks, NetworkResource views) {
        this.networks = networks;
        this.views = views;
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "A network's corrections, as GeoJSON. Without a version, those of the latest.")
    public JsonNode get(String name, @QueryParam("version") @Nullable String version) {
        return QuarkusTransaction.requiringNew()
                .call(() -> Correction.asCollection(
                        NetworkVersion.named(name, version).corrections()));
    }

    @PUT
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Replace all of a network's corrections", description = BODY)
    public NetworkResource.NetworkView put(String name, InputStream body) {
        List<Correction> given = read(body);
        return views.imported(networks.correct(name, earlier -> given));
    }

    @POST
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Add corrections to those that a network has", description = BODY)
    public NetworkResource.NetworkView add(String name, InputStream body) {
        List<Correction> given = read(body);
        return views.imported(networks.correct(name, earlier -> CorrectionReader.merged(earlier, given)));
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Undo one correction. It makes a new version of the network.")
    public NetworkResource.NetworkView undo(String name, String id) {
        return views.imported(networks.correct(name, earlier -> {
            if (earlier.stream().noneMatch(each -> each.id().equals(id))) {
                throw ApiException.notFound("the network " + name + " has no correction " + id);
            }
            return earlier.stream().filter(each -> !each.id().equals(id)).toList();
        }));
    }

    private static List<Correction> read(InputStream body) {
        return CorrectionReader.read(LimitedBody.FILE.read(body), "the body");
    }
}
