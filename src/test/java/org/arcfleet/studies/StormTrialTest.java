package org.arcfleet.studies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.planning.Scenario;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.Sketch;
import org.arcfleet.studies.storms.StormTrial;
import org.junit.jupiter.api.Test;

class StormTrialTest {
    private static final Sketch TOWN = Sketch.of("""
            B---C---D---E
            |   |   |   |
            A---H---G---F
            """);

    private static StormTrial.TrialOutcome run(String rules, int vehicles, double leaveAtCm, int breakdowns) {
        String text = "preset: plowing\nsites: {yard: {at: [%s]}}\nvehicles: [{id: plow, count: 2}]\nrules: [%s]"
                .formatted(TOWN.at("A"), rules);
        return new StormTrial(
                        TOWN.network(),
                        overrides -> ProgramReader.read(
                                text.getBytes(UTF_8), "program", overrides, ProgramFiles.in(Path.of("."))),
                        Snowfall.parse("20cm/10h", Scenario.START),
                        new StormTrial.TrialCase(vehicles, leaveAtCm, breakdowns),
                        Budget.ofIterations(300).withThreads(1),
                        ProgressListener.SILENT)
                .run();
    }

    @Test
    void aCycleOfAnHourLetsAnHourOfSnowLie() {
        StormTrial.TrialOutcome outcome = run("{speed: 10, cycle: 1h}", 2, 1, 0);

        assertThat(outcome.priorities().get(0).deepestCm()).isCloseTo(2, within(0.3));
        assertThat(outcome.account().standards().get(0).metKm())
                .isEqualTo(outcome.account().standards().get(0).km());
    }

    @Test
    void leavingLateOrWithFewerPlowsLetsMoreSnowLie() {
        double usual = run("{speed: 1}", 4, 1, 0).priorities().get(0).deepestCm();

        assertThat(run("{speed: 1}", 4, 10, 0).priorities().get(0).deepestCm())
                .isGreaterThan(10)
                .isGreaterThan(usual);
        assertThat(run("{speed: 1}", 1, 1, 0).priorities().get(0).deepestCm()).isGreaterThan(2 * usual);
        assertThat(run("{speed: 1}", 4, 1, 2).priorities().get(0).deepestCm()).isGreaterThan(usual);
    }
}
