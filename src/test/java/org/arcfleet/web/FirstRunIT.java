package org.arcfleet.web;

import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.arcfleet.common.Durations;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A dispatcher's first visit to an empty service. */
@Isolated
class FirstRunIT {
    private static final String TOKEN = "the-token-of-the-first-run";

    @Test
    void goesFromAMapFileToPublishedRoutes(@TempDir Path folder) throws Exception {
        try (var chromium = new Chromium();
                var service = ServiceProcess.launch(
                        "first-run",
                        Map.of("ARCFLEET_ADMIN_TOKEN", TOKEN),
                        "serve",
                        "--data",
                        folder.resolve("data"),
                        "--port",
                        0)) {
            var api = new Api(service.url(), TOKEN);
            Page page = chromium.desktop(api.url());
            page.getByLabel("Token or sign-in link").fill(TOKEN);
            page.keyboard().press("Enter");

            page.locator("input[type=file]")
                    .setInputFiles(Files.write(folder.resolve("Our town.osm"), DemoTown.osmXml()));
            confirm(page, "Import");
            sees(page, "Findings");
            map(page);
            open(page, AriaRole.LINK, "Set up a fleet on this map");

            page.getByLabel("How many").fill("2");
            button(page, "Save and plan").click();
            sees(page, "Click on the map to place the site");
            map(page).click();
            button(page, "Save and plan").click();
            sees(page, "Best working time");
            button(page, "Cancel").click();
            sees(page, "Planning was cancelled");

            open(page, AriaRole.LINK, "Back to the program");
            page.getByLabel("Search for").fill("1s");
            page.getByLabel("Begins with").fill("School Street");
            button(page, "Save and plan").click();
            sees(page, "of the best possible");
            sees(page, "Blocks split between routes");
            Locator priorities = page.locator("table.priorities");
            assertThat(priorities.textContent()).contains("Target", "at best");
            assertThat(priorities.evaluate("table => table.offsetWidth <= table.parentElement.clientWidth"))
                    .as("the priorities fit beside the map")
                    .isEqualTo(true);
            map(page);
            button(page, "Play").click();
            button(page, "Pause").click();

            open(page, AriaRole.TAB, "Edit");
            findStreet(page, "main street");
            page.getByLabel("Move to").selectOption("truck-2");
            button(page, "Make a new draft").click();
            sees(page, "change their vehicle");
            button(page, "miles").click();
            button(page, "Export").click();
            Path report = page.waitForDownload(() -> confirm(page, "Download")).path();
            assertThat(report).content().contains(" mi<", " ft<").doesNotContain(" km");

            button(page, "Publish").click();
            confirm(page, "Publish");
            open(page, AriaRole.LINK, "Follow live");
            sees(page, "Not acknowledged");
            map(page);

            assertThat(api.get("/networks/Our-town").status()).isEqualTo(200);
            String plan =
                    api.get("/vehicles/truck-1/assignment").json().get("plan").asText();
            assertThat(api.steps(plan))
                    .filteredOn(step ->
                            step.has("pass") && step.get("street").asText().equals("Main Street"))
                    .isNotEmpty()
                    .allMatch(step -> step.get("vehicle").asText().equals("truck-2"));
            studiesTodaysRoutes(
                    page,
                    Files.writeString(
                            folder.resolve("Our routes.csv"),
                            "route,order,street\nNorth,1,Main Street\nSouth,1,School Street\n"));
            picksTargetsOnTheCurve(page, api);
            assertThat(chromium.errors).isEmpty();
        }
    }

    private static void picksTargetsOnTheCurve(Page page, Api api) {
        assertThat(api.get("/programs/plowing/source").body())
                .contains("priorities: timed", "begin: {street: School Street}")
                .doesNotContain("targets");
        open(page, AriaRole.LINK, "Change and run again");
        page.getByLabel("What priorities cost").check();
        page.getByLabel("Plans on the curve").selectOption("3");
        page.getByLabel("Search for").fill("0s");
        button(page, "Run the study").click();
        sees(page, "Main roads done by");
        button(page, "Use plan 2").click();
        confirm(page, "Save the program");
        sees(page, "plowing is saved");

        String study = page.url().substring(page.url().indexOf("/studies/"));
        long target =
                api.get(study).json().at("/figures/trade/1/targets/0/seconds").asLong();
        assertThat(api.get("/programs/plowing/source").body())
                .contains("priorities: timed", "targets: {1: " + Durations.format(Duration.ofSeconds(target)) + ",");
    }

    private static void studiesTodaysRoutes(Page page, Path today) {
        open(page, AriaRole.LINK, "Studies");
        open(page, AriaRole.LINK, "New study");
        button(page, "Upload a table").click();
        page.locator("input[type=file]").setInputFiles(today);
        confirm(page, "Upload");
        page.getByLabel("Work that no route has").selectOption("omit");
        page.getByLabel("Sizes of fleet").fill("2");
        page.getByLabel("All streets").fill("20h");
        page.getByLabel("Search for").fill("0s");
        button(page, "Run the study").click();
        sees(page, "Redesigned, against today's routes");
        sees(page, "2 vehicles to finish all streets within 20 h");
        sees(page, "Fewest: 2");
        page.locator(".map[aria-busy=false]").nth(1).waitFor();
        assertThat(page.locator(".side-by-side thead th").allTextContents())
                .containsExactly("As driven", "Re-sequenced", "Redesigned");
    }
}
