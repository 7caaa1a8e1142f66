package org.arcfleet.service.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

@UsesSharedService
class EditsIT {
    private static final Instant START = Instant.parse("2031-03-04T05:00:00Z");

    private final Api api;

    EditsIT(SharedService service) {
        api = service.api();
    }

    private List<JsonNode> serving(String plan, String segment) {
        return api.steps(plan).stream()
                .filter(step -> step.get("action").asText().equals("serve")
                        && step.get("segment").asText().equals(segment))
                .toList();
    }

    @Test
    void anEditIsADraftWhosePinsHoldInLaterPlansOnceItIsPublished() {
        api.put("/programs/edited", TownProgram.plowing("automatic", "edited-1", "edited-2") + "stability: 0\n")
                .json();
        String basis = api.requestPlan("edited", START);
        assertThat(api.planStatus(basis)).isEqualTo("published");
        String segment = api.steps(basis).stream()
                .filter(step -> step.get("vehicle").asText().equals("edited-1")
                        && step.path("priority").asInt() == 3)
                .findFirst()
                .orElseThrow()
                .get("segment")
                .asText();

        String draft = api.post(
                        "/plans/" + basis + "/edits",
                        "{\"segments\": [\"" + segment
                                + "\"], \"vehicle\": \"edited-2\", \"pin\": true, \"priority\": 1}")
                .json()
                .get("id")
                .asText();

        JsonNode made = api.finishedPlan(draft);
        assertThat(made.get("status").asText()).isEqualTo("draft");
        assertThat(made.get("basis").asText()).isEqualTo(basis);
        assertThat(Instant.parse(made.get("start").asText())).isEqualTo(START);
        String unaffected = api.requestPlan("edited", START.plus(Duration.ofDays(1)));
        assertThat(api.get("/plans/" + unaffected + "/edits").json().get("items"))
                .isEmpty();

        api.post("/plans/" + draft + "/publish", "").json();
        String later = api.requestPlan("edited", START.plus(Duration.ofDays(2)));

        assertThat(api.planStatus(basis)).isEqualTo("superseded");
        assertThat(api.planStatus(later)).isEqualTo("published");
        for (String plan : List.of(draft, later)) {
            assertThat(serving(plan, segment))
                    .isNotEmpty()
                    .allMatch(step -> step.get("vehicle").asText().equals("edited-2")
                            && step.get("priority").asInt() == 1);
        }
    }

    @Test
    void theEditOfAPlanThatIsOutIsForTheNextStart() {
        api.put("/programs/out", TownProgram.plowing("automatic", "out-1")).json();
        String basis = api.requestPlan("out", Instant.now().minusSeconds(60));
        api.finishedPlan(basis);
        String segment = api.steps(basis).stream()
                .filter(step -> step.has("pass"))
                .findFirst()
                .orElseThrow()
                .get("segment")
                .asText();

        JsonNode draft = api.post("/plans/" + basis + "/edits", "{\"segments\": [\"" + segment + "\"], \"pin\": true}")
                .json();

        assertThat(draft.get("start").asText()).endsWith("T05:00:00Z");
        assertThat(api.planStatus(draft.get("id").asText())).isEqualTo("draft");
    }
}
