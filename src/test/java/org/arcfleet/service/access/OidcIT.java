package org.arcfleet.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.LoopbackProvider;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

@UsesSharedService
class OidcIT {
    private static final Map<String, Object> OPERATOR = Map.of(
            "preferred_username", "night.desk", "groups", List.of("staff", "arcfleet-viewer", "arcfleet-operator"));

    private final SharedService service;
    private final LoopbackProvider provider;
    private final Api admin;
    private final HttpClient browser =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();

    OidcIT(SharedService service) {
        this.service = service;
        provider = service.provider();
        admin = service.api();
    }

    @Test
    void aSignInGivesATokenForOneShiftWithTheHighestOfTheGroupsRoles() throws IOException {
        String callback = callbackFor(OPERATOR);
        Api desk = admin.as(redirectOf(browser, callback).replace("/#token=", ""));

        JsonNode self = desk.get("/tokens/self").json();
        assertThat(self.get("name").asText()).isEqualTo("night.desk");
        assertThat(self.get("role").asText()).isEqualTo("operator");
        assertThat(Duration.between(
                                Instant.now(),
                                Instant.parse(self.get("expiresAt").asText()))
                        .toHours())
                .isEqualTo(13);
        assertThat(redirectOf(browser, callback)).isEqualTo("/?refused=stale");

        assertThat(desk.post("/tokens/self/sign-out", "").status()).isEqualTo(204);
        desk.get("/tokens/self").problem(401);
        assertThat(admin.get("/audit?target=" + self.get("id").asText()).json().findValuesAsText("action"))
                .containsExactly("signed-out", "signed-in");
        assertThat(service.log())
                .doesNotContain(desk.token(), LoopbackProvider.SECRET, callback.replaceAll(".*code=|&.*", ""));
    }

    @Test
    void aSignInIsRefusedUnlessAllIsInOrder() {
        assertThat(redirectOf(browser, callbackFor(Map.of("groups", List.of("staff")))))
                .isEqualTo("/?refused=no-role");
        for (Map<String, Object> claims : unsound(Map.of("nonce", "of another sign-in"))) {
            assertThat(redirectOf(browser, callbackFor(claims)))
                    .as(claims.toString())
                    .isEqualTo("/?refused=failed");
        }
        assertThat(redirectOf(HttpClient.newHttpClient(), callbackFor(OPERATOR)))
                .isEqualTo("/?refused=stale");
        assertThat(redirectOf(browser, callbackFor(OPERATOR).replace("state=", "state=x")))
                .isEqualTo("/?refused=stale");
        assertThat(redirectOf(browser, callbackFor(OPERATOR).replace("code=", "code=x")))
                .isEqualTo("/?refused=failed");
        assertThat(redirectOf(browser, callbackFor(OPERATOR).replace("code=", "error=")))
                .isEqualTo("/?refused=denied");
    }

    @Test
    void theProvidersAccessTokensWorkOnTheApi() {
        assertThat(admin.as(provider.token(OPERATOR))
                        .get("/tokens/self")
                        .json()
                        .get("role")
                        .asText())
                .isEqualTo("operator");
        for (Map<String, Object> claims : unsound(Map.of("groups", List.of()))) {
            admin.as(provider.token(claims)).get("/plans").problem(401);
        }
        admin.as(provider.forged(OPERATOR)).get("/plans").problem(401);
        String unsigned = Base64.getUrlEncoder().withoutPadding().encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));
        admin.as(provider.token(OPERATOR).replaceFirst("[^.]+", unsigned))
                .get("/plans")
                .problem(401);
    }

    private static List<Map<String, Object>> unsound(Map<String, Object> oneMore) {
        return Stream.of(
                        Map.<String, Object>of("aud", "payroll"),
                        Map.<String, Object>of("iss", "https://id.example.org"),
                        Map.<String, Object>of("exp", 1),
                        oneMore)
                .<Map<String, Object>>map(fault -> {
                    Map<String, Object> claims = new HashMap<>(OPERATOR);
                    claims.putAll(fault);
                    return claims;
                })
                .toList();
    }

    private String callbackFor(Map<String, Object> claims) {
        provider.expect(claims);
        return redirectOf(browser, redirectOf(browser, admin.url() + "/auth/sign-in"));
    }

    private static String redirectOf(HttpClient client, String url) {
        return client.sendAsync(
                        HttpRequest.newBuilder(URI.create(url))
                                .version(HttpClient.Version.HTTP_1_1)
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .join()
                .headers()
                .firstValue("Location")
                .orElseThrow();
    }
}
