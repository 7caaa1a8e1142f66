package org.arcfleet.web;

import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.confirm;
import static org.arcfleet.web.Screens.findStreet;
import static org.arcfleet.web.Screens.map;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The dashboard tells today from next month, loses nothing that was entered, and speaks no YAML. */
@UsesSharedService
@Isolated
class DeskIT {
    private final Api api;
    private final Instant now = Instant.now();
    private Chromium chromium;
    private TownDay day;

    DeskIT(SharedService service) {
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
            assertThat(chromium.errors).allMatch(error -> error.matches(".*status of 40[09].*"));
        }
    }

    @Test
    void whatIsWeeksAwayShowsAsPlannedAndLeavesTodaysButtons() {
        day = new TownDay(api, "later", 1, "never");
        String plan = day.publish(now.minus(Duration.ofMinutes(31)));
        String hours =
                "'from': '%s', 'until': '%s'".formatted(now.plus(Duration.ofDays(30)), now.plus(Duration.ofDays(31)));
        day.send(
                TownDay.event(
                        "street.closed",
                        "later permit",
                        now,
                        "{'network': 'later', 'where': {'street': 'Alder Street'}, " + hours + "}"),
                TownDay.event(
                        "street.slowed",
                        "later ice",
                        now,
                        "{'network': 'later', 'where': {'street': 'Mill Road'}, 'kmh': 15}"));
        Page desk = chromium.dashboard(api, "/live/" + plan);
        sees(desk, "Silent for 31 min");
        map(desk);
        assertThat(desk.locator(".map").textContent()).doesNotContain("OpenStreetMap");

        findStreet(desk, "Alder Street");
        sees(desk, "Planned: closed from");
        PlaywrightAssertions.assertThat(button(desk, "Close this block")).isVisible();
        findStreet(desk, "Mill Road");
        sees(desk, "Slowed to 15 km/h");

        day.send(TownDay.event("vehicle.unavailable", "later-1", now.minus(Duration.ofDays(1)), "{" + hours + "}"));
        sees(desk, "Planned: out of service from");
        sees(desk, "Silent for 3");
        button(desk, "Take out").click();
        confirm(desk, "Take out");
        button(desk, "Put back").click();
        sees(desk, "Planned: out of service from");
        PlaywrightAssertions.assertThat(desk.getByText("Silent for")).isHidden();

        desk.navigate(api.url() + "/#/access/audit");
        sees(desk, "took later-1 out of service.");
        sees(desk, "published the plan of later for");
        assertThat(desk.locator("tbody").textContent()).doesNotContain(plan, "{");
    }

    private static void addRule(Page desk, String roadClass) {
        button(desk, "Add a rule").click();
        PlaywrightAssertions.assertThat(desk.getByLabel("Streets by")).hasValue("");
        desk.getByLabel("Streets by").selectOption("/class");
        desk.getByRole(AriaRole.CHECKBOX, new Page.GetByRoleOptions().setName(roadClass))
                .check();
        desk.getByLabel("These streets").selectOption("Are the only ones served");
        confirm(desk, "Add");
    }

    private String saved(Page desk) {
        open(desk, AriaRole.BUTTON, "Save");
        sees(desk, "is saved");
        button(desk, "Dismiss").click();
        open(desk, AriaRole.LINK, day.name);
        return api.get("/programs/" + day.name + "/source").body();
    }

    @Test
    void theFormKeepsRulesAndUnsavedChangesAndPutsAnErrorAtItsField() {
        day = new TownDay(api, "kept", 1, "never");
        api.put("/files/kept.csv", "street,load\nMill Road,5\n").json();
        day.save(day.program("kept-1") + "demand: kept.csv\n");
        Page desk = chromium.dashboard(api, "/programs/kept");
        addRule(desk, "primary");
        addRule(desk, "tertiary");
        desk.getByLabel("Serve only what these name").check();
        desk.getByLabel("Serve only what these name").uncheck();
        desk.getByLabel("Serve only what these name").check();
        desk.getByLabel("Let anyone see").check();
        desk.getByLabel("Shift").first().fill("soon");

        open(desk, AriaRole.LINK, "Plans");
        desk.reload();
        desk.goBack();
        open(desk, AriaRole.BUTTON, "Save");
        PlaywrightAssertions.assertThat(desk.locator("[aria-invalid=true]")).hasValue("soon");
        assertThat(desk.locator("label:has([aria-invalid=true]) .fault").textContent())
                .contains("soon");
        assertThat(desk.getByRole(AriaRole.ALERT).textContent())
                .startsWith("Shift: ")
                .doesNotContain("line", "vehicles[");
        desk.getByLabel("Shift").first().fill("9h");
        assertThat(saved(desk)).contains("serve: none", "shift: 9h", "public: {delay: 15m}");

        button(desk, "Remove kept.csv").click();
        assertThat(saved(desk))
                .contains("serve: {class: [primary]}", "{where: {class: [tertiary]}, serve: true}")
                .doesNotContain("none");
    }

    @Test
    void aDoubleClickActsOnceDraftsHaveNamesAndARefusalHasNoId() {
        day = new TownDay(api, "double", 1, "never");
        Page desk = chromium.dashboard(api, "/programs/double");
        button(desk, "Save and plan").dblclick();
        desk.locator(".timeline").waitFor();
        assertThat(api.get("/programs/double/plans").json().get("items")).hasSize(1);
        Instant start = TownDay.time(api.get("/programs/double/plans").json().at("/items/0"), "start");
        String second = day.draft(start);
        sees(desk, "No. 1");
        desk.navigate(api.url() + "/#/plans/" + second);
        sees(desk, "No. 2");

        api.put("/programs/double-rival", day.program("double-1")).json();
        String rival = api.requestPlan("double-rival", start);
        api.finishedPlan(rival);
        day.publish(rival);
        open(desk, AriaRole.BUTTON, "Publish");
        confirm(desk, "Publish");
        sees(desk, "by a plan of the program double-rival");
        assertThat(desk.getByText("is booked").first().textContent())
                .doesNotContain(rival)
                .doesNotContainPattern("\\dZ");
        api.post("/plans/" + rival + "/withdraw", "").json();

        Page admin = chromium.desktop(
                api.url() + "/#token=" + api.asNew("admin", null).token());
        open(admin, AriaRole.LINK, "Access");
        button(admin, "New token").click();
        admin.getByLabel("Who or what").fill("double asked");
        button(admin, "Make the token").dblclick();
        sees(admin, "It is shown only now");
        assertThat(api.get("/tokens?limit=500").json().findValuesAsText("name")).containsOnlyOnce("double asked");
    }

    @Test
    void noPageHasASeriousFaultOfAccessABrokenWordOrAToastOverAButton() throws IOException {
        day = new TownDay(api, "plain", 2, "never");
        String plan = day.publish(now);
        Page desk = chromium.desktop(api.url());
        sees(desk, "Token or sign-in link");
        List<Object> faults = new ArrayList<>(Screens.faultsOfAccess(desk));
        desk = chromium.dashboard(api, "/plans");
        desk.setViewportSize(1024, 700);
        for (String path : List.of(
                "/plans",
                "/plans/" + plan,
                "/storms",
                "/calendars",
                "/tracks",
                "/tracks/programs/plain",
                "/programs",
                "/programs/plain",
                "/programs/new/plain",
                "/studies",
                "/studies/new/plain",
                "/studies/trade/plain",
                "/networks",
                "/networks/plain",
                "/events",
                "/events/dead-letters",
                "/access",
                "/access/audit",
                "/nowhere",
                "/live/" + plan)) {
            desk.navigate(api.url() + "/#" + path);
            desk.locator("main, .message").first().waitFor();
            PlaywrightAssertions.assertThat(desk.locator(".loading")).hasCount(0);
            faults.addAll(Screens.faultsOfAccess(desk));
            faults.addAll((List<?>) desk.evaluate("""
                    () => [...document.querySelectorAll("th, td, .pill, h1, button")].flatMap((part) => [...part.childNodes])
                      .filter((node) => node.nodeType === Node.TEXT_NODE)
                      .flatMap((node) => [...node.data.matchAll(/\\p{L}{2,20}/gu)].filter(({ 0: word, index }) => {
                        const range = new Range();
                        range.setStart(node, index);
                        range.setEnd(node, index + word.length);
                        return range.getClientRects().length > 1;
                      }).map(([word]) => `${location.hash}: ${word} is broken`))"""));
        }
        button(desk, "Take out").click();
        confirm(desk, "Take out");
        BoundingBox toast = desk.locator(".toast").boundingBox();
        BoundingBox page = desk.locator("main").boundingBox();
        button(desk, "Put back").click();

        assertThat(faults).isEmpty();
        assertThat(toast.y).isGreaterThanOrEqualTo(page.y + page.height);
    }
}
