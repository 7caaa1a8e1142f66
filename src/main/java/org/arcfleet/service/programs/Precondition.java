package org.arcfleet.service.programs;

import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.core.Response.Status;
import java.util.stream.Stream;
import org.arcfleet.service.api.ApiException;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** The headers with which a caller says which text of a program it has seen (RFC 9110). With neither, any will do. */
public record Precondition(
        @HeaderParam("If-Match") @Parameter(description = "The ETag of the program as it was read") @Nullable
        String ifMatch,

        @HeaderParam("If-None-Match") @Parameter(description = "* to store it only if it does not exist") @Nullable
        String ifNoneMatch) {
    /** The stored program is null if there is none. */
    void check(String name, @Nullable StoredProgram stored) {
        if (ifMatch != null && !matches(ifMatch, stored)) {
            throw new ApiException(
                    Status.PRECONDITION_FAILED,
                    "someone else has " + (stored == null ? "deleted" : "changed") + " the program " + name
                            + " since you read it. Read it again, and make your change on top of theirs.");
        }
        if (ifNoneMatch != null && matches(ifNoneMatch, stored)) {
            throw new ApiException(Status.PRECONDITION_FAILED, "there is a program called " + name + " already");
        }
    }

    /** A proxy that compresses an answer marks its tag as weak, so weak ones count too. */
    private static boolean matches(String header, @Nullable StoredProgram stored) {
        return stored != null
                && Stream.of(header.split(",", -1))
                        .map(tag -> tag.strip().replaceAll("^W/|\"", ""))
                        .anyMatch(tag ->
                                tag.equals("*") || tag.equals(stored.tag().getValue()));
    }
}
