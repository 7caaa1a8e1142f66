package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.Geolocation;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** What the phone does for a driver beside the directions. */
@UsesSharedService
@Isolated
class CabIT {
    /** As WebKit does, it grants the wake lock and speech only from within a tap. It notes what is spoken. */
    private static final String LIKE_AN_IPHONE = """
            window.spoken = [];
            window.locks = 0;
            const inTap = () => window.event?.type === "click";
            let mayTalk = false;
            navigator.wakeLock.request = async () => {
              if (!inTap() || window.savesPower) throw new DOMException("no", "NotAllowedError");
              window.locks++;
              return { released: false, release: async () => {} };
            };
            speechSynthesis.speak = (utterance) => {
              mayTalk ||= inTap();
              if (mayTalk) spoken.push(`${utterance.lang}: ${utterance.text}`);
              setTimeout(() => utterance.onend?.({}));
            };""";

    /** The controls that are not wholly on the screen, are under 44 pixels, or lie beneath something else. */
    private static final String MISFITS = """
            () => [...(document.querySelector("dialog[open]") ?? document).querySelectorAll("button, select, input, .manoeuvre p")]
              .filter((control) => control.checkVisibility())
              .filter((control) => {
                const { left, top, right, bottom, width, height } = control.getBoundingClientRect();
                const isReached = control.contains(document.elementFromPoint(left + width / 2, top + height / 2));
                return left < 0 || top < 0 || right > innerWidth || bottom > innerHeight || !isReached
                  || control.scrollWidth > control.clientWidth + 1 || (control.tagName !== "P" && Math.min(width, height) < 44);
              })
              .map((control) => control.outerHTML.slice(0, 60) + control.textContent)""";

    private final Api api;
    private Chromium chromium;
    private TownDay day;

    CabIT(SharedService service) {
        api = service.api();
    }

    @BeforeEach
    void startChromium() {
        chromium = new Chromium();
    }

    @AfterEach
    void showedNoError() {
        if (chromium != null) {
            chromium.close();
            day.close();
            assertThat(chromium.errors)
                    .allMatch(error -> error.matches(".*(ERR_INTERNET_DISCONNECTED|status of 403.*redeem).*"));
        }
    }

    private Cab cabOn(String name) {
        day = new TownDay(api, name, 1, "never");
        day.publish(Instant.now());
        var cab = new Cab(chromium, api, day.vehicle(1), DemoTown.DEPOT);
        cab.phone.addInitScript(LIKE_AN_IPHONE);
        cab.phone.reload();
        return cab;
    }

    private static void hears(Page phone, String words) {
        eventually()
                .pollInSameThread()
                .untilAsserted(
                        () -> assertThat(phone.evaluate("spoken.join('|')").toString())
                                .contains(words));
    }

    @Test
    void withNoSignalADriverIsToldToTurnAroundAndIsLedBack() {
        Cab cab = cabOn("lost");
        List<JsonNode> route = day.steps(1);
        cab.phone.waitForResponse("**/road-rules", cab::start);
        map(cab.phone);
        cab.phone.context().setOffline(true);

        LonLat start = Cab.place(route.get(0).at("/coordinates/0"));
        LonLat ahead = Cab.place(route.get(0).at("/coordinates/1"));
        double back = -25 / start.metresTo(ahead);
        cab.moveTo(new LonLat(
                start.lon() + back * (ahead.lon() - start.lon()), start.lat() + back * (ahead.lat() - start.lat())));
        sees(cab.phone, "Turn around");
        hears(cab.phone, "Turn around");

        cab.drive(route.subList(0, 3));
        PlaywrightAssertions.assertThat(cab.phone.getByText("Turn around where"))
                .isHidden();
        JsonNode far = route.stream()
                .filter(step -> step.get("coordinates").size() > 1
                        && Cab.place(step.at("/coordinates/0"))
                                        .metresTo(Cab.place(route.get(2).at("/coordinates/0")))
                                > 900)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        for (int fix = 0; fix < 5; fix++) {
            cab.moveTo(Cab.place(far.at("/coordinates/0")));
        }
        sees(cab.phone, "Off the route");
        PlaywrightAssertions.assertThat(cab.phone.locator(".manoeuvre p"))
                .hasText(Pattern.compile("^(Turn|Keep|Continue|Make)"));
    }

    @Test
    void afterAReloadOneTapWakesTheScreenAndTheVoiceAndARefusalShows() {
        Page phone = cabOn("woken").start().phone;
        phone.reload();
        sees(phone, "Tap to keep the screen on");
        phone.evaluate("window.savesPower = true");
        phone.locator(".duty").click();
        sees(phone, "The phone will not keep the screen on");
        hears(phone, "en: Head");

        phone.evaluate("window.savesPower = false");
        phone.locator(".duty").click();

        PlaywrightAssertions.assertThat(phone.locator(".readings")).not().containsText("screen");
        assertThat(phone.evaluate("locks")).isEqualTo(1);
    }

    @Test
    void dispatchAndADriverReachEachOtherInHisLanguage(@TempDir Path folder) throws IOException {
        Page phone = cabOn("talk").start().phone;
        button(phone, "Menu").click();
        phone.getByLabel("Language").selectOption("es");
        confirm(phone, "Volver");
        sees(phone, "Diríjase hacia");
        Page desk =
                chromium.dashboard(api, "/live/" + day.assignment(1).get("plan").asText());

        button(desk, "Write to talk-1").click();
        desk.getByLabel("Message").fill("Sal en el <b>puente</b>");
        confirm(desk, "Send");
        sees(phone, "Sal en el <b>puente</b>");
        hears(phone, "es: De la central: Sal en el");
        button(phone, "Entendido").click();
        eventually()
                .until(() -> api.get("/vehicles/talk-1/messages")
                        .json()
                        .at("/items/0")
                        .has("readAt"));

        Path photo = folder.resolve("car.png");
        ImageIO.write(new BufferedImage(4000, 3000, BufferedImage.TYPE_INT_RGB), "png", photo.toFile());
        phone.context().setOffline(true);
        button(phone, "Avisar de un problema").click();
        phone.locator("input[type=file]").setInputFiles(photo);
        sees(phone, "Foto añadida");
        confirm(phone, "Coche estacionado");
        sees(phone, "por enviar");
        phone.context().setOffline(false);

        sees(desk, "talk-1 reports: Parked car on");
        button(desk, "See all").click();
        button(desk, "Photo").click();
        PlaywrightAssertions.assertThat(desk.locator("img.photo")).hasJSProperty("naturalWidth", 1600);
        assertThat(api.post(
                                "/incidents",
                                "{\"vehicle\": \"talk-1\", \"id\": \"1\", \"kind\": \"damage\", \"time\": \"2027-01-01T00:00:00Z\", \"photo\": \"PHN2Zz4=\"}")
                        .problem(400))
                .contains("JPEG");
        api.asNew("driver", "talk-2").get("/vehicles/talk-1/messages").problem(403);
    }

    @Test
    void everyControlFitsTheSmallestPhonesInEveryLanguage() throws IOException {
        Page phone = cabOn("small").start().phone;
        phone.context().clearPermissions();
        phone.addInitScript("navigator.geolocation.watchPosition = (_, fail) => fail({code: 1, PERMISSION_DENIED: 1})");
        api.post("/vehicles/small-1/messages", "{\"text\": \"%s\"}".formatted("Salt the bridge. ".repeat(17)))
                .json();
        phone.reload();
        phone.setViewportSize(320, 568);
        PlaywrightAssertions.assertThat(button(phone, "Got it"))
                .isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
        assertThat(Screens.faultsOfAccess(phone)).isEmpty();
        button(phone, "Got it").click();
        for (String language : List.of("de", "fr", "es", "en")) {
            phone.locator(".bar > button").last().click();
            phone.locator("select").selectOption(language);
            phone.locator("html[lang=" + language + "]").waitFor();
            phone.keyboard().press("Escape");
            for (int[] size : new int[][] {{320, 568}, {667, 340}}) {
                phone.setViewportSize(size[0], size[1]);
                assertThat((List<?>) phone.evaluate(MISFITS))
                        .as("%s at %d", language, size[0])
                        .isEmpty();
                for (Locator opener : List.of(
                        phone.locator(".bar > button").first(),
                        phone.locator(".bar > button").last())) {
                    opener.click();
                    assertThat((List<?>) phone.evaluate(MISFITS))
                            .as("%s at %d", language, size[0])
                            .isEmpty();
                    phone.keyboard().press("Escape");
                }
            }
        }
        button(phone, "Menu").click();
        assertThat(Screens.faultsOfAccess(phone)).isEmpty();
        confirm(phone, "Sign out");
        sees(phone, "Arcfleet Drive");
        assertThat((List<?>) phone.evaluate(MISFITS)).isEmpty();
        assertThat(Screens.faultsOfAccess(phone)).isEmpty();
    }

    @Test
    void behindATlsProxyACodeSignsInOnceAndTheAppHasGpsAStreamAndAnOfflineCopy(@TempDir Path folder) throws Exception {
        day = new TownDay(api, "proxied", 1, "never");
        String code = api.asNew("operator", null)
                .post("/sign-in-codes", "{\"vehicle\": \"proxied-1\"}")
                .json()
                .get("code")
                .asText();
        try (var proxy = new TlsProxy(folder, URI.create(api.url()).getPort())) {
            Page phone = chromium.phone(proxy.url() + "/drive");
            phone.context().setGeolocation(new Geolocation(DemoTown.DEPOT.lat(), DemoTown.DEPOT.lon()));
            phone.getByLabel("Sign-in link or code").fill(code.toLowerCase(Locale.ROOT));
            button(phone, "Sign in").click();
            sees(phone, "No route for now");
            day.publish(Instant.now());
            button(phone, "Start the route").click();
            PlaywrightAssertions.assertThat(phone.locator(".readings")).not().containsText("GPS");
            assertThat(phone.url()).isEqualTo(proxy.url() + "/drive/");
            phone.evaluate("async () => { await navigator.serviceWorker.ready }");
            phone.context().setOffline(true);
            phone.reload();
            sees(phone, "to go");

            Page onlooker = chromium.phone(proxy.url() + "/drive/#code=" + code);
            sees(onlooker, "This sign-in is not valid");
            onlooker.getByLabel("Sign-in link or code")
                    .fill(proxy.url() + "/drive/#position=vehicle&token="
                            + api.asNew("driver", "proxied-2").token());
            button(onlooker, "Sign in").click();
            sees(onlooker, "proxied-2");
            assertThat(onlooker.evaluate("localStorage['arcfleet.drive.position']"))
                    .isEqualTo("\"vehicle\"");
        }
    }
}
