package org.arcfleet.web;

import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class CalendarIT {
    @Test
    void aManagerMovesAStreetAndApprovesTheWeek(SharedService service) {
        Api api = service.api();
        api.put(
                        "/programs/weekly",
                        TownProgram.plowing("manual", "weekly-1").replace("1s", "0s")
                                + "calendar: {days: Mon-Wed}\nserve: {class: [primary, secondary, tertiary]}")
                .json();
        try (var chromium = new Chromium()) {
            Page page = chromium.dashboard(api, "/calendars");
            button(page, "New calendar").click();
            page.getByLabel("Program").last().selectOption("weekly");
            confirm(page, "Plan it");
            map(page);
            JsonNode block = blocks(api, page).get(0).get("properties");
            String other = block.at("/days/0").asText().equals("1-mon") ? "1-tue" : "1-mon";
            findStreet(page, block.get("street").asText());
            page.getByLabel("Move to").selectOption(other);
            sees(page, "moved. The times are estimates.");
            button(page, "Plan these days").click();
            confirm(page, "Plan it");
            sees(page, "households get other days");
            assertThat(blocks(api, page).get(0).at("/properties/days/0").asText())
                    .isEqualTo(other);
            assertThat(api.get(route(page) + "/notify.csv").body())
                    .contains(block.get("segment").asText());

            button(page, "Make it the master").click();
            confirm(page, "Approve");
            sees(page, "Take back");
            assertThat(route(page))
                    .endsWith(api.get("/programs/weekly/master")
                            .json()
                            .get("calendar")
                            .asText());
            button(page, "Monday").click();
            sees(page, "weekly-1");
            assertThat(chromium.errors).isEmpty();
        } finally {
            api.send("DELETE", "/programs/weekly", new byte[0]);
            api.send("DELETE", "/files/weekly-days.geojson", new byte[0]);
        }
    }

    private static String route(Page page) {
        return page.url().replaceFirst(".*#", "");
    }

    private static JsonNode blocks(Api api, Page page) {
        return api.get(route(page) + "/days.geojson").json().get("features");
    }
}
