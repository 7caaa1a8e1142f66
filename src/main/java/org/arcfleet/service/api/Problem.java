package org.arcfleet.service.api;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.background.FailureKinds;
import org.jboss.logging.Logger;

/** An error as RFC 9457 describes it. */
public record Problem(String type, String title, int status, String detail) {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final Logger LOG = Logger.getLogger(Problem.class);

    public static Problem of(int status, String detail) {
        return new Problem("about:blank", HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail);
    }

    public static Problem of(int status) {
        return of(
                status,
                switch (status) {
                    case 401 ->
                        "send a valid token in the header 'Authorization: Bearer TOKEN'. One that has expired or been revoked is not valid.";
                    case 403 -> "this token's role may not use this route";
                    case 404 -> "there is no such route; /q/openapi lists them";
                    case 405 -> "this route does not take this method; /q/openapi lists those it takes";
                    case 406 -> "this route cannot answer in a type that the Accept header allows";
                    default -> "the request cannot be read";
                });
    }

    /** What to tell the client of a failure. An unexpected one is logged, and the client gets only a reference. */
    static Problem of(Throwable failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), "");
        if (failure instanceof ApiException refusal) {
            return of(refusal.status().getStatusCode(), message);
        }
        if (failure instanceof BadInputException) {
            return of(400, message);
        }
        if (failure instanceof UnauthorizedException || failure instanceof AuthenticationFailedException) {
            return of(401);
        }
        if (failure instanceof ForbiddenException) {
            return of(403);
        }
        if (failure instanceof WebApplicationException refusal) {
            return of(refusal.getResponse().getStatus());
        }
        if (FailureKinds.isOutage(failure)) {
            return of(503, "the database is not available; try again shortly");
        }
        if (FailureKinds.isRefusedData(failure)) {
            return of(400, "the request holds a value that cannot be stored: " + FailureKinds.cause(failure));
        }
        UUID reference = UUID.randomUUID();
        LOG.errorf(failure, "Request %s failed", reference);
        return of(500, "the service failed; its log has the cause under " + reference);
    }

    Response toResponse() {
        var response = Response.status(status).entity(json());
        headers().forEach(response::header);
        return response.build();
    }

    /** Answers a request that is outside the REST routes, or has not reached them. */
    public void send(HttpServerResponse response) {
        if (!response.headWritten()) {
            response.headers().addAll(headers());
            response.setStatusCode(status).end(json());
        }
    }

    private Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of("Content-Type", MEDIA_TYPE, "WWW-Authenticate", "Bearer");
            case 429 -> Map.of("Content-Type", MEDIA_TYPE, "Retry-After", "1");
            case 503 -> Map.of("Content-Type", MEDIA_TYPE, "Retry-After", "5");
            default -> Map.of("Content-Type", MEDIA_TYPE);
        };
    }

    private String json() {
        return JsonObject.of("type", type, "title", title, "status", status, "detail", detail)
                .encode();
    }
}
