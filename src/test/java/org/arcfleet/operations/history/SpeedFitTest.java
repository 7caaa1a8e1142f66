package org.arcfleet.operations.history;

import static org.arcfleet.operations.matching.Drives.GRID;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.arcfleet.common.Budget;
import org.arcfleet.operations.matching.Drives;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.LearntSpeeds;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpeedFitTest {
    /** A fleet that serves at 18 km/h, loses 6 s at each junction, and crawls along FG. */
    private static List<List<Traversal>> tracks(int steps) {
        var random = new Random(1);
        Network network = GRID.network();
        List<Traversal> track = new ArrayList<>();
        Instant time = Scenario.START;
        for (Arc arc : GRID.arcs(Drives.wandering(steps, random))) {
            double metres = network.segment(arc).metres();
            double seconds = (6 + metres / (network.segment(arc).id().equals("FG") ? 2.5 : 5))
                    * (1 + 0.1 * random.nextGaussian());
            Instant end = time.plusMillis(Math.round(1000 * seconds));
            track.add(new Traversal(arc, time, end, metres, true, true, true, false, null));
            time = end;
        }
        return List.of(track);
    }

    @Test
    void aProgramThatNamesTheTablePlansWithTheFleetsRealTimes(@TempDir Path folder) throws IOException {
        ProgramStreets streets = Drives.streets(GRID, "preset: plowing");
        var fit = new SpeedFit(streets, tracks(2000));
        try (var out = Files.newBufferedWriter(folder.resolve("speeds.csv"))) {
            HistoryTables.writeSpeeds(fit.times(), out);
        }
        Program program = ProgramReader.read(
                ("preset: plowing\nlearntSpeeds: speeds.csv\nvehicles: {id: a}\nsites: {yard: {at: [" + GRID.at("A")
                                + "]}}")
                        .getBytes(StandardCharsets.UTF_8),
                "program",
                Map.of(),
                ProgramFiles.in(folder));

        Plan plan = Planner.plan(
                new PlanRequest(streets.network(), program, Conditions.NONE, Scenario.START, PreviousRoutes.NONE),
                Budget.ofIterations(100),
                (share, stage) -> {});

        List<Step> served = plan.routes().get(0).steps().stream()
                .filter(step -> step.pass() > 0)
                .toList();
        assertThat(served.stream()
                        .mapToDouble(step -> step.duration().toMillis() / 1000.0)
                        .sum())
                .isCloseTo(34 * 36 + 2 * 30, Percentage.withPercentage(8));
        assertThat(served)
                .filteredOn(step -> step.segment().equals("FG"))
                .allMatch(step -> step.duration().toSeconds() > 55);
        assertThat(fit.plannedAgainstActual())
                .singleElement()
                .satisfies(pace ->
                        assertThat(pace.actualKmh()).isBetween(13.5, 15.0).isLessThan(pace.plannedKmh()));
    }

    @Test
    void aShortTrackTeachesNothing() {
        var fit = new SpeedFit(Drives.streets(GRID, "preset: plowing"), tracks(30));

        assertThat(fit.hasEnoughData()).isFalse();
        assertThat(fit.times().learnt()).isEqualTo(LearntSpeeds.NONE);
    }
}
