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
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.ListFilter;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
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

    private static final int MAX_NAME_LENGTH = 100;

    /** Asks for a token. A driver's needs a vehicle, and no other may have one. Without {@code expiresAt} it holds until it is revoked. */
    public record TokenRequest(
            @Nullable String name,
            Role role,
            @Nullable String vehicle,
            @Nullable Instant expiresAt) {
        static TokenRequest of(Map<String, String> body, Instant now) {
            var request = new TokenRequest(
                    body.get("name"),
                    RequestNames.constant(Role.class, "role", body.getOrDefault("role", "")),
                    body.get("vehicle"),
                    Optional.ofNullable(body.get("expiresAt"))
                            .map(text -> RequestNames.instant("expiresAt", text))
                            .orElse(null));
            if (request.expiresAt != null && !request.expiresAt.isAfter(now)) {
                throw new BadInputException("expiresAt must be in the future");
            }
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
            @Nullable Instant expiresAt,
            boolean signedIn,
            @Nullable String token) {
        static TokenView of(Token stored, @Nullable String secret) {
            return new TokenView(
                    stored.id,
                    stored.name,
                    stored.role,
                    stored.vehicle,
                    stored.createdAt,
                    stored.expiresAt,
                    stored.signedIn,
                    secret);
        }
    }

    private final SecurityIdentity identity;
    private final Clock clock;

    TokenResource(SecurityIdentity identity, Clock clock) {
        this.clock = clock;
        this.identity = identity;
    }

    @POST
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @ResponseStatus(201)
    @ResponseHeader(name = "Cache-Control", value = "no-store")
    @Operation(summary = "Make a token")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = TokenRequest.class)))
    @APIResponse(
            responseCode = "201",
            description = "The token, with its secret",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = TokenView.class)))
    public TokenView create(InputStream body) {
        Instant now = clock.instant();
        var request = TokenRequest.of(LimitedBody.options(body, "name", "role", "vehicle", "expiresAt"), now);
        Caller.of(identity).checkMayManage(request.role);

        String secret = Token.newSecret();
        Token token = Token.of(
                secret,
                Objects.requireNonNullElse(request.name, RequestNames.of(request.role)),
                request.role,
                now,
                request.expiresAt);
        token.vehicle = request.vehicle;
        QuarkusTransaction.requiringNew().run(() -> {
            token.persistAndFlush();
            Audit.note(AuditAction.TOKEN_MADE, token.id, described(token));
        });
        return TokenView.of(token, secret);
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "List the tokens, without their secrets")
    public Page<TokenView> list(@BeanParam PageRequest paging) {
        var filter = new ListFilter().with("role", Caller.of(identity).role() == Role.ADMIN ? null : Role.DRIVER);
        return paging.of(
                Token.<Token>find(filter.query(), Sort.by("createdAt", "id"), filter.values()),
                token -> TokenView.of(token, null));
    }

    @GET
    @Path("/self")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.PRODUCER, RoleNames.VIEWER, RoleNames.DRIVER})
    @Operation(summary = "The name, role and vehicle of the token that asks")
    public Caller self() {
        return Caller.of(identity);
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Revoke a token")
    public void revoke(String id) {
        Token token = RequestNames.uuid(id)
                .flatMap(uuid -> Token.<Token>findByIdOptional(uuid))
                .orElseThrow(() -> ApiException.notFound("there is no token " + id));
        Caller.of(identity).checkMayManage(token.role);
        if (token.id.equals(Token.FIRST)) {
            throw ApiException.conflict("the first admin token comes from the configuration. To replace it, change"
                    + " ARCFLEET_ADMIN_TOKEN or delete the file admin-token in the data folder, and restart.");
        }
        token.delete();
        Audit.note(AuditAction.TOKEN_REVOKED, token.id, described(token));
    }

    @POST
    @Path("/self/sign-out")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Transactional
    @Operation(summary = "End a sign-in through OIDC. Any other token stays as it is.")
    @APIResponse(responseCode = "204", description = "Done")
    public void signOut() {
        UUID id = Caller.of(identity).id();
        if (id != null && Token.delete("id = ?1 and signedIn", id) > 0) {
            Audit.note(AuditAction.SIGNED_OUT, id, null);
        }
    }

    private static String described(Token token) {
        return token.name + ", " + RequestNames.of(token.role) + (token.vehicle == null ? "" : " of " + token.vehicle);
    }
}
