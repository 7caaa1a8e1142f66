package org.arcfleet.service.studies;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

@UsesSharedService
class StudiesIT {
    private final Api api;

    StudiesIT(SharedService service) {
        api = service.api();
    }

    private String request(String study) {
        Api.Answer queued = api.post("/programs/studied/studies", study);
        assertThat(queued.status()).as(queued.body()).isEqualTo(202);
        return queued.json().get("id").asText();
    }

    private JsonNode once(String study, String status) {
        return eventually()
                .until(
                        () -> api.get("/studies/" + study).json(),
                        now -> now.get("status").asText().equals(status));
    }

    @Test
    void aStudyHoldsUpNoPlanAndChangesNone(SharedService service) throws SQLException {
        api.put(
                        "/programs/studied",
                        TownProgram.plowing("automatic", "studied-1", "studied-2")
                                + "serve: {class: [primary, secondary]}")
                .json();
        assertThat(api.post("/programs/studied/studies", "today: studied.csv").problem(400))
                .contains("line 1", "there is no file studied.csv");
        assertThat(api.post("/programs/studied/studies", "depots: {close: yard}")
                        .problem(400))
                .contains("the only site");
        api.post("/programs/unknown/studies", "").problem(404);

        String endless = request("searchTime: 1h");
        once(endless, "solving");
        String plan = api.requestPlan("studied", Instant.now().plus(1, ChronoUnit.DAYS));
        assertThat(api.planStatus(plan)).isEqualTo("published");
        assertThat(api.get("/studies/" + endless + "/study.html").problem(409)).contains("solving");

        // This one waits its turn, and keeps the file as it was at the request.
        api.put("/files/studied.csv", api.get("/plans/" + plan + "/routes.csv").body())
                .json();
        String source = "today: studied.csv\nfleet: none\nsearchTime: 0s\n";
        String id = request(source);
        api.put("/files/studied.csv", "route,street\nother,Main Street").json();
        assertThat(api.post("/studies/" + endless + "/cancel", "")
                        .json()
                        .get("status")
                        .asText())
                .isEqualTo("cancelled");

        JsonNode figures = once(id, "done").get("figures");
        String study = "/studies/" + id;
        assertThat(figures.get("plans").findValuesAsText("key"))
                .containsExactly("as-driven", "resequenced", "redesigned");
        assertThat(figures.at("/plans/0/workingSeconds"))
                .isEqualTo(api.get("/plans/" + plan).json().at("/figures/cost"));
        assertThat(api.get(study + "/source").body()).isEqualTo(source);
        assertThat(api.get(study + "/study.html?units=miles").body()).contains("As driven", " mi<");
        assertThat(api.get(study + "/plans/redesigned/lines").json().findValuesAsText("vehicle"))
                .containsExactly("route-1", "route-2");
        assertThat(api.get(study + "/plans/redesigned/plan.json").json().get("cost"))
                .isEqualTo(figures.at("/plans/2/workingSeconds"));
        api.get(study + "/plans/by-class/lines").problem(404);
        api.post(study + "/cancel", "").problem(409);
        assertThat(api.get("/studies?program=studied").json().findValuesAsText("id"))
                .containsExactly(id, endless);

        api.post("/plans/" + id + "/publish", "").problem(404);
        assertThat(api.get("/programs/studied/plans").json().get("items")).hasSize(1);
        assertThat(api.planStatus(plan)).isEqualTo("published");
        assertThat(api.get("/vehicles/studied-1").json().get("lastSequence").asInt())
                .isEqualTo(1);

        api.put("/programs/studied/master", "{\"study\": \"%s\", \"plan\": \"redesigned\"}".formatted(id))
                .json();
        String fromMaster = api.requestPlan("studied", Instant.now().plus(2, ChronoUnit.DAYS));
        assertThat(api.finishedPlan(fromMaster).at("/figures/cost")).isEqualTo(figures.at("/plans/2/workingSeconds"));
        assertThat(api.send("DELETE", study, new byte[0]).problem(409)).contains("is the master");

        assertThat(api.send("DELETE", "/studies/" + endless, new byte[0]).status())
                .isEqualTo(204);
        assertThat(api.get("/audit?target=" + endless).json().findValuesAsText("action"))
                .containsExactly("study-deleted", "study-cancelled", "study-requested");
        assertThat(api.send("DELETE", "/programs/studied", new byte[0]).status())
                .isEqualTo(204);
        api.get(study).problem(404);
        assertThat(new Sql(service.database()).count("study_plans where study_id = '" + id + "'"))
                .isZero();
    }
}
