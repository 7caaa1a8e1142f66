package org.arcfleet.service.networks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.CorrectionKind;
import org.arcfleet.streets.read.OsmText;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@UsesSharedService
class NetworksIT {
    private final SharedService service;
    private final Api api;

    NetworksIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    private static OsmText town() {
        return new OsmText("""
                A   B   C

                D   E   F
                """)
                .way("ABC", "name=High Street")
                .way("DEF")
                .way("AD")
                .way("CF", "oneway=yes", "name=Mill Lane")
                .way("BE", "highway=service", "service=alley");
    }

    private void program(String name, String preset) {
        api.put(
                        "/programs/" + name,
                        "{network: %s, preset: %s, searchTime: 0s, sites: {yard: {at: [10, 50]}}, vehicles: [{id: %1$s, count: 2}]}"
                                .formatted(name, preset))
                .json();
    }

    private String plan(String name) {
        String plan =
                api.requestPlan(name, Instant.now().plus(Duration.ofDays(3)).truncatedTo(ChronoUnit.SECONDS));
        assertThat(api.planStatus(plan)).isEqualTo("draft");
        return plan;
    }

    @Test
    void aPinAndAClosureByAnOlderIdHoldOnceAlleysHaveCutItsStreet() {
        api.put("/networks/alleyed", town().xml()).json();
        program("alleyed", "waste");
        api.put("/networks/alleyed?include=alleys", town().xml()).json();
        api.post(
                        "/events",
                        TownDay.event(
                                "street.closed",
                                "alleyed",
                                Instant.now(),
                                "{'network': 'alleyed', 'where': {'segments': ['w2_4_6']}}"))
                .json();

        String pinned = api.post(
                        "/plans/" + plan("alleyed") + "/edits",
                        "{\"segments\": [\"w1_1_3\"], \"vehicle\": \"alleyed-2\", \"pin\": true}")
                .json()
                .get("id")
                .asText();

        assertThat(api.planStatus(pinned)).isEqualTo("draft");
        List<JsonNode> served =
                api.steps(pinned).stream().filter(step -> step.has("pass")).toList();
        assertThat(served.stream().map(step -> step.get("segment").asText()))
                .contains("w1_1_2", "w1_2_3", "w5_2_5")
                .noneMatch(id -> id.startsWith("w2_"));
        assertThat(served)
                .filteredOn(step -> step.get("segment").asText().startsWith("w1_"))
                .allMatch(step -> step.get("vehicle").asText().equals("alleyed-2"));
    }

    @Test
    void correctionsOfTwoOperatorsAreVersionedAndUndoneAndAnotherReplicaReadsThem(@TempDir Path folder)
            throws Exception {
        api.put("/networks/fixed", town().xml()).json();
        Function<String, String> table = rows -> "from_id,to_id\n" + rows;
        Stream.of("1,4", "3,2")
                .parallel()
                .forEach(rows -> api.asNew("operator", null)
                        .post("/networks/fixed/corrections", table.apply(rows))
                        .json());
        JsonNode network = api.get("/networks/fixed").json();
        assertThat(List.of(
                        network.get("version").asInt(),
                        network.get("bannedTurns").asInt()))
                .containsExactly(3, 2);
        assertThat(
                        new Sql(service.database())
                                .count(
                                        "network_files join networks on id = network_id where name = 'fixed' and octet_length(content) > 0"))
                .isEqualTo(1);

        assertThat(api.send(
                                "DELETE",
                                "/networks/fixed/corrections/"
                                        + network.at("/corrections/0/id").asText(),
                                new byte[0])
                        .json()
                        .get("bannedTurns")
                        .asInt())
                .isEqualTo(1);
        assertThat(api.put(
                                "/networks/fixed/corrections",
                                api.get("/networks/fixed/corrections?version=1").body())
                        .json()
                        .get("corrections"))
                .isEmpty();
        assertThat(api.put(
                                "/networks/fixed/corrections",
                                api.get("/networks/fixed/corrections?version=3").body())
                        .json()
                        .get("bannedTurns")
                        .asInt())
                .isEqualTo(2);
        assertThat(api.get("/audit?limit=500").body()).contains("undone: The turn from");

        api.post(
                        "/networks/fixed/corrections",
                        Correction.of(CorrectionKind.REMOVE, List.of(town().at("E")), Map.of())
                                .asFeature()
                                .toString())
                .json();
        try (var replica = service.replica(folder)) {
            assertThat(new Api(replica.url(), api.token())
                            .get("/networks/fixed/streets")
                            .json()
                            .findValuesAsText("id"))
                    .containsExactly("w1_1_3", "w3_1_4", "w4_3_6");
        }
        assertThat(api.send("DELETE", "/networks/fixed", new byte[0]).status()).isEqualTo(204);
        assertThat(api.get("/networks/fixed").status()).isEqualTo(404);
    }

    @Test
    void trucksThatRegularlyDriveAgainstAOneWaySuggestItsCorrection() {
        api.put("/networks/driven", town().xml()).json();
        program("driven", "plowing");
        List<String> fixes = new ArrayList<>();
        for (String vehicle : List.of("driven-1", "driven-2")) {
            Instant time = Instant.now().minus(Duration.ofHours(2));
            String lap = "ADEFCBADEFCBADE";
            for (int piece = 1; piece < lap.length(); piece++) {
                for (int part = 0; part < 5; part++) {
                    time = time.plusSeconds(4);
                    fixes.add(TownDay.fix(
                            vehicle,
                            time,
                            Api.parse("["
                                    + town().at(lap.substring(piece - 1, piece))
                                            .toward(town().at(lap.substring(piece, piece + 1)), part / 5.0)
                                    + "]"),
                            ""));
                }
            }
        }
        api.post("/events", fixes.toString()).json();

        JsonNode suggestion = eventually()
                .until(
                        () -> api.get("/networks/driven/suggestions").json().at("/items/0"),
                        first -> first.path("summary").asText().endsWith("4 times"));

        assertThat(suggestion.get("summary").asText()).startsWith("Make Mill Lane two-way");
        assertThat(api.post(
                                "/networks/driven/corrections",
                                suggestion.get("correction").toString())
                        .json()
                        .get("oneWayKm")
                        .asDouble())
                .isZero();
        assertThat(api.get("/networks/driven/suggestions").json().get("items")).isEmpty();
        assertThat(api.send("DELETE", "/networks/driven", new byte[0]).problem(409))
                .contains("the program driven");
    }

    @Test
    void anArcGisLayerInPagesGivesTheStreetsThatItsGeoJsonDoes() {
        List<Segment> streets = OsmText.read(DemoTown.osmXml()).network().segments();
        BiFunction<Integer, Boolean, String> feature = (index, esri) -> {
            Segment street = streets.get(index);
            String values = "{'OBJECTID': %d, 'STREET': '%s', 'ONEWAY': '%s', 'L_From': 1, 'L_To': %d}"
                    .formatted(
                            index,
                            street.street().replace("'", ""),
                            street.allows(false) ? "" : "FT",
                            index == 0 ? 999 : 9);
            String line = street.line().points().stream()
                    .map(point -> "[" + point + "]")
                    .toList()
                    .toString();
            return (esri
                            ? "{'attributes': %s, 'geometry': {'paths': [%s]}}"
                            : "{'type': 'Feature', 'properties': %s, 'geometry': {'type': 'LineString', 'coordinates': %s}}")
                    .formatted(values, line);
        };
        String url = service.vendor().serve("/streets/FeatureServer/0", exchange -> {
            String form = URLDecoder.decode(new String(exchange.getRequestBody().readAllBytes(), UTF_8), UTF_8);
            Matcher ids = Pattern.compile("objectIds=([\\d,]+)").matcher(form);
            List<String> wanted = ids.find()
                    ? Stream.of(ids.group(1).split(","))
                            .map(id -> feature.apply(Integer.valueOf(id), true))
                            .toList()
                    : List.of();
            String body = !wanted.isEmpty()
                    ? "{'features': %s, 'exceededTransferLimit': %s}"
                            .formatted(wanted.stream().limit(100).toList(), wanted.size() > 100)
                    : form.contains("returnIdsOnly")
                            ? "{'objectIds': "
                                    + IntStream.range(0, streets.size()).boxed().toList() + "}"
                            : "{'maxRecordCount': 2000, 'fields': []}";
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.replace('\'', '"').getBytes(UTF_8));
            exchange.close();
        });

        api.post("/networks/layered/download", "{\"url\": \"" + url + "/query?where=1%3D1&f=json\"}")
                .json();
        api.put(
                        "/networks/filed",
                        IntStream.range(0, streets.size())
                                .mapToObj(index -> feature.apply(index, false))
                                .toList()
                                .toString()
                                .replace('\'', '"'))
                .json();

        assertThat(api.get("/networks/layered/streets").json().get("segments"))
                .hasSizeGreaterThan(300)
                .isEqualTo(api.get("/networks/filed/streets").json().get("segments"));
        assertThat(api.get("/networks/layered/addresses?q=501+"
                                + streets.get(0).street().substring(0, 4))
                        .json()
                        .at("/items/0/address")
                        .asText())
                .isEqualTo("501 " + streets.get(0).street());
    }
}
