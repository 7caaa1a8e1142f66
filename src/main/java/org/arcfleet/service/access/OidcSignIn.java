package org.arcfleet.service.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.oauth2.sdk.GeneralException;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.service.background.FailureKinds;
import org.jboss.logging.Logger;

/**
 * Signs a browser in with the authorization code flow and PKCE, and gives it a token of Arcfleet's own for one shift. That token
 * is listed, revoked and audited like any other. It travels in the fragment, which no server or proxy sees.
 *
 * <p>The only state between the two steps is a cookie, so they may meet different replicas.
 */
@Singleton
class OidcSignIn {
    static final String CALLBACK = "/auth/callback";

    private static final Logger LOG = Logger.getLogger(OidcSignIn.class);
    private static final Duration TIME_TO_SIGN_IN = Duration.ofMinutes(15);

    private final OidcSettings settings;
    private final OidcProvider provider;
    private final RateLimits limits;
    private final boolean secure;
    private final Clock clock;

    OidcSignIn(OidcSettings settings, OidcProvider provider, RateLimits limits, Clock clock) {
        this.clock = clock;
        this.settings = settings;
        this.provider = provider;
        this.limits = limits;
        secure = settings.home().startsWith("https:");
    }

    void install(@Observes Router router) {
        router.get("/auth/methods")
                .handler(request ->
                        request.json(JsonObject.of("oidc", settings.issuer().isPresent())));
        if (settings.issuer().isPresent()) {
            router.get("/auth/sign-in").blockingHandler(this::begin, false);
            router.get(CALLBACK).blockingHandler(this::finish, false);
        }
    }

    private void begin(RoutingContext request) {
        limits.admitStranger(request);
        try {
            String secret = Token.newSecret();
            URI next = provider.authorization(OidcProvider.Attempt.of(secret));
            request.response().addCookie(cookie(secret, TIME_TO_SIGN_IN));
            request.redirect(next.toString());
        } catch (IOException | GeneralException problem) {
            refuse(request, "failed", FailureKinds.cause(problem));
        }
    }

    private void finish(RoutingContext request) {
        limits.admitStranger(request);
        Cookie held = request.request().getCookie(cookieName());
        OidcProvider.Attempt attempt = held == null ? null : OidcProvider.Attempt.of(held.getValue());
        String code = request.request().getParam("code", "");
        request.response().addCookie(cookie("", Duration.ZERO));
        if (attempt == null
                || !attempt.state().getValue().equals(request.request().getParam("state"))) {
            refuse(request, "stale", "this browser did not begin it, or began it too long ago");
        } else if (code.isBlank()) {
            refuse(
                    request,
                    "denied",
                    "the provider answered " + request.request().getParam("error", "with no code"));
        } else {
            try {
                admit(provider.redeem(code, attempt), request);
            } catch (IOException | GeneralException | BadJOSEException | JOSEException problem) {
                refuse(request, "failed", FailureKinds.cause(problem));
            }
        }
    }

    private void admit(OidcProvider.Person person, RoutingContext request) {
        Role role = person.role();
        if (role == null) {
            refuse(
                    request,
                    "no-role",
                    "the claim " + settings.groupsClaim() + " of " + person.name()
                            + " names none of Arcfleet's groups");
            return;
        }
        String secret = Token.newSecret();
        Instant now = clock.instant();
        Token token = Token.of(secret, person.name(), role, now, now.plus(settings.session()));
        token.signedIn = true;
        QuarkusTransaction.requiringNew().run(() -> {
            token.persistAndFlush();
            Audit.note(
                    token.holder(),
                    AuditAction.SIGNED_IN,
                    List.of(new Audit.Deed(token.id.toString(), "subject " + person.subject())));
        });
        request.redirect("/#token=" + secret);
    }

    /** The dashboard words each reason itself, so that no link can put its own text on the page. */
    private void refuse(RoutingContext request, String reason, String cause) {
        limits.noteFailure(request);
        LOG.warnf("A sign-in through OIDC failed: %.300s", cause.replaceAll("\\p{Cc}", " "));
        request.redirect("/?refused=" + reason);
    }

    private Cookie cookie(String value, Duration life) {
        return Cookie.cookie(cookieName(), value)
                .setPath("/")
                .setHttpOnly(true)
                .setSecure(secure)
                .setSameSite(CookieSameSite.LAX)
                .setMaxAge(life.toSeconds());
    }

    /** The prefix keeps the city's other sites from setting it. */
    private String cookieName() {
        return (secure ? "__Host-" : "") + "arcfleet-sign-in";
    }
}
