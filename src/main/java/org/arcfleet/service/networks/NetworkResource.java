package org.arcfleet.service.networks;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.io.InputStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.arcfleet.service.access.Roles;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.Body;
import org.arcfleet.service.api.Json;
import org.arcfleet.service.api.Names;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.Paging;
import org.arcfleet.streets.findings.Finding;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.ResponseBuilder;
import org.jspecify.annotations.Nullable;

@Path("/networks")
@Tag(name = "Networks")
public class NetworkResource {
    @Schema(description = "A network's latest version. Outside lists, it has the fields of the import report too.")
    public record NetworkView(
            String name,
            int version,
            Instant importedAt,
            @JsonAnyGetter @Schema(hidden = true) Map<String, JsonNode> report) {}

    private final Networks networks;
    private final Json json;

    NetworkResource(Networks networks, Json json) {
        this.networks = networks;
        this.json = json;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
    @Operation(summary = "Import a map file as the network's next version")
    public NetworkView put(String name, InputStream body) {
        return withReport(networks.importFile(Names.checked(name), Body.NETWORK.read(body)));
    }

    @GET
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Operation(summary = "List the networks")
    public Page<NetworkView> list(@BeanParam Paging paging) {
        return paging.of(
                NetworkVersion.<NetworkVersion>find(
                        "from NetworkVersion n where " + NetworkVersion.IS_LATEST + " order by n.name"),
                stored -> new NetworkView(stored.name, stored.version, stored.importedAt, Map.of()));
    }

    @GET
    @Path("/{name}")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER})
    @Operation(summary = "A network, with its import report")
    public NetworkView get(String name) {
        return withReport(
                NetworkVersion.latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name)));
    }

    @GET
    @Path("/{name}/streets")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.VIEWER, Roles.DRIVER})
    @Compressed
    @Operation(summary = "A network's segments with their lines, for a map. Without a version, the latest.")
    public RestResponse<StreetsView> streets(
            String name,
            @QueryParam("version") @Nullable String version,
            @HeaderParam("If-None-Match") @Nullable String known) {
        NetworkVersion stored = (version == null ? NetworkVersion.latest(name) : NetworkVersion.numbered(name, version))
                .orElseThrow(() -> ApiException.notFound(
                        "there is no network " + name + (version == null ? "" : " in version " + version)));
        String tag = "\"" + stored.sha256 + "-" + stored.version + "\"";
        ResponseBuilder<StreetsView> answer = known != null && known.endsWith(tag)
                ? ResponseBuilder.notModified()
                : ResponseBuilder.ok(StreetsView.of(networks.version(name, stored.version)));
        return answer.header("ETag", tag)
                .header("Cache-Control", "private, no-cache")
                .build();
    }

    private NetworkView withReport(NetworkVersion stored) {
        Map<String, JsonNode> report = new LinkedHashMap<>();
        json.read(stored.report).forEachEntry(report::put);
        ObjectNode meanings = JsonNodeFactory.instance.objectNode();
        for (Finding.Type type : Finding.Type.values()) {
            if (report.getOrDefault("findingCounts", meanings).has(type.code())) {
                meanings.putObject(type.code()).put("title", type.title()).put("consequence", type.consequence());
            }
        }
        report.put("findingTypes", meanings);
        return new NetworkView(stored.name, stored.version, stored.importedAt, report);
    }
}
