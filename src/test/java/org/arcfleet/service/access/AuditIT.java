package org.arcfleet.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

@UsesSharedService
class AuditIT {
    @Test
    void theTrailSaysWhoPublishedEditedAndClosedWhat(SharedService service) {
        Api admin = service.api();
        Api desk = admin.as(admin.post("/tokens", "{\"role\": \"operator\", \"name\": \"audited\"}")
                .json()
                .get("token")
                .asText());
        desk.put("/programs/audited", TownProgram.plowing("automatic", "audited-1"))
                .json();
        desk.put("/programs/audited", "refused: true").problem(400);
        String plan = desk.requestPlan("audited", Instant.now().plus(3, ChronoUnit.DAYS));
        desk.finishedPlan(plan);
        String segment = desk.steps(plan).stream()
                .filter(step -> step.get("action").asText().equals("serve"))
                .findFirst()
                .orElseThrow()
                .get("segment")
                .asText();
        String edited = desk.post("/plans/" + plan + "/edits", "{\"segments\": [\"" + segment + "\"], \"pin\": true}")
                .json()
                .get("id")
                .asText();
        desk.finishedPlan(edited);
        desk.post("/plans/" + edited + "/publish", "").json();
        desk.post("/plans/" + edited + "/withdraw", "").json();
        desk.post(
                        "/events",
                        Events.json(
                                "audited-works", "street.closed", "{'network': 'none', 'where': {'street': 'Elm'}}"))
                .json();
        desk.post("/events", Events.json("audited-1", "vehicle.position", "{'lon': 1, 'lat': 2}"))
                .json();

        JsonNode trail = admin.get("/audit?actor=audited").json();
        assertThat(trail.findValuesAsText("action"))
                .containsExactly(
                        "event-sent",
                        "plan-withdrawn",
                        "plan-published",
                        "plan-edited",
                        "plan-requested",
                        "program-stored");
        assertThat(trail.findValuesAsText("target"))
                .containsExactly("audited-works", edited, edited, plan, plan, "audited");
        assertThat(trail.at("/items/0/detail").asText()).contains("arcfleet.street.closed", "Elm");
        assertThat(trail.at("/items/3/detail").asText()).contains(segment, edited);
        assertThat(admin.get("/audit?action=plan-published&target=" + plan)
                        .json()
                        .findValuesAsText("actor"))
                .containsExactly("arcfleet");
    }
}
