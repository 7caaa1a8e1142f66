package org.arcfleet.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ReducedMotion;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.service.testing.Api;

/** The machine's own Chromium. It notes every error on a console, and every dialog that a script opens. */
final class Chromium implements AutoCloseable {
    /** Generous, since it bounds only a failing test. */
    private static final double WAIT_MILLIS = 1000.0 * Long.getLong("patience", 90);

    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");

    private static final List<String> FLAGS = List.of(
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-proxy-server",
            "--host-resolver-rules=MAP " + TlsProxy.HOST + " 127.0.0.1",
            "--ignore-certificate-errors",
            "--enable-unsafe-swiftshader");

    final List<String> errors = new ArrayList<>();

    private final Playwright playwright;
    private final Browser browser;

    /** Skips the test where there is no Chromium, except in CI. */
    Chromium() {
        Optional<Path> program = Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(Path::of)
                .or(() -> NAMES.stream().flatMap(name -> onPath(name).stream()).findFirst());
        require(program, "Chromium was not found. Install it, or name its program in the variable CHROMIUM.");
        playwright = Playwright.create(new Playwright.CreateOptions()
                .setEnv(Map.of(
                        "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                        "1",
                        "PLAYWRIGHT_NODEJS_PATH",
                        onPath("node").orElseThrow().toString())));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program.orElseThrow())
                        .setArgs(FLAGS));
        PlaywrightAssertions.setDefaultAssertionTimeout(WAIT_MILLIS);
    }

    static void require(Optional<Path> program, String missing) {
        assertThat(program.isPresent() || !"true".equals(System.getenv("CI")))
                .as(missing)
                .isTrue();
        assumeTrue(program.isPresent(), missing);
    }

    static Optional<Path> onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** A new profile on a desktop screen. With no graphics card, a map that glides would take both cores. */
    Page desktop(String url) {
        return open(
                new Browser.NewContextOptions().setViewportSize(1440, 900).setReducedMotion(ReducedMotion.REDUCE), url);
    }

    /** The dashboard, with an operator signed in, at a path such as /plans. */
    Page dashboard(Api api, String path) {
        Page page = desktop(api.url() + "/#token=" + api.asNew("operator", null).token());
        page.waitForURL(Pattern.compile("#/\\w"));
        page.navigate(api.url() + "/#" + path);
        return page;
    }

    /** A new profile on a phone, which may tell its position. */
    Page phone(String url) {
        return open(
                new Browser.NewContextOptions()
                        .setViewportSize(390, 844)
                        .setHasTouch(true)
                        .setPermissions(List.of("geolocation")),
                url);
    }

    private Page open(Browser.NewContextOptions options, String url) {
        Page page = browser.newContext(options.setLocale("en-CA").setTimezoneId("UTC"))
                .newPage();
        page.setDefaultTimeout(WAIT_MILLIS);
        page.onPageError(errors::add);
        page.onDialog(dialog -> {
            errors.add("a script opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text() + " at " + message.location());
            }
        });
        page.navigate(url);
        return page;
    }

    @Override
    public void close() {
        playwright.close();
    }
}
