package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.arcfleet.embedded.FreePorts;
import org.arcfleet.service.testing.Api;

/** The machine's own Firefox or WebKit, through the WebDriver protocol. Playwright drives only its own builds of them. */
final class DrivenBrowser implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process driver;
    private String address;

    /** Skips the test where the browser or its driver is missing, except in CI. */
    DrivenBrowser(String name) throws IOException {
        boolean isFirefox = name.equals("firefox");
        List<String> programs =
                isFirefox ? List.of("geckodriver", "firefox-esr") : List.of("WebKitWebDriver", "xvfb-run");
        programs.forEach(program ->
                Chromium.require(Chromium.onPath(program), program + " was not found. .ci/run installs it."));
        int port = FreePorts.available(FreePorts.LOOPBACK, 0);
        var command = new ProcessBuilder(
                isFirefox
                        ? List.of("geckodriver", "--port", "" + port)
                        : List.of(
                                "xvfb-run",
                                "--auto-servernum",
                                "WebKitWebDriver",
                                "--host=" + FreePorts.LOOPBACK,
                                "--port=" + port));
        command.environment()
                .keySet()
                .removeIf(key -> key.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        command.environment().put("WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS", "1");
        driver = command.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        address = "http://" + FreePorts.LOOPBACK + ":" + port;
        try {
            eventually().ignoreExceptions().until(() -> send("GET", "/status", null) != null);
            Object wanted = isFirefox
                    ? Map.of(
                            "moz:firefoxOptions",
                            Map.of(
                                    "binary",
                                    Chromium.onPath("firefox-esr").orElseThrow().toString(),
                                    "args",
                                    List.of("-headless")))
                    : Map.of();
            address += "/session/"
                    + send("POST", "/session", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .get("sessionId")
                            .asText();
        } catch (RuntimeException | AssertionError failure) {
            stop();
            throw failure;
        }
    }

    void open(String url) {
        send("POST", "/url", Map.of("url", url));
    }

    void reload() {
        send("POST", "/refresh", Map.of());
    }

    JsonNode evaluate(String expression) {
        return send("POST", "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    void sees(String text) {
        eventually()
                .untilAsserted(() ->
                        assertThat(evaluate("document.body.innerText").asText()).containsIgnoringCase(text));
    }

    /** A real click on the last button or link with this text, which is that of a dialog if one is open. */
    void press(String text) {
        act(
                "(//*[self::button or self::a][normalize-space() = '" + text + "' or span[normalize-space() = '" + text
                        + "']])[last()]",
                "/click",
                Map.of());
    }

    /** Types into the field with this name or label, and presses Enter. */
    void enter(String field, String text) {
        act(
                "//input[@name = '" + field + "' or @aria-label = '" + field + "']",
                "/value",
                Map.of("text", text + "\uE007"));
    }

    private void act(String path, String action, Object body) {
        eventually()
                .untilAsserted(() -> send(
                        "POST",
                        "/element/"
                                + send("POST", "/element", Map.of("using", "xpath", "value", path))
                                        .elements()
                                        .next()
                                        .asText()
                                + action,
                        body));
    }

    private JsonNode send(String method, String path, Object body) {
        var request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(Duration.ofMinutes(2))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(
                                        JSON.valueToTree(body).toString()));
        HttpResponse<String> answer = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Api.parse(answer.body()).get("value");
    }

    private void stop() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }

    @Override
    public void close() {
        try {
            send("DELETE", "", null);
        } finally {
            stop();
        }
    }
}
