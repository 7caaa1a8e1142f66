package org.arcfleet.service.access;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.arcfleet.service.api.RequestNames;

/** Looks a token up on every request, so that a revoked one fails at once on every replica. */
@Singleton
class TokenIdentities implements IdentityProvider<TokenAuthenticationRequest> {
    /** Only the policy of /q/metrics admits this role. */
    private static final SecurityIdentity SCRAPER = QuarkusSecurityIdentity.builder()
            .setPrincipal(() -> "metrics")
            .addRole("metrics")
            .build();

    private final ConfiguredTokens configured;
    private final OidcProvider provider;
    private final Clock clock;

    TokenIdentities(ConfiguredTokens configured, OidcProvider provider, Clock clock) {
        this.clock = clock;
        this.configured = configured;
        this.provider = provider;
    }

    @Override
    public Class<TokenAuthenticationRequest> getRequestType() {
        return TokenAuthenticationRequest.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            TokenAuthenticationRequest request, AuthenticationRequestContext context) {
        String secret = request.getToken().getToken();
        if (configured.isAdmin(secret)) {
            return Uni.createFrom().item(identity(ConfiguredTokens.FIRST_ADMIN));
        }
        if (configured.isMetrics(secret)) {
            return Uni.createFrom().item(SCRAPER);
        }
        return context.runBlocking(() -> identity(QuarkusTransaction.requiringNew()
                .call(() -> Token.withSecret(secret))
                .map(Token::holder)
                .or(() -> provider.holderOf(secret))
                .filter(caller -> !caller.hasExpired(clock.instant()))
                .orElseThrow(AuthenticationFailedException::new)));
    }

    private static SecurityIdentity identity(Caller caller) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(caller)
                .addRole(RequestNames.of(caller.role()))
                .build();
    }
}
