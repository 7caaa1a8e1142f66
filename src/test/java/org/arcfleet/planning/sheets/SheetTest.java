package org.arcfleet.planning.sheets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.directions.HandRoute;
import org.arcfleet.planning.export.PlanFiles;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.read.NetworkReader;
import org.arcfleet.streets.town.DemoTown;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
    private static String sheet(Plan plan, Route route, String language) throws IOException {
        var bytes = new ByteArrayOutputStream();
        PlanFiles.write(
                plan,
                route.vehicle() + "-sheet.html",
                PrintTerms.ofDraft(DistanceUnits.KM, Language.named(language)),
                bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private static Plan plan(Network network, String preset, String depot, int vehicles, int iterations) {
        Program program =
                ProgramReader.ofFlags(preset, depot, String.valueOf(vehicles), ZoneOffset.UTC, Map.of("shift", "12h"));
        return Planner.plan(
                new PlanRequest(network, program, Conditions.NONE, HandRoute.START),
                Budget.ofIterations(iterations),
                ProgressListener.SILENT);
    }

    private static Network town() {
        return NetworkReader.read(new ByteArrayInputStream(DemoTown.osmXml()), "town")
                .network();
    }

    /** The properties map, depot and vehicles try it on a real city. */
    @ParameterizedTest
    @ValueSource(strings = {"plowing", "salting", "waste"})
    void followingASheetGivesExactlyItsRoute(String preset) throws IOException {
        String map = System.getProperty("map");
        Network network = map == null
                ? town()
                : NetworkReader.read(Files.newInputStream(Path.of(map)), map).network();
        Plan plan = plan(
                network,
                preset,
                System.getProperty("depot", DemoTown.DEPOT.toString()),
                Integer.getInteger("vehicles", 4),
                2000);
        var softly = new SoftAssertions();
        for (Route route : plan.routes()) {
            List<Map.Entry<Arc, Boolean>> steps = route.steps().stream()
                    .filter(step -> step.segment() != null)
                    .map(step -> Map.entry(
                            new Arc(network.indexOf(step.segment()), step.forward()),
                            step.action() == Step.Action.SERVE))
                    .toList();
            var driver = new SheetFollower(network, network.tail(steps.get(0).getKey()));
            String sheet = sheet(plan, route, "en");
            softly.assertThatCode(() -> driver.follow(sheet)).doesNotThrowAnyException();

            // No crew lifts the blade for a part of a roundabout.
            int same = (int) IntStream.range(0, Math.min(steps.size(), driver.driven.size()))
                    .takeWhile(index -> steps.get(index).equals(driver.driven.get(index))
                            || (steps.get(index)
                                            .getKey()
                                            .equals(driver.driven.get(index).getKey())
                                    && driver.driven.get(index).getValue()
                                    && network.segment(steps.get(index).getKey())
                                                    .form()
                                            == Segment.Form.ROUNDABOUT))
                    .count();
            softly.assertThat(List.of(same, driver.driven.size()))
                    .as(() -> "%s astray at %s"
                            .formatted(
                                    route.vehicle(),
                                    steps.subList(Math.max(0, same - 2), Math.min(steps.size(), same + 2)).stream()
                                            .map(step -> network.segment(step.getKey())
                                                            .street() + " "
                                                    + Math.round(network.startBearing(step.getKey())) + "° "
                                                    + Math.round(network.segment(step.getKey())
                                                            .metres()) + " m")
                                            .toList()))
                    .containsOnly(steps.size());
            softly.assertThat(SheetLine.allOf(route).size())
                    .isLessThan(route.directions().size() * 2 / 3);
        }
        softly.assertAll();
    }

    @Test
    void aSheetStandsAloneInItsLanguageAndATownThatIsMadeUpCreditsNoOne() throws IOException {
        Plan plan = plan(town(), "plowing", DemoTown.DEPOT.toString(), 2, 100);

        assertThat(sheet(plan, plan.routes().get(0), "en"))
                .contains(
                        "Page 1 of",
                        "Page 2 of",
                        "Draft",
                        "Tuesday 12 January 2027",
                        "Odometer out",
                        "Round the block:",
                        "<svg class=\"map\"")
                .containsPattern("Serve <b>[\\w ]+</b> to [A-Z]")
                .doesNotContain(plan.routes().get(1).vehicle(), "OpenStreetMap");
        assertThat(sheet(plan, plan.routes().get(0), "de"))
                .contains("lang=\"de\"", "Seite 1 von", "Dienstag, 12. Januar 2027", "Einsatz: <b>")
                .doesNotContain("Serve ", "</i> Drive");
    }
}
