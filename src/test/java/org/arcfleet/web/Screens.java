package org.arcfleet.web;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds things as a person does: by what they are and what they say. */
final class Screens {
    private Screens() {}

    static Locator button(Page page, String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name))
                .first();
    }

    static void open(Page page, AriaRole role, String name) {
        page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true))
                .first()
                .click();
    }

    /** Presses a button of the dialog that is open. */
    static void confirm(Page page, String name) {
        page.getByRole(AriaRole.DIALOG)
                .getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name))
                .click();
    }

    static void sees(Page page, String text) {
        PlaywrightAssertions.assertThat(page.getByText(text).first()).isVisible();
    }

    /** The map, once it is drawn. */
    static Locator map(Page page) {
        page.locator(".map[aria-busy=false]").waitFor();
        return page.locator(".map canvas");
    }

    static void findStreet(Page page, String name) {
        page.getByLabel("Find a street").fill(name);
        page.keyboard().press("Enter");
    }

    /** Runs axe, and gives each serious or critical fault with its place. */
    static List<?> faultsOfAccess(Page page) throws IOException {
        page.evaluate(Files.readString(Path.of("src/main/web/node_modules/axe-core/axe.min.js")) + "; 0");
        return (List<?>) page.evaluate("""
        async () => (await axe.run()).violations
          .filter(({ impact }) => impact === "serious" || impact === "critical")
          .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${location.pathname}${location.hash}: ${id}: ${html.slice(0, 150)}`))""");
    }
}
