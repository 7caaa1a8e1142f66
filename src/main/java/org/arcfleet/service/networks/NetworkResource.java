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
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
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
import java.util.List;
import java.util.Map;
import org.arcfleet.common.MessageWords;
import org.arcfleet.events.sources.AllowedAddresses;
import org.arcfleet.events.sources.ArcGisLayer;
import org.arcfleet.events.sources.SourceHttp;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.GzippedAnswer;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.read.ImportReport;
import org.arcfleet.streets.read.NetworkReader;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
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
            Map<String, String> options,

            @JsonAnyGetter @Schema(implementation = ImportReport.class)
            Map<String, JsonNode> report) {}

    public record LayerAddress(String url) {}

    private final SourceHttp http;
    private final NetworkStore networks;
    private final ApiJson json;
    private final Cache<Long, byte[]> drawings =
            Caffeine.newBuilder().softValues().build();

    NetworkResource(
            NetworkStore networks,
            ApiJson json,
            @ConfigProperty(name = "arcfleet.source-origins") List<String> origins) {
        http = new SourceHttp(new AllowedAddresses(origins));
        this.networks = networks;
        this.json = json;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(
            summary = "Import a map file as the network's next version",
            description =
                    "The query may hold options for reading it, such as include=alleys,service. Its corrections stay.")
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
        byte[] file = QuarkusTransaction.requiringNew()
                .call(() -> NetworkVersion.named(name).file());
        return imported(networks.importFile(name, file, QueryOptions.of(request, NetworkReader.OPTIONS), true));
    }

    @POST
    @Path("/{name}/download")
    @RolesAllowed(RoleNames.ADMIN)
    @Operation(
            summary = "Import an ArcGIS feature layer as the network's next version",
            description = "The query may hold options for reading it. Its server must be one that sources may name.")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = LayerAddress.class)))
    public NetworkView download(String name, UriInfo request, InputStream body) throws InterruptedException {
        ReadOptions options = QueryOptions.of(request, NetworkReader.OPTIONS);
        var layer = new LayerAddress(LimitedBody.options(body, "url").getOrDefault("url", ""));
        return imported(networks.importFile(
                RequestNames.checked(name), new ArcGisLayer(layer.url, http).download(), options, false));
    }

    @DELETE
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Delete a network that nothing uses, with all its versions and corrections")
    public void delete(String name) {
        // No program can come to name it meanwhile.
        SqlRows.update("lock table programs in share mode");
        NetworkVersion.lock(name);
        var unused = NetworkVersion.named(name);
        List<String> users = SqlRows.query("""
          select 'the program ' || name from programs where network = ?
          union select 'the plans of ' || program from plans where network = ?
          union select 'a study or a calendar' from studies where network = ?
          union select 'the source ' || name from sources where settings::json ->> 'network' = ? order by 1""", row -> row.getString(1), name, name, name, name);
        if (!users.isEmpty()) {
            throw ApiException.conflict("the network " + name + " is used by " + MessageWords.some(users, 5) + ".");
        }
        NetworkVersion.delete("name", name);
        Audit.note(AuditAction.NETWORK_DELETED, name, null);
    }

    @GET
    @Path("/{name}/addresses")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "Find houses by a number and a part of their street's name, such as q=12 Main")
    public HouseList addresses(
            String name,
            @QueryParam("q") @DefaultValue("") String typed,
            @QueryParam("version") @Nullable String version) {
        return HouseList.of(networks.version(name, NetworkVersion.named(name, version).version), typed);
    }

    NetworkView imported(NetworkVersion stored) {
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
        return withReport(NetworkVersion.named(name));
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
        NetworkVersion stored = NetworkVersion.named(name, version);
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
                stored.id, unused -> GzippedAnswer.json(StreetsView.of(networks.version(stored.name, stored.version))));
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
        return new NetworkView(
                stored.name,
                stored.version,
                stored.importedAt,
                QueryOptions.read(stored.options).values(),
                report);
    }
}
