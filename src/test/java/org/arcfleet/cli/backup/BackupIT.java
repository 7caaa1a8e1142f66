package org.arcfleet.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import org.arcfleet.common.BadInputException;
import org.arcfleet.embedded.DataFolder;
import org.arcfleet.embedded.Database;
import org.arcfleet.embedded.LocalPostgres;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The backups in src/test/resources/backups were each made by a release, and are never made anew. */
@ResourceLock(ServiceProcess.OWN_SERVICES)
class BackupIT {
    private static final Path FIRST_RELEASE = Path.of("src/test/resources/backups/0.1.0.zip");
    private static final String TOKEN = "the-token-of-the-restored-folder";

    private static final Map<String, String> KEEP_ALL = Map.of(
            "ARCFLEET_ADMIN_TOKEN",
            TOKEN,
            "ARCFLEET_POSITION_RETENTION",
            "forever",
            "ARCFLEET_EVENT_RETENTION",
            "forever",
            "ARCFLEET_PLAN_RETENTION",
            "forever");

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

        try (var service = ServiceProcess.launch("restored", KEEP_ALL, "serve", "--data", data, "--port", 0)) {
            assertAllIsThere(new Api(service.url(), TOKEN));
            run(0, "backup", again, "--data", data);
            // Every stored route is unchanged, and has no later shifts in the columns that have been added.
            assertThat(tables(again, "\t{}\t{}").get("plan_routes.tsv"))
                    .containsAll(tables(FIRST_RELEASE).get("plan_routes.tsv"));
            assertThat(run(2, "restore", again, "--data", data)).contains("in use");
            assertThat(service.errors()).doesNotContain("ERROR");
        }
    }

    /**
     * The first release found neither the field STREET_ID nor the classes in this layer, and took a driveway for a street. By the ids
     * that it made, Spur St is closed, North St is pinned to city-2, and East St has been served.
     */
    @Test
    void aLayerThatIsNowReadBetterKeepsItsIdsUntilItIsToldOtherwise() throws Exception {
        Path data = folder.resolve("data");
        run(0, "restore", FIRST_RELEASE.resolveSibling("0.1.0-centerlines.zip"), "--data", data);
        try (var service = ServiceProcess.launch("restored-layer", KEEP_ALL, "serve", "--data", data, "--port", 0)) {
            var api = new Api(service.url(), TOKEN);
            assertThat(api.get("/networks/city/streets").json().findValuesAsText("id"))
                    .containsExactly(
                            "gb1bc320e5e32",
                            "gc3338dd3167a",
                            "g0eef08bdc527",
                            "g37944bd4d0b4",
                            "gf61d17a882ad",
                            "geb3189656e64",
                            "g43bce8b39882");
            assertThat(assertClosurePinAndHistory(api, "geb3189656e64", "g37944bd4d0b4", "g0eef08bdc527"))
                    .contains("imported by an earlier release");

            assertThat(api.post("/networks/city/reread", "")
                            .json()
                            .get("segments")
                            .asInt())
                    .isEqualTo(5);
            assertThat(assertClosurePinAndHistory(api, "geb3189656e64", "g37944bd4d0b4", "g0eef08bdc527"))
                    .doesNotContain("earlier release");
            assertThat(api.post("/networks/city/reread", "")
                            .json()
                            .get("version")
                            .asInt())
                    .isEqualTo(2);

            api.post("/networks/city/reread?id=STREET_ID", "").json();
            assertClosurePinAndHistory(api, "7589", "7312", "7205");
        }
    }

    /** Gives the warnings of a new plan. */
    private static String assertClosurePinAndHistory(Api api, String closed, String pinned, String served) {
        String plan = api.requestPlan("city", Instant.parse("2040-01-05T05:00:00Z"));
        JsonNode figures = api.finishedPlan(plan).get("figures");
        Api.Answer unserved = api.get("/plans/" + plan + "/unserved.geojson");

        assertThat(unserved.json().findValuesAsText("segment")).containsOnly(closed);
        assertThat(unserved.headers().firstValue("Content-Disposition"))
                .hasValue("attachment; filename=\"city-2040-01-05-unserved.geojson\"");
        assertThat(api.steps(plan))
                .filteredOn(
                        step -> step.has("pass") && step.get("segment").asText().equals(pinned))
                .isNotEmpty()
                .allMatch(step -> step.get("vehicle").asText().equals("city-2"));
        assertThat(api.get("/programs/city/served").json().findValuesAsText("segment"))
                .containsOnly(served);
        return figures.get("warnings").toString();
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
                JsonNode written = api.get("/plans/" + plan.get("id").asText() + "/plan.json")
                        .json();
                if (!plan.at("/figures/shape").has("crew")) {
                    // The file measures these on the stored routes. The first release stored no such figures.
                    assertThat(((ObjectNode) written.get("shape")).remove("crew"))
                            .isNotNull();
                }
                assertThat(written).isEqualTo(plan.get("figures"));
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

    /**
     * The release that made this backup issued the tokens and gave the answers that are in the JSON file beside it. A restore leaves its
     * tables unmigrated, so with the token file the folder holds what that release's own did, apart from Kafka's records.
     */
    @Test
    void theFirstReleasesDataFolderOpensWithItsPlansHistoryAndTokens() throws Exception {
        JsonNode release = Api.parse(Files.readString(FIRST_RELEASE.resolveSibling("0.1.0-tokens.json")));
        JsonNode tokens = release.get("tokens");
        Path data = folder.resolve("data");
        try (var stores = DataFolder.lock(data);
                var postgres = LocalPostgres.start(stores)) {
            restore(FIRST_RELEASE.resolveSibling("0.1.0-tokens.zip"), postgres.database());
            assertThat(new Sql(postgres.database()).rows("select max(version) from flyway_schema_history"))
                    .containsExactly("6");
            Files.writeString(stores.resolve("admin-token"), tokens.get("admin").asText() + "\n");
        }
        Map<String, String> environment = new TreeMap<>(KEEP_ALL);
        environment.remove("ARCFLEET_ADMIN_TOKEN");

        // With no planner, nothing is added to what the release left.
        try (var service = ServiceProcess.launch(
                "first-folder", environment, "serve", "--data", data, "--port", 0, "--roles", "api")) {
            var admin = new Api(service.url(), tokens.get("admin").asText());
            Api viewer = admin.as(tokens.get("viewer").asText());
            Api driver = admin.as(tokens.get("driver").asText());

            assertThat(admin.get("/tokens").json().findValuesAsText("name")).contains("admin", "analyst");
            for (var answer : release.get("answers").properties()) {
                assertHolds(viewer.get(answer.getKey()).json(), answer.getValue(), answer.getKey());
            }
            viewer.get("/tokens").problem(403);
            assertThat(driver.get("/vehicles/city-2/assignments/1").json().get("steps"))
                    .isNotEmpty();
            driver.get("/vehicles/city-1").problem(403);
            admin.as(tokens.get("revoked").asText()).get("/plans").problem(401);
            assertThat(service.errors()).doesNotContain("ERROR");
        }
    }

    /** A later release may add fields to an answer, and must keep all others. */
    private static void assertHolds(JsonNode answer, JsonNode released, String place) {
        if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            assertHolds(answer.path(field.getKey()), field.getValue(), place + " " + field.getKey()));
        } else if (released.isArray()) {
            assertThat(answer).as(place).hasSameSizeAs(released);
            IntStream.range(0, released.size())
                    .forEach(index -> assertHolds(answer.path(index), released.get(index), place + " " + index));
        } else {
            assertThat(answer).as(place).isEqualTo(released);
        }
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
        try (var restore = new BackupRestorer(file);
                var connection = database.connect()) {
            BackupRestorer.checkEmpty(connection);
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

    private static Map<String, List<String>> tables(Path backup) throws IOException {
        return tables(backup, "");
    }

    /** The hashes of each table's rows, without this ending. */
    private static Map<String, List<String>> tables(Path backup, String ending) throws IOException {
        Map<String, List<String>> tables = new TreeMap<>();
        try (var zip = new ZipInputStream(Files.newInputStream(backup))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                tables.put(
                        entry.getName(),
                        new String(zip.readAllBytes(), UTF_8)
                                .lines()
                                .map(row ->
                                        row.endsWith(ending) ? row.substring(0, row.length() - ending.length()) : row)
                                .map(DigestUtils::sha256Hex)
                                .sorted()
                                .toList());
            }
        }
        tables.remove(BackupManifest.ENTRY);
        return tables;
    }
}
