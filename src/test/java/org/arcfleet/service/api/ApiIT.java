package org.arcfleet.service.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the API answers to bad requests, and that they change nothing. */
@UsesSharedService
class ApiIT {
    private final Api api;

    ApiIT(SharedService service) {
        api = service.api();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            GET    | /nothing                | ``                  | 404 | no such route
            GET    | /q/nothing              | ``                  | 404 | no such route
            DELETE | /events                 | ``                  | 405 | does not take this method
            GET    | /plans/17               | ``                  | 404 | there is no plan 17
            GET    | /plans?status=done      | ``                  | 400 | status must be one of queued
            GET    | /plans?limit=all        | ``                  | 400 | limit must be a whole number from 1 to 500
            GET    | /events?id=a%00b        | ``                  | 400 | cannot be stored
            GET    | /vehicles/a%00b/assignments/stream | ``       | 400 | NUL
            GET    | /vehicles/x/assignment  | ``                  | 404 | has no route to drive
            PUT    | /networks/a%20b         | x                   | 400 | cannot be a name
            PUT    | /networks/empty         | ``                  | 400 | is empty
            POST   | /programs/none/plans    | ``                  | 404 | there is no program none
            POST   | /programs/none/plans    | {"start": "5:00"}   | 400 | start must be a time with its offset
            POST   | /programs/none/plans    | {"begin": "x"}      | 400 | the key begin is not known
            POST   | /programs/none/plans    | {                   | 400 | not valid JSON
            POST   | /events                 | {}                  | 400 | specversion is missing
            """)
    void answersWithAProblemDocument(String method, String path, String body, int status, String detail) {
        // The type that curl gives to any body.
        var answer = api.send(method, path, body.getBytes(UTF_8), "Content-Type", "application/x-www-form-urlencoded");

        assertThat(answer.problem(status)).contains(detail);
    }

    @Test
    void refusesABodyOverTheRoutesLimit() {
        assertThat(api.send("PUT", "/programs/huge", new byte[17 << 20]).problem(413))
                .contains("16 MiB");
    }

    @Test
    void refusesAnOversizedMapBeforeItIsSent() throws IOException {
        URI url = URI.create(api.url());
        try (var socket = new Socket(url.getHost(), url.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write(("PUT /api/v1/networks/huge HTTP/1.1\r\nHost: test\r\nContent-Length: 2000000000\r\n"
                                    + "Authorization: Bearer " + api.token() + "\r\n\r\n")
                            .getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains("413", "application/problem+json", "256 MiB");
        }
    }

    @Test
    void aNetworkGetsANewVersionOnlyFromANewFileThatCanBeRead() {
        byte[] map = DemoTown.osmXml();
        byte[] renamed =
                new String(map, UTF_8).replace("Main Street", "High Street").getBytes(UTF_8);

        JsonNode report = api.send("PUT", "/networks/versions", map).json();
        assertThat(report.get("segments").asInt()).isPositive();
        assertThat(api.send("PUT", "/networks/versions", map)
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(1);
        api.send("PUT", "/networks/versions", Arrays.copyOf(renamed, map.length / 2))
                .problem(400);
        assertThat(api.get("/networks/versions").json().get("version").asInt()).isEqualTo(1);
        assertThat(api.send("PUT", "/networks/versions", renamed)
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(2);
        assertThat(api.get("/networks").json().findValuesAsText("name")).containsOnlyOnce("versions");
    }

    @Test
    void aBadProgramIsRefusedAndLeavesTheStoredOne() {
        String good = TownProgram.plowing("manual", "kept-1");
        String depot = DemoTown.DEPOT.toString();
        String swapped = depot.substring(depot.indexOf(',') + 1) + ", " + depot.substring(0, depot.indexOf(','));
        api.put("/programs/kept", good).json();

        assertThat(api.put("/programs/kept", good.replace("publish:", "publsh:"))
                        .problem(400))
                .contains("publsh", "publish");
        assertThat(api.put("/programs/kept", good.replace("town", "city")).problem(400))
                .contains("network city does not exist");
        assertThat(api.put("/programs/kept", good.replace(depot.replace(",", ", "), swapped))
                        .problem(400))
                .contains(depot);

        assertThat(api.get("/programs/kept/source").body()).isEqualTo(good);
    }

    @Test
    void pagesFollowOneAnother() {
        for (int i = 0; i < 3; i++) {
            api.put("/programs/paged-" + i, TownProgram.plowing("manual", "paged-1"))
                    .json();
        }
        JsonNode all = api.get("/programs").json();

        JsonNode first = api.get("/programs?limit=2").json();
        JsonNode second =
                api.get("/programs?limit=1&offset=" + first.get("nextOffset")).json();

        assertThat(all.has("nextOffset")).isFalse();
        assertThat(first.get("items")).containsExactly(all.at("/items/0"), all.at("/items/1"));
        assertThat(second.get("items")).containsExactly(all.at("/items/2"));
    }
}
