package org.arcfleet.service.residents;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.arcfleet.service.api.GzippedAnswer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/public")
@Tag(name = "Residents")
@PermitAll
public class PublicResource {
    static final String CACHED = "public, max-age=30";

    private final PublicDesk desk;

    PublicResource(PublicDesk desk) {
        this.desk = desk;
    }

    @GET
    @Path("/{program}/streets")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "When each segment was last served, and when it is next due. It takes no token.",
            description =
                    "Only for a program with the key public. With segment, only that one; with q, only those at an address or on a street.")
    @APIResponse(
            responseCode = "200",
            description = "The segments",
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = PublicStreets.PublicStreetList.class)))
    public CompletionStage<Response> streets(
            String program,
            @QueryParam("segment") @Nullable String segment,
            @QueryParam("q") @Nullable String typed,
            HttpHeaders request) {
        boolean takesGzip =
                String.valueOf(request.getHeaderString("Accept-Encoding")).contains("gzip");
        String held = request.getHeaderString("If-None-Match");
        return desk.answer(program, edition -> {
            PublicStreets streets = edition.streets;
            String tag = "W/\"" + streets.madeAt.toEpochMilli() + "\"";
            Response.ResponseBuilder answer;
            if (tag.equals(held)) {
                answer = Response.notModified();
            } else if (segment != null || typed != null) {
                answer = Response.ok(streets.list(
                        segment != null
                                ? streets.network().heirsOf(segment).stream().mapToInt(Integer::intValue)
                                : PlaceFound.allFor(String.valueOf(typed), streets).stream()
                                        .flatMap(place -> place.segments().stream())
                                        .mapToInt(Integer::intValue)
                                        .distinct()));
            } else {
                byte[] gzipped = edition.file(
                        "list",
                        () -> GzippedAnswer.json(streets.list(
                                IntStream.range(0, streets.network().segments().size()))));
                answer = takesGzip
                        ? Response.ok(gzipped).header("Content-Encoding", "gzip")
                        : Response.ok(edition.file("plain list", () -> GzippedAnswer.unpacked(gzipped)));
            }
            return answer.header("ETag", tag)
                    .header("Vary", "Accept-Encoding")
                    .header("Cache-Control", CACHED)
                    .build();
        });
    }
}
