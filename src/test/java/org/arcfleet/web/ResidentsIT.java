package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.service.testing.VendorStandIn;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Anyone can learn when their street is served, and no one where a truck is. */
@UsesSharedService
@Isolated
class ResidentsIT {
    private final Api api;

    private final VendorStandIn otherSite;

    ResidentsIT(SharedService service) {
        otherSite = service.vendor();
        api = service.api();
    }

    private JsonNode entry(String program, JsonNode step) {
        return api.as(null)
                .get("/public/" + program + "/streets?segment="
                        + step.get("segment").asText())
                .json()
                .at("/items/0");
    }

    private static String served(TownDay day, JsonNode step, Instant time) {
        return TownDay.event(
                "vehicle.served", day.vehicle(1), time, "{'assignment': 1, 'steps': [%s]}".formatted(step.get("seq")));
    }

    @Test
    void aStreetShowsAsServedOnlyAfterTheDelayAndEachCardTellsItsBlocksApart() throws IOException {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        try (var day = new TownDay(api, "told", 1, "never");
                var chromium = new Chromium()) {
            api.as(null).get("/public/told/streets").problem(404);
            day.save(day.program(day.vehicle(1)) + "public: {delay: 15m}\n");
            String plan = day.publish(now.minus(Duration.ofHours(1)));
            List<JsonNode> work = day.steps(1).stream()
                    .filter(step -> step.get("pass").asInt() > 0)
                    .toList();
            JsonNode early = work.get(0);
            JsonNode recent = work.stream()
                    .filter(step -> !step.get("segment").equals(early.get("segment")))
                    .findFirst()
                    .orElseThrow();
            Instant then = now.minus(Duration.ofMinutes(40));
            day.send(served(day, early, then), served(day, recent, now.minus(Duration.ofMinutes(5))));
            eventually().until(() -> day.served(plan).size() == 2);

            eventually()
                    .until(() ->
                            entry("told", early).path("lastServed").asText().equals(then.toString()));
            assertThat(entry("told", recent).has("lastServed")).isFalse();
            assertThat(TownDay.time(entry("told", recent), "nextDue")).isAfterOrEqualTo(now);
            JsonNode last = work.get(work.size() - 1);
            assertThat(api.as(null).get("/public/told/streets").body())
                    .contains(last.get("segment").asText())
                    .doesNotContain("told-1", "vehicle");

            Page phone = chromium.phone(api.url() + "/public/told");
            assertThat(Screens.faultsOfAccess(phone)).isEmpty();
            phone.getByLabel("Your address or street")
                    .fill("12 " + early.get("street").asText().toLowerCase(Locale.ROOT));
            button(phone, "Find").click();
            sees(phone, "Next due");
            assertThat(phone.content()).contains("Between ", "about ").doesNotContain("told-1", "OpenStreetMap");
            assertThat(phone.locator("img")
                            .evaluate("async img => { await img.decode(); return img.naturalWidth > 0 }"))
                    .isEqualTo(true);
            assertThat(Screens.faultsOfAccess(phone)).isEmpty();
            open(phone, AriaRole.LINK, "Text only");
            open(phone, AriaRole.LINK, "Español");
            sees(phone, "Próximo servicio");
            assertThat(phone.locator("img").count()).isZero();
            phone.getByLabel("Su dirección").fill("<img src=x>");
            button(phone, "Buscar").click();
            sees(phone, "No encontramos «<img src=x>»");

            Page site = chromium.desktop(otherSite.serve("/city-hall", request -> {
                request.getResponseHeaders().set("Content-Type", "text/html");
                request.sendResponseHeaders(200, 0);
                request.getResponseBody()
                        .write(("<link rel=icon href=data:,><iframe src='" + api.url() + "/public/told'></iframe>")
                                .getBytes(StandardCharsets.UTF_8));
                request.close();
            }));
            PlaywrightAssertions.assertThat(site.frameLocator("iframe").locator("h1"))
                    .hasText("When will my street be done?");

            Page desk = chromium.dashboard(api, "/live/" + plan);
            Set<String> cards = new HashSet<>();
            for (String page : List.of("/live/" + plan, "/plans/" + plan, "/tracks/programs/told")) {
                desk.navigate(api.url() + "/#" + page);
                desk.locator(".street-search").waitFor();
                map(desk);
                findStreet(desk, early.get("street").asText());
                sees(desk, "still due");
                assertThat(desk.locator(".blocks").textContent())
                        .containsPattern("bound: Served .+? by told-1")
                        .containsPattern("bound: Due .+? by told-1");
                cards.add(desk.locator(".callout > p").first().textContent());
                assertThat(Screens.faultsOfAccess(desk)).isEmpty();
                desk.keyboard().press("Escape");
            }
            assertThat(cards).singleElement().asString().matches("\\d+ blocks: .*still due");

            day.send(day.closure(last.get("segment").asText()));
            assertThat(api.get("/programs/told/street?segment="
                                    + last.get("segment").asText())
                            .json()
                            .findValuesAsText("whyNot"))
                    .anyMatch(reason -> reason.contains("closed"));
            assertThat(chromium.errors).isEmpty();

            day.save(day.program(day.vehicle(1)));
            api.as(null).get("/public/told/streets").problem(404);
            assertThat(phone.request().get(api.url() + "/public/told").status()).isEqualTo(404);
        }
    }

    @Test
    void collectionDaysComeAsACalendarFileWithTheirHolidays() {
        LocalDate tuesday = LocalDate.now(ZoneOffset.UTC).plusDays(8).with(TemporalAdjusters.next(DayOfWeek.TUESDAY));
        api.put("/programs/told-bins", """
                network: town
                preset: waste
                public: {}
                calendar: {days: Mon-Fri, holidays: [%s]}
                sites: {yard: {at: [%s]}}
                vehicles: [{id: told-bin}]
                rules: [{where: {street: Alder Street}, days: Tue}]
                """.formatted(tuesday, DemoTown.DEPOT)).json();
        try (var chromium = new Chromium()) {
            Page phone = chromium.phone(api.url() + "/public/told-bins?q=alder+st");
            sees(phone, "Tuesday,");
            var file = phone.request()
                    .get(api.url() + phone.getByText("Calendar file").first().getAttribute("href"));
            Function<LocalDate, String> event =
                    date -> "DTSTART;VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(date) + "\r\n";

            assertThat(file.headers().get("content-type")).startsWith("text/calendar");
            assertThat(file.text())
                    .contains(
                            "SUMMARY:Waste collection · Alder Street",
                            event.apply(tuesday.plusDays(1)),
                            event.apply(tuesday.plusDays(7)))
                    .doesNotContain(event.apply(tuesday));
        } finally {
            api.send("DELETE", "/programs/told-bins", new byte[0]);
        }
    }
}
