package org.arcfleet.web;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.web.Screens.open;
import static org.arcfleet.web.Screens.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.Map;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@UsesSharedService
@Isolated
class SignInIT {
    @Test
    void anOperatorSignsInWithAWorkAccountReadsTheTrailAndSignsOut(SharedService service) {
        try (var chromium = new Chromium()) {
            Page page = chromium.desktop(service.api().url());
            service.provider().expect(Map.of("email", "visitor@example.org"));
            open(page, AriaRole.LINK, "Use your work account");
            sees(page, "Your account has no access");

            service.provider().expect(Map.of("email", "<b>desk</b>@example.org", "groups", "arcfleet-operator"));
            open(page, AriaRole.LINK, "Use your work account");
            open(page, AriaRole.LINK, "Access");
            assertThat(page.url()).doesNotContain("token");
            open(page, AriaRole.LINK, "Audit trail");
            open(page, AriaRole.BUTTON, "<b>desk</b>@example.org");
            sees(page, "Signed in");

            open(page, AriaRole.BUTTON, "Sign out");
            sees(page, "Use your work account");
            eventually()
                    .until(() ->
                            service.api().get("/audit?action=signed-out").body().contains("<b>desk"));
            assertThat(chromium.errors).isEmpty();
        }
    }
}
