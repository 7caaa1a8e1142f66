package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The main way through all three pages, in the engines of Firefox and of the iPhone. */
@UsesSharedService
@Isolated
class OtherBrowsersIT {
    private final Api api;

    OtherBrowsersIT(SharedService service) {
        api = service.api();
    }

    @ParameterizedTest
    @ValueSource(strings = {"firefox", "webkit"})
    void aPlanIsPublishedDrivenRepairedAndLookedUp(String name) throws IOException {
        try (var browser = new DrivenBrowser(name);
                var day = new TownDay(api, name, 1, "automatic")) {
            day.save(day.program(day.vehicle(1)) + "public: {delay: 0s}\n");
            String plan = day.draft(Instant.now());
            browser.open(api.url() + "/#token=" + api.asNew("operator", null).token());
            browser.sees("Programs");
            browser.open(api.url() + "/#/plans/" + plan);
            browser.sees("Working time");
            browser.press("Publish");
            browser.sees("Cancel");
            browser.press("Publish");
            eventually().until(() -> api.planStatus(plan).equals("published"));
            browser.open(api.url() + "/#/live/" + plan);
            browser.sees("1 with a route");

            browser.open(api.url() + "/drive/");
            browser.enter(
                    "link",
                    api.post("/sign-in-codes", "{\"vehicle\": \"" + day.vehicle(1) + "\"}")
                            .json()
                            .get("code")
                            .asText());
            browser.press("Start the route");
            browser.sees("to go");
            eventually().until(() -> day.assignment(1).has("acknowledgedAt"));
            browser.reload();
            browser.sees("to go");
            day.send(day.closure(day.ownSegment(1)));
            browser.sees("Your route has changed");
            browser.press("Got it");
            eventually()
                    .until(() -> day.assignment(1).get("sequence").asInt() == 2
                            && day.assignment(1).has("acknowledgedAt"));
            assertThat(browser.evaluate("document.body.innerText").asText()).doesNotContain("Tap to");
            browser.press("Blocked");
            eventually()
                    .until(() -> !api.get("/events?type=arcfleet.vehicle.blocked&subject=" + day.vehicle(1))
                            .json()
                            .get("items")
                            .isEmpty());

            browser.open(api.url() + "/public/" + name);
            browser.enter("q", "alder street");
            browser.sees("Next due");
        }
    }
}
