package org.arcfleet.web;

import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.read.OsmText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@UsesSharedService
class CorrectionsIT {
    private final Api api;

    CorrectionsIT(SharedService service) {
        api = service.api();
    }

    /** Mill Lane has no way out, Gap Road stops short of the town, and both turns into Church Lane are banned. */
    private static OsmText town() {
        return new OsmText("""
                I   A       B   G

                    D       CH      J

                    K
                """)
                .way("AB", "name=High Street")
                .way("BC")
                .way("CD")
                .way("DA")
                .way("BG", "name=Mill Lane", "oneway=yes")
                .way("HJ", "name=Gap Road")
                .way("DK", "name=Church Lane")
                .way("IA")
                .restriction("CD D DK", "restriction=no_left_turn")
                .restriction("DA D DK", "restriction=no_straight_on");
    }

    private List<String> plannedStreets(Page page) {
        page.navigate(api.url() + "/#/programs/flawed");
        button(page, "Save and plan").click();
        sees(page, "of the best possible");
        String plan = page.url().substring(page.url().lastIndexOf('/') + 1);
        assertThat(api.finishedPlan(plan).at("/figures/unservedKm").asDouble()).isZero();
        return api.steps(plan).stream()
                .filter(step -> step.has("pass"))
                .map(step -> step.get("street").asText())
                .toList();
    }

    @Test
    void anOperatorFixesAOneWayALinkAndATurnAndTheyOutliveANewImport(@TempDir Path folder) throws IOException {
        api.put("/networks/flawed", town().xml()).json();
        api.put(
                        "/programs/flawed",
                        "network: flawed\npreset: salting\nsearchTime: 0s\nsites:\n  yard: {at: [" + town().at("A")
                                + "]}\nvehicles:\n  - {id: flawed}\n")
                .json();
        try (var chromium = new Chromium()) {
            Page page = chromium.dashboard(api, "/networks/flawed");
            page.getByText("Streets with no legal way out").click();
            button(page, "Mill Lane: 100 m").click();
            page.locator(".callout").getByText("Apply").click();
            sees(page, "Mill Lane is two-way");
            page.getByText("Likely corrections").click();
            button(page, "Apply: Join Gap Road").click();
            sees(page, "A link called Gap Road");
            button(page, "Apply: Allow the turn").click();
            sees(page, "into Church Lane is allowed");

            findStreet(page, "high street");
            map(page).click();
            button(page, "One-way west").click();
            button(page, "Undo: High Street is one-way").click();
            sees(page, "The correction is undone");
            assertThat(plannedStreets(page)).contains("Mill Lane", "Gap Road", "Church Lane");

            open(page, AriaRole.LINK, "Networks");
            page.locator("input[type=file]")
                    .setInputFiles(Files.writeString(
                            folder.resolve("flawed.osm"), town().xml().replaceAll("(<way id|'way' ref)='", "$1='70")));
            confirm(page, "Import");
            sees(page, "Version 7");
            assertThat(page.getByLabel("Corrections").first().textContent())
                    .contains("two-way", "A link", "is allowed")
                    .doesNotContain("Does not fit");
            assertThat(plannedStreets(page)).contains("Mill Lane", "Gap Road", "Church Lane");
            assertThat(chromium.errors).isEmpty();
        }
    }
}
