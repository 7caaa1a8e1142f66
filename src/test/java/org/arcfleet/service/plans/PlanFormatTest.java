package org.arcfleet.service.plans;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.service.testing.Api;
import org.arcfleet.streets.LonLat;
import org.junit.jupiter.api.Test;

/** The samples are what version 1 stored. Databases hold such plans, so the samples must never be edited. */
class PlanFormatTest {
    private static final String PLAN = """
            {"preset": "SALTING", "objective": "COST", "priorities": "ORDERED", "zone": "Europe/Berlin",
             "start": "2027-01-12T04:00:00Z", "idleVehicles": ["truck-2"], "costSeconds": 70, "lowerBoundSeconds": 60,
             "keptShare": 0.5, "warnings": ["Mind the gap."],
             "unserved": [{"segment": "s2", "forward": true, "street": "Dam", "priority": 3, "cause": "CLOSED",
                           "reason": "It is closed.", "line": [1799999999, -899999999, -3599999998, 1]}]}""";
    private static final String ROUTE = """
            {"vehicle": "truck-1",
             "steps": [{"action": "SERVE", "mode": "DRIVE", "segment": "s1", "forward": true, "street": "Hauptstraße",
                        "priority": 1, "start": "2027-01-12T04:00:00Z", "end": "2027-01-12T04:01:10.500Z", "load": 12.5,
                        "pass": 1, "side": "RIGHT",
                        "line": [112777300, 495133900, 1, -20]}],
             "directions": [{"step": 0, "manoeuvre": "ROUNDABOUT", "exit": 2, "street": "Hauptstraße", "action": "SERVE",
                             "metres": 450, "instruction": "Go", "text": "Go on."}]}""";

    @Test
    void aStoredPlanOpensAndIsWrittenAgainWithNothingLost() throws IOException {
        Plan plan = PlanFormat.readPlan(stored(1, PLAN), List.of(PlanFormat.readRoute(stored(1, ROUTE))));

        assertThat(plan.routes().get(0).steps().get(0).line().last()).isEqualTo(new LonLat(11.2777301, 49.513388));
        assertHolds(json(PlanFormat.writeWithoutRoutes(plan)), Api.parse(PLAN));
        assertHolds(json(PlanFormat.write(plan.routes().get(0))), Api.parse(ROUTE));
    }

    @Test
    void targetsAreStoredAndAnOlderPlanHasNone() throws IOException {
        String timed = PLAN.replace("\"ORDERED\",", """
                "TIMED", "targetSeconds": {"1": 3600, "2": 7200}, "finishBoundSeconds": {"1": 1800}, "busyStops": 2,""");
        Plan plan = PlanFormat.readPlan(stored(1, timed), List.of());
        Plan older = PlanFormat.readPlan(stored(1, PLAN), List.of());

        assertThat(plan.targetSeconds()).containsEntry(2, 7200L);
        assertHolds(json(PlanFormat.writeWithoutRoutes(plan)), Api.parse(timed));
        assertThat(older.targetSeconds()).isEmpty();
        assertThat(older.finishBoundSeconds()).isEmpty();
        assertThat(older.busyStops()).isNull();
    }

    @Test
    void aStoredMessageKeepsTheTypesOfItsValues() throws IOException {
        String sample = """
        {"vehicle": "v", "directions": [{"message": {"code": "direction.line.delivery", "values": [
          {"code": "direction.stop.lasting", "values": [{"ordinal": 2}, {"count": 1200}]},
          {"code": "direction.stretch.serveSide", "values": [{"metres": 100}, {"statedMetres": 33}]},
          {"amount": 1234.5, "decimals": 0}, {"text": "5 km mix"}]}}]}""";
        Route route = PlanFormat.readRoute(stored(1, sample));

        assertThat(route.directions().get(0).message().in(DistanceUnits.MILES))
                .isEqualTo("2nd (1200 min). Serve 110 ft for 330 ft. Deliver 1,235 kg of 5 km mix.");
        assertHolds(json(PlanFormat.write(route)), Api.parse(sample));
    }

    @Test
    void textThatWasStoredWithoutAMessageIsStillConverted() throws IOException {
        Route route = PlanFormat.readRoute(stored(1, ROUTE.replace("Go on.", "Go. Serve for 450 m.")));
        Plan plan = PlanFormat.readPlan(stored(1, PLAN.replace("It is closed.", "It is 100 m off.")), List.of(route))
                .in(DistanceUnits.MILES);

        assertThat(plan.routes().get(0).directions().get(0).text()).isEqualTo("Go. Serve for 0.3 mi.");
        assertThat(plan.unserved().get(0).reason()).isEqualTo("It is 330 ft off.");
    }

    @Test
    void absentFieldsAreEmptyAndUnknownOnesAreSkipped() throws IOException {
        var route = PlanFormat.readRoute(stored(1, "{\"vehicle\": \"v\", \"colour\": \"orange\"}"));

        assertThat(route.directions()).isEmpty();
    }

    @Test
    void aLaterFormatIsRefusedRatherThanMisread() {
        assertThatThrownBy(() -> PlanFormat.readRoute(stored(2, ROUTE))).hasMessageContaining("later release");
    }

    /** Fields that records have gained since may be there too. */
    private static void assertHolds(JsonNode written, JsonNode sample) {
        if (sample.isObject()) {
            sample.forEachEntry((name, value) -> assertHolds(written.path(name), value));
        } else if (sample.isArray()) {
            assertThat(written).hasSameSizeAs(sample);
            for (int i = 0; i < sample.size(); i++) {
                assertHolds(written.get(i), sample.get(i));
            }
        } else {
            assertThat(written.toString()).isEqualTo(sample.toString());
        }
    }

    private static byte[] stored(int version, String json) throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.write(version);
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(json.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static JsonNode json(byte[] stored) throws IOException {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(stored, 1, stored.length - 1))) {
            return Api.parse(new String(in.readAllBytes(), UTF_8));
        }
    }
}
