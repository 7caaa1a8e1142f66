package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class TracksIT {
    private final Api api;

    TracksIT(SharedService service) {
        api = service.api();
    }

    @Test
    void anAdminShowsALogConnectsATrackerAndAdoptsItsSpeeds(@TempDir Path folder) throws IOException {
        try (var chromium = new Chromium();
                var day = new TownDay(api, "tracked", 1, "never")) {
            day.publish(Instant.now().plus(Duration.ofDays(20)));
            List<String> fixes = TownDay.fixes(day.vehicle(1), day.steps(1).subList(0, 300), Duration.ofDays(-21), "");
            day.close();
            Path log = Files.writeString(
                    folder.resolve("storm log.csv"),
                    fixes.stream()
                            .map(Api::parse)
                            .map(fix -> "7," + fix.get("time").asText() + "," + fix.at("/data/lon") + ","
                                    + fix.at("/data/lat"))
                            .collect(Collectors.joining("\n", "truck,time,lon,lat\n", "")));
            Page page = chromium.desktop(
                    api.url() + "/#token=" + api.asNew("admin", null).token());
            sees(page, "Programs");
            page.navigate(api.url() + "/#/tracks");

            button(page, "Show a GPS log").click();
            page.locator("input[type=file]").setInputFiles(log);
            page.locator("select[name=network]").selectOption("tracked");
            button(page, "Match it to the streets").click();
            sees(page, "by 1 vehicle");
            assertThat(api.get("/programs/tracked/coverage").json().get("segments"))
                    .isEmpty();

            page.navigate(api.url() + "/#/tracks");
            button(page, "New source").click();
            page.getByLabel("Name").fill("cabs");
            button(page, "Save").click();
            String address = page.getByLabel("server URL").inputValue().replaceFirst(".*/api/v1", "");
            button(page, "Close").click();
            api.as(null).get(address + "?id=%3Cb%3E86&lat=49.5&lon=11.2");
            page.getByLabel("Vehicle of <b>86").selectOption(day.vehicle(1));
            eventually()
                    .until(() -> api.get("/sources/cabs").json().get("devices").has("<b>86"));
            api.send("DELETE", "/sources/cabs", new byte[0]);

            day.send(fixes);
            eventually()
                    .until(() -> api.get("/programs/tracked/speeds")
                            .json()
                            .get("learnt")
                            .asBoolean());
            page.navigate(api.url() + "/#/tracks/programs/tracked");
            button(page, "Plan with the actual speeds").click();
            button(page, "Use them").click();
            sees(page, "now plans with these speeds");
            assertThat(api.get("/programs/tracked/source").body()).contains("learntSpeeds: tracked-speeds.csv");
            assertThat(chromium.errors).isEmpty();
        }
    }
}
