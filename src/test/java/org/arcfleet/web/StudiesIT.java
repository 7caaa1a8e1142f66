package org.arcfleet.web;

import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** A manager chooses depots and trucks, and plans snow hauling, with no YAML; and a postmaster sees who fills the relay boxes. */
@UsesSharedService
@Isolated
class StudiesIT {
    private final Api api;

    StudiesIT(SharedService service) {
        api = service.api();
    }

    @Test
    void sitesArePlacedOnTheMapAndTheAnswersComeAsTables() throws IOException {
        try (var day = new TownDay(api, "sited", 2, "never");
                var chromium = new Chromium()) {
            day.save(day.program("sited-1", "sited-2") + "serve: {class: [primary, secondary]}\n");
            Page desk = chromium.dashboard(api, "/studies/new/sited");
            desk.getByLabel("Sizes of fleet").fill("none");
            desk.getByLabel("Search for").fill("8s");
            desk.getByLabel("Choose the cheapest depots").check();
            button(desk, "Add a candidate site").click();
            Screens.map(desk).click();
            desk.getByLabel("Cost a year").fill("1000");
            desk.getByLabel("A truck like sited-1").fill("25000");
            desk.getByLabel("Plan where each route").check();
            button(desk, "Add a disposal site").click();
            Screens.map(desk).click();
            desk.getByLabel("m³ a season").fill("900000");
            assertThat(Screens.faultsOfAccess(desk)).isEmpty();

            button(desk, "Run the study").click();

            sees(desk, "The cheapest way found to meet the service level is 1 × sited-1");
            sees(desk, "Hauling the snow of");
            sees(desk, "of 900,000");
            desk.getByLabel("Plan on the first map").selectOption("siting-1");
            desk.locator(".map[aria-busy=false]").nth(1).waitFor();
            JsonNode figures = api.get(desk.url().substring(desk.url().indexOf("/studies/")))
                    .json()
                    .get("figures");
            assertThat(figures.at("/siting/options/0/trucksCost").asInt()).isEqualTo(25_000);
            assertThat(figures.at("/hauling/sectors").findValuesAsText("site")).containsOnly("dump");
            assertThat(chromium.errors).isEmpty();
        }
    }

    @Test
    void aRelayPlanListsTheVansThatFillItsBoxes() {
        try (var day = new TownDay(api, "boxes", 1, "manual");
                var chromium = new Chromium()) {
            day.save(
                    day.program("boxes-1").replace("plowing", "mail")
                            + "mail: {delivery: relay, longestLoop: 20m}\nserve: {street: Market Street}\nrules: [{where: {street: King Street}, serve: true}]\n");
            String plan = day.draft(Instant.now().plus(Duration.ofDays(1)));

            Page desk = chromium.dashboard(api, "/plans/" + plan);
            desk.getByText("Van 1 fills relay boxes").click();

            sees(
                    desk,
                    api.get("/plans/" + plan)
                            .json()
                            .at("/figures/workload/stocking/0/boxes/0/place")
                            .asText());
            assertThat(chromium.errors).isEmpty();
        }
    }
}
