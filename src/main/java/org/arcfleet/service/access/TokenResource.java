package org.arcfleet.service.access;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.Body;
import org.arcfleet.service.api.Filter;
import org.arcfleet.service.api.Names;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.Paging;
import org.arcfleet.solver.run.BadInputException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/tokens")
@Tag(name = "Tokens")
public class TokenResource {
    /** The prefix lets people and secret scanners recognise a token. */
    private static final String PREFIX = "arcfleet_";

    private static final int SECRET_BYTES = 32;
    private static final int MAX_NAME_LENGTH = 100;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Asks for a token. A driver's needs a vehicle, and no other may have one. */
    public record TokenRequest(
            @Nullable String name, Role role, @Nullable String vehicle) {
        static TokenRequest of(Map<String, String> body) {
            var request = new TokenRequest(
                    body.get("name"),
                    Names.constant(Role.class, "role", body.getOrDefault("role", "")),
                    body.get("vehicle"));
            if ((request.role == Role.DRIVER) != (request.vehicle != null)) {
                throw new BadInputException("vehicle is needed for the role driver, and for no other");
            }
            body.forEach((key, value) -> {
                if (value.isBlank() || value.length() > MAX_NAME_LENGTH) {
                    throw new BadInputException(key + " must have 1 to " + MAX_NAME_LENGTH + " characters");
                }
            });
            return request;
        }
    }

    /** A token. Its secret, {@code token}, is shown only when it is made. */
    public record TokenView(
            UUID id,
            String name,
            Role role,
            @Nullable String vehicle,
            Instant createdAt,
            @Nullable String token) {
        static TokenView of(Token stored, @Nullable String secret) {
            return new TokenView(stored.id, stored.name, stored.role, stored.vehicle, stored.createdAt, secret);
        }
    }

    private final SecurityIdentity identity;

    TokenResource(SecurityIdentity identity) {
        this.identity = identity;
    }

    @POST
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
    @ResponseStatus(201)
    @ResponseHeader(name = "Cache-Control", value = "no-store")
    @Operation(summary = "Make a token")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = TokenRequest.class)))
    @APIResponse(
            responseCode = "201",
            description = "The token, with its secret",
            content = @Content(schema = @Schema(implementation = TokenView.class)))
    public TokenView create(InputStream body) {
        var request = TokenRequest.of(Body.options(body, "name", "role", "vehicle"));
        Caller.of(identity).checkMayManage(request.role);

        byte[] random = new byte[SECRET_BYTES];
        RANDOM.nextBytes(random);
        String secret = PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
        var token = new Token();
        token.id = UUID.randomUUID();
        token.hash = Token.hash(secret);
        token.name = Objects.requireNonNullElse(request.name, Names.of(request.role));
        token.role = request.role;
        token.vehicle = request.vehicle;
        token.createdAt = Instant.now();
        QuarkusTransaction.requiringNew().run(token::persistAndFlush);
        return TokenView.of(token, secret);
    }

    @GET
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
    @Operation(summary = "List the tokens, without their secrets")
    public Page<TokenView> list(@BeanParam Paging paging) {
        var filter = new Filter().with("role", Caller.of(identity).role() == Role.ADMIN ? null : Role.DRIVER);
        return paging.of(
                Token.<Token>find(filter.query(), Sort.by("createdAt", "id"), filter.values()),
                token -> TokenView.of(token, null));
    }

    @GET
    @Path("/self")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR, Roles.PRODUCER, Roles.VIEWER, Roles.DRIVER})
    @Operation(summary = "The name, role and vehicle of the token that asks")
    public Caller self() {
        return Caller.of(identity);
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed({Roles.ADMIN, Roles.OPERATOR})
    @Transactional
    @Operation(summary = "Revoke a token")
    public void revoke(String id) {
        Token token = Names.uuid(id)
                .flatMap(uuid -> Token.<Token>findByIdOptional(uuid))
                .orElseThrow(() -> ApiException.notFound("there is no token " + id));
        Caller.of(identity).checkMayManage(token.role);
        if (token.id.equals(Token.FIRST)) {
            throw ApiException.conflict("the first admin token comes from the configuration. To replace it, change"
                    + " ARCFLEET_ADMIN_TOKEN or delete the file admin-token in the data folder, and restart.");
        }
        token.delete();
    }
}
