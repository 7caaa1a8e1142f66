package org.arcfleet.service.programs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Programs that several people work on, and records that cannot be read. */
@UsesSharedService
class ProgramsIT {
    private final SharedService service;
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private TownDay day;

    ProgramsIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    @AfterEach
    void withdraw() {
        day.close();
    }

    private static final String DEMAND = "street,quantity\nKing Street,5\n";

    private Api.Answer put(String program, String header, String value) {
        return api.send("PUT", "/programs/" + day.name, program.getBytes(UTF_8), header, value);
    }

    @Test
    void aSaveThatNamesWhatItReadDoesNotOverwriteAColleaguesChange() {
        day = new TownDay(api, "shared", 1, "never");
        String read =
                api.get("/programs/shared/source").headers().firstValue("ETag").orElseThrow();
        Api.Answer colleagues = put(day.program("shared-a"), "If-Match", read);

        assertThat(put(day.program("shared-b"), "If-Match", read).problem(412)).contains("someone else has changed");
        put(day.program("shared-b"), "If-None-Match", "*").problem(412);
        api.send("DELETE", "/programs/shared", new byte[0], "If-Match", read).problem(412);
        assertThat(api.get("/programs/shared/source").body()).contains("shared-a");

        put(
                        day.program("shared-b"),
                        "If-Match",
                        "W/" + colleagues.headers().firstValue("ETag").orElseThrow())
                .json();
        day.save(day.program("shared-c"));
        assertThat(api.get("/programs/shared/source").body()).contains("shared-c");
    }

    @Test
    void aProgramIsNotStoredWithoutAFileThatIsDeletedMeanwhile() throws Exception {
        day = new TownDay(api, "race", 1, "never");
        api.put("/files/race.csv", DEMAND).json();
        var sql = new Sql(service.database());
        String waiting = "pg_stat_activity where wait_event_type = 'Lock'";
        Executor thread = work -> new Thread(work).start();
        CompletableFuture<Api.Answer> saved;
        CompletableFuture<Api.Answer> deleted;

        try (var unused = sql.holding("select from programs where name = 'race' for update")) {
            saved = CompletableFuture.supplyAsync(
                    () -> api.put("/programs/race", day.program("race-1") + "demand: race.csv\n"), thread);
            eventually().until(() -> saved.isDone() || sql.count(waiting) > 0);
            deleted = CompletableFuture.supplyAsync(() -> api.send("DELETE", "/files/race.csv", new byte[0]), thread);
            eventually().until(() -> deleted.isDone() || sql.count(waiting) > 1);
        }

        saved.join().json();
        assertThat(deleted.join().problem(409)).contains("still names the file");
    }

    @Test
    void whatCannotBeReadBreaksNothingElse() throws Exception {
        day = new TownDay(api, "sound", 2, "automatic");
        var sql = new Sql(service.database());
        try (var broken = new TownDay(api, "broken", 1, "automatic")) {
            String spoilt = broken.publish(now);
            day.publish(now.plusSeconds(60));
            sql.run("""
                    update programs set source = source || 'demand: lost.csv' where name = 'broken';
                    update plan_programs set source = 'nonsense' where plan_id = '%s';
                    with network as (
                        insert into networks (name, version, sha256, report, imported_at) values ('garbled', 1, '', '{}', now()) returning id)
                    insert into network_files (network_id, content, former_ids) select id, 'nonsense', '{"ids": {}}' from network""".formatted(spoilt));

            JsonNode listed = api.get("/programs?limit=500")
                    .json()
                    .get("items")
                    .valueStream()
                    .filter(program -> program.get("name").asText().equals("broken"))
                    .findFirst()
                    .orElseThrow();
            assertThat(listed.get("warnings").toString()).contains("cannot be read", "lost.csv");
            api.put("/files/unrelated.csv", DEMAND).json();
            assertThat(api.send("DELETE", "/files/unrelated.csv", new byte[0]).status())
                    .isEqualTo(204);
            assertThat(day.send(event(
                                    "street.closed",
                                    "anywhere",
                                    now,
                                    "{'where': {'street': 'No Such Street'}, 'until': '%s'}".formatted(now)))
                            .get("reason")
                            .asText())
                    .contains("the network garbled cannot be read");

            day.send(day.closure(day.ownSegment(2, 1)));
            day.version("published", 2);
            assertThat(api.finishedPlan(spoilt).get("reason").asText()).contains("its repair failed");

            api.put("/files/lost.csv", DEMAND).json();
            assertThat(api.get("/programs/broken").json().get("warnings")).isEmpty();
        } finally {
            sql.run("delete from networks where name = 'garbled'; delete from programs where name = 'broken'");
        }
    }
}
