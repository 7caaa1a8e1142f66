package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The dashboard shows work that is not done, and what is out of date. */
@UsesSharedService
@Isolated
class DispatchersDayIT {
    private final Api api;
    private final Instant now = Instant.now();
    private Chromium chromium;
    private TownDay day;

    DispatchersDayIT(SharedService service) {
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
            // The browser itself notes each request that is refused, or finds no network.
            assertThat(chromium.errors)
                    .allMatch(error -> error.matches(".*(ERR_INTERNET_DISCONNECTED|status of 4(09|12)).*"));
        }
    }

    @Test
    void liveCountsAndNamesTheWorkThatNoTruckIsLeftFor() {
        day = new TownDay(api, "short", 4, "manual");
        day.save(day.program("short-1", "short-2", "short-3", "short-4").replace("8h", "3h"));
        String plan = day.publish(now.plus(Duration.ofDays(1)));
        int all = tasks(api.steps(plan)).size() + day.leftOut(plan).size();
        day.send(IntStream.rangeClosed(2, 4)
                .mapToObj(number -> event("vehicle.unavailable", day.vehicle(number), now, "{}"))
                .toList());
        day.publish(day.version("draft", 2).get("id").asText());
        List<JsonNode> route = day.steps(1);
        day.send(fixes("short-1", route));
        eventually().until(() -> day.served(plan).size() == tasks(route).size());

        Page desk = chromium.dashboard(api, "/live/" + plan);

        sees(desk, 100 * tasks(route).size() / all + "% served");
        sees(desk, String.format(Locale.ROOT, "%,d unserved", all - tasks(route).size()));
        open(desk, AriaRole.TAB, "Unserved");
        sees(desk, "The fleet is too small");
        map(desk);
        findStreet(
                desk,
                day.leftOut(day.progress(plan).get("published").asText()).stream()
                        .map(task -> task.get("street").asText())
                        .filter(street -> !street.isEmpty()
                                && route.stream()
                                        .noneMatch(step ->
                                                step.get("street").asText().equals(street)))
                        .findFirst()
                        .orElseThrow());
        sees(desk, "Will not be served. ");
    }

    @Test
    void aDiscardedRepairLeavesAWarningWithAWayToAskAgain() {
        day = new TownDay(api, "rethink", 2, "manual");
        Page desk = chromium.dashboard(api, "/live/" + day.publish(now));
        button(desk, "Take out").click();
        confirm(desk, "Take out");

        button(desk, "Discard").click();

        sees(desk, "rethink-1 is out of service, and still has");
        button(desk, "Repair now").click();
        button(desk, "Approve the repair").click();
        PlaywrightAssertions.assertThat(desk.getByText("and still has")).isHidden();
    }

    @Test
    void anOlderDraftSaysWhatHasChangedAndADeletedProgramsIsRefused() {
        day = new TownDay(api, "stale", 3, "never");
        String basis = day.draft(now.plus(Duration.ofDays(1)));
        String draft = day.pin(basis, tasks(api.steps(basis)).get(50).replaceFirst(" .*", ""), "stale-3");
        day.save(day.program("stale-1", "stale-2"));

        Page desk = chromium.dashboard(api, "/plans/" + draft);
        open(desk, AriaRole.TAB, "Edit");
        sees(desk, "The pin does not hold: stale-3");
        button(desk, "Publish").click();
        sees(desk, "have been removed from the program");

        api.send("DELETE", "/programs/stale", new byte[0]);
        confirm(desk, "Publish");
        sees(desk, "has been deleted");
        assertThat(api.planStatus(draft)).isEqualTo("draft");
    }

    @Test
    void savingAProgramDoesNotOverwriteAColleaguesChange() {
        day = new TownDay(api, "both", 1, "never");
        Page desk = chromium.dashboard(api, "/programs/both");
        open(desk, AriaRole.TAB, "Text");
        desk.getByLabel("The program in YAML").fill(day.program("both-mine"));
        day.save(day.program("both-theirs"));

        open(desk, AriaRole.BUTTON, "Save");

        sees(desk, "Someone else has changed the program");
        assertThat(api.get("/programs/both/source").body()).contains("both-theirs");
        assertThat(desk.getByLabel("The program in YAML").inputValue()).contains("both-mine");
    }
}
