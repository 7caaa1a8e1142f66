package org.arcfleet.service.history;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.operations.matching.PlannedRoutes;
import org.arcfleet.operations.report.MatchFigures;
import org.arcfleet.operations.report.MatchFiles;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanDownload;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.TrackReader;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/networks/{name}/match")
@Tag(name = "History")
public class MatchResource {
    private static final int MOST_FILES = 200;

    private final NetworkStore networks;

    /** A page asks for several files of one match. */
    private final Cache<List<Object>, MatchFiles> matched = Caffeine.newBuilder()
            .maximumSize(2)
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(30))
            .build();

    MatchResource(NetworkStore networks) {
        this.networks = networks;
    }

    @GET
    @Path("/{file}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Compressed
    @Operation(
            summary = "Match uploaded tracks to a network, and give one of the files that arcfleet match writes",
            description =
                    "tracks names files that were stored with PUT /files/{name}. The query may also hold options for reading them. Nothing is credited.")
    @APIResponse(
            responseCode = "200",
            description = "The file. The schema is that of match.json.",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = MatchFigures.class)))
    public Response file(
            String name,
            String file,
            @QueryParam("tracks") List<String> tracks,
            @QueryParam("units") @DefaultValue("km") String units,
            UriInfo request) {
        String type = MatchFiles.TYPES.get(file);
        if (type == null) {
            throw ApiException.notFound(
                    "a match has no file " + file + ". It has " + String.join(", ", MatchFiles.TYPES.keySet()) + ".");
        }
        if (tracks.isEmpty() || tracks.size() > MOST_FILES) {
            throw new BadInputException("name 1 to " + MOST_FILES + " uploaded files, each with tracks=NAME.");
        }
        DistanceUnits unit = RequestNames.constant(DistanceUnits.class, "units", units);
        Map<String, String> given = new TreeMap<>(QueryOptions.of(
                        request,
                        Stream.concat(Stream.of("tracks", "units"), TrackReader.OPTIONS.stream())
                                .toList())
                .values());
        given.keySet().retainAll(TrackReader.OPTIONS);
        LoadedNetwork network =
                networks.latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name));
        long upload = QuarkusTransaction.requiringNew().call(StoredFiles::lastUpload);
        MatchFiles files = matched.get(
                List.of(name, network.version(), upload, tracks, given),
                unused -> match(network, StoredFiles.asOf(upload), tracks, new ReadOptions(given)));
        StreamingOutput output = out -> files.write(file, unit, out);
        return PlanDownload.named(Response.ok(output, type), name + "-" + file);
    }

    private static MatchFiles match(
            LoadedNetwork network, ProgramFiles stored, List<String> tracks, ReadOptions options) {
        return new MatchFiles(
                network.graph().apply(false),
                new ProgramStreets(
                        network.network(), MatchFiles.usualProgram(network.network(), TrackReader.zoneOf(options))),
                TrackFile.joined(tracks.stream()
                        .distinct()
                        .map(track -> TrackReader.read(stored.read(track, options)))
                        .toList()),
                PlannedRoutes.NONE);
    }
}
