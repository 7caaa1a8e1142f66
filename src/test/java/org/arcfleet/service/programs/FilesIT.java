package org.arcfleet.service.programs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

/** A department's own layers and tables, through the API. */
@UsesSharedService
class FilesIT {
    private static final String STREETS = """
            seg_id,name,code,wkt
            south,South Street,B,"LINESTRING (11.270 49.510,11.274 49.510)"
            east,East Street,B,"LINESTRING (11.274 49.510,11.274 49.513)"
            north,North Street,1,"LINESTRING (11.274 49.513,11.270 49.513)"
            west,West Street,B,"LINESTRING (11.270 49.513,11.270 49.510)"
            """;

    private static final String PROGRAM =
            "network: %s\npreset: salting\nsearchTime: 0s\nsites: {yard: {at: [11.27, 49.51]}}\n";
    private static final Instant START = Instant.parse("2032-01-05T05:00:00Z");

    private final Api api;

    FilesIT(SharedService service) {
        api = service.api();
    }

    private List<JsonNode> served(String plan) {
        api.finishedPlan(plan);
        return api.steps(plan).stream().filter(step -> step.has("pass")).toList();
    }

    @Test
    void aFieldCanBeOverruledAndARefusedFileChangesNothing() {
        assertThat(api.put("/networks/own", STREETS).json().get("findingCounts").has("no-oneway-field"))
                .isTrue();

        assertThat(api.post("/networks/own/reread?oneWay=code", "")
                        .json()
                        .get("oneWayKm")
                        .asDouble())
                .isPositive();
        assertThat(api.put("/networks/own", "lon,lat\n11.27,49.51").problem(400))
                .contains("holds points");
        assertThat(api.put("/networks/own?oneway=code", STREETS).problem(400)).contains("Did you mean \"oneWay\"");
        assertThat(api.get("/networks/own").json().get("version").asInt()).isEqualTo(2);
    }

    @Test
    void closuresDemandAndPinsCarryOverToThePiecesOfASplitStreet() {
        api.put("/networks/split", STREETS).json();
        api.put(
                        "/programs/split",
                        PROGRAM.formatted("split") + "vehicles: [{id: split-1}, {id: split-2, fixedCost: 1h}]")
                .json();
        String old = api.requestPlan("split", START);
        api.finishedPlan(old);
        String pinned = api.post(
                        "/plans/" + old + "/edits",
                        "{\"segments\": [\"south\"], \"vehicle\": \"split-2\", \"pin\": true}")
                .json()
                .get("id")
                .asText();
        api.finishedPlan(pinned);
        api.post("/plans/" + pinned + "/publish", "").json();
        api.post(
                        "/events",
                        Events.json(
                                "split-closure",
                                "street.closed",
                                "{'network': 'split', 'where': {'segments': ['north']}}"))
                .json();
        api.post(
                        "/events",
                        Events.json(
                                "split-demand",
                                "demand.set",
                                "{'program': 'split', 'where': {'segments': ['south']}, 'priority': 1}"))
                .json();

        JsonNode report = api.put(
                        "/networks/split", STREETS + "new,New Street,B,\"LINESTRING (11.272 49.510,11.272 49.513)\"")
                .json();
        List<JsonNode> served = served(api.requestPlan("split", START.plus(Duration.ofDays(1))));

        assertThat(report.get("changes"))
                .isEqualTo(
                        Api.parse("{\"unchanged\": 2, \"changed\": 0, \"added\": 5, \"removed\": 2, \"replaced\": 2}"));
        assertThat(served)
                .map(step -> step.get("street").asText())
                .contains("New Street")
                .doesNotContain("North Street");
        assertThat(served)
                .filteredOn(step -> step.get("street").asText().equals("South Street"))
                .hasSize(2)
                .allMatch(step -> step.get("vehicle").asText().equals("split-2")
                        && step.get("priority").asInt() == 1);
        assertThat(served(old)).hasSize(4);
        api.post("/plans/" + pinned + "/withdraw", "").json();
    }

    @Test
    void aProgramReadsItsFilesAndAPlanKeepsThoseThatItWasMadeWith() {
        api.put("/networks/tables", STREETS).json();
        String program = PROGRAM.formatted("tables") + "serve: none\nvehicles: fleet.csv\ndemand: lists/calls.csv";
        assertThat(api.put("/programs/tables", program).problem(400)).contains("there is no file fleet.csv");
        api.put("/files/fleet.csv", "id\ntables-1").json();
        api.put("/files/calls.csv", "street,priority\nEAST ST,1\nNowhere,2").json();

        assertThat(api.put("/programs/tables", program).json().at("/warnings/0").asText())
                .startsWith("calls.csv, row 3: No street is called");
        String plan = api.requestPlan("tables", START);
        assertThat(api.put("/files/calls.csv", "street,priority\nWest Street,first")
                        .problem(400))
                .contains("row 2: priority");
        api.put("/files/calls.csv", "street\nWest Street").json();
        api.send("DELETE", "/files/calls.csv", new byte[0]).problem(409);

        assertThat(served(plan)).map(step -> step.get("segment").asText()).containsExactly("east");
        assertThat(served(api.requestPlan("tables", START)))
                .map(step -> step.get("segment").asText())
                .containsExactly("west");
        assertThat(api.get("/files").json().findValuesAsText("name")).containsOnlyOnce("calls.csv");
    }
}
