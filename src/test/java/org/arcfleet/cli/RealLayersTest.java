package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.arcfleet.SharedData;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.read.ImportReport;
import org.arcfleet.streets.read.NetworkChanges;
import org.arcfleet.streets.read.NetworkReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cities' own files, and the examples that go with them. */
class RealLayersTest {
    private static final String CENTERLINES = "cambridge/TRANS_Centerlines.geojson";

    private static Path file(String name) {
        return SharedData.file("data/gis/" + name);
    }

    private static Plan plan(Network network, String example) throws IOException {
        Program program = ProgramReader.read(
                Files.readAllBytes(Path.of("examples", example)),
                example,
                Map.of(),
                ProgramFiles.in(file("cambridge")));
        return Planner.plan(
                new PlanRequest(network, program, Conditions.NONE, program.nextStart(Instant.EPOCH)),
                Budget.ofIterations(50_000),
                ProgressListener.SILENT);
    }

    private static List<Step> served(Plan plan) {
        return plan.routes().stream()
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.action() == Step.Action.SERVE)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cambridge_centerlines_wkt.csv", "cambridge_centerlines_epsg2249.gpkg"})
    void cambridgeIsTheSameInEveryFormat(String other) {
        Network network = NetworkReader.read(file(CENTERLINES)).network();

        ImportReport report =
                NetworkReader.read(file("cambridge/" + other)).after(network).report();

        assertThat(report.changes())
                .isEqualTo(new NetworkChanges(network.segments().size(), 0, 0, 0, 0));
        assertThat(report.km()).isCloseTo(251.6, org.assertj.core.api.Assertions.withinPercentage(0.5));
        assertThat(report.oneWayKm()).isBetween(85.0, 95.0);
    }

    @Test
    void georgetownIsPlowedByItsOwnPriorities() throws IOException {
        Network network = NetworkReader.read(file("georgetown/SnowRemovalPrioritization.zip"))
                .network();

        List<Step> served = served(plan(network, "georgetown-plowing.yaml"));

        assertThat(served)
                .allMatch(step -> network.segments()
                        .get(network.indexOf(step.segment()))
                        .attributes()
                        .get("plow")
                        .equals("3" + step.priority()));
        assertThat(served)
                .hasSize(2
                        * (int) network.segments().stream()
                                .filter(segment -> segment.attributes()
                                        .getOrDefault("plow", "")
                                        .matches("3[123]"))
                                .count());
    }

    @Test
    void eachOfCambridgesBarrelsIsCollectedOrListed() throws IOException {
        Plan plan = plan(NetworkReader.read(file(CENTERLINES)).network(), "cambridge-barrels.yaml");

        assertThat(plan.unserved())
                .filteredOn(task -> task.cause() == UnservedEntry.Cause.NO_STREET)
                .hasSize(161);
        assertThat(PlanFigures.of(plan).routes().stream()
                                .mapToDouble(PlanFigures.RouteFigures::load)
                                .sum()
                        / 12)
                .isBetween(820.0, 990.0 - 161);
    }

    @Test
    void cambridgesEmergencyRoutesComeFirst() throws IOException {
        List<Step> first =
                served(plan(NetworkReader.read(file(CENTERLINES)).network(), "cambridge-plowing.yaml")).stream()
                        .filter(step -> step.priority() == 1)
                        .toList();

        assertThat(first).map(Step::street).contains("Massachusetts Ave", "Inman St");
        assertThat(first.stream().mapToDouble(step -> step.line().metres()).sum())
                .isBetween(80_000.0, 100_000.0);
    }
}
