package org.arcfleet.service.networks;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.GzippedAnswer;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.read.ImportReport;
import org.arcfleet.streets.read.NetworkReader;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/networks")
@Tag(name = "Networks")
public class NetworkResource {
    public record NetworkSummary(String name, int version, Instant importedAt) {}

    @Schema(description = "A network's latest version, with the fields of its import report")
    public record NetworkView(
            String name,
            int version,
            Instant importedAt,

            @JsonAnyGetter @Schema(implementation = ImportReport.class)
            Map<String, JsonNode> report) {}

    private final NetworkStore networks;
    private final ApiJson json;
    private final Cache<Long, byte[]> drawings =
            Caffeine.newBuilder().softValues().build();

    NetworkResource(NetworkStore networks, ApiJson json) {
        this.networks = networks;
        this.json = json;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(
            summary = "Import a map file as the network's next version",
            description = "The query may hold options for reading a GIS layer.")
    public NetworkView put(String name, UriInfo request, InputStream body) {
        return imported(networks.importFile(
                RequestNames.checked(name),
                LimitedBody.NETWORK.read(body),
                QueryOptions.of(request, NetworkReader.OPTIONS),
                false));
    }

    @POST
    @Path("/{name}/reread")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(
            summary = "Import the network's latest file again, with the options in the query in place of those before")
    public NetworkView reread(String name, UriInfo request) {
        byte[] file = QuarkusTransaction.requiringNew().call(() -> latest(name).file());
        return imported(networks.importFile(name, file, QueryOptions.of(request, NetworkReader.OPTIONS), true));
    }

    private static NetworkVersion latest(String name) {
        return NetworkVersion.latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name));
    }

    private NetworkView imported(NetworkVersion stored) {
        // A map of it is what is asked for next.
        var unused = drawn(stored);
        return withReport(stored);
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the networks")
    public Page<NetworkSummary> list(@BeanParam PageRequest paging) {
        return paging.of(
                NetworkVersion.<NetworkVersion>find(
                        "from NetworkVersion n where " + NetworkVersion.IS_LATEST + " order by n.name"),
                stored -> new NetworkSummary(stored.name, stored.version, stored.importedAt));
    }

    @GET
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "A network, with its import report")
    public NetworkView get(String name) {
        return withReport(latest(name));
    }

    @GET
    @Path("/{name}/streets")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER, RoleNames.DRIVER})
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "A network's segments with their lines, for a map. Without a version, the latest.")
    @APIResponse(
            responseCode = "200",
            description = "The segments",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = StreetsView.class)))
    public Response streets(String name, @QueryParam("version") @Nullable String version, HttpHeaders request)
            throws IOException {
        NetworkVersion stored = (version == null ? NetworkVersion.latest(name) : NetworkVersion.numbered(name, version))
                .orElseThrow(() -> ApiException.notFound(
                        "there is no network " + name + (version == null ? "" : " in version " + version)));
        String tag = "\"" + stored.sha256 + "-" + stored.importedAt.toEpochMilli() + "\"";
        var answer = String.valueOf(request.getHeaderString("If-None-Match")).endsWith(tag)
                ? Response.notModified()
                : GzippedAnswer.answer(drawn(stored), request);
        return answer.header("ETag", tag)
                .header("Cache-Control", "private, no-cache")
                .build();
    }

    private byte[] drawn(NetworkVersion stored) {
        return drawings.get(
                stored.id,
                unused -> GzippedAnswer.json(StreetsView.of(
                        networks.version(stored.name, stored.version),
                        !json.read(stored.report).has("layer"))));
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
        if (stored.rules != ReadingRules.CURRENT) {
            networks.version(stored.name, stored.version).network().warnings().forEach(((ArrayNode)
                    report.computeIfAbsent("warnings", unused -> meanings.arrayNode()))::add);
        }
        return new NetworkView(stored.name, stored.version, stored.importedAt, report);
    }
}
