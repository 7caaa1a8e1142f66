package org.arcfleet.service.access;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.SqlRows;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** A code is worth a driver's token once, and for a short time. So a photograph of the dispatcher's screen is worth nothing. */
@Path("/sign-in-codes")
@Tag(name = "Tokens")
public class SignInCodeResource {
    private static final Duration LIFETIME = Duration.ofMinutes(10);

    /** Crockford's base 32, in which no two signs look alike. Ten of them are 50 bits. */
    private static final String SIGNS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

    private static final int LENGTH = 10;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Asks for a code. {@code expiresAt} is of the token that it gives. */
    public record CodeRequest(
            String vehicle, @Nullable String name, @Nullable Instant expiresAt) {}

    /** A code, and when it stops working. */
    public record SignInCode(String code, String vehicle, Instant expiresAt) {}

    public record TypedCode(String code) {}

    private final RateLimits limits;
    private final Clock clock;

    SignInCodeResource(RateLimits limits, Clock clock) {
        this.limits = limits;
        this.clock = clock;
    }

    @POST
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @ResponseStatus(201)
    @Operation(summary = "Make a code with which one phone can sign in to a vehicle, within 10 minutes")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = CodeRequest.class)))
    @APIResponse(
            responseCode = "201",
            description = "The code",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = SignInCode.class)))
    public SignInCode create(InputStream body) {
        Instant now = clock.instant();
        Map<String, String> asked = new HashMap<>(LimitedBody.options(body, "name", "vehicle", "expiresAt"));
        asked.put("role", RoleNames.DRIVER);
        var request = TokenResource.TokenRequest.of(asked, now);
        String vehicle = Objects.requireNonNull(request.vehicle());
        String code = RANDOM.ints(LENGTH, 0, SIGNS.length())
                .mapToObj(sign -> SIGNS.substring(sign, sign + 1))
                .collect(Collectors.joining());
        QuarkusTransaction.requiringNew().run(() -> {
            SqlRows.update("delete from sign_in_codes where expires_at < ?", now);
            SqlRows.update(
                    "insert into sign_in_codes values (?, ?, ?, ?, cast(? as timestamptz))",
                    Token.hash(code),
                    Objects.requireNonNullElse(request.name(), RoleNames.DRIVER),
                    vehicle,
                    now.plus(LIFETIME),
                    request.expiresAt());
            Audit.note(AuditAction.CODE_MADE, vehicle, request.name());
        });
        return new SignInCode(
                code.substring(0, LENGTH / 2) + "-" + code.substring(LENGTH / 2), vehicle, now.plus(LIFETIME));
    }

    @POST
    @Path("/redeem")
    @PermitAll
    @Operation(summary = "Exchange a code for a driver's token. It takes no token.")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(implementation = TypedCode.class)))
    public TokenResource.TokenView redeem(InputStream body, RoutingContext request) {
        limits.admitStranger(request);
        String code = LimitedBody.options(body, "code")
                .getOrDefault("code", "")
                .toUpperCase(Locale.ROOT)
                .replaceAll("[\\s-]", "")
                .replace('O', '0')
                .replaceAll("[IL]", "1");
        Instant now = clock.instant();
        String secret = Token.newSecret();
        List<Token> made = QuarkusTransaction.requiringNew().call(() -> {
            List<Token> tokens = SqlRows.query(
                    "delete from sign_in_codes where hash = ? and expires_at > ? returning *",
                    row -> {
                        Token token = Token.of(
                                secret,
                                row.getString("name"),
                                Role.DRIVER,
                                now,
                                SqlRows.timeOrNull(row, "token_expires_at"));
                        token.vehicle = row.getString("vehicle");
                        return token;
                    },
                    Token.hash(code),
                    now);
            for (Token token : tokens) {
                token.persistAndFlush();
                Audit.note(
                        token.holder(),
                        AuditAction.SIGNED_IN,
                        List.of(new Audit.Deed(token.id.toString(), "with a code, to " + token.vehicle)));
            }
            return tokens;
        });
        if (made.isEmpty()) {
            limits.noteFailure(request);
            throw new ApiException(
                    Response.Status.FORBIDDEN, "this code is not valid. It works once, and for 10 minutes.");
        }
        return TokenResource.TokenView.of(made.get(0), secret);
    }
}
