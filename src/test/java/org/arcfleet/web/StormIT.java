package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class StormIT {
    @Test
    void aDispatcherStartsRunsAndEndsAStormFromAForecast(SharedService service) {
        Api api = service.api();
        service.vendor().weather.snowBegins = Instant.now().minus(Duration.ofHours(1));
        try (var chromium = new Chromium();
                var day = new TownDay(api, "blizzard", 3, "automatic")) {
            api.put("/sources/sky", """
                    {"kind": "nws", "url": "%s", "program": "blizzard", "contact": "roads@example.org"}
                    """.formatted(service.vendor().url())).json();
            eventually()
                    .until(() -> api.get("/programs/blizzard/forecast").json().has("proposal"));

            Page page = chromium.dashboard(api, "/storms");
            Locator card = page.getByRole(AriaRole.REGION, new Page.GetByRoleOptions().setName("blizzard"));
            card.getByText("Call the crews of 3 vehicles now").waitFor();
            card.getByText("Start a storm").click();
            page.getByLabel("Name").fill("first-snow");
            page.getByLabel(day.vehicle(3)).uncheck();
            confirm(page, "Start");
            page.getByText("Check and publish").click();
            button(page, "Publish").click();
            confirm(page, "Publish");

            JsonNode plan = day.version("published", 1);
            assertThat(plan.at("/figures/routes").findValuesAsText("vehicle"))
                    .containsExactlyInAnyOrder(day.vehicle(1), day.vehicle(2));
            assertThat(api.put("/storms/second-snow", "{\"program\": \"blizzard\"}")
                            .status())
                    .isEqualTo(409);
            List<JsonNode> driven = day.steps(1).subList(0, 30);
            day.send(fixes(day.vehicle(1), driven));
            List<String> served = tasks(driven);
            eventually()
                    .until(() -> day.served(plan.get("id").asText()).containsAll(served.subList(1, served.size() - 1)));
            assertThat(api.get("/storms/first-snow/account")
                            .json()
                            .at("/vehicles/0/km")
                            .asDouble())
                    .isCloseTo(driven.stream().mapToDouble(StormIT::metres).sum() / 1000, withinPercentage(10));

            open(page, AriaRole.LINK, "Storms");
            card.getByText("Open the storm").click();
            sees(page, "Own fleet in all");
            open(page, AriaRole.TAB, "One street");
            String street = driven.stream()
                    .filter(step -> step.path("pass").asInt() > 0)
                    .skip(2)
                    .findFirst()
                    .orElseThrow()
                    .get("street")
                    .asText();
            page.getByPlaceholder("The street's name").fill(street);
            button(page, "Show its passes").click();
            sees(page, "Passes along " + street);
            sees(page, day.vehicle(1));

            button(page, "Change the phase").click();
            page.getByLabel("From")
                    .fill(Instant.now()
                            .plus(Duration.ofHours(9))
                            .truncatedTo(ChronoUnit.MINUTES)
                            .toString()
                            .substring(0, 16));
            confirm(page, "Plan it");
            sees(page, "Check and publish");
            button(page, "End the storm").click();
            confirm(page, "End it");
            sees(page, "It ended on");

            assertThat(api.get("/programs/blizzard/plans").json().get("items").findValuesAsText("status"))
                    .hasSize(2)
                    .doesNotContain("published", "draft");
            assertThat(chromium.errors).isEmpty();
        } finally {
            api.send("DELETE", "/sources/sky", new byte[0]);
        }
    }

    private static double metres(JsonNode step) {
        return Polyline.of(step.get("coordinates")
                        .valueStream()
                        .map(point ->
                                new LonLat(point.get(0).asDouble(), point.get(1).asDouble()))
                        .toList())
                .metres();
    }
}
