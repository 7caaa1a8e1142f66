package org.arcfleet.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** An OpenID Connect provider that signs in whomever the test names. It checks the client's secret, its address and PKCE. */
public final class LoopbackProvider implements AutoCloseable {
    public static final String SECRET = "the-client-secret";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RSAKey key = newKey();
    private final Map<String, Map<String, String>> codes = new ConcurrentHashMap<>();
    private volatile Map<String, Object> person = Map.of();

    LoopbackProvider() throws IOException {
        server.createContext(
                "/.well-known/openid-configuration",
                request -> answer(
                        request,
                        200,
                        JsonObject.of(
                                        "issuer",
                                        issuer(),
                                        "authorization_endpoint",
                                        issuer() + "/authorize",
                                        "token_endpoint",
                                        issuer() + "/token",
                                        "jwks_uri",
                                        issuer() + "/keys",
                                        "response_types_supported",
                                        List.of("code"),
                                        "subject_types_supported",
                                        List.of("public"))
                                .encode()));
        server.createContext("/keys", request -> answer(request, 200, new JWKSet(key).toString()));
        server.createContext("/authorize", this::authorize);
        server.createContext("/token", this::redeem);
        server.start();
    }

    public String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The claims of whoever signs in next. They may replace those that a sound token has. */
    public void expect(Map<String, Object> claims) {
        person = claims;
    }

    public String token(Map<String, Object> claims) {
        return token(claims, key);
    }

    public String forged(Map<String, Object> claims) {
        return token(claims, newKey());
    }

    private String token(Map<String, Object> claims, RSAKey signer) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> all =
                new HashMap<>(Map.of("iss", issuer(), "aud", "arcfleet", "sub", "17", "iat", now, "exp", now + 600));
        all.putAll(claims);
        var token = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .keyID(signer.getKeyID())
                        .build(),
                new Payload(all));
        try {
            token.sign(new RSASSASigner(signer));
        } catch (JOSEException problem) {
            throw new AssertionError(problem);
        }
        return token.serialize();
    }

    private static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyID("only").generate();
        } catch (JOSEException problem) {
            throw new AssertionError(problem);
        }
    }

    private void authorize(HttpExchange request) throws IOException {
        Map<String, String> asked = fields(request.getRequestURI().getRawQuery());
        String code = UUID.randomUUID().toString();
        codes.put(code, asked);
        request.getResponseHeaders()
                .set("Location", asked.get("redirect_uri") + "?code=" + code + "&state=" + asked.get("state"));
        answer(request, 302, "{}");
    }

    private void redeem(HttpExchange request) throws IOException {
        Map<String, String> form = fields(new String(request.getRequestBody().readAllBytes(), UTF_8));
        Map<String, String> asked = codes.remove(form.get("code"));
        String challenge =
                Base64.getUrlEncoder().withoutPadding().encodeToString(DigestUtils.sha256(form.get("code_verifier")));
        String client = "Basic " + Base64.getEncoder().encodeToString(("arcfleet:" + SECRET).getBytes(UTF_8));
        if (asked == null
                || !challenge.equals(asked.get("code_challenge"))
                || !form.get("redirect_uri").equals(asked.get("redirect_uri"))
                || !client.equals(request.getRequestHeaders().getFirst("Authorization"))) {
            answer(request, 400, JsonObject.of("error", "invalid_grant").encode());
            return;
        }
        Map<String, Object> claims = new HashMap<>(person);
        claims.putIfAbsent("nonce", asked.get("nonce"));
        answer(
                request,
                200,
                JsonObject.of("token_type", "Bearer", "access_token", "unused", "id_token", token(claims))
                        .encode());
    }

    private static Map<String, String> fields(String encoded) {
        return Stream.of(encoded.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
    }

    private static void answer(HttpExchange request, int status, String json) throws IOException {
        try (request) {
            request.getResponseHeaders().set("Content-Type", "application/json");
            request.sendResponseHeaders(status, 0);
            request.getResponseBody().write(json.getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
