package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class CyclesIT {
    @Test
    void aCycleFromTheFormIsDrivenCreditedRoundByRoundAndHandedOver(SharedService service) {
        Api api = service.api();
        try (var chromium = new Chromium();
                var day = new TownDay(api, "cycles", 3, "automatic")) {
            Page page = chromium.dashboard(api, "/programs/cycles");
            page.getByLabel("Plan covers").fill("20h");
            button(page, "Add a rule").click();
            page.getByLabel("Streets by").selectOption("Road class");
            page.getByLabel("secondary").check();
            page.getByLabel("These streets").selectOption("Come round every 2 hours");
            confirm(page, "Add");
            button(page, "Save and plan").click();
            sees(page, "Longest wait");
            sees(page, "These cycles take 1 vehicle.");
            sees(page, "held");
            assertThat(chromium.errors).isEmpty();

            String plan = day.publish(Instant.now());
            String looper = api.get("/plans/" + plan)
                    .json()
                    .at("/figures/cycles/loops/0/vehicles/0")
                    .asText();
            JsonNode route = api.get("/vehicles/" + looper + "/assignment").json();
            List<JsonNode> steps = route.get("steps").valueStream().toList();
            JsonNode again = steps.stream()
                    .filter(step -> step.path("pass").asInt() > 2)
                    .skip(3)
                    .findFirst()
                    .orElseThrow();
            List<JsonNode> driven = steps.subList(0, steps.indexOf(again));
            day.send(fixes(looper, driven, Duration.ZERO, ", 'assignment': " + route.get("sequence")));
            List<String> mainRoads = tasks(driven.stream()
                    .filter(step -> step.path("priority").asInt() == 1)
                    .toList());
            eventually()
                    .until(
                            () -> day.served(plan),
                            served -> served.containsAll(mainRoads.subList(1, mainRoads.size() - 1)));

            day.send(event("vehicle.unavailable", looper, Instant.now(), "{}"));

            JsonNode repaired = eventually()
                    .until(
                            () -> day.version("published", 2),
                            version -> !version.at("/figures/routes")
                                    .findValuesAsText("vehicle")
                                    .contains(looper));
            assertThat(repaired.at("/figures/cycles/loops")).hasSize(1);
            String heir = repaired.at("/figures/cycles/loops/0/vehicles/0").asText();
            assertThat(tasks(api.get("/vehicles/" + heir + "/assignment")
                            .json()
                            .get("steps")
                            .valueStream()
                            .toList()))
                    .contains(TownDay.task(again))
                    .doesNotContainAnyElementsOf(day.served(plan));
        }
    }
}
