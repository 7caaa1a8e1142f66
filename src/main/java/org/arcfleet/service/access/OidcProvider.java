package org.arcfleet.service.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.background.FailureKinds;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The city's OpenID Connect provider. It is first asked when it is needed, so its outage stops nothing but new sign-ins. */
@Singleton
class OidcProvider {
    private static final Logger LOG = Logger.getLogger(OidcProvider.class);
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int MAX_KEYS_BYTES = 1 << 20;
    private static final List<String> NAME_CLAIMS = List.of("preferred_username", "email", "name", "client_id", "sub");

    /** What ties the provider's answer to the browser that asked. */
    record Attempt(State state, Nonce nonce, CodeVerifier verifier) {
        /** All three follow from one secret, which only that browser holds. */
        static Attempt of(String secret) {
            return new Attempt(
                    new State(DigestUtils.sha256Hex("state" + secret)),
                    new Nonce(DigestUtils.sha256Hex("nonce" + secret)),
                    new CodeVerifier(DigestUtils.sha256Hex("verifier" + secret)));
        }
    }

    /** Someone whom the provider vouches for. One in none of Arcfleet's groups has no role. */
    record Person(String subject, String name, @Nullable Role role) {}

    private record Discovered(OIDCProviderMetadata metadata, JWSKeySelector<SecurityContext> keys) {}

    private final OidcSettings settings;
    private final ClientID client;
    private final URI callback;
    private volatile @Nullable Discovered discovered;

    OidcProvider(OidcSettings settings) {
        this.settings = settings;
        client = new ClientID(settings.clientId().orElse("arcfleet"));
        callback = URI.create(settings.home() + OidcSignIn.CALLBACK);
    }

    /** Where to send a browser to sign in. */
    URI authorization(Attempt attempt) throws IOException, GeneralException {
        return new AuthenticationRequest.Builder(
                        ResponseType.CODE, Scope.parse("openid " + settings.scopes()), client, callback)
                .endpointURI(discover().metadata.getAuthorizationEndpointURI())
                .state(attempt.state)
                .nonce(attempt.nonce)
                .codeChallenge(attempt.verifier, CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    /** Trades the code that the browser brought back for an ID token, and checks that. */
    Person redeem(String code, Attempt attempt) throws IOException, GeneralException, BadJOSEException, JOSEException {
        Discovered provider = discover();
        HTTPRequest request = tokenRequest(
                provider.metadata, new AuthorizationCodeGrant(new AuthorizationCode(code), callback, attempt.verifier));
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        TokenResponse response = OIDCTokenResponseParser.parse(request.send());
        if (!(response instanceof OIDCTokenResponse tokens)
                || tokens.getOIDCTokens().getIDToken() == null) {
            throw new GeneralException("the provider gave no ID token"
                    + (response.indicatesSuccess()
                            ? ""
                            : ": " + response.toErrorResponse().getErrorObject().getCode()));
        }
        return person(new IDTokenValidator(provider.metadata.getIssuer(), client, provider.keys, null)
                .validate(tokens.getOIDCTokens().getIDToken(), attempt.nonce)
                .toJSONObject());
    }

    private HTTPRequest tokenRequest(OIDCProviderMetadata provider, AuthorizationCodeGrant grant) {
        URI endpoint = provider.getTokenEndpointURI();
        List<ClientAuthenticationMethod> methods = provider.getTokenEndpointAuthMethods();
        boolean basic = methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC);
        return settings.clientSecret()
                .map(Secret::new)
                .map(secret -> new TokenRequest.Builder(
                        endpoint,
                        basic ? new ClientSecretBasic(client, secret) : new ClientSecretPost(client, secret),
                        grant))
                .orElseGet(() -> new TokenRequest.Builder(endpoint, client, grant))
                .build()
                .toHTTPRequest();
    }

    /** The holder of an access token that the provider has signed for Arcfleet, if it is one and gives a role. */
    Optional<Caller> holderOf(String token) {
        if (settings.issuer().isEmpty() || !token.matches("[\\w-]+\\.[\\w-]+\\.[\\w-]+")) {
            return Optional.empty();
        }
        try {
            Discovered provider = discover();
            var checks = new DefaultJWTProcessor<SecurityContext>();
            checks.setJWSTypeVerifier(
                    new DefaultJOSEObjectTypeVerifier<>(JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
            checks.setJWSKeySelector(provider.keys);
            checks.setJWTClaimsSetVerifier(new DefaultJWTClaimsVerifier<>(
                    client.getValue(),
                    new JWTClaimsSet.Builder()
                            .issuer(provider.metadata.getIssuer().getValue())
                            .build(),
                    Set.of("sub", "exp")));
            JWTClaimsSet claims = checks.process(token, null);
            Person person = person(claims.toJSONObject());
            return Optional.ofNullable(person.role)
                    .map(role -> new Caller(
                            null,
                            person.name,
                            role,
                            null,
                            claims.getExpirationTime().toInstant()));
        } catch (IOException | GeneralException | KeySourceException outage) {
            LOG.warnf("The OIDC provider cannot be used: %s", FailureKinds.cause(outage));
            throw new ApiException(
                    Status.SERVICE_UNAVAILABLE, "the OIDC provider does not answer, so the token cannot be checked");
        } catch (java.text.ParseException | BadJOSEException | JOSEException refusal) {
            LOG.debugf("An access token was refused: %s", refusal.getMessage());
            return Optional.empty();
        }
    }

    private Person person(Map<String, Object> claims) {
        String name = NAME_CLAIMS.stream()
                .map(claims::get)
                .filter(String.class::isInstance)
                .map(Object::toString)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("");
        List<?> groups = groups(claims);
        Role role = Stream.of(
                        Map.entry(Role.ADMIN, settings.admins()),
                        Map.entry(Role.OPERATOR, settings.operators()),
                        Map.entry(Role.VIEWER, settings.viewers()))
                .filter(granted -> !Collections.disjoint(
                        groups, granted.getValue().stream().map(String::strip).toList()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        return new Person(String.valueOf(claims.get("sub")), name.replaceAll("\\p{Cc}", " "), role);
    }

    private List<?> groups(Map<String, Object> claims) {
        Object value = claims.get(settings.groupsClaim());
        if (value == null) {
            value = claims;
            for (String key : settings.groupsClaim().split("\\.", -1)) {
                value = value instanceof Map<?, ?> inner ? inner.get(key) : null;
            }
        }
        return value instanceof List<?> list ? list : Stream.ofNullable(value).toList();
    }

    private Discovered discover() throws IOException, GeneralException {
        Discovered known = discovered;
        if (known == null) {
            var metadata = OIDCProviderMetadata.resolve(
                    new Issuer(settings.issuer().orElseThrow()), TIMEOUT_MILLIS, TIMEOUT_MILLIS);
            JWKSource<SecurityContext> keys = JWKSourceBuilder.create(
                            metadata.getJWKSetURI().toURL(),
                            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_KEYS_BYTES))
                    .build();
            known = new Discovered(metadata, new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, keys));
            discovered = known;
        }
        return known;
    }
}
