package org.arcfleet.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.embedded.DataFolder;
import org.arcfleet.embedded.Database;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.TownProgram;
import org.arcfleet.solver.run.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The backups in src/test/resources/backups are each a release's data folder after its demo. They are never made anew. */
class BackupIT {
    private static final Path FIRST_RELEASE = Path.of("src/test/resources/backups/0.1.0.zip");
    private static final String TOKEN = "the-token-of-the-restored-folder";

    @TempDir
    Path folder;

    @Test
    void theFirstReleasesDataOpensWholeAndIsBackedUpAgain() throws Exception {
        Path data = folder.resolve("data");
        assertThat(run(0, "restore", FIRST_RELEASE, "--data", data)).contains("Restored");
        Path again = folder.resolve("again.zip");
        run(0, "backup", again, "--data", data);
        assertThat(tables(again)).isEqualTo(tables(FIRST_RELEASE));
        assertThat(Files.getPosixFilePermissions(again)).isEqualTo(PosixFilePermissions.fromString("rw-------"));

        Map<String, String> keepAll = Map.of(
                "ARCFLEET_ADMIN_TOKEN",
                TOKEN,
                "ARCFLEET_POSITION_RETENTION",
                "forever",
                "ARCFLEET_EVENT_RETENTION",
                "forever",
                "ARCFLEET_PLAN_RETENTION",
                "forever");
        try (var service = ServiceProcess.launch("restored", keepAll, "serve", "--data", data, "--port", 0)) {
            assertAllIsThere(new Api(service.url(), TOKEN));
            run(0, "backup", again, "--data", data);
            assertThat(tables(again).get("plan_routes.tsv"))
                    .containsAll(tables(FIRST_RELEASE).get("plan_routes.tsv"));
            assertThat(run(2, "restore", again, "--data", data)).contains("in use");
            assertThat(service.errors()).doesNotContain("ERROR");
        }
    }

    private static void assertAllIsThere(Api api) {
        assertThat(api.get("/networks/demo/streets").status()).isEqualTo(200);
        assertThat(api.get("/files").json().get("items")).isNotEmpty();
        assertThat(api.get("/dead-letters").json().get("items")).isNotEmpty();
        assertThat(api.get("/conditions").json().get("items")).isNotEmpty();
        assertThat(api.get("/audit").json().findValuesAsText("action"))
                .contains("plan-published", "plan-edited", "plan-repaired");
        assertThat(api.get("/programs/demo/coverage").json().get("segments")).isNotEmpty();
        for (JsonNode plan : api.get("/plans").json().get("items")) {
            if (plan.has("figures")) {
                assertThat(api.get("/plans/" + plan.get("id").asText() + "/plan.json")
                                .json())
                        .isEqualTo(plan.get("figures"));
            }
        }
        int last = api.get("/vehicles/plow-1").json().get("lastSequence").asInt();
        assertThat(api.get("/vehicles/plow-1/assignments/1").json().get("steps"))
                .isNotEmpty();
        api.put("/programs/next", TownProgram.plowing("automatic", "plow-1").replace("town", "demo"))
                .json();
        assertThat(api.planStatus(api.requestPlan("next", Instant.now().plus(9, ChronoUnit.DAYS))))
                .isEqualTo("published");
        // On some dates the demo's own nightly run is due as well, and takes a number too.
        int now = api.get("/vehicles/plow-1").json().get("lastSequence").asInt();
        assertThat(IntStream.rangeClosed(last + 1, now)
                        .mapToObj(sequence -> api.get("/vehicles/plow-1/assignments/" + sequence)
                                .json()
                                .get("program")
                                .asText()))
                .containsOnlyOnce("next");
    }

    @Test
    void aDamagedFileRestoresNothingAndAFullDatabaseIsNotOverwritten(@TempDir Path other) throws Exception {
        byte[] whole = Files.readAllBytes(FIRST_RELEASE);
        try (var data = DataFolder.lock(other);
                var postgres = LocalPostgres.start(data)) {
            var random = new Random(1);
            for (int round = 0; round < 10; round++) {
                int place = random.nextInt(whole.length * 9 / 10);
                byte[] damaged = Arrays.copyOf(whole, round % 2 == 0 ? place + 1 : whole.length);
                damaged[place] ^= 1;
                assertThatThrownBy(
                                () -> restore(Files.write(folder.resolve("damaged.zip"), damaged), postgres.database()))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("damaged.zip");
            }
            restore(FIRST_RELEASE, postgres.database());
            assertThatThrownBy(() -> restore(FIRST_RELEASE, postgres.database()))
                    .hasMessageContaining("not empty");
        }
        assertThat(run(2, "backup", folder.resolve("x.zip"), "--data", folder.resolve("typo")))
                .contains("there is no database in");
        assertThat(run(2, "restore", "README.md", "--data", folder.resolve("typo")))
                .contains("is not a whole backup");
        assertThat(folder.resolve("typo")).doesNotExist();
    }

    private static void restore(Path file, Database database) throws IOException, SQLException {
        try (var restore = new Restore(file);
                var connection = database.connect()) {
            Restore.checkEmpty(connection);
            restore.into(connection, table -> {
                throw new AssertionError(table);
            });
        }
    }

    private static String run(int exitCode, Object... arguments) throws IOException, InterruptedException {
        var command = ServiceProcess.launch("maintenance", Map.of(), arguments);
        assertThat(command.exitCode()).as(command.errors()).isEqualTo(exitCode);
        assertThat(exitCode == 0 ? command.errors() : command.output()).isEmpty();
        return command.output() + command.errors();
    }

    /** The hashes of each table's rows. */
    private static Map<String, List<String>> tables(Path backup) throws IOException {
        Map<String, List<String>> tables = new TreeMap<>();
        try (var zip = new ZipInputStream(Files.newInputStream(backup))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                tables.put(
                        entry.getName(),
                        new String(zip.readAllBytes(), UTF_8)
                                .lines()
                                .map(DigestUtils::sha256Hex)
                                .sorted()
                                .toList());
            }
        }
        tables.remove(Manifest.ENTRY);
        return tables;
    }
}
