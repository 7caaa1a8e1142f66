package org.arcfleet.service.retention;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.events.Events;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.AssignmentStream;
import org.arcfleet.service.testing.PlainKafka;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;

/** Ages a few rows by hand, and waits for the service's next round. */
@UsesSharedService
class RetentionIT {
    @Test
    void oldRecordsGoAndWhatIsStillNeededStays(SharedService service) throws Exception {
        Api api = service.api();
        var sql = new Sql(service.database());
        String map = new String(DemoTown.osmXml(), UTF_8);
        List<String> plans = new ArrayList<>();
        for (int day = 1; day <= 3; day++) {
            api.put("/networks/aged", map.replace("Main Street", "Street " + day))
                    .json();
            api.put("/files/aged.csv", "id\nversion-" + day).json();
            api.put("/programs/aged", TownProgram.plowing("automatic", "aged-1").replace("town", "aged"))
                    .json();
            plans.add(api.requestPlan("aged", Instant.now().plus(day, ChronoUnit.DAYS)));
            api.finishedPlan(plans.get(day - 1));
        }
        // Two studies of a fourth map and file, which a fifth then replaces. The second study is old.
        List<String> studies = new ArrayList<>();
        for (int version = 4; version <= 5; version++) {
            api.put("/networks/aged", map.replace("Main Street", "Street " + version))
                    .json();
            api.put("/files/aged.csv", "id\nversion-" + version).json();
            while (studies.size() < 2) {
                studies.add(api.post("/programs/aged/studies", "{fleet: none, searchTime: 0s}")
                        .json()
                        .get("id")
                        .asText());
            }
        }
        eventually().until(() -> sql.count("studies where program = 'aged' and status = 'DONE'") == 2);
        service.kafka()
                .send(
                        PlainKafka.STREETS,
                        Events.json("aged-works", "street.closed", "{'network': 'aged', 'where': {'street': 'Elm'}}"),
                        Events.json("aged-letter", "street.closed", "{}"));
        service.kafka()
                .send(
                        PlainKafka.VEHICLES,
                        Events.json("aged-fix", "vehicle.position", "{'lon': 1, 'lat': 2}"),
                        Events.json("young-fix", "vehicle.position", "{'lon': 1, 'lat': 2}"));
        api.event("aged-letter");
        api.event("young-fix");

        // The first plan is recent, the second is old, and the third is old but the last to be published.
        sql.run("""
            update plans set requested_at = t, starts_at = t, ends_at = t, shifts_end_at = t
                from (select now() - interval '401 days' as t) old where id in ('%s', '%s');
            update studies set finished_at = now() - interval '401 days' where id = '%s';
            update networks set imported_at = now() - interval '401 days' where name = 'aged';
            update files set uploaded_at = now() - interval '401 days' where name = 'aged.csv';
            update dead_letters set received_at = now() - interval '401 days' where record_value like '%%aged-letter%%';
            update events set received_at = now() - interval '401 days' where id in ('aged-works', 'aged-letter');
            update events set received_at = now() - interval '31 days' where id = 'aged-fix';
            update events set received_at = now() - interval '29 days' where id = 'young-fix'""".formatted(plans.get(1), plans.get(2), studies.get(1)));
        eventually()
                .until(() -> sql.count("files where name = 'aged.csv'")
                                + sql.count("events where id like 'aged-%'")
                                + sql.count("networks where name = 'aged'")
                        == 8);

        assertThat(sql.rows("select id from plans where program = 'aged'"))
                .containsExactlyInAnyOrder(plans.get(0), plans.get(2));
        assertThat(sql.rows("select version from networks where name = 'aged' order by 1"))
                .containsExactly("1", "3", "4", "5");
        assertThat(sql.rows("select id from studies where program = 'aged'")).containsExactly(studies.get(0));
        assertThat(sql.count("dead_letters where record_value like '%aged-letter%'"))
                .isZero();
        assertThat(sql.count("events where id = 'young-fix'")).isEqualTo(1);
        assertThat(api.get("/conditions?network=aged").body()).contains("aged-works");
        try (var stream = new AssignmentStream(api, "aged-1", "Last-Event-ID", "0")) {
            assertThat(List.of(
                            stream.next().get("sequence").asInt(),
                            stream.next().get("sequence").asInt()))
                    .containsExactly(1, 3);
        }
    }
}
